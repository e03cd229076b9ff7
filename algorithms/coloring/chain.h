/* The two ways to make room for one more edge in a static colouring.
 *
 * An alternating path (Kempe chain): with a free at u and b free at v, exchanging a and b on the
 * path from one end frees a common colour, unless that path reaches the other end. It takes time in
 * proportion to the path.
 *
 * Vizing's fan and path: this always succeeds if there are more colours than any degree. It takes
 * one search for a free colour at each of up to `degree` vertices, and one path of up to n
 * edges. */
#ifndef MKEC_COLORING_CHAIN_H
#define MKEC_COLORING_CHAIN_H

#include "coloring/color_table.h"

/* Colours the edge below `limit` with a common free colour, or by flipping the shorter of the two
 * alternating paths that leave its ends. False, with nothing changed, if both have more than
 * `max_length` edges or they close an odd cycle. Both ends have a free colour below `limit`. */
bool mkec_color_by_path(mkec_color_table *table, uint32_t edge, uint32_t limit,
                        uint32_t max_length);

/* Does that for each pending edge, and leaves pending those where it fails. */
void mkec_color_pending_by_paths(mkec_color_table *table, uint32_t limit, uint32_t max_length);

/* The colours that a fan may use, in the order of preference. */
typedef struct {
    const uint32_t *colors;
    uint32_t count;
} mkec_palette;

/* The first of them that is free at v, or MKEC_ABSENT. A NULL palette stands for all colours. */
uint32_t mkec_free_in_palette(const mkec_color_table *table, uint32_t v,
                              const mkec_palette *palette);

/* Edges around a centre, the first uncoloured, each next one of a colour that is free at the far
 * end of the one before. */
typedef struct {
    mkec_arc *arcs;
    uint32_t *position; /* by colour: the arc at whose far end it is free; may be stale */
    uint32_t length;
    uint32_t center;
    uint32_t center_color; /* free at the centre */
    uint32_t last_color;   /* free at the far end of the last arc */
    uint32_t repeat;       /* an earlier arc where last_color is free too, or MKEC_ABSENT */
} mkec_fan;

mkec_status mkec_fan_init(mkec_fan *fan, const mkec_color_table *table);

/* Changes no colour. False if the palette has no free colour at some vertex of the fan, which
 * cannot happen with all colours when there are more of them than any degree. */
bool mkec_fan_build(mkec_fan *fan, const mkec_color_table *table, uint32_t edge, uint32_t center,
                    uint32_t center_color, const mkec_palette *palette);

/* Colours the fan's first edge: flips the path that leaves the centre in last_color, if there is
 * one, and shifts the colours along the fan. */
void mkec_fan_apply(const mkec_fan *fan, mkec_color_table *table);

#endif
