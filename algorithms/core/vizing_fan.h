/* The step of Misra and Gries's proof of Vizing's theorem, tried with only k colours, as Hanauer,
 * Henzinger, Ost and Schmid use it. It needs a free colour at both ends of the edge and at the last
 * vertex of a fan, and otherwise gives up without a change. */
#ifndef MKEC_CORE_VIZING_FAN_H
#define MKEC_CORE_VIZING_FAN_H

#include "core/rows.h"

/* How to change the rows, with or without weights; as the mkec_graph functions of these names. */
typedef struct {
    bool (*paint)(void *state, uint32_t u, uint32_t v, uint32_t color);
    bool (*unpaint)(void *state, uint32_t v, uint32_t color);
    void (*flip_path)(void *state, uint32_t start, uint32_t used, uint32_t unused);
} mkec_recoloring;

typedef enum {
    MKEC_MAXIMAL_FAN, /* grows by the lowest colour that fits, and is rotated whole */
    /* As in their program: takes the colours round robin, and is rotated no further than needed. */
    MKEC_SHORT_FAN
} mkec_fan_kind;

typedef struct {
    mkec_rows *rows;
    mkec_fan_kind kind;
    mkec_recoloring recoloring;
    uint32_t *vertices;
    uint32_t *colors; /* of the edges to them; the first has none */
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
