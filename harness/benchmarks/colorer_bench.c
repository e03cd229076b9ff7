/* Measures the static colourers' counted work and CPU time per edge, and writes CSV with a row for
 * each colourer and graph. A small graph is coloured again and again, so that every row rests on
 * about as many edges. The last colouring of each row is checked. */
#include "core/bits.h"
#include "samples.h"
#include "support/test.h"
#include "util/alloc.h"
#include "util/clock.h"
#include "util/output_line.h"
#include "util/text.h"

#include <stdio.h>
#include <string.h>

typedef struct {
    const char *name;
    mkec_colorer *run;
    bool bipartite;
} subject;

static const subject SUBJECTS[] = {
    {"vizing", mkec_colorer_vizing, false},     {"gabow", mkec_colorer_gabow, false},
    {"dhz", mkec_colorer_duan_he_zhang, false}, {"vizing", mkec_colorer_vizing, true},
    {"koenig", mkec_colorer_koenig, true},      {"cos", mkec_colorer_cole_ost_schirra, true},
};

enum {
    DEFAULT_EDGES = 1000000,    /* of the largest graph, which is far beyond the caches */
    SMALL_EDGES = 1000,         /* of a graph that fits the first cache */
    LEAST_VERTICES = 8,         /* so that a graph that is scaled down still has edges */
    DUAN_HE_ZHANG_DEGREE = 900, /* inside their theorem's range, at the default size */
    REPLACED_PERCENT = 15
};

typedef struct {
    const subject *colorer;
    sample_shape shape;
    uint32_t size; /* the edges that were asked for */
    bool warm;
    double work_per_edge, ns_per_edge;
} measurement;

static void write_row(const measurement *row, line_format format) {
    output_line line = {.out = stdout, .format = format};
    line_text(&line, "start", row->warm ? "warm" : "cold");
    line_count(&line, "replaced_percent", row->warm ? REPLACED_PERCENT : 100);
    line_count(&line, "degree", row->shape.degree_bound);
    line_count(&line, "size", row->size);
    line_count(&line, "vertices", row->shape.vertex_count);
    line_text(&line, "colorer", row->colorer->name);
    line_bool(&line, "bipartite", row->colorer->bipartite);
    line_number(&line, "work_per_edge", row->work_per_edge);
    line_number(&line, "ns_per_edge", row->ns_per_edge);
    line_end(&line);
}

/* Cold: from nothing. Warm: a rebuild, discarding included, from the last one's colours. */
static void measure(measurement *row, uint32_t total_edges) {
    const subject *colorer = row->colorer;
    sample_shape shape = row->shape;
    bool warm = row->warm;
    mkec_random random = mkec_random_seeded(1);
    mkec_workspace workspace;
    mkec_workspace_init(&workspace, 1);
    shape.bipartite = colorer->bipartite;
    shape.attempts *= shape.bipartite ? 2 : 1;
    sample *made = sample_create(shape, &random);
    double edges = 0;
    double ns = 0;
    for (int round = warm ? -2 : 0; edges < 0.9 * total_edges; round++) {
        if (warm) {
            sample_replace_edges(made, REPLACED_PERCENT, &random);
        } else {
            memset(made->job.colors, 0xff, made->graph.edge_count * sizeof *made->job.colors);
        }
        workspace.work = round > 0 ? workspace.work : 0;
        double before = (double)cpu_clock_ns();
        double start = (double)cpu_clock_ns();
        assert_int_equal(colorer->run(&workspace, &made->job), MKEC_OK);
        if (warm) {
            assert_int_equal(mkec_discard_least_used(&workspace, &made->job, shape.degree_bound),
                             MKEC_OK);
        }
        if (round >= 0) {
            ns += (double)cpu_clock_ns() - start - (start - before);
            edges += made->graph.edge_count;
        }
    }
    uint32_t colored =
        checked_colored_count(&made->graph, made->job.colors, made->job.palette_size);
    assert_true(warm || colored == made->graph.edge_count);
    row->work_per_edge = (double)workspace.work / edges;
    row->ns_per_edge = ns / edges;
    sample_destroy(made);
    mkec_workspace_free(&workspace);
}

/* Every colourer on graphs of about so many edges and this largest degree. */
static void measure_all(uint32_t degree, uint32_t edges, uint32_t total_edges, bool warm) {
    /* Many attempts make the graph nearly regular; few leave room, as a dynamic matching does. */
    uint32_t attempts = warm ? edges + edges / 2 : 16 * edges;
    sample_shape shape = {mkec_max(2 * edges / degree, LEAST_VERTICES), degree, attempts, 0, false};
    for (size_t i = 0; i < COUNT_OF(SUBJECTS); i++) {
        measurement row = {.colorer = &SUBJECTS[i], .shape = shape, .size = edges, .warm = warm};
        measure(&row, total_edges);
        write_row(&row, LINE_CSV);
    }
    fflush(stdout);
}

int main(int argc, char **argv) {
    uint64_t most = DEFAULT_EDGES;
    bool warm = argc > 1 && text_equal(argv[1], "warm");
    if (argc < 2 || argc > 3 || (!warm && !text_equal(argv[1], "cold")) ||
        (argc == 3 && !text_to_count(argv[2], &most)) || most < SMALL_EDGES ||
        most > DEFAULT_EDGES) {
        fprintf(stderr, "usage: colorer-bench cold|warm [EDGES]\n");
        fprintf(stderr, "EDGES scales the large graphs down, from %d to no less than %d.\n",
                DEFAULT_EDGES, SMALL_EDGES);
        return 2;
    }
    uint32_t edges = (uint32_t)most;
    write_row(&(measurement){.colorer = SUBJECTS}, LINE_CSV_HEADER);
    if (warm) {
        for (uint32_t degree = 2; degree <= 32; degree *= 4) {
            measure_all(degree, SMALL_EDGES, edges, true);
            measure_all(degree, edges / 2, edges, true);
        }
        return 0;
    }
    for (uint32_t degree = 7; degree <= 63; degree *= 9) {
        for (uint32_t divisor = 100; divisor > 0; divisor /= 10) {
            measure_all(degree, edges / divisor, edges, false);
        }
    }
    measure_all(DUAN_HE_ZHANG_DEGREE, edges, edges, false);
    return 0;
}
