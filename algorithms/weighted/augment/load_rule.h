/* The invariant of augment-weighted, which gives it the ratio 4.
 *
 * The load of a vertex is the weight of its coloured edges. After each step, k times the weight of
 * an uncoloured edge is at most 3/2 of the loads of its ends. An optimal colouring has at most k
 * edges at a vertex, so those that we lack weigh at most 3/2 of all loads, which count each of our
 * edges twice. If k times a weight exceeds the loads, the edges of some colour at its ends weigh
 * less together, and it gains by taking their place.
 *
 * Edges are tested against a noted load, which may be up to 3/2 of the true one. So the edges of a
 * vertex are read again only when it has lost a third of its load. */
#ifndef MKEC_WEIGHTED_AUGMENT_LOAD_RULE_H
#define MKEC_WEIGHTED_AUGMENT_LOAD_RULE_H

#include "weighted/neighbor_list.h"

#define MKEC_LOAD_RULE_RATIO 4.0

typedef struct {
    uint64_t *noted_loads;
    uint64_t heaviest_safe; /* the greatest weight that can be multiplied by k */
} mkec_load_rule;

bool mkec_load_rule_init(mkec_load_rule *rule, mkec_weighted_graph *graph);

/* False if the edge is sure to keep the rule. */
static inline bool mkec_may_break_load_rule(const mkec_load_rule *rule, uint32_t k,
                                            mkec_demand edge) {
    return (edge.weight * k > rule->noted_loads[edge.u] + rule->noted_loads[edge.v]) |
           (edge.weight > rule->heaviest_safe);
}

/* Restores the rule for the edges in `earlier` and for the graph's notes, and empties both. Adds
 * each vertex that loses an edge to `short_vertices`. */
void mkec_restore_load_rule(mkec_load_rule *rule, mkec_weighted_graph *graph,
                            mkec_edge_list *earlier, mkec_vertex_set *short_vertices);

#endif
