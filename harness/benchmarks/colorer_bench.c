/* Prints the tables of docs/colorers.md: counted work and processor time per edge. */
#include "samples.h"
#include "support/test.h"
#include "util/clock.h"

#include <stdio.h>
#include <string.h>

typedef struct {
    const char *name;
    mkec_colorer *run;
    bool bipartite;
} subject;

static const subject SUBJECTS[] = {
    {"vizing", mkec_colorer_vizing, false},     {"gabow", mkec_colorer_gabow, false},
    {"dhz", mkec_colorer_duan_he_zhang, false}, {"vizing, bipartite", mkec_colorer_vizing, true},
    {"koenig", mkec_colorer_koenig, true},      {"cos", mkec_colorer_cole_ost_schirra, true},
};

enum {
    SUBJECT_COUNT = sizeof SUBJECTS / sizeof *SUBJECTS,
    EDGES_PER_CELL = 1000000,
    REPLACED_PERCENT = 15
};

/* Cold: from nothing. Warm: a rebuild, discarding included, from the last one's colours. */
static void measure(const subject *colorer, sample_shape shape, bool warm) {
    mkec_random random = mkec_random_seeded(1);
    mkec_workspace workspace;
    mkec_workspace_init(&workspace, 1);
    shape.bipartite = colorer->bipartite;
    shape.attempts *= shape.bipartite ? 2 : 1;
    sample *made = sample_create(shape, &random);
    double edges = 0;
    double ns = 0;
    for (int round = warm ? -2 : 0; edges < 0.9 * EDGES_PER_CELL; round++) {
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
    printf(" %.1f / %.0f |", (double)workspace.work / edges, ns / edges);
    sample_destroy(made);
    mkec_workspace_free(&workspace);
}

static void print_head(const char *title) {
    printf("\n%s: work / ns per edge\n\n| degree | edges |", title);
    for (size_t i = 0; i < SUBJECT_COUNT; i++) {
        printf(" %s |", SUBJECTS[i].name);
    }
    printf("\n|");
    for (size_t i = 0; i < SUBJECT_COUNT + 2; i++) {
        printf(" ---: |");
    }
    printf("\n");
}

static void print_row(uint32_t degree, uint32_t edges, bool warm) {
    /* Many attempts make the graph nearly regular; few leave room, as a dynamic matching does. */
    uint32_t attempts = warm ? edges + edges / 2 : 16 * edges;
    sample_shape shape = {2 * edges / degree, degree, attempts, 0, false};
    printf("| %u | %u |", degree, edges);
    for (size_t i = 0; i < SUBJECT_COUNT; i++) {
        measure(&SUBJECTS[i], shape, warm);
    }
    printf("\n");
    fflush(stdout);
}

int main(int argc, char **argv) {
    bool warm = argc == 2 && strcmp(argv[1], "warm") == 0;
    if (!warm && (argc != 2 || strcmp(argv[1], "cold") != 0)) {
        fprintf(stderr, "usage: colorer-bench cold|warm\n");
        return 2;
    }
    print_head(argv[1]);
    if (warm) {
        for (uint32_t degree = 2; degree <= 32; degree *= 4) {
            print_row(degree, 1000, true);
            print_row(degree, 500000, true);
        }
        return 0;
    }
    for (uint32_t degree = 7; degree <= 63; degree *= 9) {
        for (uint32_t edges = 10000; edges <= 1000000; edges *= 10) {
            print_row(degree, edges, false);
        }
    }
    print_row(900, 1000000, false);
    return 0;
}
