/* The (1 + epsilon) * Delta edge colouring of Duan, He and Zhang (SODA 2019), one edge at a time.
 *
 * With epsilon * Delta colours free at every vertex, a random palette of O(log(n) / epsilon)
 * colours has a free one at each, so Vizing's fan and path can be built within it and the fan is
 * small. A path that is too long is cut at a random place, and the cut edge starts the next round.
 * Each round has colours of its own, so the paths of different rounds share no edge. The number of
 * edges that the process can reach thus multiplies with each round, and as it cannot pass m, a
 * short path turns up within O(log n) rounds. A round takes O(poly(log n, 1/epsilon)) time. If the
 * rounds run out, a full Vizing fan and path colours the edge, so the result is always proper. */
#include "coloring/duan_he_zhang.h"

#include "coloring/chain.h"

#include <math.h>

typedef struct {
    mkec_color_table table;
    mkec_fan fan;
    mkec_dhz_plan *plan;
    uint32_t *deck; /* all colours; a partial shuffle draws the palettes to its front */
} dhz_state;

static double log_of(uint32_t vertex_count) {
    return log(mkec_max(vertex_count, 2));
}

bool mkec_in_duan_he_zhang_range(uint32_t vertex_count, uint32_t degree, double epsilon) {
    double root = log_of(vertex_count) / epsilon; /* of the threshold */
    return degree >= root * root;
}

uint32_t mkec_duan_he_zhang_extra_colors(uint32_t degree, double epsilon) {
    return mkec_max((uint32_t)(epsilon * degree), 1);
}

/* A vertex has no free colour in a palette with probability at most (1 + epsilon)^-size, which is
 * 1/n here. The limit on paths is the square of that size, the number of colour pairs. */
mkec_dhz_plan mkec_plan_duan_he_zhang(uint32_t vertex_count, double epsilon) {
    double size = fmin(ceil(log_of(vertex_count) / log1p(epsilon)), MKEC_MAX_COUNT);
    return (mkec_dhz_plan){.round_colors = (uint32_t)size,
                           .max_rounds = (uint32_t)ceil(log_of(vertex_count)),
                           .max_path = (uint32_t)fmin(size * size, MKEC_MAX_COUNT)};
}

/* Extends the palette by a uniformly random colour that this edge's rounds have not seen. */
static void deal(dhz_state *state, uint32_t dealt) {
    uint32_t left = state->table.palette_size - dealt;
    uint32_t pick = dealt + mkec_random_below(&state->table.workspace->random, left);
    uint32_t color = state->deck[pick];
    state->deck[pick] = state->deck[dealt];
    state->deck[dealt] = color;
}

/* A uniformly random one of the first max_path edges of the fan's path; MKEC_ABSENT if the path
 * has no more than those. */
static uint32_t choose_cut(dhz_state *state) {
    const mkec_fan *fan = &state->fan;
    uint32_t position = mkec_random_below(&state->table.workspace->random, state->plan->max_path);
    uint32_t cut = MKEC_ABSENT;
    mkec_arc arc = {MKEC_ABSENT, fan->center};
    for (uint32_t i = 0; i <= state->plan->max_path; i++) {
        arc = mkec_table_arc(&state->table, arc.neighbor,
                             i % 2 == 0 ? fan->last_color : fan->center_color);
        if (arc.edge == MKEC_ABSENT) {
            return MKEC_ABSENT;
        }
        state->table.workspace->work++;
        cut = i == position ? arc.edge : cut;
    }
    return cut;
}

/* Returns the edge that is uncoloured afterwards, or MKEC_ABSENT. */
static uint32_t run_round(dhz_state *state, uint32_t edge, const mkec_palette *palette) {
    mkec_color_table *table = &state->table;
    uint32_t center = table->graph.edges[edge].u;
    uint32_t color = mkec_free_in_palette(table, center, palette);
    if (color == MKEC_ABSENT || !mkec_fan_build(&state->fan, table, edge, center, color, palette)) {
        return edge;
    }
    uint32_t cut = MKEC_ABSENT;
    if (state->fan.repeat != MKEC_ABSENT) {
        state->plan->paths++;
        cut = choose_cut(state);
    }
    if (cut != MKEC_ABSENT) {
        state->plan->shifts++;
        mkec_table_uncolor(table, cut);
    }
    mkec_fan_apply(&state->fan, table);
    return cut;
}

static void color_edge(dhz_state *state, uint32_t edge) {
    mkec_color_table *table = &state->table;
    uint32_t dealt = 0;
    for (uint32_t round = 0; round < state->plan->max_rounds && dealt < table->palette_size;
         round++) {
        mkec_palette palette = {state->deck + dealt,
                                mkec_min(state->plan->round_colors, table->palette_size - dealt)};
        for (uint32_t i = 0; i < palette.count; i++) {
            deal(state, dealt++);
        }
        table->workspace->work += palette.count;
        state->plan->rounds++;
        edge = run_round(state, edge, &palette);
        if (edge == MKEC_ABSENT) {
            return;
        }
    }
    state->plan->fallbacks++;
    uint32_t center = table->graph.edges[edge].u;
    mkec_fan_build(&state->fan, table, edge, center, mkec_table_free_color(table, center), NULL);
    mkec_fan_apply(&state->fan, table);
}

static mkec_status color_all(mkec_workspace *workspace, mkec_coloring_job *job,
                             mkec_dhz_plan *plan) {
    dhz_state state = {.plan = plan};
    mkec_color_table *table = &state.table;
    if (mkec_table_init(table, workspace, job->graph, job->colors, job->palette_size) != MKEC_OK ||
        mkec_table_build_slots(table) != MKEC_OK || mkec_fan_init(&state.fan, table) != MKEC_OK) {
        return MKEC_OUT_OF_MEMORY;
    }
    state.deck = mkec_scratch(workspace, table->palette_size, sizeof *state.deck);
    if (!state.deck) {
        return MKEC_OUT_OF_MEMORY;
    }
    for (uint32_t color = 0; color < table->palette_size; color++) {
        state.deck[color] = color;
    }
    for (uint32_t i = 0; i < table->pending_count; i++) {
        color_edge(&state, table->pending[i]);
    }
    return MKEC_OK;
}

/* By the graph's own degree, since random colours beyond the degree bound would be discarded. */
static mkec_status size_palette(mkec_workspace *workspace, mkec_coloring_job *job) {
    uint32_t degree = 0;
    mkec_status status = mkec_highest_degree(workspace, job->graph, &degree);
    double size = fmax((double)degree + mkec_duan_he_zhang_extra_colors(degree, job->epsilon),
                       job->degree_bound);
    job->palette_size = (uint32_t)fmin(size, MKEC_MAX_COUNT);
    return size > MKEC_MAX_COUNT ? MKEC_TOO_LARGE : status;
}

mkec_status mkec_run_duan_he_zhang(mkec_workspace *workspace, mkec_coloring_job *job,
                                   mkec_dhz_plan *plan) {
    size_t mark = mkec_scratch_mark(workspace);
    mkec_status status = size_palette(workspace, job);
    if (status == MKEC_OK) {
        status = color_all(workspace, job, plan);
    }
    mkec_scratch_rewind(workspace, mark);
    return status;
}

mkec_status mkec_colorer_duan_he_zhang(mkec_workspace *workspace, mkec_coloring_job *job) {
    mkec_dhz_plan plan = mkec_plan_duan_he_zhang(job->graph->vertex_count, job->epsilon);
    return mkec_run_duan_he_zhang(workspace, job, &plan);
}
