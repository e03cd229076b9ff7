/* Static edge colouring: the colourers under MatchO and MatchA, for use on their own. */
#ifndef MKEC_COLORING_H
#define MKEC_COLORING_H

#include <mkec/base.h>

/* With the most colours that each takes on a graph of highest degree D. */
typedef enum {
    MKEC_COLORING_VIZING,          /* D + 1 */
    MKEC_COLORING_GABOW,           /* D + 1 */
    MKEC_COLORING_DUAN_HE_ZHANG,   /* (1 + epsilon) D rounded down, or D + 1 if that is more */
    MKEC_COLORING_KOENIG,          /* D, for bipartite graphs */
    MKEC_COLORING_COLE_OST_SCHIRRA /* D, for bipartite graphs */
} mkec_coloring_method;

typedef struct {
    uint32_t color_count; /* the highest colour used, plus 1 */
    uint64_t work;        /* edges and colours examined or changed; the same on every machine */
} mkec_coloring_result;

/* Gives every edge a colour in colors[0 .. edge_count - 1], adjacent edges different ones. Only
 * Duan-He-Zhang reads `epsilon`, in (0, 1/3], and `seed`. `result` may be NULL. O(n + m) memory.
 *
 * MKEC_INVALID_ARGUMENT if the graph is not simple. MKEC_NOT_BIPARTITE from Cole-Ost-Schirra for
 * any odd cycle, and from Koenig only if one of its alternating paths closes one. */
MKEC_API mkec_status mkec_color_edges(const mkec_graph *graph, mkec_coloring_method method,
                                      double epsilon, uint64_t seed, int32_t *colors,
                                      mkec_coloring_result *result);

/* Keeps the k most-used colours, renumbered to lie below k, and sets the other edges to
 * MKEC_UNCOLORED. Of c >= k colours, that keeps at least k/c of the coloured edges. Takes memory in
 * proportion to the highest colour. */
MKEC_API mkec_status mkec_keep_most_used(int32_t *colors, uint32_t edge_count, uint32_t k);

#endif
