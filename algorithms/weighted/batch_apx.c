/* batch-apx of Hanauer, Henzinger, Ost and Schmid (INFOCOM 2023): sets all weights of a step, and
 * then restores the invariant of repair.h, which gives the ratio and the cost. */
#include "weighted/entries.h"
#include "weighted/repair.h"

static void step(void *state, const mkec_demand *demands, size_t count) {
    if (mkec_weighted_set(state, demands, count, NULL)) {
        mkec_repair(state);
    }
}

static mkec_status create(const mkec_parameters *parameters, const uint32_t *options,
                          void **state) {
    (void)options;
    *state = mkec_weighted_create(parameters, sizeof(mkec_weighted_graph), MKEC_NOTE_COLORS, step);
    return mkec_status_of(*state != NULL);
}

static double proven_ratio(const mkec_parameters *parameters, const uint32_t *options) {
    (void)options;
    return mkec_repair_ratio(parameters->k);
}

const mkec_algorithm mkec_batch_apx = {
    MKEC_WEIGHTED_ENTRIES,
    .name = "batch-apx",
    .summary = "earlier work, with weights: after a step, edges displace lighter neighbours",
    .flags = MKEC_DETERMINISTIC | MKEC_MAXIMAL,
    .ratio_text = "3",
    .update_time_text = "O(n) or more",
    .adversary_text = "–",
    .create = create,
    .proven_ratio = proven_ratio,
};
