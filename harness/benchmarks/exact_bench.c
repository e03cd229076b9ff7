/* Measures the exact solver on known optima, on families of hard graphs, on large graphs, under
 * graded weights and along streams; docs/exact.md has the results. Times are CPU seconds. */
#include <mkec/exact.h>

#include "core/bits.h"
#include "graded.h"
#include "plain_ilp.h"
#include "util/clock.h"
#include "util/text.h"

#include <inttypes.h>
#include <math.h>
#include <string.h>

static const char USAGE[] =
    "usage: exact-bench optima TABLE.tsv      known optima, beside the plain ILP capped at 15 s\n"
    "       exact-bench reach EDGES [FAMILY]  five seeded graphs per family and k\n"
    "       exact-bench large EDGES           geometric graphs, at four times the default effort\n"
    "       exact-bench stream                the optimum after each of 10,000 updates\n"
    "       exact-bench graded EDGES [SHAPE]  the first interval under graded weights\n"
    "       exact-bench matching EDGES        k = 1 under weights, on graphs with odd cycles\n"
    "Before these, --certify has reach, graded and matching certify each optimum too.\n"
    "Then, --weights near|spread|tail|tied has reach and stream draw weights.\n";

static const char *const WEIGHT_NAMES[WEIGHT_KINDS] = {"near", "spread", "tail", "tied"};

/* The kind of weights to draw, or WEIGHT_KINDS to count edges. */
static weight_kind weighting = WEIGHT_KINDS;

static bool certifying;

enum {
    ILP_CAP_SECONDS = 15, /* of wall time, for one row of a table */
    SEEDS = 5,            /* graphs for each family and k */
    STREAM_UPDATES = 10000,
    STREAM_EDGES = 200,
    STREAM_VERTICES = 60,
    GRADED_NOISE = 100,   /* on every second graded graph; far more than a step of most grades */
    MATCHING_DENSITY = 4, /* the k that the families are made for, when they are solved for 1 */
    CLIQUE_VERTICES = 41, /* odd, so that the flow's bound has half an edge too many */
    CLIQUE_WEIGHT = 1000,
    CLIQUE_NOISE = 20
};

static const struct {
    const char *name;
    instance_maker *make;
    uint32_t k[6]; /* ends with 0 */
} FAMILIES[] = {{"uniform", make_uniform, {2, 3, 4, 8, 16}},
                {"geometric", make_geometric, {2, 3, 4, 8, 16}},
                {"odd-regular", make_odd_regular, {2, 3, 4, 8, 16}},
                {"odd-cliques", make_odd_cliques, {2, 3, 4, 8, 16}},
                {"flower-snark", make_flower_snark, {2, 3}},
                {"petersen-ring", make_petersen_ring, {2, 3}}};

static double seconds_since(uint64_t start) {
    return 1e-9 * (double)(cpu_clock_ns() - start);
}

static void insist(mkec_status status) {
    if (status != MKEC_OK) {
        fprintf(stderr, "exact-bench: %s\n", mkec_status_text(status));
        exit(1);
    }
}

static mkec_exact_weighted_result widened(mkec_exact_result counts) {
    return (mkec_exact_weighted_result){counts.edge_count, counts.k_matching, counts.lower,
                                        counts.upper, counts.timed_out};
}

static double timed_solve(const instance *in, const uint64_t *weights, uint32_t k,
                          const mkec_exact_limits *limits, int32_t *colors,
                          mkec_exact_weighted_result *result) {
    uint64_t start = cpu_clock_ns();
    if (weights) {
        insist(mkec_exact_solve_weighted(&in->graph, weights, k, limits, colors, result));
    } else {
        mkec_exact_result counts;
        insist(mkec_exact_solve(&in->graph, k, limits, colors, &counts));
        *result = widened(counts);
    }
    return seconds_since(start);
}

/* Fails if a row is not proven as listed. */
static int compare_with_ilp(const char *path) {
    FILE *table = fopen(path, "r");
    if (!table) {
        perror(path);
        return 1;
    }
    uint32_t rows = 0, wrong = 0, capped = 0;
    double total = 0, slowest = 0, ilp_total = 0;
    puts("name\tk\tlower\tupper\tseconds\tilp_seconds");
    for (known_optimum row; read_known_optimum(table, &row); rows++) {
        mkec_exact_weighted_result result;
        double seconds = timed_solve(&row.instance, row.weights, row.k, NULL, NULL, &result);
        uint64_t start = cpu_clock_ns();
        bool proven = plain_ilp_coloring(&row.instance.graph, row.weights, row.k,
                                         1000 * ILP_CAP_SECONDS, NULL) >= 0;
        double ilp_seconds = fmin(seconds_since(start), ILP_CAP_SECONDS);
        printf("%s\t%u\t%" PRIu64 "\t%" PRIu64 "\t%.4f\t%.3f%s\n", row.name, row.k, result.lower,
               result.upper, seconds, ilp_seconds, proven ? "" : " (capped)");
        wrong += result.lower != row.optimum || result.upper != row.optimum ||
                 (!row.weights && result.k_matching != row.k_matching);
        capped += !proven;
        total += seconds;
        slowest = fmax(slowest, seconds);
        ilp_total += ilp_seconds;
        known_optimum_free(&row);
    }
    fclose(table);
    printf("%u of %u rows proven as listed in %.3f s, the slowest in %.3f s; "
           "the plain ILP took %.1f s and hit its cap on %u\n",
           rows - wrong, rows, total, slowest, ilp_total, capped);
    return rows == 0 || wrong > 0;
}

/* The graphs of one row of the output. */
typedef struct {
    uint32_t graphs, proven, below_matching, certified;
    uint64_t widest;
    double total, slowest, slowest_certificate;
} tally;

static void print_tally_header(const char *first_columns) {
    printf("%s\tproven\twidest_gap\tbelow_k_matching\tmean_seconds\tmost_seconds%s\n",
           first_columns, certifying ? "\tcertified\tmost_certificate_seconds" : "");
}

static void discard_text(void *context, const char *text, size_t length) {
    (void)context;
    (void)text;
    (void)length;
}

/* Solves the graph, and frees it and its weights. */
static void add_to_tally(tally *t, instance *in, uint64_t *weights, uint32_t k,
                         const mkec_exact_limits *limits) {
    mkec_exact_weighted_result result;
    AUTO_FREE int32_t *colors = allocate(in->graph.edge_count, sizeof *colors);
    double seconds = timed_solve(in, weights, k, limits, colors, &result);
    if (certifying && result.lower == result.upper) {
        uint64_t start = cpu_clock_ns();
        mkec_certified_interval shown;
        insist(mkec_exact_certify(&in->graph, weights, k, limits, colors,
                                  &(mkec_certificate_output){.write = discard_text}, &shown));
        t->certified += shown.lower == shown.upper;
        t->slowest_certificate = fmax(t->slowest_certificate, seconds_since(start));
    }
    uint64_t gap = result.upper - result.lower;
    t->graphs++;
    t->proven += gap == 0;
    t->below_matching += result.upper < result.k_matching;
    t->widest = gap > t->widest ? gap : t->widest;
    t->total += seconds;
    t->slowest = fmax(t->slowest, seconds);
    free(weights);
    instance_free(in);
}

static void print_tally(const tally *t) {
    printf("%u/%u\t%" PRIu64 "\t%u\t%.3f\t%.3f", t->proven, t->graphs, t->widest, t->below_matching,
           t->total / t->graphs, t->slowest);
    if (certifying) {
        printf("\t%u/%u\t%.3f", t->certified, t->proven, t->slowest_certificate);
    }
    putchar('\n');
}

/* The graphs are those that are hard for `density` colours. */
static void measure_family(size_t family, uint32_t edges, uint32_t density, weight_kind kind,
                           uint32_t k) {
    tally t = {0};
    for (uint64_t seed = 1; seed <= SEEDS; seed++) {
        mkec_random random = mkec_random_seeded(seed);
        instance in = {0};
        FAMILIES[family].make(&in, edges, density, &random);
        instance_shuffle(&in, &random);
        add_to_tally(&t, &in, kind < WEIGHT_KINDS ? draw_weights(&in, kind, &random) : NULL, k,
                     NULL);
    }
    print_tally(&t);
}

/* One graph for each grade. The orders and the noise take turns, shifted by k, so that each grade
 * meets them all. */
static void measure_shape(graded_shape shape, uint32_t edges, uint32_t k,
                          const mkec_exact_limits *limits) {
    tally t = {0};
    for (graded_weights grade = 0; grade < GRADES; grade++) {
        mkec_random random = mkec_random_seeded(k);
        graded_variant variant = {shape, grade, (grade + k) % ORDERS,
                                  (grade + k) % 2 * GRADED_NOISE};
        instance in = {0};
        uint64_t *weights = make_graded(&in, edges, variant, &random);
        add_to_tally(&t, &in, weights, k, limits);
    }
    print_tally(&t);
}

/* An effort of 0 leaves the flow and its colouring, which prove the bipartite shapes. */
static int measure_graded(uint32_t edges, const char *only) {
    static const uint32_t colors[] = {1, 2, 3, 4, 8};
    bool found = false;
    print_tally_header("shape\tk");
    for (graded_shape shape = 0; shape < SHAPES; shape++) {
        if (!only || strcmp(only, SHAPE_NAMES[shape]) == 0) {
            found = true;
            for (size_t i = 0; i < COUNT_OF(colors); i++) {
                printf("%s\t%u\t", SHAPE_NAMES[shape], colors[i]);
                measure_shape(shape, edges, colors[i], &(mkec_exact_limits){0, 0});
            }
        }
    }
    if (!found) {
        fprintf(stderr, "exact-bench: no shape is named '%s'\n", only);
    }
    return found ? 0 : 2;
}

static void measure_clique(void) {
    tally t = {0};
    for (uint64_t seed = 1; seed <= SEEDS; seed++) {
        mkec_random random = mkec_random_seeded(seed);
        instance in = {0};
        uint64_t *weights = allocate(CLIQUE_VERTICES * (CLIQUE_VERTICES - 1) / 2, sizeof *weights);
        for (uint32_t v = 1; v < CLIQUE_VERTICES; v++) {
            for (uint32_t u = 0; u < v; u++) {
                weights[in.graph.edge_count] =
                    CLIQUE_WEIGHT + mkec_random_below(&random, CLIQUE_NOISE + 1);
                instance_append(&in, u, v);
            }
        }
        add_to_tally(&t, &in, weights, 1, NULL);
    }
    print_tally(&t);
}

static int measure_matching(uint32_t edges) {
    print_tally_header("family\tweights");
    printf("complete-%d\t%d-%d\t", CLIQUE_VERTICES, CLIQUE_WEIGHT, CLIQUE_WEIGHT + CLIQUE_NOISE);
    measure_clique();
    for (size_t family = 0; family < COUNT_OF(FAMILIES); family++) {
        for (weight_kind kind = 0; kind < WEIGHT_KINDS; kind++) {
            printf("%s\t%s\t", FAMILIES[family].name, WEIGHT_NAMES[kind]);
            measure_family(family, edges, MATCHING_DENSITY, kind, 1);
        }
    }
    for (graded_shape shape = BIPARTITE_SHAPES; shape < SHAPES; shape++) {
        printf("%s\tgraded\t", SHAPE_NAMES[shape]);
        measure_shape(shape, edges, 1, NULL);
    }
    return 0;
}

static uint32_t edge_count_from(const char *size) {
    uint64_t edges = 0;
    if (!text_to_count(size, &edges) || edges < 1 || edges > 1000000) {
        fputs("exact-bench: EDGES is a whole number from 1 to 1000000\n", stderr);
        exit(2);
    }
    return (uint32_t)edges;
}

/* make_geometric gives the densities 4 and 5 the mean degrees 4.8 and 6. */
static int measure_large(uint32_t edges) {
    const mkec_exact_limits limits = {4 * MKEC_EFFORT_THOROUGH, 0};
    puts("vertices\tedges\tk\tlower\tupper\tpercent_wide\tseconds");
    for (uint32_t density = 4; density <= 5; density++) {
        mkec_random random = mkec_random_seeded(density);
        instance in = {0};
        make_geometric(&in, edges, density, &random);
        for (uint32_t k = 2; k <= 4; k++) {
            mkec_exact_result result;
            uint64_t start = cpu_clock_ns();
            insist(mkec_exact_solve(&in.graph, k, &limits, NULL, &result));
            printf("%u\t%u\t%u\t%u\t%u\t%.3f\t%.1f\n", in.graph.vertex_count, in.graph.edge_count,
                   k, result.lower, result.upper,
                   100.0 * (result.upper - result.lower) / mkec_max(result.upper, 1),
                   seconds_since(start));
        }
        instance_free(&in);
    }
    return 0;
}

static int measure_reach(uint32_t edges, const char *only) {
    bool found = false;
    print_tally_header("family\tk");
    for (size_t family = 0; family < COUNT_OF(FAMILIES); family++) {
        if (!only || strcmp(only, FAMILIES[family].name) == 0) {
            found = true;
            for (const uint32_t *k = FAMILIES[family].k; *k; k++) {
                printf("%s\t%u\t", FAMILIES[family].name, *k);
                measure_family(family, edges, *k, weighting, *k);
            }
        }
    }
    if (!found) {
        fprintf(stderr, "exact-bench: no family is named '%s'\n", only);
    }
    return found ? 0 : 2;
}

static mkec_exact_weighted_result solve_stream(mkec_exact_stream *stream) {
    if (weighting < WEIGHT_KINDS) {
        mkec_exact_weighted_result result;
        insist(mkec_exact_stream_solve_weighted(stream, NULL, &result));
        return result;
    }
    mkec_exact_result counts;
    insist(mkec_exact_stream_solve(stream, NULL, &counts));
    return widened(counts);
}

/* Each new edge joins vertices at most `spread` apart on a ring; a small one makes clusters. */
static void measure_stream(uint32_t spread, uint32_t edges, uint32_t k) {
    mkec_random random = mkec_random_seeded(k);
    instance live = {0};
    mkec_exact_stream *stream;
    insist(mkec_exact_stream_create(STREAM_VERTICES, k, &stream));
    uint32_t proven = 0, below_matching = 0;
    uint64_t start = cpu_clock_ns();
    for (uint32_t update = 0; update < STREAM_UPDATES; update++) {
        if (live.graph.edge_count >= edges) {
            uint32_t e = mkec_random_below(&random, live.graph.edge_count);
            insist(mkec_exact_stream_delete(stream, live.edges[e].u, live.edges[e].v));
            instance_remove(&live, e);
        } else {
            uint32_t u, v;
            do {
                u = mkec_random_below(&random, STREAM_VERTICES);
                v = (u + 1 + mkec_random_below(&random, spread)) % STREAM_VERTICES;
            } while (!instance_add(&live, u, v));
            insist(mkec_exact_stream_set(
                stream, u, v, weighting < WEIGHT_KINDS ? draw_weight(weighting, &random) : 1));
        }
        mkec_exact_weighted_result result = solve_stream(stream);
        proven += result.lower == result.upper;
        below_matching += result.upper < result.k_matching;
    }
    printf("%u\t%u\t%u\t%u\t%u\t%.2f\n", spread, edges, k, proven, below_matching,
           seconds_since(start));
    mkec_exact_stream_destroy(stream);
    instance_free(&live);
}

static int measure_streams(void) {
    puts("spread\tedges\tk\tproven\tbelow_k_matching\tseconds");
    for (uint32_t k = 2; k <= 4; k++) {
        measure_stream(STREAM_VERTICES - 1, STREAM_EDGES, k);
        measure_stream(4, STREAM_EDGES, k);
        measure_stream(3, STREAM_VERTICES * (k + 1) / 2, k);
    }
    return 0;
}

int main(int count, char **arguments) {
    setvbuf(stdout, NULL, _IOLBF, 0);
    certifying = count > 1 && strcmp(arguments[1], "--certify") == 0;
    count -= certifying;
    arguments += certifying;
    for (weight_kind kind = 0; kind < WEIGHT_KINDS && count > 3; kind++) {
        if (strcmp(arguments[1], "--weights") == 0 &&
            strcmp(arguments[2], WEIGHT_NAMES[kind]) == 0) {
            weighting = kind;
            count -= 2;
            arguments += 2;
        }
    }
    if (count == 3 && strcmp(arguments[1], "optima") == 0) {
        return compare_with_ilp(arguments[2]);
    }
    if ((count == 3 || count == 4) && strcmp(arguments[1], "reach") == 0) {
        return measure_reach(edge_count_from(arguments[2]), arguments[3]);
    }
    if ((count == 3 || count == 4) && strcmp(arguments[1], "graded") == 0) {
        return measure_graded(edge_count_from(arguments[2]), arguments[3]);
    }
    if (count == 3 && strcmp(arguments[1], "matching") == 0) {
        return measure_matching(edge_count_from(arguments[2]));
    }
    if (count == 3 && strcmp(arguments[1], "large") == 0) {
        return measure_large(edge_count_from(arguments[2]));
    }
    if (count == 2 && strcmp(arguments[1], "stream") == 0) {
        return measure_streams();
    }
    fputs(USAGE, stderr);
    return 2;
}
