/* Tests the two sparsification lemmas and the sparsification theorem. The sparsifier H of one
 * fractional k-matching x is drawn many times, and the frequencies of its edges, its size and the
 * matchings that it retains are held against the paper's bounds. */
#include "claims/cases.h"

#include <gsl/gsl_cdf.h>
#include <gsl/gsl_statistics_double.h>

enum {
    DRAWS = 200,
    MOST_BUCKETS = 256,
    HUBS = 8 /* the vertices at which association is measured */
};

/* The chance that sound sampling puts any edge of a graph outside the lemma's range. */
static const double FALSE_ALARM = 1e-6;

typedef struct {
    const char *settings;
    uint32_t k;
    double epsilon;
} sparsifier_case;

/* Edges are dropped only at degrees above about kd, which is 65 at 1/3 and 1,200 at 0.1. What
 * H retains is bounded only below 1/3. */
static const sparsifier_case CASES[] = {
    {"gnm n=150 m=9000", 8, 1.0 / 3},
    {"barabasi n=1500 m=6000", 2, 1.0 / 3},
    {"bipartite n=1504 left=4 m=5000", 4, 1.0 / 3},
    {"bipartite n=604 left=4 m=2000", 2, 0.25},
    {"bipartite n=4002 left=2 m=7000", 16, 0.1},
    {"bipartite n=1503 left=3 m=4200", 1, 0.125},
    {"racks n=3000 m=3500 skew=2 shift=0 updates=3500", 2, 0.125},
    {"racks n=3000 m=3500 skew=2 shift=0 updates=7000", 8, 0.14},
};

typedef struct {
    claim *upper, *lower, *each_edge, *association, *size, *lemma, *fractional, *integral;
} sparsifier_claims;

typedef struct {
    const sparsifier_case *input;
    char *case_text;
    double d;
    mkec_graph graph; /* sorted, with u < v */
    uint32_t *capacities;
    double *weights;
    uint8_t *buckets;
    bool *drawn;    /* by draw and edge */
    double *counts; /* by edge */
    double largest; /* of the H */
    double lemma_sizes[DRAWS], fractional_sizes[DRAWS], integral_sizes[DRAWS];
} sampling;

static mkec_edge ordered(mkec_edge edge) {
    return edge.u < edge.v ? edge : (mkec_edge){edge.v, edge.u};
}

static int compare_edges(const void *first, const void *second) {
    mkec_edge a = ordered(*(const mkec_edge *)first);
    mkec_edge b = ordered(*(const mkec_edge *)second);
    return a.u != b.u ? (a.u > b.u) - (a.u < b.u) : (a.v > b.v) - (a.v < b.v);
}

static bool bounds_what_is_retained(const sparsifier_case *input) {
    return 3 * input->epsilon < 1;
}

/* The fractional k-matching y of H from the lemma's proof. H's maximum is far above it, and hardly
 * notices a sample that is too thin. y scales the drawn edges up, and drops those that were left to
 * chance at a vertex which that overfills. */
static double lemma_matching_size(const sampling *state, const bool *drawn) {
    const mkec_graph *graph = &state->graph;
    AUTO_FREE double *y = allocate(graph->edge_count, sizeof *y);
    AUTO_FREE double *load = allocate(graph->vertex_count, sizeof *load);
    for (uint32_t e = 0; e < graph->edge_count; e++) {
        y[e] = drawn[e] * (1 - 3 * state->input->epsilon) * fmax(state->weights[e], 1 / state->d);
        load[graph->edges[e].u] += y[e];
        load[graph->edges[e].v] += y[e];
    }
    for (uint32_t e = 0; e < graph->edge_count; e++) {
        double higher_load = fmax(load[graph->edges[e].u], load[graph->edges[e].v]);
        y[e] = state->weights[e] < 1 / state->d && higher_load > state->input->k ? 0 : y[e];
    }
    return checked_fractional_size(graph, state->capacities, y);
}

static void record_draw(sampling *state, size_t draw, const mkec_graph *sparsifier) {
    const mkec_graph *graph = &state->graph;
    for (uint32_t i = 0; i < sparsifier->edge_count; i++) {
        const mkec_edge *found = bsearch(&sparsifier->edges[i], graph->edges, graph->edge_count,
                                         sizeof *found, compare_edges);
        if (!found) {
            state->largest = NAN;
            return;
        }
        size_t e = (size_t)(found - graph->edges);
        state->drawn[draw * graph->edge_count + e] = true;
        state->counts[e]++;
    }
    if (sparsifier->edge_count > state->largest) {
        state->largest = sparsifier->edge_count;
    }
    if (bounds_what_is_retained(state->input)) {
        state->lemma_sizes[draw] =
            lemma_matching_size(state, &state->drawn[draw * graph->edge_count]);
        state->fractional_sizes[draw] = fractional_optimum(sparsifier, state->capacities);
        state->integral_sizes[draw] = integral_optimum(sparsifier, state->capacities);
    }
}

static void sample(const claim_parts *parts, sampling *state) {
    const sparsifier_case *input = state->input;
    mkec_graph *graph = &state->graph;
    uint32_t m = graph->edge_count;
    mkec_fractional *matching = NULL;
    must(mkec_fractional_create(graph->vertex_count, state->capacities, input->epsilon, 1,
                                &matching));
    for (uint32_t e = 0; e < m; e++) {
        must(mkec_fractional_insert(matching, graph->edges[e].u, graph->edges[e].v));
    }
    qsort((void *)graph->edges, m, sizeof *graph->edges, compare_edges);
    for (uint32_t e = 0; e < m; e++) {
        state->weights[e] = mkec_fractional_weight(matching, graph->edges[e].u, graph->edges[e].v);
        double level = round(-log(state->weights[e]) / log1p(input->epsilon));
        state->buckets[e] = (uint8_t)fmin(fmax(level, 0), MOST_BUCKETS - 1);
    }
    for (size_t draw = 0; draw < DRAWS; draw++) {
        mkec_graph sparsifier;
        must(parts->sparsify(matching, &sparsifier));
        record_draw(state, draw, &sparsifier);
    }
    mkec_fractional_destroy(matching);
}

/* All edges of a bucket are drawn with one probability, so their mean estimates it far more closely
 * than any one edge does. Returns the number of buckets in use. */
static uint32_t observe_buckets(const sparsifier_claims *rows, const sampling *state) {
    uint32_t m = state->graph.edge_count;
    double(*shares)[DRAWS] = allocate(MOST_BUCKETS, sizeof *shares);
    double expected[MOST_BUCKETS] = {0};
    for (uint32_t e = 0; e < m; e++) {
        expected[state->buckets[e]] += fmin(1, state->weights[e] * state->d);
    }
    for (size_t draw = 0; draw < DRAWS; draw++) {
        for (uint32_t e = 0; e < m; e++) {
            shares[state->buckets[e]][draw] +=
                state->drawn[draw * m + e] / expected[state->buckets[e]];
        }
    }
    double growth = 1 + state->input->epsilon;
    uint32_t used = 0;
    for (size_t i = 0; i < MOST_BUCKETS; i++) {
        if (expected[i] > 0) {
            estimate share = mean_of(shares[i], DRAWS);
            claim_observe(rows->upper, share, growth, "%s, level %zu", state->case_text, i);
            claim_observe(rows->lower, share, 1 / (growth * growth), "%s, level %zu",
                          state->case_text, i);
            used++;
        }
    }
    free(shares);
    return used;
}

static void observe_each_edge(claim *row, const sampling *state) {
    double growth = 1 + state->input->epsilon;
    double tail = FALSE_ALARM / 2 / state->graph.edge_count;
    double outliers = 0;
    for (uint32_t e = 0; e < state->graph.edge_count; e++) {
        unsigned count = (unsigned)state->counts[e];
        double share = state->weights[e] * state->d;
        if (share > 1) {
            outliers += count != DRAWS;
        } else {
            outliers += gsl_cdf_binomial_P(count, share / (growth * growth), DRAWS) < tail ||
                        (count > 0 && share * growth < 1 &&
                         gsl_cdf_binomial_Q(count - 1, share * growth, DRAWS) < tail);
        }
    }
    claim_observe(row, exactly(outliers), 0, "%s", state->case_text);
}

/* The variance of v's degree in H, over what it would be with independent edges; NaN if no edge of
 * v is left to chance. Negative association keeps it at 1 or below. */
static double relative_variance(const sampling *state, uint32_t v) {
    uint32_t m = state->graph.edge_count;
    double degrees[DRAWS] = {0};
    double independent = 0;
    for (uint32_t e = 0; e < m; e++) {
        if (state->graph.edges[e].u == v || state->graph.edges[e].v == v) {
            independent += state->counts[e] * (DRAWS - state->counts[e]) / DRAWS / (DRAWS - 1);
            for (size_t draw = 0; draw < DRAWS; draw++) {
                degrees[draw] += state->drawn[draw * m + e];
            }
        }
    }
    return independent > 0 ? gsl_stats_variance(degrees, 1, DRAWS) / independent : NAN;
}

/* Of the first HUBS vertices, takes those that have edges left to chance. */
static size_t measure_association(const sampling *state, double *values) {
    size_t count = 0;
    for (uint32_t v = 0; v < state->graph.vertex_count && v < HUBS; v++) {
        values[count] = relative_variance(state, v);
        count += isnan(values[count]) ? 0 : 1;
    }
    return count;
}

static estimate shortfall(double whole, const double *sizes) {
    double shares[DRAWS];
    for (size_t i = 0; i < DRAWS; i++) {
        shares[i] = sizes[i] / whole;
    }
    return reciprocal_of(mean_of(shares, DRAWS));
}

static void observe(const sparsifier_claims *rows, const sampling *state) {
    uint32_t k = state->input->k;
    double epsilon = state->input->epsilon;
    uint32_t buckets = observe_buckets(rows, state);
    observe_each_edge(rows->each_edge, state);

    /* The paper bounds the size of H by noting that any k colours of a bucket form a k-matching.
     * Only buckets in use are counted here, or the bound would be too weak for a small graph to
     * break. */
    double optimum = integral_optimum(&state->graph, state->capacities);
    claim_observe(rows->size, exactly(state->largest / optimum),
                  buckets * ceil(3 * ceil(k * state->d * (1 + epsilon)) / k), "%s",
                  state->case_text);
    if (bounds_what_is_retained(state->input)) {
        double value = checked_fractional_size(&state->graph, state->capacities, state->weights);
        claim_observe(rows->lemma, shortfall(value, state->lemma_sizes), sparsifier_bound(epsilon),
                      "%s", state->case_text);
        claim_observe(rows->fractional, shortfall(value, state->fractional_sizes),
                      sparsifier_bound(epsilon), "%s", state->case_text);
        claim_observe(rows->integral, shortfall(value, state->integral_sizes),
                      integrality_gap_bound(k) * sparsifier_bound(epsilon), "%s", state->case_text);
    }
}

#define LOSS_TEXT "(1+ε)²/((1-3ε)(1-ε))"

static sparsifier_claims add_rows(claim_table *table) {
    sparsifier_claims rows;
    rows.upper = claim_add(table, "sparsifier/probability-upper", AT_MOST,
                           "P[e in H] / min(1, xd) ≤ 1+ε in each bucket");
    rows.lower = claim_add(table, "sparsifier/probability-lower", AT_LEAST,
                           "P[e in H] / min(1, xd) ≥ 1/(1+ε)² in each bucket");
    rows.each_edge = claim_add(table, "sparsifier/each-edge", AT_MOST,
                               "edges whose own count refutes that range, or that have x > 1/d and "
                               "were left out");
    rows.association = claim_add(table, "sparsifier/negative-association", AT_MOST,
                                 "variance of a degree in H / that under independent sampling");
    rows.size = claim_add(table, "sparsifier/size", AT_MOST,
                          "edges of H / maximum k-matching ≤ ⌈3⌈kd(1+ε)⌉/k⌉ per bucket in use");
    rows.lemma =
        claim_add(table, "sparsifier/retained-by-lemma", AT_MOST,
                  "weight of x / E[weight of the lemma's own k-matching of H] ≤ " LOSS_TEXT);
    rows.fractional = claim_add(table, "sparsifier/retained-fractional", AT_MOST,
                                "weight of x / E[maximum fractional k-matching of H] ≤ " LOSS_TEXT);
    rows.integral = claim_add(table, "sparsifier/retained-integral", AT_MOST,
                              "weight of x / E[maximum k-matching of H] ≤ 3k/(3k-1) · " LOSS_TEXT);
    return rows;
}

void check_sparsifier(const claim_parts *parts, claim_table *table) {
    sparsifier_claims rows = add_rows(table);
    double variances[COUNT_OF(CASES) * HUBS];
    size_t variance_count = 0;
    for (const sparsifier_case *input = CASES; input < CASES + COUNT_OF(CASES); input++) {
        double epsilon = input->epsilon;
        sampling state = {.input = input, .graph = case_graph(input->settings, 1)};
        size_t m = state.graph.edge_count;
        state.case_text = text_format("%s; k=%u epsilon=%.3g", input->settings, input->k, epsilon);
        state.d = fmax(1 / epsilon, 4 * log(2 / epsilon) / (epsilon * epsilon)) / input->k;
        state.capacities = case_capacities(state.graph.vertex_count, input->k, input->k, 0);
        state.weights = allocate(m, sizeof *state.weights);
        state.buckets = allocate(m, sizeof *state.buckets);
        state.counts = allocate(m, sizeof *state.counts);
        state.drawn = allocate(m * DRAWS, sizeof *state.drawn);
        sample(parts, &state);
        observe(&rows, &state);
        variance_count += measure_association(&state, variances + variance_count);
        free(state.case_text);
        free(state.capacities);
        free(state.weights);
        free(state.buckets);
        free(state.counts);
        free(state.drawn);
        case_graph_free(&state.graph);
    }
    claim_observe(rows.association,
                  variance_count >= 3 ? mean_of(variances, variance_count) : exactly(NAN), 1,
                  "%zu vertices of all graphs", variance_count);
}
