#include "exact/schedule/component_search.h"

#include "exact/bounds/sweep.h"
#include "exact/bounds/windows.h"
#include "exact/heuristics/local_search.h"
#include "exact/heuristics/weighted_search.h"
#include "exact/lp/branch_and_cut.h"
#include "exact/matching/flow.h"
#include "exact/sat/sat.h"
#include "exact/schedule/barrier.h"
#include "exact/schedule/narrowing.h"

enum {
    SMALL_EDGES = 4000,
    AMPLE_STEPS = 2000, /* per edge */
    FIRST_WINDOW_EDGES = 64,
    WINDOW_DIVE_STEPS = 100, /* per edge of the window */
    WINDOW_SWEEP_STEPS = 5000
};

static void improve(mkec_search *search, mkec_problem *part, uint64_t steps, uint32_t misses) {
    uint64_t limit = mkec_search_restrict(search, steps);
    mkec_improve_coloring(search, part, misses);
    search->work_limit = limit;
}

/* False if even the rest of the graph stayed open, so that the whole is out of reach for now. */
static bool go_behind_barrier(mkec_search *search, mkec_problem *part, uint64_t steps) {
    size_t mark = mkec_scratch_mark(&search->workspace);
    mkec_barrier barrier;
    bool closed = true;
    if (part->lower < part->upper && mkec_find_barrier(search, part, &barrier)) {
        uint64_t limit = mkec_search_restrict(search, steps / 2 * 3);
        uint64_t left = mkec_search_steps_left(search) / 3 * 2; /* lifting needs some too */
        mkec_narrow(search, &barrier.rest, left, true);
        mkec_lift_barrier(search, part, &barrier);
        search->work_limit = limit;
        closed = barrier.rest.lower == barrier.rest.upper;
    }
    mkec_scratch_rewind(&search->workspace, mark);
    return closed;
}

static void solve_window(mkec_search *search, mkec_problem *window) {
    uint64_t m = window->graph.edge_count;
    mkec_bound_by_flow(search, window);
    uint64_t limit = mkec_search_restrict(search, m * WINDOW_DIVE_STEPS);
    mkec_dive(search, window, 1);
    search->work_limit = limit;
    mkec_search_restrict(search, m * WINDOW_SWEEP_STEPS);
    mkec_sweep(search, window);
    search->work_limit = limit;
}

/* The sweep and the windows need prices, which a problem without weights does not have yet. */
static void bound_under_prices(mkec_search *search, mkec_problem *part, uint64_t steps) {
    size_t mark = mkec_scratch_mark(&search->workspace);
    mkec_problem priced = *part;
    if (part->lower < part->upper && mkec_start_flow(search, &priced)) {
        uint64_t limit = mkec_search_restrict(search, steps);
        mkec_flow_from_coloring(&priced);
        mkec_optimize_flow(search, &priced);
        search->work_limit = limit;
        mkec_search_restrict(search, steps);
        mkec_sweep(search, &priced);
        search->work_limit = limit;
        mkec_search_restrict(search, 4 * steps);
        mkec_solve_windows(search, &priced, FIRST_WINDOW_EDGES, solve_window);
        search->work_limit = limit;
        part->lower = priced.lower;
        part->upper = priced.upper;
    }
    mkec_scratch_rewind(&search->workspace, mark);
}

static void search_counted(mkec_search *search, mkec_problem *part, uint64_t steps,
                           bool behind_barrier) {
    uint64_t per_color = part->graph.vertex_count / 2;
    if (per_color * search->k < part->upper) {
        mkec_limit_optimum(search, part, per_color * search->k);
    }
    /* With ample steps a small component mostly falls to the relaxation; a large one never does. */
    bool small =
        part->graph.edge_count <= SMALL_EDGES && steps / part->graph.edge_count >= AMPLE_STEPS;
    uint64_t limit = mkec_search_restrict(search, small ? steps / 16 : steps);
    mkec_wander(search, part);
    search->work_limit = limit;
    improve(search, part, steps / 4, MKEC_FEW_MISSES);
    if (!small) {
        bound_under_prices(search, part, steps);
    }
    if (!behind_barrier && !go_behind_barrier(search, part, 2 * steps)) {
        steps /= 4;
    }
    improve(search, part, steps / 4, MKEC_MANY_MISSES);

    mkec_search_restrict(search, steps);
    mkec_branch_and_cut(search, part);
    search->work_limit = limit;
    if (small) {
        bound_under_prices(search, part, steps);
    }

    /* Snarks are cubic. With more colours the obstacles are mostly odd sets, which defeat SAT. */
    mkec_search_restrict(search, search->k <= 3 ? steps : steps / 8);
    while (part->lower < part->upper && mkec_sat_reach_upper(search, part) == MKEC_UNCOLORABLE) {
        mkec_limit_optimum(search, part, part->upper - 1);
    }
    search->work_limit = limit;

    improve(search, part, steps / 4, UINT32_MAX);
}

static void search_weighted(mkec_search *search, mkec_problem *part, uint64_t steps) {
    mkec_bound_by_flow(search, part);
    if (part->lower == part->upper || mkec_solve_by_counting(search, part, 4 * steps)) {
        return;
    }
    uint64_t limit = mkec_search_restrict(search, steps);
    mkec_dive(search, part, MKEC_FEW_MISSES);
    search->work_limit = limit;

    mkec_search_restrict(search, 2 * steps);
    uint32_t m = part->graph.edge_count;
    if (part->lower < part->upper && !mkec_solve_without_light_edges(search, part, m - m / 4 - 1)) {
        mkec_branch_and_cut(search, part);
    }
    search->work_limit = limit;
}

void mkec_search_component(mkec_search *search, mkec_problem *part, uint64_t steps,
                           bool behind_barrier) {
    if (part->weights) {
        search_weighted(search, part, steps);
    } else {
        search_counted(search, part, steps, behind_barrier);
    }
}
