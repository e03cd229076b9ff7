/* Vizing's theorem as an algorithm: with one colour more than the highest degree, a fan and an
 * alternating path (chain.h) make room for any edge. A path can have n edges, so the worst case is
 * O(mn), but first-fit colours most edges.
 *
 * The spare colour is usually the one that is discarded afterwards, so it is tried last: after a
 * common free colour, and after a short path. Being rare, it also keeps the paths of the fans
 * short. */
#include "coloring/chain.h"
#include "coloring/colorer.h"

/* In edges. Longer paths save few edges from the spare colour, and cost time and recourse. */
enum {
    SHORT_PATH = 16
};

static void color_with_spare(mkec_color_table *table, mkec_fan *fan, uint32_t edge) {
    uint32_t spare = table->palette_size - 1;
    mkec_edge ends = table->graph.edges[edge];
    uint32_t center = mkec_table_is_free(table, ends.u, spare) ? ends.u : ends.v;
    uint32_t color =
        mkec_table_is_free(table, center, spare) ? spare : mkec_table_free_color(table, center);
    mkec_fan_build(fan, table, edge, center, color, NULL);
    mkec_fan_apply(fan, table);
}

static mkec_status color_all(mkec_workspace *workspace, mkec_coloring_job *job) {
    mkec_color_table table;
    mkec_fan fan;
    if (mkec_table_init(&table, workspace, job->graph, job->colors, job->palette_size) != MKEC_OK ||
        mkec_table_first_fit(&table, job->degree_bound) != MKEC_OK ||
        (table.pending_count > 0 && mkec_fan_init(&fan, &table) != MKEC_OK)) {
        return MKEC_OUT_OF_MEMORY;
    }
    /* All short paths come before any fan. An edge that is still uncoloured leaves a colour free at
     * each of its ends, where the paths of later edges can end. */
    mkec_color_pending_by_paths(&table, job->degree_bound, SHORT_PATH);
    for (uint32_t i = 0; i < table.pending_count; i++) {
        if (!mkec_color_by_path(&table, table.pending[i], job->degree_bound, 0)) {
            color_with_spare(&table, &fan, table.pending[i]);
        }
    }
    return MKEC_OK;
}

mkec_status mkec_colorer_vizing(mkec_workspace *workspace, mkec_coloring_job *job) {
    job->palette_size = job->degree_bound + 1;
    return mkec_run_in_scratch(color_all, workspace, job);
}
