/* The graphs that igraph makes, in about linear time when they are sparse. This is the only file
 * that calls igraph, and its macros hide the signatures that changed in version 1.0.
 * - A random graph comes from its usual sampler. igraph's default generator is seeded from ours
 *   before each call, so a seed gives one graph for each release of igraph. With portable=yes the
 *   draws are those of portable_families.c. Where igraph has no bipartite form, a directed graph
 *   gives one: tails are the first side and heads the second.
 * - A grid, a ring or a complete graph is determined, and its edges are sorted, so it is the same
 *   under every release. */
#include "synthetic/families.h"

#include "util/alloc.h"

#include <igraph.h>
#include <math.h>

#if IGRAPH_VERSION_MAJOR >= 1
#define GNM(graph, n, m) igraph_erdos_renyi_game_gnm(graph, n, m, false, IGRAPH_SIMPLE_SW, false)
#define BIPARTITE_GNM(graph, left, right, m)                                                       \
    igraph_bipartite_game_gnm(graph, NULL, left, right, m, false, IGRAPH_ALL, IGRAPH_SIMPLE_SW,    \
                              false)
#define SBM(graph, n, chances, sizes)                                                              \
    igraph_sbm_game(graph, chances, sizes, false, IGRAPH_SIMPLE_SW)
#define SIMPLE_GRAPH IGRAPH_SIMPLE_SW
#else
#define GNM(graph, n, m) igraph_erdos_renyi_game_gnm(graph, n, m, false, false)
#define BIPARTITE_GNM(graph, left, right, m)                                                       \
    igraph_bipartite_game_gnm(graph, NULL, left, right, m, false, IGRAPH_ALL)
#define SBM(graph, n, chances, sizes) igraph_sbm_game(graph, n, chances, sizes, false, false)
#define SIMPLE_GRAPH false, false
#endif

/* igraph's own handlers would abort or print. */
static void silence(void) {
    igraph_set_error_handler(igraph_error_handler_ignore);
    igraph_set_warning_handler(igraph_warning_handler_ignore);
}

static void prepare(rng *random) {
    silence();
    igraph_rng_seed(igraph_rng_default(), rng_bits(random));
}

/* Takes over the result of an igraph call. Heads of arcs are moved up by `shift`. */
static bool collect(igraph_error_t status, igraph_t *made, uint32_t shift, edge_list *graph,
                    failure *why) {
    if (status != IGRAPH_SUCCESS) {
        return fail(why, "igraph cannot make this graph: %s", igraph_strerror(status));
    }
    for (igraph_integer_t e = 0; e < igraph_ecount(made); e++) {
        uint32_t u = (uint32_t)IGRAPH_FROM(made, e), v = (uint32_t)IGRAPH_TO(made, e) + shift;
        edge_list_add(graph, u < v ? u : v, u < v ? v : u);
    }
    igraph_destroy(made);
    return true;
}

static bool collect_sorted(igraph_error_t status, igraph_t *made, edge_list *graph, failure *why) {
    if (!collect(status, made, 0, graph, why)) {
        return false;
    }
    if (graph->count) {
        qsort(graph->edges, graph->count, sizeof *graph->edges, compare_edges);
    }
    return true;
}

/* Vertices are numbered row by row. The diagonals are added here, since igraph 0.10.2 has no
 * triangular lattice. */
bool make_grid(const settings *values, uint32_t m, rng *random, edge_list *graph, failure *why) {
    (void)m, (void)random;
    uint32_t rows = setting_count(values, KEY_ROWS);
    uint32_t width = (uint32_t)setting_or(values, KEY_WIDTH, rows);
    for (uint32_t v = 0; setting_on(values, KEY_DIAGONALS) && v < (rows - 1) * width; v++) {
        if ((v + 1) % width) {
            edge_list_add(graph, v, v + width + 1);
        }
    }
    igraph_vector_int_t sides;
    silence();
    if (igraph_vector_int_init_int(&sides, 2, (int)width, (int)rows)) {
        exit_out_of_memory();
    }
    igraph_t made;
    igraph_error_t status = igraph_square_lattice(&made, &sides, 1, false, false, NULL);
    igraph_vector_int_destroy(&sides);
    return collect_sorted(status, &made, graph, why);
}

bool make_ring(const settings *values, uint32_t m, rng *random, edge_list *graph, failure *why) {
    (void)m, (void)random;
    bool closed = setting_is(values, KEY_GENERATE, "cycle");
    igraph_t made;
    silence();
    return collect_sorted(igraph_ring(&made, setting_count(values, KEY_N), false, false, closed),
                          &made, graph, why);
}

bool make_complete(const settings *values, uint32_t m, rng *random, edge_list *graph,
                   failure *why) {
    (void)m, (void)random;
    uint32_t n = setting_count(values, KEY_N), left = first_side_size(values);
    igraph_t made;
    silence();
    return collect_sorted(
        left ? igraph_full_bipartite(&made, NULL, left, n - left, false, IGRAPH_ALL)
             : igraph_full(&made, n, false, false),
        &made, graph, why);
}

bool make_gnm(const settings *values, uint32_t m, rng *random, edge_list *graph, failure *why) {
    if (setting_on(values, KEY_PORTABLE)) {
        return make_skewed(values, m, random, graph, why);
    }
    uint32_t n = setting_count(values, KEY_N), left = first_side_size(values);
    igraph_t made;
    prepare(random);
    return collect(left ? BIPARTITE_GNM(&made, left, n - left, m) : GNM(&made, n, m), &made, 0,
                   graph, why);
}

bool make_barabasi(const settings *values, uint32_t m, rng *random, edge_list *graph,
                   failure *why) {
    uint32_t n = setting_count(values, KEY_N);
    /* With d edges per new vertex there are d * n - d * (d + 1) / 2 in all. */
    double half = n - 0.5;
    double each = fmax(1, round(half - sqrt(half * half - 2.0 * m)));
    igraph_t made;
    prepare(random);
    return collect(igraph_barabasi_game(&made, n, 1, (igraph_integer_t)fmin(each, n - 1), NULL,
                                        true, 1, false, IGRAPH_BARABASI_PSUMTREE, NULL),
                   &made, 0, graph, why);
}

bool make_geometric(const settings *values, uint32_t m, rng *random, edge_list *graph,
                    failure *why) {
    if (setting_on(values, KEY_PORTABLE)) {
        return make_portable_geometric(values, m, random, graph, why);
    }
    uint32_t n = setting_count(values, KEY_N);
    igraph_t made;
    prepare(random);
    return collect(igraph_grg_game(&made, n, geometric_radius(n, m), false, NULL, NULL), &made, 0,
                   graph, why);
}

static void complement(edge_list *graph, uint32_t n, uint32_t left) {
    key_table absent = edge_list_keys(graph);
    graph->count = 0;
    for (uint32_t u = 0; u < (left ? left : n); u++) {
        for (uint32_t v = left ? left : u + 1; v < n; v++) {
            if (!key_table_get(&absent, edge_key(u, v))) {
                edge_list_add(graph, u, v);
            }
        }
    }
    key_table_free(&absent);
}

bool make_regular(const settings *values, uint32_t m, rng *random, edge_list *graph, failure *why) {
    (void)m;
    uint32_t n = setting_count(values, KEY_N), left = first_side_size(values);
    uint32_t degree = setting_count(values, KEY_DEGREE), missing = (left ? left : n - 1) - degree;
    /* On nearly complete graphs igraph's sampler restarts without end, and ours hardly moves. So
     * their complement is drawn. */
    bool dense = missing < degree;
    uint32_t drawn = dense ? missing : degree;
    if (setting_on(values, KEY_PORTABLE)) {
        draw_portable_regular(n, left, drawn, random, graph);
    } else {
        igraph_t made;
        prepare(random);
        if (!collect(igraph_k_regular_game(&made, n - left, drawn, left > 0, false), &made, left,
                     graph, why)) {
            return false;
        }
    }
    if (dense) {
        complement(graph, n, left);
    }
    return true;
}

/* With two sides, each block is two of igraph's groups, and only groups of different sides meet. */
bool make_sbm(const settings *values, uint32_t m, rng *random, edge_list *graph, failure *why) {
    uint64_t n = setting_count(values, KEY_N), blocks = setting_count(values, KEY_BLOCKS);
    bool two_sided = setting_on(values, KEY_TWO_SIDED);
    igraph_integer_t groups = (igraph_integer_t)(two_sided ? 2 * blocks : blocks);
    double size = (double)n / (double)groups;
    double pairs_inside = (double)blocks * (two_sided ? size * size : size * (size - 1) / 2);
    double pairs_between = (double)(blocks * (blocks - 1)) * size * size / (two_sided ? 1 : 2);
    /* What one kind of pair has no room for goes to the other. */
    double inside = fmin(fmax(values->number[KEY_INSIDE] * m, m - pairs_between), pairs_inside);
    double chance_inside = inside / pairs_inside,
           chance_between = fmin(1, (m - inside) / pairs_between);
    igraph_matrix_t chances;
    igraph_vector_int_t sizes;
    prepare(random);
    if (igraph_matrix_init(&chances, groups, groups) || igraph_vector_int_init(&sizes, groups)) {
        exit_out_of_memory();
    }
    for (uint64_t i = 0, count = (uint64_t)groups; i < count; i++) {
        VECTOR(sizes)[i] = (igraph_integer_t)(n * (i + 1) / count - n * i / count);
        for (uint64_t j = 0; j < count; j++) {
            double chance = i % blocks == j % blocks ? chance_inside : chance_between;
            MATRIX(chances, (igraph_integer_t)i, (igraph_integer_t)j) =
                two_sided && i / blocks == j / blocks ? 0 : chance;
        }
    }
    igraph_t made;
    igraph_error_t status = SBM(&made, (igraph_integer_t)n, &chances, &sizes);
    igraph_matrix_destroy(&chances);
    igraph_vector_int_destroy(&sizes);
    return collect(status, &made, 0, graph, why);
}

bool make_small_world(const settings *values, uint32_t m, rng *random, edge_list *graph,
                      failure *why) {
    (void)m;
    igraph_t made;
    prepare(random);
    return collect(igraph_watts_strogatz_game(&made, 1, setting_count(values, KEY_N),
                                              setting_count(values, KEY_DEGREE) / 2,
                                              values->number[KEY_REWIRE], SIMPLE_GRAPH),
                   &made, 0, graph, why);
}

bool make_power_law(const settings *values, uint32_t m, rng *random, edge_list *graph,
                    failure *why) {
    uint32_t n = setting_count(values, KEY_N), left = first_side_size(values);
    double exponent = values->number[KEY_EXPONENT];
    igraph_t made;
    prepare(random);
    return collect(igraph_static_power_law_game(&made, n - left, m, exponent, left ? exponent : -1,
                                                SIMPLE_GRAPH, false),
                   &made, left, graph, why);
}
