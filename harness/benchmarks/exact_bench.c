/* Measures the exact solver on known optima, on families of hard graphs, on large graphs, under
 * graded weights and along streams. It writes CSV, with a row for each graph or stream, and leaves
 * all summing up to the reader. Times are CPU seconds. Each graph has a seed of its own, so a
 * narrower choice gives some of the rows of a wider one. */
#include <mkec/exact.h>

#include "graded.h"
#include "plain_ilp.h"
#include "util/clock.h"
#include "util/output_line.h"
#include "util/text.h"

#include <limits.h>
#include <math.h>

static const char USAGE[] =
    "usage: exact-bench [FLAGS] COMMAND\n"
    "  optima TABLE.tsv      known optima, beside the plain ILP\n"
    "  reach EDGES [FAMILY]  seeded graphs for each family and k\n"
    "  large EDGES           geometric graphs, at four times the default effort\n"
    "  stream [UPDATES]      the optimum after each update (10,000)\n"
    "  graded EDGES [SHAPE]  the first interval under graded weights\n"
    "  matching EDGES        k = 1 under weights, on graphs with odd cycles\n"
    "Flags:\n"
    "  --certify             all but stream certify each proven optimum too\n"
    "  --effort N            all but stream solve with this effort\n"
    "  --weights KIND        reach and stream draw weights: near, spread, tail or tied\n"
    "  --seeds N             reach and matching make so many graphs of each kind (5)\n"
    "  -k K                  reach, large, stream and graded take only this k of theirs\n"
    "  --ilp-cap MS          optima stops the plain ILP after so much CPU time (15,000)\n";

/* The last is the name of WEIGHT_KINDS, under which edges are counted. */
static const char *const WEIGHT_NAMES[WEIGHT_KINDS + 1] = {"near", "spread", "tail", "tied",
                                                           "none"};

enum {
    MOST_EDGES = 1000000, /* what the makers of graphs are meant for */
    LARGE_EFFORT_FACTOR = 4,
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

/* What the command line asks for. */
static struct {
    bool certify, has_effort;
    weight_kind weights;
    uint64_t effort, seeds, ilp_cap_ms;
    uint64_t only_k; /* 0 for all */
    uint32_t edges;  /* 0 for a command that takes no size */
} asked = {.weights = WEIGHT_KINDS, .seeds = 5, .ilp_cap_ms = 15000};

/* One graph's row. A time that was not taken is NaN, which leaves its cell empty. */
typedef struct {
    const char *family, *weights;
    uint64_t variant; /* the seed, the grade or the density that tells it from its like */
    uint32_t k, vertices;
    uint64_t effort;
    mkec_exact_weighted_result found;
    double seconds, certificate_seconds, ilp_seconds;
    bool certified, ilp_proven;
} graph_row;

static double seconds_since(uint64_t start) {
    return (double)(cpu_clock_ns() - start) / 1e9;
}

static void insist(mkec_status status) {
    if (status != MKEC_OK) {
        fprintf(stderr, "exact-bench: %s\n", mkec_status_text(status));
        exit(1);
    }
}

static bool takes_k(uint32_t k) {
    return asked.only_k == 0 || asked.only_k == k;
}

static mkec_exact_weighted_result widened(mkec_exact_result counts) {
    return (mkec_exact_weighted_result){counts.edge_count, counts.k_matching, counts.lower,
                                        counts.upper, counts.timed_out};
}

static void write_graph_row(const graph_row *row, line_format format) {
    output_line line = {.out = stdout, .format = format};
    line_text(&line, "family", row->family);
    line_text(&line, "weights", row->weights);
    line_count(&line, "size", asked.edges);
    line_count(&line, "variant", row->variant);
    line_count(&line, "k", row->k);
    line_count(&line, "vertices", row->vertices);
    line_count(&line, "edges", row->found.edge_count);
    line_count(&line, "effort", row->effort);
    line_count(&line, "k_matching", row->found.k_matching);
    line_count(&line, "lower", row->found.lower);
    line_count(&line, "upper", row->found.upper);
    line_number(&line, "seconds", row->seconds);
    if (asked.certify) {
        line_bool(&line, "certified", row->certified);
        line_number(&line, "certificate_seconds", row->certificate_seconds);
    }
    if (!isnan(row->ilp_seconds)) {
        line_count(&line, "ilp_cap_ms", asked.ilp_cap_ms);
        line_bool(&line, "ilp_proven", row->ilp_proven);
        line_number(&line, "ilp_seconds", row->ilp_seconds);
    }
    line_end(&line);
}

static void print_graph_row(const graph_row *row) {
    static bool has_header;
    if (!has_header) {
        write_graph_row(row, LINE_CSV_HEADER);
        has_header = true;
    }
    write_graph_row(row, LINE_CSV);
}

static void discard_text(void *context, const char *text, size_t length) {
    (void)context;
    (void)text;
    (void)length;
}

/* Fills in the measurements of a row that has its labels, its k and its command's effort. */
static void solve(graph_row *row, const instance *in, const uint64_t *weights) {
    row->effort = asked.has_effort ? asked.effort : row->effort;
    row->vertices = in->graph.vertex_count;
    row->certificate_seconds = row->ilp_seconds = NAN;
    const mkec_exact_limits limits = {row->effort, 0};
    AUTO_FREE int32_t *colors = allocate(in->graph.edge_count, sizeof *colors);
    uint64_t start = cpu_clock_ns();
    if (weights) {
        insist(
            mkec_exact_solve_weighted(&in->graph, weights, row->k, &limits, colors, &row->found));
    } else {
        mkec_exact_result counts;
        insist(mkec_exact_solve(&in->graph, row->k, &limits, colors, &counts));
        row->found = widened(counts);
    }
    row->seconds = seconds_since(start);
    if (asked.certify && row->found.lower == row->found.upper) {
        start = cpu_clock_ns();
        mkec_certified_interval shown;
        insist(mkec_exact_certify(&in->graph, weights, row->k, &limits, colors,
                                  &(mkec_certificate_output){.write = discard_text}, &shown));
        row->certificate_seconds = seconds_since(start);
        row->certified = shown.lower == shown.upper;
    }
}

static graph_row row_of(const char *family, const char *weights, uint64_t variant, uint32_t k) {
    return (graph_row){.family = family,
                       .weights = weights,
                       .variant = variant,
                       .k = k,
                       .effort = MKEC_EFFORT_THOROUGH};
}

/* Solves the graph, prints its row, and frees it and its weights. */
static void measure_graph(graph_row row, instance *in, uint64_t *weights) {
    solve(&row, in, weights);
    print_graph_row(&row);
    free(weights);
    instance_free(in);
}

/* Fails if a row is not proven as listed. */
static int compare_with_ilp(const char *path) {
    FILE *table = fopen(path, "r");
    if (!table) {
        perror(path);
        return 1;
    }
    uint32_t rows = 0, wrong = 0;
    for (known_optimum known; read_known_optimum(table, &known); rows++) {
        graph_row row = row_of(known.name, known.weights ? "listed" : "none", rows, known.k);
        solve(&row, &known.instance, known.weights);
        uint64_t start = cpu_clock_ns();
        row.ilp_proven = plain_ilp_coloring(&known.instance.graph, known.weights, known.k,
                                            (int)asked.ilp_cap_ms, NULL) >= 0;
        row.ilp_seconds = seconds_since(start);
        print_graph_row(&row);
        wrong += row.found.lower != known.optimum || row.found.upper != known.optimum ||
                 (!known.weights && row.found.k_matching != known.k_matching);
        known_optimum_free(&known);
    }
    fclose(table);
    fprintf(stderr, "exact-bench: %u of %u rows are proven as listed\n", rows - wrong, rows);
    return rows == 0 || wrong > 0;
}

/* The graphs are those that are hard for `density` colours. */
static void measure_family(size_t family, uint32_t density, weight_kind kind, uint32_t k) {
    for (uint64_t seed = 1; seed <= asked.seeds; seed++) {
        mkec_random random = mkec_random_seeded(seed);
        instance in = {0};
        FAMILIES[family].make(&in, asked.edges, density, &random);
        instance_shuffle(&in, &random);
        measure_graph(row_of(FAMILIES[family].name, WEIGHT_NAMES[kind], seed, k), &in,
                      kind < WEIGHT_KINDS ? draw_weights(&in, kind, &random) : NULL);
    }
}

/* One graph for each grade. The orders and the noise take turns, shifted by k, so that each grade
 * meets them all. */
static void measure_shape(graded_shape shape, uint32_t k, uint64_t effort) {
    for (graded_weights grade = 0; grade < GRADES; grade++) {
        mkec_random random = mkec_random_seeded(k);
        graded_variant variant = {shape, grade, (grade + k) % ORDERS,
                                  (grade + k) % 2 * GRADED_NOISE};
        instance in = {0};
        uint64_t *weights = make_graded(&in, asked.edges, variant, &random);
        graph_row row = row_of(SHAPE_NAMES[shape], "graded", grade, k);
        row.effort = effort;
        measure_graph(row, &in, weights);
    }
}

/* An effort of 0 leaves the flow and its colouring, which prove the bipartite shapes. */
static int measure_graded(const char *only) {
    static const uint32_t colors[] = {1, 2, 3, 4, 8};
    bool found = false;
    for (graded_shape shape = 0; shape < SHAPES; shape++) {
        if (!only || text_equal(only, SHAPE_NAMES[shape])) {
            found = true;
            for (size_t i = 0; i < COUNT_OF(colors); i++) {
                if (takes_k(colors[i])) {
                    measure_shape(shape, colors[i], 0);
                }
            }
        }
    }
    if (!found) {
        fprintf(stderr, "exact-bench: no shape is named '%s'\n", only);
    }
    return found ? 0 : 2;
}

static void measure_clique(void) {
    for (uint64_t seed = 1; seed <= asked.seeds; seed++) {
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
        measure_graph(row_of("complete", "nearly-equal", seed, 1), &in, weights);
    }
}

static int measure_matching(void) {
    measure_clique();
    for (size_t family = 0; family < COUNT_OF(FAMILIES); family++) {
        for (weight_kind kind = 0; kind < WEIGHT_KINDS; kind++) {
            measure_family(family, MATCHING_DENSITY, kind, 1);
        }
    }
    for (graded_shape shape = BIPARTITE_SHAPES; shape < SHAPES; shape++) {
        measure_shape(shape, 1, MKEC_EFFORT_THOROUGH);
    }
    return 0;
}

/* make_geometric gives the densities 4 and 5 the mean degrees 4.8 and 6. */
static int measure_large(void) {
    for (uint32_t density = 4; density <= 5; density++) {
        mkec_random random = mkec_random_seeded(density);
        instance in = {0};
        make_geometric(&in, asked.edges, density, &random);
        for (uint32_t k = 2; k <= 4; k++) {
            if (takes_k(k)) {
                graph_row row = row_of("geometric", "none", density, k);
                row.effort *= LARGE_EFFORT_FACTOR;
                solve(&row, &in, NULL);
                print_graph_row(&row);
            }
        }
        instance_free(&in);
    }
    return 0;
}

static int measure_reach(const char *only) {
    bool found = false;
    for (size_t family = 0; family < COUNT_OF(FAMILIES); family++) {
        if (!only || text_equal(only, FAMILIES[family].name)) {
            found = true;
            for (const uint32_t *k = FAMILIES[family].k; *k; k++) {
                if (takes_k(*k)) {
                    measure_family(family, *k, asked.weights, *k);
                }
            }
        }
    }
    if (!found) {
        fprintf(stderr, "exact-bench: no family is named '%s'\n", only);
    }
    return found ? 0 : 2;
}

/* One stream's row. Each new edge joins vertices at most `spread` apart on a ring, so a small
 * spread makes clusters. */
typedef struct {
    uint32_t spread, edges, k, updates;
    uint32_t proven, below_matching;
    double seconds;
} stream_row;

static void write_stream_row(const stream_row *row, line_format format) {
    output_line line = {.out = stdout, .format = format};
    line_text(&line, "weights", WEIGHT_NAMES[asked.weights]);
    line_count(&line, "vertices", STREAM_VERTICES);
    line_count(&line, "spread", row->spread);
    line_count(&line, "edges", row->edges);
    line_count(&line, "k", row->k);
    line_count(&line, "updates", row->updates);
    line_count(&line, "proven", row->proven);
    line_count(&line, "below_k_matching", row->below_matching);
    line_number(&line, "seconds", row->seconds);
    line_end(&line);
}

static mkec_exact_weighted_result solve_stream(mkec_exact_stream *stream) {
    if (asked.weights < WEIGHT_KINDS) {
        mkec_exact_weighted_result result;
        insist(mkec_exact_stream_solve_weighted(stream, NULL, &result));
        return result;
    }
    mkec_exact_result counts;
    insist(mkec_exact_stream_solve(stream, NULL, &counts));
    return widened(counts);
}

static void measure_stream(uint32_t spread, uint32_t edges, uint32_t k, uint32_t updates) {
    stream_row row = {.spread = spread, .edges = edges, .k = k, .updates = updates};
    mkec_random random = mkec_random_seeded(k);
    instance live = {0};
    mkec_exact_stream *stream;
    insist(mkec_exact_stream_create(STREAM_VERTICES, k, &stream));
    uint64_t start = cpu_clock_ns();
    for (uint32_t update = 0; update < updates; update++) {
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
            uint64_t weight =
                asked.weights < WEIGHT_KINDS ? draw_weight(asked.weights, &random) : 1;
            insist(mkec_exact_stream_set(stream, u, v, weight));
        }
        mkec_exact_weighted_result result = solve_stream(stream);
        row.proven += result.lower == result.upper;
        row.below_matching += result.upper < result.k_matching;
    }
    row.seconds = seconds_since(start);
    write_stream_row(&row, LINE_CSV);
    mkec_exact_stream_destroy(stream);
    instance_free(&live);
}

static int measure_streams(uint32_t updates) {
    write_stream_row(&(stream_row){0}, LINE_CSV_HEADER);
    for (uint32_t k = 2; k <= 4; k++) {
        if (takes_k(k)) {
            measure_stream(STREAM_VERTICES - 1, STREAM_EDGES, k, updates);
            measure_stream(4, STREAM_EDGES, k, updates);
            measure_stream(3, STREAM_VERTICES * (k + 1) / 2, k, updates);
        }
    }
    return 0;
}

static uint64_t count_from(const char *name, const char *text, uint64_t least, uint64_t most) {
    uint64_t count = 0;
    if (!text_to_count(text, &count) || count < least || count > most) {
        fprintf(stderr, "exact-bench: %s is a whole number from %llu to %llu, not '%s'\n", name,
                (unsigned long long)least, (unsigned long long)most, text);
        exit(2);
    }
    return count;
}

/* Takes the flag at the start of `words`, which end with NULL. Returns the number of words that it
 * has used, which is 0 if they start with no valid flag. */
static int take_flag(char **words) {
    const char *flag = words[0], *value = words[1];
    if (text_equal(flag, "--certify")) {
        asked.certify = true;
        return 1;
    }
    if (!value) {
        return 0;
    }
    if (text_equal(flag, "--weights")) {
        asked.weights = 0;
        while (asked.weights < WEIGHT_KINDS && !text_equal(value, WEIGHT_NAMES[asked.weights])) {
            asked.weights++;
        }
        return asked.weights < WEIGHT_KINDS ? 2 : 0;
    }
    if (text_equal(flag, "--effort")) {
        asked.effort = count_from(flag, value, 0, INT64_MAX);
        asked.has_effort = true;
    } else if (text_equal(flag, "--seeds")) {
        asked.seeds = count_from(flag, value, 1, INT_MAX);
    } else if (text_equal(flag, "-k")) {
        asked.only_k = count_from(flag, value, 1, MKEC_MAX_K);
    } else if (text_equal(flag, "--ilp-cap")) {
        asked.ilp_cap_ms = count_from(flag, value, 1, INT_MAX);
    } else {
        return 0;
    }
    return 2;
}

int main(int count, char **words) {
    setvbuf(stdout, NULL, _IOLBF, 0);
    for (int used = 1; used > 0; used = count > 0 ? take_flag(words) : 0) {
        count -= used;
        words += used;
    }
    const char *command = count > 0 ? words[0] : "";
    if (count == 2 && text_equal(command, "optima")) {
        return compare_with_ilp(words[1]);
    }
    if (count <= 2 && text_equal(command, "stream")) {
        return measure_streams(count == 2 ? (uint32_t)count_from("UPDATES", words[1], 1, INT_MAX)
                                          : STREAM_UPDATES);
    }
    bool reach = text_equal(command, "reach"), graded = text_equal(command, "graded");
    bool matching = text_equal(command, "matching"), large = text_equal(command, "large");
    if (!((count == 2 && (matching || large)) ||
          ((count == 2 || count == 3) && (reach || graded)))) {
        fputs(USAGE, stderr);
        return 2;
    }
    asked.edges = (uint32_t)count_from("EDGES", words[1], 1, MOST_EDGES);
    return reach      ? measure_reach(words[2])
           : graded   ? measure_graded(words[2])
           : matching ? measure_matching()
                      : measure_large();
}
