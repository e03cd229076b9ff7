/* The ratios of the two dynamic b-matchings, against the static optima after every update. */
#include "claims/cases.h"

typedef struct {
    const char *settings;
    uint32_t least_capacity, most_capacity;
    double epsilon;
} matching_case;

static const matching_case CASES[] = {
    {"gnm n=8 m=12 model=churn updates=400", 1, 1, 0.03},
    {"gnm n=30 m=200 model=churn updates=400", 1, 4, 0.1},
    {"barabasi n=60 m=170 model=window updates=400", 1, 3, 0.03},
    {"geometric n=40 m=200 model=decremental", 2, 2, 0.1},
    {"gnm n=24 m=250 model=decremental", 3, 12, 1.0 / 3},
    {"greedy-worst colors=4", 4, 4, 1.0 / 3},
};

typedef struct {
    const claim_parts *parts;
    claim *integral_row, *fractional_row;
    const matching_case *input;
    uint32_t *capacities;
    mkec_integral *integral;
    mkec_fractional *fractional;
} matching_run;

static void observe(const matching_run *run, const mkec_graph *graph, size_t done) {
    const matching_case *input = run->input;
    bool *matched = allocate(graph->edge_count, sizeof *matched);
    double *weights = allocate(graph->edge_count, sizeof *weights);
    for (uint32_t e = 0; e < graph->edge_count; e++) {
        mkec_edge ends = graph->edges[e];
        matched[e] = run->parts->integral_contains(run->integral, ends.u, ends.v);
        weights[e] = run->parts->fractional_weight(run->fractional, ends.u, ends.v);
    }
    char *case_text =
        text_format("%s; b=%u..%u epsilon=%.3g, update %zu", input->settings, input->least_capacity,
                    input->most_capacity, input->epsilon, done);
    claim_observe(run->integral_row,
                  exactly(ratio_of(integral_optimum(graph, run->capacities),
                                   checked_matching_size(graph, run->capacities, matched))),
                  2 / (1 - input->epsilon), "%s", case_text);
    claim_observe(run->fractional_row,
                  exactly(ratio_of(fractional_optimum(graph, run->capacities),
                                   checked_fractional_size(graph, run->capacities, weights))),
                  fractional_ratio_bound(input->epsilon), "%s", case_text);
    free(case_text);
    free(matched);
    free(weights);
}

static void replay(matching_run *run, uint64_t seed) {
    const matching_case *input = run->input;
    stream updates = case_stream(input->settings, seed, NULL);
    uint32_t n = updates.vertex_count;
    run->capacities = case_capacities(n, input->least_capacity, input->most_capacity, seed);
    must(mkec_integral_create(n, run->capacities, input->epsilon, seed, &run->integral));
    must(mkec_fractional_create(n, run->capacities, input->epsilon, seed, &run->fractional));
    for (size_t done = 0; done < updates.update_count;) {
        mkec_update next = updates.updates[done++];
        must((next.insert ? mkec_integral_insert : mkec_integral_delete)(run->integral, next.u,
                                                                         next.v));
        must((next.insert ? mkec_fractional_insert : mkec_fractional_delete)(run->fractional,
                                                                             next.u, next.v));
        mkec_graph graph = case_graph_after(&updates, done);
        observe(run, &graph, done);
        case_graph_free(&graph);
    }
    mkec_integral_destroy(run->integral);
    mkec_fractional_destroy(run->fractional);
    free(run->capacities);
    stream_free(&updates);
}

void check_dynamic_matchings(const claim_parts *parts, claim_table *table) {
    matching_run run = {.parts = parts};
    run.integral_row =
        claim_add(table, "b-matching/integral", AT_MOST, "maximum / maintained size ≤ 2/(1-ε)");
    run.fractional_row = claim_add(table, "b-matching/fractional", AT_MOST,
                                   "maximum / maintained weight ≤ 2λ+1, λ = (3+6ε)(1+ε)");
    for (run.input = CASES; run.input < CASES + COUNT_OF(CASES); run.input++) {
        replay(&run, 1);
        replay(&run, 2);
    }
}
