/* The options `post` and `filter`, which dyn-greedy and dyn-kec both have as their first two.
 * `post` ends each step with the repair of repair.h, and so gives them its ratio. `filter` saves
 * the answer to a small change of weight. */
#ifndef MKEC_WEIGHTED_DYNAMIC_OPTIONS_H
#define MKEC_WEIGHTED_DYNAMIC_OPTIONS_H

#include "weighted/repair.h"

enum {
    MKEC_OPTION_POST,
    MKEC_OPTION_FILTER,
    MKEC_FIRST_OWN_OPTION
};

static const char *const mkec_off_or_on[] = {"off", "on", NULL};
static const char *const mkec_decimal[] = {NULL};

#define MKEC_POST_OPTION                                                                           \
    { "post", "repairs as batch-apx does after each step", mkec_off_or_on, 0, 0 }
#define MKEC_FILTER_OPTION                                                                         \
    {                                                                                              \
        "filter", "ignores a weight that changes by less than this factor", mkec_decimal,          \
            1000000 * MKEC_OPTION_UNIT, MKEC_OPTION_UNIT                                           \
    }

static inline mkec_notes mkec_notes_for_post(const uint32_t *options) {
    return options[MKEC_OPTION_POST] ? MKEC_NOTE_COLORS : MKEC_NOTE_NOTHING;
}

static inline double mkec_ratio_with_post(const mkec_parameters *parameters,
                                          const uint32_t *options) {
    return options[MKEC_OPTION_POST] ? mkec_repair_ratio(parameters->k) : 0;
}

/* Whether the algorithm reacts to the change. Only an uncoloured edge that gets heavier, or a
 * coloured one that gets lighter or leaves, can make an exchange worth while. The filter then drops
 * a change by less than its factor, which an insertion or a deletion never is. */
static inline bool mkec_needs_answer(const mkec_weight_change *change, uint32_t filter) {
    const double before = (double)change->old_weight;
    const double after = (double)change->edge.weight;
    return (change->edge.weight > change->old_weight) == (change->color == MKEC_UNCOLORED) &&
           !(filter > MKEC_OPTION_UNIT && before * MKEC_OPTION_UNIT < after * filter &&
             after * MKEC_OPTION_UNIT < before * filter);
}

#endif
