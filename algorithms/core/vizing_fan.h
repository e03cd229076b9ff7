/* Colours one edge as in Misra and Gries's proof of Vizing's theorem, but with only k colours, as
 * Hanauer, Henzinger, Ost and Schmid use it.
 *
 * A *fan* is a sequence of edges at a centre. The first is the uncoloured one, and each later one
 * has a colour that is free at the far end of the one before. *Rotating* it gives each edge the
 * colour of the next, which keeps the colouring proper and leaves the last edge uncoloured. That
 * edge takes a colour d that is free at its far end. If the centre uses d, an alternating path from
 * the centre is flipped first, and the fan ends at its first vertex where d is then free.
 *
 * With k colours, an end of the edge or the last vertex of the fan may be full. The method then
 * gives up without a change. It takes O(k) operations on masks and rows, and the length of the
 * path, which is up to n. */
#ifndef MKEC_CORE_VIZING_FAN_H
#define MKEC_CORE_VIZING_FAN_H

#include "core/rows.h"

/* How to change the graph that holds the rows; as the mkec_graph functions of these names. `state`
 * is the address of the rows, and so of that graph. */
typedef struct {
    bool (*paint)(void *state, uint32_t u, uint32_t v, uint32_t color);
    bool (*unpaint)(void *state, uint32_t v, uint32_t color);
    void (*flip_path)(void *state, uint32_t start, uint32_t used, uint32_t unused);
} mkec_recoloring;

typedef enum {
    MKEC_MAXIMAL_FAN, /* grows by the lowest colour that fits, and is rotated whole */
    /* As in the authors' program: takes the colours round robin, and is rotated no further than
     * needed. */
    MKEC_SHORT_FAN
} mkec_fan_kind;

typedef struct {
    mkec_rows *rows;
    mkec_fan_kind kind;
    mkec_recoloring recoloring;
    uint32_t *vertices;
    uint32_t *colors; /* of the edges to those vertices; the first edge has none */
    uint64_t *unused; /* the colours of the centre's edges that are not in the fan */
} mkec_fan_method;

typedef enum {
    MKEC_FAN_COLORED,
    MKEC_FAN_GAVE_UP,
    MKEC_FAN_OUT_OF_MEMORY
} mkec_fan_outcome;

bool mkec_fan_method_init(mkec_fan_method *fan, mkec_rows *rows, mkec_fan_kind kind,
                          mkec_recoloring recoloring);

/* Gives an uncoloured edge a common free colour, or else tries a fan at u and then one at v. */
mkec_fan_outcome mkec_fan_color(mkec_fan_method *fan, uint32_t u, uint32_t v);

#endif
