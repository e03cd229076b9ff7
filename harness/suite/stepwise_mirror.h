/* Our copy of a stepwise program's graph and colouring, which answers all queries in its place.
 *
 * It accepts only changes that lead to a proper colouring. The verifier would find the same faults,
 * but is not there while an adversary plays, and sees the changes only after the engine has folded
 * them, so it could not name the line at fault. Expected O(1) for each update and change. */
#ifndef MKEC_HARNESS_STEPWISE_MIRROR_H
#define MKEC_HARNESS_STEPWISE_MIRROR_H

#include "util/failure.h"
#include "util/key_table.h"

#include <mkec/algorithm.h>

/* Starts as {.k = ...}. */
typedef struct {
    uint32_t k;
    uint64_t colored_weight;
    key_table weights;  /* by edge */
    key_table colors;   /* by edge, plus 1 */
    key_table partners; /* by vertex and colour: the other end of that edge, plus 1 */
} stepwise_mirror;

void mirror_free(stepwise_mirror *mirror);

int32_t mirror_color(const stepwise_mirror *mirror, uint32_t u, uint32_t v);

/* Applies a step with its changes, which are in no order. More changes than there are edges and
 * demands together always fail, by a fault among them. After a failure it can only be freed. */
bool mirror_step(stepwise_mirror *mirror, const mkec_demand *demands, size_t demand_count,
                 const mkec_change *changes, size_t change_count, failure *why);

#endif
