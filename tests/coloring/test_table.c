/* The colour table against a plain matrix, where its rows are hash tables that colours come and go
 * in. The colourers seldom uncolour an edge at such a vertex. */
#include "samples.h"
#include "support/test.h"

#include "coloring/color_table.h"

#include <string.h>

enum {
    BUSY_VERTICES = 40,
    ALL_VERTICES = 1000,
    COLORS = 50,
    STAR_EDGES = 100
};

static void hashed_rows_find_every_edge(void **state) {
    (void)state;
    mkec_random random = mkec_random_seeded(6);
    sample *made = sample_create((sample_shape){BUSY_VERTICES, 12, 1000, 0, false}, &random);
    made->graph.vertex_count = ALL_VERTICES;
    mkec_workspace workspace;
    mkec_workspace_init(&workspace, 0);
    mkec_color_table table;
    assert_int_equal(mkec_table_init(&table, &workspace, &made->graph, made->job.colors, COLORS),
                     MKEC_OK);
    assert_int_equal(mkec_table_build_slots(&table), MKEC_OK);
    assert_non_null(table.row_start);
    uint32_t edge_at[BUSY_VERTICES][COLORS];
    memset(edge_at, 0xff, sizeof edge_at);
    for (int step = 0; step < 20000; step++) {
        uint32_t e = mkec_random_below(&random, made->graph.edge_count);
        uint32_t *at_u = edge_at[made->edges[e].u];
        uint32_t *at_v = edge_at[made->edges[e].v];
        int32_t old = made->job.colors[e];
        uint32_t color = mkec_random_below(&random, COLORS);
        if (old != MKEC_UNCOLORED) {
            mkec_table_uncolor(&table, e);
            at_u[old] = at_v[old] = MKEC_ABSENT;
        }
        if (at_u[color] == MKEC_ABSENT && at_v[color] == MKEC_ABSENT) {
            mkec_table_color(&table, e, color);
            at_u[color] = at_v[color] = e;
        }
        for (uint32_t c = 0; c < COLORS; c++) {
            assert_int_equal(mkec_table_arc(&table, made->edges[e].u, c).edge, at_u[c]);
            assert_int_equal(mkec_table_arc(&table, made->edges[e].v, c).edge, at_v[c]);
        }
    }
    mkec_workspace_free(&workspace);
    sample_destroy(made);
}

/* On a star, edge i is read once and coloured once, after a search that passes i + 1 colours. */
static void first_fit_counts_its_colors_at_any_width_of_mask(void **state) {
    (void)state;
    mkec_edge edges[STAR_EDGES];
    int32_t colors[STAR_EDGES];
    for (uint32_t m = STAR_EDGES / 2; m <= STAR_EDGES; m *= 2) {
        for (uint32_t e = 0; e < m; e++) {
            edges[e] = (mkec_edge){0, e + 1};
            colors[e] = MKEC_UNCOLORED;
        }
        mkec_workspace workspace;
        mkec_workspace_init(&workspace, 0);
        mkec_color_table table;
        assert_int_equal(
            mkec_table_init(&table, &workspace, &(mkec_graph){m + 1, m, edges}, colors, m),
            MKEC_OK);
        assert_int_equal(mkec_table_first_fit(&table, m), MKEC_OK);
        assert_int_equal(workspace.work, 2 * m + m * (m + 1) / 2);
        mkec_workspace_free(&workspace);
    }
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(hashed_rows_find_every_edge),
        cmocka_unit_test(first_fit_counts_its_colors_at_any_width_of_mask),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
