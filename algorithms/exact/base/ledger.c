#define MKEC_IN_LEDGER
#include "exact/base/ledger.h"

#include <string.h>

/* Shows the observer an entry with these fields. Without an observer, none is built. */
#define SHOW(search, ...)                                                                          \
    ((search)->observe ? (search)->observe((search)->observer, &(mkec_entry){__VA_ARGS__})         \
                       : (void)0)

static uint64_t weigh(const mkec_problem *problem, const int32_t *colors) {
    uint64_t weight = 0;
    for (uint32_t e = 0; e < problem->graph.edge_count; e++) {
        weight += colors[e] != MKEC_UNCOLORED ? mkec_edge_weight(problem, e) : 0;
    }
    return weight;
}

void mkec_ledger_open(mkec_problem *problem) {
    problem->ledger_lower = weigh(problem, problem->colors);
    problem->ledger_upper = mkec_total_weight(problem);
    problem->ledger_line = MKEC_NO_LINE;
}

void mkec_ledger_count_edge(mkec_problem *problem) {
    MKEC_ASSERT(!problem->weights && mkec_is_open(problem));
    problem->ledger_lower++;
}

static void set_lower(mkec_search *search, mkec_problem *problem, uint64_t weight) {
    MKEC_ASSERT(weight <= mkec_upper(problem));
    problem->ledger_lower = weight;
    SHOW(search, MKEC_RULE_COLORING, problem, .value = weight);
}

void mkec_ledger_reweigh(mkec_search *search, mkec_problem *problem) {
    set_lower(search, problem, weigh(problem, problem->colors));
}

void mkec_ledger_adopt(mkec_search *search, mkec_problem *problem, const int32_t *colors) {
    uint64_t weight = weigh(problem, colors);
    if (weight >= mkec_lower(problem) && problem->graph.edge_count > 0) {
        memcpy(problem->colors, colors, problem->graph.edge_count * sizeof *colors);
        set_lower(search, problem, weight);
    }
}

void mkec_ledger_take_colors(mkec_search *search, mkec_problem *whole, const mkec_problem *part,
                             bool keep_others) {
    uint64_t weight = keep_others ? mkec_lower(whole) : 0;
    for (uint32_t e = 0; !keep_others && e < whole->graph.edge_count; e++) {
        whole->colors[e] = MKEC_UNCOLORED;
    }
    for (uint32_t e = 0; e < part->graph.edge_count; e++) {
        uint32_t edge = part->parent_edges[e];
        weight -= whole->colors[edge] != MKEC_UNCOLORED ? mkec_edge_weight(whole, edge) : 0;
        whole->colors[edge] = part->colors[e];
        weight += whole->colors[edge] != MKEC_UNCOLORED ? mkec_edge_weight(whole, edge) : 0;
    }
    set_lower(search, whole, weight);
}

void mkec_ledger_peel(mkec_search *search, mkec_problem *problem, uint32_t edge) {
    bool counted = problem->colors[edge] != MKEC_UNCOLORED;
    problem->ledger_lower += counted ? 0 : mkec_edge_weight(problem, edge);
    problem->colors[edge] = MKEC_UNCOLORED;
    SHOW(search, MKEC_RULE_PEELING, problem, .path = &(mkec_decision){edge, true, true}, 1);
}

/* The bound as far as it is proven: as claimed, or by its line while the search certifies. */
static mkec_bound as_proven(const mkec_search *search, uint64_t value, mkec_line line) {
    if (!search->proof) {
        return (mkec_bound){value, MKEC_NO_LINE};
    }
    /* After a failure a line may lack some of its terms. */
    bool derived = line != MKEC_NO_LINE && search->status == MKEC_OK;
    mkec_wide limit = derived ? mkec_derivation_of(search->proof, line)->limit : UINT64_MAX;
    return (mkec_bound){limit < UINT64_MAX ? (uint64_t)limit : UINT64_MAX, line};
}

/* Every upper bound of a problem passes through here. */
static void set_upper(mkec_search *search, mkec_problem *problem, mkec_rule rule, uint64_t value,
                      mkec_line line, const mkec_problem *part) {
    mkec_bound bound = as_proven(search, value, line);
    SHOW(search, rule, problem, bound.ledger_upper, .part = part);
    MKEC_ASSERT(bound.ledger_upper >= mkec_lower(problem));
    if (bound.ledger_upper < problem->ledger_upper) {
        problem->ledger_upper = bound.ledger_upper;
        problem->ledger_line = line;
    }
}

static bool parity_applies(const mkec_search *search, const mkec_problem *problem) {
    bool applies = problem->graph.vertex_count % 2 == 0 &&
                   mkec_has_properties(problem, MKEC_PLAIN_GRAPH | MKEC_COUNTED);
    for (uint32_t v = 0; applies && v < problem->graph.vertex_count; v++) {
        applies = mkec_degree(problem, v) == search->k;
    }
    return applies;
}

void mkec_ledger_prove(mkec_search *search, mkec_problem *problem, mkec_rule rule, uint64_t value,
                       mkec_line line) {
    MKEC_ASSERT(rule >= MKEC_RULE_K_MATCHING && rule <= MKEC_RULE_MERGED_WINDOWS);
    set_upper(search, problem, rule, value, line, NULL);
    value = as_proven(search, value, line).ledger_upper;
    if (mkec_round_to_unit(problem, value) < value) {
        set_upper(search, problem, MKEC_RULE_ROUNDING, mkec_round_to_unit(problem, value),
                  mkec_derive_rounded(search, problem, line), NULL);
    } else if (value + 1 == problem->graph.edge_count && parity_applies(search, problem)) {
        set_upper(search, problem, MKEC_RULE_PARITY, value - 1, MKEC_NO_LINE, NULL);
    }
}

/* What a weight of 1 in the sub-problem is worth in its parent. */
static uint64_t weight_in_parent(const mkec_problem *part) {
    bool counts = !part->weights && part->parent->weights;
    MKEC_ASSERT(!counts || mkec_has_properties(part->parent, MKEC_EQUAL_WEIGHTS));
    return counts ? part->parent->weights[0] : 1;
}

/* The parent's gap rests on its colouring, which a line cannot refer to. */
void mkec_ledger_inherit(mkec_search *search, mkec_problem *part, mkec_rule rule) {
    MKEC_ASSERT(rule == MKEC_RULE_SUBGRAPH || rule == MKEC_RULE_PARENT_GAP);
    bool by_gap = rule == MKEC_RULE_PARENT_GAP;
    uint64_t others = by_gap ? mkec_lower(part->parent) - mkec_lower(part) : 0;
    uint64_t weight = weight_in_parent(part);
    mkec_line line =
        by_gap ? MKEC_NO_LINE : mkec_derive_scaled(search, part->parent->ledger_line, 1, weight);
    set_upper(search, part, rule, (mkec_upper(part->parent) - others) / weight, line, NULL);
}

void mkec_ledger_lift(mkec_search *search, const mkec_problem *part, mkec_rule rule,
                      uint64_t outside, mkec_line line) {
    MKEC_ASSERT(rule >= MKEC_RULE_BARRIER && rule <= MKEC_RULE_REMAINING_EDGES);
    MKEC_ASSERT(rule != MKEC_RULE_REMAINING_EDGES || !search->proof);
    uint64_t weight = weight_in_parent(part);
    mkec_line inside =
        mkec_derive_scaled(search, mkec_ledger_save(search, part).ledger_line, weight, 1);
    set_upper(search, part->parent, rule, mkec_upper(part) * weight + outside,
              mkec_derive_plus(search, inside, line), part);
}

mkec_bound mkec_ledger_term(mkec_search *search, const mkec_problem *problem, mkec_rule rule,
                            uint64_t value, mkec_line line) {
    MKEC_ASSERT(rule >= MKEC_RULE_ALL_EDGES && rule <= MKEC_RULE_SINGLE_VERTEX);
    MKEC_ASSERT(as_proven(search, value, line).ledger_upper == value || search->status != MKEC_OK);
    SHOW(search, rule, problem, .value = value);
    return (mkec_bound){value, line};
}

mkec_bound mkec_ledger_sum(mkec_search *search, mkec_bound a, mkec_bound b) {
    return (mkec_bound){a.ledger_upper + b.ledger_upper,
                        mkec_derive_plus(search, a.ledger_line, b.ledger_line)};
}

mkec_bound mkec_ledger_save(mkec_search *search, const mkec_problem *problem) {
    mkec_line line = problem->ledger_line;
    return (mkec_bound){mkec_upper(problem),
                        line != MKEC_NO_LINE ? line : mkec_derive_all_edges(search, problem)};
}

mkec_bound mkec_ledger_carry(mkec_bound bound, uint64_t added, uint64_t total) {
    return (mkec_bound){mkec_smaller(bound.ledger_upper + added, total), MKEC_NO_LINE};
}

void mkec_ledger_restore(mkec_search *search, mkec_problem *problem, mkec_rule rule,
                         mkec_bound bound) {
    MKEC_ASSERT(rule >= MKEC_RULE_SAME_COMPONENT && rule <= MKEC_RULE_CARRIED);
    set_upper(search, problem, rule, bound.ledger_upper, bound.ledger_line, NULL);
}

void mkec_ledger_trim(mkec_search *search, mkec_problem *problem, mkec_line mark) {
    problem->ledger_line = mkec_proof_trim(search, mark, problem->ledger_line);
}

void mkec_ledger_cut(mkec_search *search, const mkec_problem *problem, mkec_rule rule,
                     const mkec_row *cut) {
    SHOW(search, rule, problem, .cut = cut);
}

bool mkec_ledger_discard(mkec_search *search, const mkec_problem *problem, mkec_rule rule,
                         const mkec_decision *path, uint32_t depth, mkec_wide value) {
    bool hopeless = value < mkec_next_better_weight(problem);
    if (hopeless) {
        SHOW(search, rule, problem, value, .path = path, depth);
    }
    return hopeless;
}
