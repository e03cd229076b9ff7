/* The interface of the static edge colourers, as the amortiser and the exact solver call them. Each
 * colourer's file has its method and its cost, and docs/colorers.md compares them. */
#ifndef MKEC_COLORING_COLORER_H
#define MKEC_COLORING_COLORER_H

#include <mkec/coloring.h>

#include "core/workspace.h"

typedef struct {
    const mkec_graph *graph; /* simple, and trusted to be */
    uint32_t degree_bound;   /* at least 1, and no vertex has a higher degree */
    double epsilon;          /* for Duan-He-Zhang */

    /* In: a proper partial colouring with colours below degree_bound, which a colourer may start
     * from or ignore. Out: a proper total colouring with colours below palette_size. */
    int32_t *colors;
    uint32_t palette_size;
} mkec_coloring_job;

/* Each takes O(n + m + degree_bound) scratch memory, and gives it back. */
typedef mkec_status mkec_colorer(mkec_workspace *workspace, mkec_coloring_job *job);

/* degree_bound + 1 colours. */
mkec_colorer mkec_colorer_vizing;
mkec_colorer mkec_colorer_gabow;

/* For a highest degree D, the greatest of floor((1 + epsilon) * D), D + 1 and degree_bound
 * colours. */
mkec_colorer mkec_colorer_duan_he_zhang;

/* degree_bound colours, or MKEC_NOT_BIPARTITE. Koenig reports an odd cycle only if one of its
 * alternating paths closes it. */
mkec_colorer mkec_colorer_koenig;
mkec_colorer mkec_colorer_cole_ost_schirra;

/* Indexed by mkec_coloring_method. */
extern mkec_colorer *const mkec_colorers[];

/* The paper's threshold for Duan-He-Zhang: degree >= log^2(n) / epsilon^2, with the natural log. */
bool mkec_in_duan_he_zhang_range(uint32_t vertex_count, uint32_t degree, double epsilon);

/* The most colours that Duan-He-Zhang takes beyond the degree. */
uint32_t mkec_duan_he_zhang_extra_colors(uint32_t degree, double epsilon);

/* Uncolours the palette_size - k least-used colours, and gives the kept colours from k upwards
 * the numbers that became free. Ties discard the higher colour. palette_size becomes at most k. */
mkec_status mkec_discard_least_used(mkec_workspace *workspace, mkec_coloring_job *job, uint32_t k);

mkec_status mkec_highest_degree(mkec_workspace *workspace, const mkec_graph *graph,
                                uint32_t *highest);

/* Runs `routine`, and gives back the scratch memory that they took, also when they fail. */
static inline mkec_status mkec_run_in_scratch(mkec_colorer *routine, mkec_workspace *workspace,
                                              mkec_coloring_job *job) {
    size_t mark = mkec_scratch_mark(workspace);
    mkec_status status = routine(workspace, job);
    mkec_scratch_rewind(workspace, mark);
    return status;
}

#endif
