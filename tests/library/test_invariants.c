/* What every algorithm promises after every update, on seeded random streams. */
#include <string.h>

#include "library/model.h"
#include "support/brute_force.h"

enum {
    MAX_COLORS = 130
};

typedef struct {
    const char *name, *options;
} variant;

static const variant VARIANTS[] = {
    {"greedy", ""},
    {"greedy-oriented", ""},
    {"greedy-random", ""},
    {"kec", ""},
    {"augment", ""},
    {"augment", "effort=0"},
    {"augment", "effort=100"},
    {"match-o", ""},
    {"match-o", "colorer=gabow:repair=on"},
    {"match-o-bipartite", ""},
    {"match-a", ""},
    {"match-a", "colorer=dhz:repair=on"},
    {"match-a", "levels=tight:static=phases"},
    {"match-a-bipartite", "colorer=cos"},
    {"match-a-bipartite", "levels=tight:static=phases:repair=on"},
    {"batch-apx", ""},
    {"dyn-kec", ""},
    {"augment-weighted", ""},
    {"recompute", ""},
    {"recompute", "method=iterated"},
};

enum {
    VARIANT_COUNT = sizeof VARIANTS / sizeof *VARIANTS
};

typedef struct {
    const variant *entry;
    const mkec_algorithm *algorithm;
    mkec_engine *engine;
    model *graph;
    uint32_t k;
    double ratio;
    /* Built from the reported changes alone. */
    int32_t colors[MODEL_MAX_VERTICES][MODEL_MAX_VERTICES];
    uint32_t mates[MODEL_MAX_VERTICES][MAX_COLORS];
    uint32_t colored;
} trial;

#define expect(run, condition)                                                                     \
    require(condition, "%s:%s, k = %u: %s", (run)->entry->name, (run)->entry->options, (run)->k,   \
            #condition)

static trial *start(const variant *entry, model_shape shape, uint32_t k, uint64_t seed) {
    static trial run;
    static const double epsilons[] = {0.1, 1.0 / 3, 0.02};
    mkec_parameters parameters = {shape.vertex_count, k, epsilons[seed % 3], seed};
    run.entry = entry;
    run.algorithm = mkec_algorithm_named(entry->name);
    run.engine = engine_of(entry->name, entry->options, parameters);
    shape.two_sided |= (run.algorithm->flags & MKEC_BIPARTITE_ONLY) != 0;
    run.graph = model_start(shape, seed);
    run.k = k;
    run.colored = 0;
    uint32_t values[MKEC_MAX_OPTIONS];
    assert_int_equal(mkec_parse_options(run.algorithm, entry->options, values, NULL), MKEC_OK);
    run.ratio = run.algorithm->proven_ratio ? run.algorithm->proven_ratio(&parameters, values) : 0;
    for (uint32_t v = 0; v < shape.vertex_count; v++) {
        memset(run.colors[v], 0xff, shape.vertex_count * sizeof(int32_t));
        memset(run.mates[v], 0xff, k * sizeof(uint32_t));
    }
    assert_int_equal(mkec_track_changes(run.engine, true), MKEC_OK);
    return &run;
}

/* The colouring that the changes add up to is proper, and uses live edges only. */
static void step(trial *run) {
    mkec_update update = model_step(run->graph);
    expect(run, feed(run->engine, update) == MKEC_OK);
    size_t count;
    const mkec_change *changes = mkec_changes(run->engine, &count);
    for (size_t i = 0; i < count; i++) {
        mkec_change change = changes[i];
        expect(run, change.u < change.v && change.before != change.after);
        expect(run, run->colors[change.u][change.v] == change.before);
        run->colors[change.u][change.v] = run->colors[change.v][change.u] = change.after;
        if (change.before != MKEC_UNCOLORED) {
            run->mates[change.u][change.before] = MKEC_NO_VERTEX;
            run->mates[change.v][change.before] = MKEC_NO_VERTEX;
            run->colored--;
        }
    }
    for (size_t i = 0; i < count; i++) {
        mkec_change change = changes[i];
        if (change.after != MKEC_UNCOLORED) {
            expect(run, (uint32_t)change.after < run->k && run->graph->present[change.u][change.v]);
            expect(run, run->mates[change.u][change.after] == MKEC_NO_VERTEX);
            expect(run, run->mates[change.v][change.after] == MKEC_NO_VERTEX);
            run->mates[change.u][change.after] = change.v;
            run->mates[change.v][change.after] = change.u;
            run->colored++;
        }
    }
    expect(run, update.insert || run->colors[update.u][update.v] == MKEC_UNCOLORED);
    expect(run, mkec_color(run->engine, update.u, update.v) == run->colors[update.u][update.v]);
    expect(run, mkec_colored_count(run->engine) == run->colored);
}

static void check_queries_and_maximality(trial *run) {
    for (uint32_t e = 0; e < run->graph->edge_count; e++) {
        mkec_edge edge = run->graph->edges[e];
        int32_t color = mkec_color(run->engine, edge.u, edge.v);
        expect(run, color == run->colors[edge.u][edge.v]);
        for (uint32_t c = 0; run->algorithm->flags & MKEC_MAXIMAL && color < 0 && c < run->k; c++) {
            expect(run, (run->mates[edge.u][c] & run->mates[edge.v][c]) != MKEC_NO_VERTEX);
        }
    }
    uint32_t v = mkec_random_below(&run->graph->random, run->graph->vertex_count);
    for (uint32_t color = 0; color < run->k; color++) {
        uint32_t partner;
        expect(run, mkec_partner(run->engine, v, color, &partner) == MKEC_OK);
        expect(run, partner == run->mates[v][color]);
    }
}

/* MatchA's bound is on the mean, but its sparsifier drops nothing on graphs this small. */
static void small_streams_keep_the_proven_ratios(void **state) {
    (void)state;
    for (uint32_t seed = 0; seed < 200 * VARIANT_COUNT; seed++) {
        uint32_t round = seed / VARIANT_COUNT;
        model_shape shape = {.vertex_count = 4 + round % 5, .target_edges = 3 + round % 7};
        trial *run = start(&VARIANTS[seed % VARIANT_COUNT], shape, 1 + round % 4, round);
        for (int i = 0; i < 30; i++) {
            step(run);
            check_queries_and_maximality(run);
            mkec_graph graph = model_graph(run->graph);
            expect(run, run->ratio == 0 ||
                            brute_force_coloring(&graph, run->k) <= run->ratio * run->colored);
        }
        mkec_destroy(run->engine);
    }
}

static void grow_and_shrink(model_shape shape, uint32_t k, uint64_t seed, uint32_t check_every) {
    for (size_t i = 0; i < VARIANT_COUNT; i++) {
        trial *run = start(&VARIANTS[i], shape, k, seed);
        for (uint32_t update = 0; update < 4 * shape.target_edges; update++) {
            if (update == 5 * shape.target_edges / 2) {
                run->graph->target_edges = 5;
            }
            step(run);
            if (update % check_every == 0) {
                check_queries_and_maximality(run);
            }
        }
        mkec_destroy(run->engine);
    }
}

static void medium_streams_stay_proper_and_maximal(void **state) {
    (void)state;
    for (uint32_t seed = 0; seed < 8; seed++) {
        uint32_t k = 1 + seed;
        grow_and_shrink((model_shape){.vertex_count = 40, .target_edges = 28 * k}, k, seed, 1);
    }
}

/* The hubs have hundreds of neighbours, so that all colours fill and lists become hash tables. */
static void hubs_do_so_at_every_width_of_row_and_mask(void **state) {
    (void)state;
    const uint32_t ks[] = {3, 9, 16, 17, 32, 33, 64, 65, MAX_COLORS};
    for (uint32_t i = 0; i < sizeof ks / sizeof *ks; i++) {
        model_shape shape = {.vertex_count = 300, .target_edges = 500, .hubs = 2};
        grow_and_shrink(shape, ks[i], 3 * i + i % 2, i == 0 ? 1 : 3);
    }
}

/* Few of a hub's neighbours can take a colour, so a search that misses one is found out. */
static void hubs_with_busy_neighbors_do_so(void **state) {
    (void)state;
    for (uint32_t k = 1; k <= 2; k++) {
        model_shape shape = {
            .vertex_count = 100, .target_edges = 900, .hubs = 4, .scattered = true};
        grow_and_shrink(shape, k, 1, 1);
    }
}

static void dense_graphs_do_so_on_both_sides_of_64_colors(void **state) {
    (void)state;
    for (uint32_t k = 64; k <= 65; k++) {
        grow_and_shrink((model_shape){.vertex_count = 71, .target_edges = 2400}, k, 1, 97);
    }
    grow_and_shrink((model_shape){.vertex_count = 90, .target_edges = 2000}, 2, 1, 29);
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(small_streams_keep_the_proven_ratios),
        cmocka_unit_test(medium_streams_stay_proper_and_maximal),
        cmocka_unit_test(hubs_do_so_at_every_width_of_row_and_mask),
        cmocka_unit_test(hubs_with_busy_neighbors_do_so),
        cmocka_unit_test(dense_graphs_do_so_on_both_sides_of_64_colors),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
