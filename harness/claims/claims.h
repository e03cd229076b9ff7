/* The paper's claims, and those of docs/tight-levels.md, as experiments. Each experiment states its
 * bounds itself, checks every solution that it is handed, and adds what it observed to the table of
 * claims. */
#ifndef MKEC_HARNESS_CLAIMS_H
#define MKEC_HARNESS_CLAIMS_H

#include "claims/claim_table.h"

#include <mkec/coloring.h>
#include <mkec/dynamic_matching.h>
#include <mkec/mkec.h>

typedef enum {
    TESTED_GREEDY,
    TESTED_MATCH_O,
    TESTED_MATCH_O_BIPARTITE,
    TESTED_MATCH_A,
    TESTED_MATCH_A_BIPARTITE,
    TESTED_MATCH_A_TIGHT,
    TESTED_MATCH_A_BIPARTITE_TIGHT,
    TESTED_GREEDY_ORIENTED,
    TESTED_COUNT
} algorithm_id;

typedef enum {
    FAMILY_GREEDY,
    FAMILY_MATCH_O,
    FAMILY_MATCH_A
} algorithm_family;

typedef struct {
    const char *label; /* in the names of its claims */
    const char *name, *options;
    algorithm_family family;
    bool bipartite, tight;
} tested_algorithm;

extern const tested_algorithm TESTED_ALGORITHMS[TESTED_COUNT];

typedef mkec_status fractional_creator(uint32_t vertex_count, const uint32_t *capacities,
                                       double epsilon, uint64_t seed, mkec_fractional **matching);

/* Grows the b-matching in `matched` as `static=phases` does, and adds its counted work. */
typedef mkec_status phase_matcher(const mkec_graph *graph, const uint32_t *capacities,
                                  double epsilon, bool *matched, uint64_t *work);

/* The parts of the library that the claims are about. Tests put broken ones in their place. */
typedef struct {
    const mkec_algorithm *algorithms[TESTED_COUNT]; /* one that is NULL is left out */
    bool (*integral_contains)(const mkec_integral *, uint32_t, uint32_t);
    double (*fractional_weight)(const mkec_fractional *, uint32_t, uint32_t);
    mkec_status (*sparsify)(mkec_fractional *, mkec_graph *);
    mkec_status (*color_edges)(const mkec_graph *, mkec_coloring_method, double, uint64_t,
                               int32_t *, mkec_coloring_result *);
    mkec_status (*keep_most_used)(int32_t *, uint32_t, uint32_t);
    mkec_status (*maximum_b_matching)(const mkec_graph *, const uint32_t *, bool *, uint32_t *);
    mkec_status (*half_integral)(const mkec_graph *, const uint32_t *, uint8_t *, uint32_t *);
    mkec_status (*round)(const mkec_graph *, const uint32_t *, const uint8_t *, bool *, uint32_t *);
    mkec_status (*polytope_vertex)(const mkec_graph *, const uint32_t *, const double *, double *);
    fractional_creator *create_tight;
    phase_matcher *match_in_phases;
} claim_parts;

claim_parts library_parts(void);

/* A vertex of the fractional b-matching polytope that maximises `objective`, by GLPK's simplex. */
mkec_status simplex_vertex(const mkec_graph *graph, const uint32_t *capacities,
                           const double *objective, double *weights);

typedef void experiment(const claim_parts *parts, claim_table *table);

experiment check_ratios;
experiment check_amortization;
experiment check_dynamic_matchings;
experiment check_potential;
experiment check_coloring_theorem;
experiment check_polytope;
experiment check_sparsifier;
experiment check_update_times;
experiment check_phase_work;

/* An update of the tight levels ends only because each move lowers the potential. If that were
 * broken, an experiment could hang, so it first calls this short test of the potential. If the test
 * fails, `row` is marked as broken and the answer is false. */
bool tight_levels_may_run(const claim_parts *parts, claim *row);

#endif
