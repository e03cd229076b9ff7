/* Tests the theorem "Coloring an Approximate k-Matching" and its corollary. A maximum and a maximal
 * k-matching of each graph are coloured by each colourer, and what is left after discarding the
 * least-used colours is held against the exact optimum. */
#include "claims/cases.h"

#include <mkec/exact.h>

static const char *const GRAPHS[] = {
    "cliques size=3 copies=4", "cliques size=5 copies=3", "cliques size=7 copies=2",
    "gnm n=15 m=60",           "regular n=21 degree=4",   "geometric n=60 m=240",
    "barabasi n=50 m=280",     "gnm n=31 m=400",
};

static const uint32_t KS[] = {1, 2, 3, 4, 6, 12};
static const double EPSILON = 1.0 / 3;

typedef struct {
    const claim_parts *parts;
    claim *theorem, *discarding, *matching_above, *matching_close;
    char *case_text;
    uint32_t k;
    double coloring_optimum, matching_optimum;
} coloring_run;

/* The extra colours are those that the colourer promises, not those that it happened to use. */
static void observe_colorer(const coloring_run *run, const mkec_graph *matching,
                            mkec_coloring_method method, const char *name) {
    uint32_t k = run->k;
    uint32_t extra = method == MKEC_COLORING_DUAN_HE_ZHANG && k >= 3 ? k / 3 : 1;
    double loss = (double)(k + extra) / k;
    AUTO_FREE int32_t *colors = allocate(matching->edge_count, sizeof *colors);
    must(run->parts->color_edges(matching, method, EPSILON, 1, colors, NULL));
    double kept = NAN;
    if (checked_coloring_size(matching, colors, k + extra) == matching->edge_count) {
        must(run->parts->keep_most_used(colors, matching->edge_count, k));
        kept = checked_coloring_size(matching, colors, k);
    }
    double alpha = ratio_of(run->matching_optimum, matching->edge_count);
    claim_observe(run->theorem, exactly(ratio_of(run->coloring_optimum, kept)), alpha * loss,
                  "%s %s", run->case_text, name);
    claim_observe(run->discarding, exactly(ratio_of(matching->edge_count, kept)), loss, "%s %s",
                  run->case_text, name);
}

static void observe_matching(const coloring_run *run, const mkec_graph *graph,
                             const bool *matched) {
    AUTO_FREE mkec_edge *edges = allocate(graph->edge_count, sizeof *edges);
    mkec_graph matching = {graph->vertex_count, 0, edges};
    for (uint32_t e = 0; e < graph->edge_count; e++) {
        if (matched[e]) {
            edges[matching.edge_count++] = graph->edges[e];
        }
    }
    observe_colorer(run, &matching, MKEC_COLORING_VIZING, "vizing");
    observe_colorer(run, &matching, MKEC_COLORING_GABOW, "gabow");
    observe_colorer(run, &matching, MKEC_COLORING_DUAN_HE_ZHANG, "dhz");
}

static void observe_graph(coloring_run *run, const mkec_graph *graph) {
    uint32_t k = run->k;
    AUTO_FREE uint32_t *capacities = case_capacities(graph->vertex_count, k, k, 0);
    AUTO_FREE bool *matched = allocate(graph->edge_count, sizeof *matched);
    uint32_t size = 0;
    must(run->parts->maximum_b_matching(graph, capacities, matched, &size));
    run->matching_optimum = checked_matching_size(graph, capacities, matched);

    /* The corollary gets a colouring that was checked here, since the solver's upper bound rests
     * on the corollary itself. */
    AUTO_FREE int32_t *colors = allocate(graph->edge_count, sizeof *colors);
    mkec_exact_result best;
    must(mkec_exact_solve(graph, k, &(mkec_exact_limits){MKEC_EFFORT_QUICK, 0}, colors, &best));
    run->coloring_optimum = best.upper;
    double ratio = ratio_of(run->matching_optimum, checked_coloring_size(graph, colors, k));
    claim_observe(run->matching_above, exactly(ratio), 1, "%s", run->case_text);
    claim_observe(run->matching_close, exactly(ratio), (k + 1.0) / k, "%s", run->case_text);
    observe_matching(run, graph, matched);

    /* A maximal k-matching, for an alpha above 1. */
    for (uint32_t e = 0; e < graph->edge_count; e++) {
        mkec_edge ends = graph->edges[e];
        matched[e] = capacities[ends.u] > 0 && capacities[ends.v] > 0;
        capacities[ends.u] -= matched[e];
        capacities[ends.v] -= matched[e];
    }
    observe_matching(run, graph, matched);
}

void check_coloring_theorem(const claim_parts *parts, claim_table *table) {
    coloring_run run = {.parts = parts};
    run.theorem = claim_add(table, "coloring/approximate-matching", AT_MOST,
                            "an α-approximate k-matching, coloured with k+ℓ colours, gives "
                            "optimum / coloured ≤ α(k+ℓ)/k");
    run.discarding = claim_add(table, "coloring/discarding", AT_MOST,
                               "matched / kept edges ≤ (k+ℓ)/k when ℓ colours are discarded");
    run.matching_above = claim_add(table, "coloring/corollary-lower", AT_LEAST,
                                   "maximum k-matching / best k-colouring ≥ 1");
    run.matching_close = claim_add(table, "coloring/corollary-upper", AT_MOST,
                                   "maximum k-matching / best k-colouring ≤ (k+1)/k");
    for (size_t i = 0; i < COUNT_OF(GRAPHS); i++) {
        for (unsigned seed = 1; seed <= 3; seed++) {
            mkec_graph graph = case_graph(GRAPHS[i], seed);
            for (size_t j = 0; j < COUNT_OF(KS); j++) {
                run.k = KS[j];
                run.case_text = text_format("%s; seed=%u k=%u", GRAPHS[i], seed, run.k);
                observe_graph(&run, &graph);
                free(run.case_text);
            }
            case_graph_free(&graph);
        }
    }
}
