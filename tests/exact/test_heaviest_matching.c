/* The weighted blossom algorithm: against a dynamic programme over vertex sets on small graphs, and
 * by weak duality, checked here from the result alone, on larger ones. */
#include "exact/matching/flow.h"
#include "exact/matching/heaviest_matching.h"
#include "problems.h"
#include "scarce_calloc.h"
#include "support/test.h"

typedef enum {
    NO_FLOW,
    OPTIMAL_FLOW,
    ARBITRARY_FLOW,
    START_KINDS
} start_kind;

/* These follow the kinds of instances.h. */
enum {
    EQUAL = WEIGHT_KINDS,
    GRADED,
    PRODUCTS,
    SUMS,
    NEAR_BUT_DISTINCT,
    HUGE_ALL,
    HUGE_FEW,
    ALL_WEIGHT_KINDS
};

typedef struct {
    instance in;
    uint64_t *weights;
    mkec_search search;
    mkec_problem problem;
    mkec_heaviest_matching result;
} trial;

static uint64_t weigh(const mkec_graph *graph, uint32_t e, uint32_t kind, mkec_random *random) {
    uint64_t a = 1 + graph->edges[e].u % 17;
    uint64_t b = 1 + graph->edges[e].v % 17;
    uint64_t share = MKEC_MAX_WEIGHT / graph->edge_count;
    switch (kind) {
    case EQUAL:
        return 7;
    case GRADED:
        return 1000000 + e;
    case PRODUCTS:
        return a * b;
    case SUMS:
        return a + b;
    case NEAR_BUT_DISTINCT:
        return 1000000000 + mkec_random_below(random, 1000000);
    case HUGE_ALL:
        return share - mkec_random_next(random) % (share / 4);
    case HUGE_FEW:
        return e < 3 ? (MKEC_MAX_WEIGHT - graph->edge_count) / 3 - mkec_random_below(random, 3) : 1;
    default:
        return draw_weight((weight_kind)kind, random);
    }
}

/* Gives the trial's graph weights of a random kind, and sets up its problem. */
static void prepare(trial *t, start_kind start, mkec_random *random) {
    const mkec_graph *graph = &t->in.graph;
    uint32_t kind = mkec_random_below(random, ALL_WEIGHT_KINDS);
    t->weights = allocate(graph->edge_count, sizeof *t->weights);
    uint64_t heaviest = 1;
    for (uint32_t e = 0; e < graph->edge_count; e++) {
        t->weights[e] = weigh(graph, e, kind, random);
        heaviest = mkec_larger(heaviest, t->weights[e]);
    }
    t->search.k = 1;
    t->problem = start_problem(&t->search, graph, t->weights);
    if (start == NO_FLOW) {
        t->problem.flow = NULL;
        t->problem.prices = NULL;
    } else if (start == OPTIMAL_FLOW) {
        mkec_optimize_flow(&t->search, &t->problem);
    } else {
        for (uint32_t e = 0; e < graph->edge_count; e++) {
            t->problem.flow[e] = (uint8_t)mkec_random_below(random, MKEC_BOTH_ARCS + 1);
        }
        for (uint32_t x = 0; x < 2 * graph->vertex_count; x++) {
            t->problem.prices[x / 2].copy[x % 2] = mkec_random_next(random) % heaviest;
        }
    }
}

static void trial_free(trial *t) {
    mkec_workspace_free(&t->search.workspace);
    free(t->weights);
    instance_free(&t->in);
}

static void check_matching(const trial *t) {
    int32_t *colors = allocate(t->in.graph.edge_count, sizeof *colors);
    for (uint32_t e = 0; e < t->in.graph.edge_count; e++) {
        colors[e] = t->result.matched[e] ? 0 : MKEC_UNCOLORED;
    }
    assert_int_equal(checked_weight(&t->in.graph, t->weights, 1, colors), t->result.weight);
    free(colors);
}

static bool holds(mkec_odd_set set, uint32_t place) {
    return place >= set.first && place < set.first + set.size;
}

/* Fails unless the sets are odd, have a value and nest as promised. Returns their part of the sum.
 */
static mkec_wide checked_sets(const mkec_heaviest_matching *result, uint32_t n) {
    mkec_wide sum = 0;
    for (uint32_t i = 0; i < result->set_count; i++) {
        mkec_odd_set set = result->sets[i];
        require(set.value > 0 && set.size >= 3 && set.size % 2 == 1 && set.first + set.size <= n,
                "set %u is malformed", i);
        for (uint32_t j = 0; j < i; j++) {
            mkec_odd_set earlier = result->sets[j];
            require(holds(earlier, set.first)
                        ? holds(earlier, set.first + set.size - 1) && set.size < earlier.size
                        : !holds(set, earlier.first),
                    "sets %u and %u do not nest", j, i);
        }
        sum += set.value * (set.size / 2);
    }
    return sum;
}

/* Fails unless the dual is feasible, and returns its sum. */
static mkec_wide checked_dual(const trial *t) {
    const mkec_heaviest_matching *result = &t->result;
    uint32_t n = t->in.graph.vertex_count;
    mkec_wide sum = checked_sets(result, n);
    uint32_t *places = allocate(n, sizeof *places);
    for (uint32_t i = 0; i < n; i++) {
        require(result->vertices[i] < n && result->prices[i] >= 0, "vertex %u is malformed", i);
        places[result->vertices[i]] = i;
        sum += result->prices[i];
    }
    for (uint32_t v = 0; v < n; v++) {
        require(result->vertices[places[v]] == v, "vertex %u is not listed", v);
    }
    for (uint32_t e = 0; e < t->in.graph.edge_count; e++) {
        mkec_edge ends = t->in.edges[e];
        mkec_wide paid = result->prices[ends.u] + result->prices[ends.v];
        for (uint32_t i = 0; i < result->set_count; i++) {
            mkec_odd_set set = result->sets[i];
            paid += holds(set, places[ends.u]) && holds(set, places[ends.v]) ? set.value : 0;
        }
        require(paid >= MKEC_DUAL_SCALE * (mkec_wide)t->weights[e], "edge %u is not covered", e);
    }
    free(places);
    return sum;
}

static void check_result(const trial *t) {
    check_matching(t);
    mkec_wide sum = checked_dual(t);
    mkec_wide total = mkec_total_weight(&t->problem);
    assert_true(t->result.bound == (sum / MKEC_DUAL_SCALE < total ? sum / MKEC_DUAL_SCALE : total));
    assert_int_equal(t->result.optimal, sum == MKEC_DUAL_SCALE * (mkec_wide)t->result.weight);
}

static void solve_and_check(trial *t) {
    assert_true(mkec_find_heaviest_matching(&t->search, &t->problem, &t->result));
    check_result(t);
}

/* The best matching within a set either misses its lowest vertex, or has one of the edges there. */
static uint64_t optimum_by_subsets(const trial *t) {
    uint32_t sets = 1U << t->in.graph.vertex_count;
    uint64_t *best = allocate(sets, sizeof *best);
    for (uint32_t set = 1; set < sets; set++) {
        uint32_t lowest = set & -set;
        best[set] = best[set ^ lowest];
        for (uint32_t e = 0; e < t->in.graph.edge_count; e++) {
            uint32_t ends = 1U << t->in.edges[e].u | 1U << t->in.edges[e].v;
            if (ends & lowest && (ends & set) == ends) {
                best[set] = mkec_larger(best[set], best[set ^ ends] + t->weights[e]);
            }
        }
    }
    uint64_t optimum = best[sets - 1];
    free(best);
    return optimum;
}

/* It may have parallel edges, isolated vertices, or nothing at all. */
static void make_multigraph(instance *in, uint32_t vertices, uint32_t edges, mkec_random *random) {
    in->graph.vertex_count = vertices;
    for (uint32_t e = 0; vertices > 1 && e < edges; e++) {
        uint32_t u = mkec_random_below(random, vertices);
        instance_append(in, u, (u + 1 + mkec_random_below(random, vertices - 1)) % vertices);
    }
}

/* Each triangle has edges to earlier ones, so that blossoms nest and are expanded again. */
static void make_linked_triangles(instance *in, uint32_t count, mkec_random *random) {
    in->graph.vertex_count = 3 * count;
    uint32_t reach = 3 + mkec_random_below(random, 20);
    for (uint32_t v = 0; v < 3 * count; v++) {
        instance_append(in, v, v - v % 3 + (v + 1) % 3);
        if (v >= reach && mkec_random_below(random, 3) > 0) {
            instance_append(in, v, v - 1 - mkec_random_below(random, reach));
        }
    }
}

static void make_any(instance *in, uint32_t edges, mkec_random *random) {
    switch (mkec_random_below(random, 5)) {
    case 0:
        make_multigraph(in, edges / (1 + mkec_random_below(random, 8)), edges, random);
        break;
    case 1:
        make_geometric(in, edges, 3 + mkec_random_below(random, 6), random);
        break;
    case 2:
        make_odd_cliques(in, edges, 2 + 2 * mkec_random_below(random, 3), random);
        break;
    case 3:
        make_random(in, 5 + 2 * mkec_random_below(random, 1 + edges / 40), 100, false, random);
        break;
    default:
        make_linked_triangles(in, edges / 5, random);
    }
}

static void small_graphs_reach_the_optimum(void **unused) {
    (void)unused;
    mkec_random random = mkec_random_seeded(1);
    for (uint32_t round = 0; round < test_rounds(3000); round++) {
        trial t = {0};
        make_multigraph(&t.in, mkec_random_below(&random, 11), mkec_random_below(&random, 30),
                        &random);
        prepare(&t, round % START_KINDS, &random);
        solve_and_check(&t);
        assert_true(t.result.optimal);
        assert_int_equal(t.result.weight, optimum_by_subsets(&t));
        trial_free(&t);
    }
}

static void larger_graphs_meet_their_dual(void **unused) {
    (void)unused;
    mkec_random random = mkec_random_seeded(2);
    uint32_t sets = 0;
    for (uint32_t round = 0; round < test_rounds(450); round++) {
        trial t = {0};
        make_any(&t.in, 50 + mkec_random_below(&random, 600), &random);
        prepare(&t, round % START_KINDS, &random);
        solve_and_check(&t);
        assert_true(t.result.optimal);
        sets += t.result.set_count;
        trial_free(&t);
    }
    assert_true(sets > 1000);
}

/* A bipartite graph has no odd cycle, so its flow leaves no tree to grow. */
static void an_optimal_flow_is_kept(void **unused) {
    (void)unused;
    mkec_random random = mkec_random_seeded(3);
    for (uint32_t round = 0; round < test_rounds(100); round++) {
        trial t = {0};
        make_random(&t.in, 40, 5 + round % 30, true, &random);
        prepare(&t, OPTIMAL_FLOW, &random);
        mkec_search_restrict(&t.search, 0);
        solve_and_check(&t);
        assert_true(t.result.optimal);
        trial_free(&t);
    }
}

/* More effort continues the same search, so the bound can only fall. */
static void any_effort_gives_a_valid_interval(void **unused) {
    (void)unused;
    mkec_random random = mkec_random_seeded(4);
    uint32_t stops = 0;
    for (uint32_t round = 0; round < test_rounds(12); round++) {
        trial t = {0};
        make_any(&t.in, 40, &random);
        prepare(&t, round % START_KINDS, &random);
        uint64_t last_bound = UINT64_MAX;
        for (uint64_t effort = 0; !t.result.optimal; effort++) {
            MKEC_SCRATCH_SCOPE(&t.search);
            mkec_search_start(&t.search, 0);
            mkec_search_restrict(&t.search, effort);
            solve_and_check(&t);
            assert_true(t.result.bound <= last_bound);
            assert_true(t.result.optimal || mkec_search_is_over(&t.search));
            last_bound = t.result.bound;
            stops += !t.result.optimal;
        }
        trial_free(&t);
    }
    assert_true(stops > 1000);
}

/* The sum of the sizes of the sets, and that of their values. */
static uint64_t measure_sets(const mkec_heaviest_matching *result, mkec_wide *value) {
    uint64_t size = 0;
    *value = 0;
    for (uint32_t i = 0; i < result->set_count; i++) {
        size += result->sets[i].size;
        *value += result->sets[i].value;
    }
    return size;
}

static void fewer_sets_cost_half_their_value(void **unused) {
    (void)unused;
    mkec_random random = mkec_random_seeded(6);
    for (uint32_t round = 0; round < test_rounds(40); round++) {
        trial t = {0};
        make_any(&t.in, 300, &random);
        prepare(&t, OPTIMAL_FLOW, &random);
        solve_and_check(&t);
        mkec_wide optimum = checked_dual(&t);
        mkec_wide value, value_left;
        uint64_t size = measure_sets(&t.result, &value);
        for (uint64_t thirds = 4; thirds-- > 0;) {
            assert_true(mkec_limit_odd_sets(&t.search, &t.problem, size * thirds / 3, &t.result));
            check_result(&t);
            assert_true(measure_sets(&t.result, &value_left) <= size * thirds / 3);
            assert_true(checked_dual(&t) == optimum + (value - value_left) / 2);
            assert_true(thirds < 3 || t.result.optimal);
        }
        trial_free(&t);
    }
}

/* Of three separate triangles with edges of 20, 60 and 40, the lightest loses its set. It then
 * counts for one edge and a half. */
static void the_most_valuable_sets_are_kept(void **unused) {
    (void)unused;
    const uint64_t weights[] = {20, 20, 20, 60, 60, 60, 40, 40, 40};
    trial t = {.in.graph.vertex_count = 9, .search.k = 1};
    for (uint32_t v = 0; v < 9; v++) {
        instance_append(&t.in, v, v - v % 3 + (v + 1) % 3);
    }
    t.problem = start_problem(&t.search, &t.in.graph, weights);
    assert_true(mkec_find_heaviest_matching(&t.search, &t.problem, &t.result));
    assert_true(mkec_limit_odd_sets(&t.search, &t.problem, 8, &t.result));
    assert_int_equal(t.result.bound, 30 + 60 + 40);
    trial_free(&t);
}

/* The work on a graph with one hub and a triangle at each of its edges. */
static uint64_t work_around_hub(uint32_t triangles) {
    trial t = {.in.graph.vertex_count = 1 + 3 * triangles, .search.k = 1};
    t.weights = allocate(4 * (size_t)triangles, sizeof *t.weights);
    for (uint32_t i = 0; i < triangles; i++) {
        t.weights[t.in.graph.edge_count] = 100000 + i;
        instance_append(&t.in, 0, 1 + 3 * i);
        for (uint32_t side = 0; side < 3; side++) {
            t.weights[t.in.graph.edge_count] = 1000000 + 4 * i;
            instance_append(&t.in, 1 + 3 * i + side, 1 + 3 * i + (side + 1) % 3);
        }
    }
    t.problem = start_problem(&t.search, &t.in.graph, t.weights);
    mkec_optimize_flow(&t.search, &t.problem);
    uint64_t before = t.search.workspace.work;
    solve_and_check(&t);
    assert_true(t.result.optimal);
    uint64_t work = t.search.workspace.work - before;
    trial_free(&t);
    return work;
}

/* Reading the hub's edges for each tree would take 16 times the work on 4 times the graph. */
static void a_hub_is_not_scanned_for_each_tree(void **unused) {
    (void)unused;
    assert_true(work_around_hub(1000) < 6 * work_around_hub(250));
}

/* The second call finds other bytes in its scratch memory, and another state of the generator. */
static void the_result_repeats(void **unused) {
    (void)unused;
    mkec_random random = mkec_random_seeded(5);
    for (uint32_t round = 0; round < test_rounds(30); round++) {
        trial t = {0};
        make_any(&t.in, 300, &random);
        prepare(&t, round % START_KINDS, &random);
        solve_and_check(&t);
        mkec_search other = {.k = 1};
        mkec_workspace_init(&other.workspace, round);
        mkec_search_start(&other, 0);
        for (int pass = 0; pass < 2; pass++) { /* the first one only sizes the arena */
            MKEC_SCRATCH_SCOPE(&other);
            assert_non_null(mkec_scratch_filled(&other.workspace, 1 << 18, 1, 0xa5));
        }
        mkec_heaviest_matching again;
        assert_true(mkec_find_heaviest_matching(&other, &t.problem, &again));
        assert_memory_equal(again.matched, t.result.matched, t.in.graph.edge_count);
        assert_memory_equal(again.prices, t.result.prices,
                            t.in.graph.vertex_count * sizeof *again.prices);
        mkec_workspace_free(&other.workspace);
        trial_free(&t);
    }
}

/* The workspace has no arena yet, so each array is one call of calloc. Each is refused in turn. */
static void lack_of_memory_is_a_status(void **unused) {
    (void)unused;
    mkec_random random = mkec_random_seeded(7);
    trial t = {0};
    make_linked_triangles(&t.in, 21, &random);
    prepare(&t, OPTIMAL_FLOW, &random);
    uint64_t refusals = 0;
    for (bool done = false; !done; refusals++) {
        MKEC_SCRATCH_SCOPE(&t.search);
        mkec_search_start(&t.search, 0);
        refused_call = calls + refusals;
        done = mkec_find_heaviest_matching(&t.search, &t.problem, &t.result) &&
               mkec_limit_odd_sets(&t.search, &t.problem, UINT64_MAX, &t.result);
        assert_int_equal(done, calls <= refused_call);
        assert_int_equal(t.search.status, done ? MKEC_OK : MKEC_OUT_OF_MEMORY);
        refused_call = UINT64_MAX;
        if (done) {
            check_result(&t);
        }
    }
    assert_true(t.result.optimal && refusals > 20);
    trial_free(&t);
}

int main(void) {
    const struct CMUnitTest tests[] = {cmocka_unit_test(small_graphs_reach_the_optimum),
                                       cmocka_unit_test(larger_graphs_meet_their_dual),
                                       cmocka_unit_test(an_optimal_flow_is_kept),
                                       cmocka_unit_test(any_effort_gives_a_valid_interval),
                                       cmocka_unit_test(fewer_sets_cost_half_their_value),
                                       cmocka_unit_test(the_most_valuable_sets_are_kept),
                                       cmocka_unit_test(a_hub_is_not_scanned_for_each_tree),
                                       cmocka_unit_test(the_result_repeats),
                                       cmocka_unit_test(lack_of_memory_is_a_status)};
    return cmocka_run_group_tests(tests, NULL, NULL);
}
