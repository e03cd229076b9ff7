/* König's edge colouring theorem as an algorithm: a bipartite graph needs only as many colours as
 * its highest degree. An uncoloured edge has a free colour at each end. The path that alternates
 * between the two cannot lead from one end to the other without closing an odd cycle, so flipping
 * it leaves one of them free at both ends. First-fit colours most edges; each of the others takes a
 * path, so the worst case is O(mn). */
#include "coloring/chain.h"
#include "coloring/colorer.h"

static mkec_status color_all(mkec_workspace *workspace, mkec_coloring_job *job) {
    mkec_color_table table;
    if (mkec_table_init(&table, workspace, job->graph, job->colors, job->palette_size) != MKEC_OK ||
        mkec_table_first_fit(&table, job->palette_size) != MKEC_OK) {
        return MKEC_OUT_OF_MEMORY;
    }
    mkec_color_pending_by_paths(&table, job->palette_size, MKEC_MAX_COUNT);
    return table.pending_count > 0 ? MKEC_NOT_BIPARTITE : MKEC_OK;
}

mkec_status mkec_colorer_koenig(mkec_workspace *workspace, mkec_coloring_job *job) {
    job->palette_size = job->degree_bound;
    return mkec_run_in_scratch(color_all, workspace, job);
}
