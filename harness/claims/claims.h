/* The paper's claims as experiments. Each experiment states its bounds itself, checks every
 * solution that it is handed, and adds what it observed to the table of claims. */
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
    TESTED_GREEDY_ORIENTED,
    TESTED_COUNT
} algorithm_id;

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
} claim_parts;

claim_parts library_parts(void);

/* A vertex of the fractional b-matching polytope that maximises the gains, by GLPK's simplex. */
mkec_status simplex_vertex(const mkec_graph *graph, const uint32_t *capacities, const double *gains,
                           double *weights);

typedef void experiment(const claim_parts *parts, claim_table *table);

experiment check_ratios;
experiment check_amortization;
experiment check_dynamic_matchings;
experiment check_coloring_theorem;
experiment check_polytope;
experiment check_sparsifier;
experiment check_update_times;

#endif
