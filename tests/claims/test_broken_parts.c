/* The claims about matchings, colourers and the sparsifier fail when a part is broken on purpose.
 */
#include "expect_broken.h"

#include "claims/cases.h"

#include <mkec/matching.h>

static bool contains_half(const mkec_integral *matching, uint32_t u, uint32_t v) {
    return (u + v) % 2 == 0 && mkec_integral_contains(matching, u, v);
}

static double weigh_double(const mkec_fractional *matching, uint32_t u, uint32_t v) {
    return 2 * mkec_fractional_weight(matching, u, v);
}

static double weigh_eighth(const mkec_fractional *matching, uint32_t u, uint32_t v) {
    return mkec_fractional_weight(matching, u, v) / 8;
}

static void dynamic_matchings_fail_if_small_or_overfull(void **state) {
    (void)state;
    claim_parts parts = library_parts();
    parts.fractional_weight = weigh_double;
    expect_broken(check_dynamic_matchings, &parts,
                  "b-matching/fractional b-matching/fractional-reached b-matching/tight "
                  "b-matching/tight-reached");
    parts.fractional_weight = weigh_eighth;
    parts.integral_contains = contains_half;
    expect_broken(check_dynamic_matchings, &parts,
                  "b-matching/integral b-matching/fractional b-matching/fractional-load "
                  "b-matching/tight b-matching/tight-load");
}

static mkec_status keep_all_but_color_0(int32_t *colors, uint32_t edge_count, uint32_t k) {
    for (uint32_t e = 0; e < edge_count; e++) {
        colors[e] = colors[e] <= (int32_t)k ? colors[e] - 1 : MKEC_UNCOLORED;
    }
    return MKEC_OK;
}

static mkec_status color_by_number(const mkec_graph *graph, mkec_coloring_method method,
                                   double epsilon, uint64_t seed, int32_t *colors,
                                   mkec_coloring_result *result) {
    (void)method, (void)epsilon, (void)seed, (void)result;
    for (uint32_t e = 0; e < graph->edge_count; e++) {
        colors[e] = (int32_t)e;
    }
    return MKEC_OK;
}

static mkec_status match_without_edge_0(const mkec_graph *graph, const uint32_t *capacities,
                                        bool *matched, uint32_t *size) {
    mkec_status status = mkec_maximum_b_matching(graph, capacities, matched, size);
    matched[0] = false;
    return status;
}

static mkec_status match_all(const mkec_graph *graph, const uint32_t *capacities, bool *matched,
                             uint32_t *size) {
    (void)capacities;
    memset(matched, true, graph->edge_count);
    *size = graph->edge_count;
    return MKEC_OK;
}

static void coloring_theorem_fails_with_each_broken_step(void **state) {
    (void)state;
    const char *both = "coloring/approximate-matching coloring/discarding";
    claim_parts parts = library_parts();
    parts.keep_most_used = keep_all_but_color_0;
    expect_broken(check_coloring_theorem, &parts, both);
    parts = library_parts();
    parts.color_edges = color_by_number;
    expect_broken(check_coloring_theorem, &parts, both);
    parts = library_parts();
    parts.maximum_b_matching = match_all;
    expect_broken(check_coloring_theorem, &parts, NULL);
}

static mkec_status round_down(const mkec_graph *graph, const uint32_t *capacities,
                              const uint8_t *halves, bool *matched, uint32_t *size) {
    (void)capacities;
    *size = 0;
    for (uint32_t e = 0; e < graph->edge_count; e++) {
        matched[e] = halves[e] == 2;
        *size += matched[e];
    }
    return MKEC_OK;
}

static mkec_status match_and_round_down(const mkec_graph *graph, const uint32_t *capacities,
                                        double epsilon, bool *matched, uint64_t *work) {
    (void)epsilon, (void)work;
    uint8_t *halves = allocate(graph->edge_count, sizeof *halves);
    uint32_t size = 0;
    must(mkec_half_integral_b_matching(graph, capacities, halves, &size));
    round_down(graph, capacities, halves, matched, &size);
    free(halves);
    return MKEC_OK;
}

static mkec_status halves_without_edge_0(const mkec_graph *graph, const uint32_t *capacities,
                                         uint8_t *halves, uint32_t *total) {
    mkec_status status = mkec_half_integral_b_matching(graph, capacities, halves, total);
    halves[0] = 0;
    return status;
}

static mkec_status inner_point(const mkec_graph *graph, const uint32_t *capacities,
                               const double *gains, double *weights) {
    mkec_status status = simplex_vertex(graph, capacities, gains, weights);
    weights[0] *= 0.99;
    return status;
}

static void polytope_fails_with_each_broken_step(void **state) {
    (void)state;
    claim_parts parts = library_parts();
    parts.round = round_down;
    parts.match_in_phases = match_and_round_down;
    parts.polytope_vertex = inner_point;
    expect_broken(check_polytope, &parts,
                  "polytope/rounding polytope/half-integral polytope/tight-phases "
                  "polytope/tight-phases-bipartite polytope/tight-rounding");
    parts = library_parts();
    parts.half_integral = halves_without_edge_0;
    parts.maximum_b_matching = match_without_edge_0;
    expect_broken(check_polytope, &parts,
                  "polytope/double-cover polytope/gap polytope/gap-bipartite");
}

enum {
    MOST_EDGES = 20000
};
static mkec_edge edges[MOST_EDGES];
static size_t requests;

/* Most requests get a single edge, so that a vertex's edges come and go together. */
static mkec_status sparsify_in_bursts(mkec_fractional *matching, mkec_graph *sparsifier) {
    mkec_status status = mkec_fractional_sparsify(matching, sparsifier);
    sparsifier->edge_count = requests++ % 20 == 19 ? sparsifier->edge_count : 1;
    return status;
}

/* All edges, found by their weight once for each graph, in place of a sample. */
static mkec_status keep_everything(mkec_fractional *matching, mkec_graph *sparsifier) {
    static const mkec_fractional *listed;
    static double listed_value;
    static uint32_t count;
    mkec_status status = mkec_fractional_sparsify(matching, sparsifier);
    if (matching != listed || mkec_fractional_value(matching) != listed_value) {
        listed = matching;
        listed_value = mkec_fractional_value(matching);
        count = 0;
        for (uint32_t u = 0; u < sparsifier->vertex_count; u++) {
            for (uint32_t v = 0; v < u && count < MOST_EDGES; v++) {
                edges[count] = (mkec_edge){u, v};
                count += mkec_fractional_weight(matching, u, v) > 0;
            }
        }
    }
    sparsifier->edges = edges;
    sparsifier->edge_count = count;
    return status;
}

static void sparsifier_fails_if_it_keeps_too_few_or_all(void **state) {
    (void)state;
    claim_parts parts = library_parts();
    parts.sparsify = sparsify_in_bursts;
    expect_broken(check_sparsifier, &parts,
                  "sparsifier/probability-lower sparsifier/each-edge "
                  "sparsifier/negative-association sparsifier/retained-fractional "
                  "sparsifier/retained-integral sparsifier/retained-by-lemma");
    parts.sparsify = keep_everything;
    expect_broken(check_sparsifier, &parts,
                  "sparsifier/probability-upper sparsifier/each-edge "
                  "sparsifier/negative-association sparsifier/size sparsifier/retained-by-lemma");
}

static void a_row_shows_its_tightest_margin_and_not_its_largest_value(void **state) {
    (void)state;
    claim_table table = {0};
    claim *row = claim_add(&table, "row", AT_MOST, "");
    claim_observe(row, exactly(5), 50, "large");
    claim_observe(row, exactly(1.5), 2, "tight");
    claim_observe(row, exactly(6), 50, "larger");
    assert_string_equal(row->case_text, "tight");
    assert_true(row->margin == 0.25);
    claim_table_free(&table);
}

static void a_claim_needs_an_observation_and_its_whole_interval(void **state) {
    (void)state;
    claim_table table = {0};
    claim *row = claim_add(&table, "row", AT_MOST, "");
    assert_false(claim_holds(row));
    claim_observe(row, exactly(2), 2, "first");
    assert_true(claim_holds(row));
    claim_observe(row, (estimate){1, 0, 2.1}, 2, "second");
    claim_observe(row, exactly(1), 2, "third");
    assert_false(claim_holds(row));
    assert_string_equal(row->case_text, "second");
    claim_table_free(&table);

    /* The residues are 1, -1, -1, 1, so the slope's variance is 4 / 2 / 5. Student's t is 4.3027.
     */
    estimate slope = slope_of((double[]){0, 1, 2, 3}, (double[]){1, 1, 3, 7}, 4);
    assert_true(fabs(slope.value - 2) < 1e-9);
    assert_true(fabs(slope.high - 2 - 4.3027 * sqrt(0.4)) < 1e-3);
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(dynamic_matchings_fail_if_small_or_overfull),
        cmocka_unit_test(coloring_theorem_fails_with_each_broken_step),
        cmocka_unit_test(polytope_fails_with_each_broken_step),
        cmocka_unit_test(sparsifier_fails_if_it_keeps_too_few_or_all),
        cmocka_unit_test(a_row_shows_its_tightest_margin_and_not_its_largest_value),
        cmocka_unit_test(a_claim_needs_an_observation_and_its_whole_interval),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
