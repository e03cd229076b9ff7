/* The colourer of Duan, He and Zhang with its constants and counters exposed, for tests and
 * benchmarks. duan_he_zhang.c describes the method. */
#ifndef MKEC_COLORING_DUAN_HE_ZHANG_H
#define MKEC_COLORING_DUAN_HE_ZHANG_H

#include "coloring/colorer.h"

typedef struct {
    uint32_t round_colors; /* the size of one round's palette */
    uint32_t max_rounds;   /* for one edge, before the fallback */
    uint32_t max_path;     /* a longer path is cut; at least 1 */

    /* Counted by the run. */
    uint64_t rounds, paths, shifts, fallbacks;
} mkec_dhz_plan;

mkec_dhz_plan mkec_plan_duan_he_zhang(uint32_t vertex_count, double epsilon);

mkec_status mkec_run_duan_he_zhang(mkec_workspace *workspace, mkec_coloring_job *job,
                                   mkec_dhz_plan *plan);

#endif
