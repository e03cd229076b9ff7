/* The load rule: the invariant of augment-weighted that gives it the ratio 4.
 *
 * The *load* of a vertex is the weight of its coloured edges. After each step, every uncoloured
 * edge uv has k * w(uv) <= 3/2 * (load(u) + load(v)). An optimal colouring has at most k edges at a
 * vertex. So its edges that are uncoloured here weigh at most 3/2 of all loads, and the loads count
 * each coloured edge twice: at most 3 times the coloured weight. Its other edges add 1.
 *
 * The rule can always be restored. If k * w(uv) exceeds the two loads, then by averaging some
 * colour weighs less than w(uv) at u and v together. Giving uv that colour raises the coloured
 * weight, so the process ends.
 *
 * Edges are tested in O(1) time against a *noted* load, which is at most 3/2 of the true one. So
 * the uncoloured edges of a vertex are read again only when it has lost a third of its noted load.
 * Reading a true load, or taking a colour, costs O(k). */
#ifndef MKEC_WEIGHTED_AUGMENT_LOAD_RULE_H
#define MKEC_WEIGHTED_AUGMENT_LOAD_RULE_H

#include "weighted/neighbor_list.h"

#define MKEC_LOAD_RULE_RATIO 4.0

typedef struct {
    uint64_t *noted_loads;
    uint64_t heaviest_safe; /* the greatest weight that can be multiplied by k */
} mkec_load_rule;

bool mkec_load_rule_init(mkec_load_rule *rule, mkec_weighted_graph *graph);

/* False if the edge is sure to keep the rule. Beyond heaviest_safe the product overflows, but k
 * times such a weight exceeds any two loads. */
static inline bool mkec_may_break_load_rule(const mkec_load_rule *rule, uint32_t k,
                                            mkec_demand edge) {
    return (edge.weight * k > rule->noted_loads[edge.u] + rule->noted_loads[edge.v]) |
           (edge.weight > rule->heaviest_safe);
}

/* Restores the rule for the edges in `earlier` and for the graph's notes, and empties both. Adds
 * the far end of each displaced edge to `short_vertices`. */
void mkec_restore_load_rule(mkec_load_rule *rule, mkec_weighted_graph *graph,
                            mkec_edge_list *earlier, mkec_vertex_set *short_vertices);

#endif
