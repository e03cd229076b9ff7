#include "report/report.h"

#include "report/render/gnuplot.h"
#include "report/render/page.h"
#include "report/render/printed.h"
#include "report/render/table_files.h"
#include "report/summary/pairs.h"
#include "util/alloc.h"
#include "util/files.h"

#include <stdlib.h>

static void plan_figures(figure_list *all, const objective_report *part) {
    const run_grid *grid = part->overall.grid;
    all->goal = grid->goal;
    all->section = SECTION_OVERVIEW;
    add_overview_figures(all, &part->overall);
    all->section = SECTION_GROUP;
    for (size_t i = 0; i < part->group_count; i++) {
        all->owner = part->groups[i].group;
        add_group_figures(all, &part->groups[i]);
    }
    all->section = SECTION_SWEEPS;
    add_sweep_figures(all, grid);
    all->section = SECTION_ADVERSARIES;
    add_adversary_figures(all, grid);
    all->section = SECTION_WORKLOAD;
    add_stream_figures(all, grid);
}

static void add_comparisons(objective_report *part, const run_grid *grid) {
    part->overall = comparison_build(grid, NULL);
    for (size_t i = 0; grid->groups.count > 1 && i < grid->groups.count; i++) {
        *APPEND(part->groups, part->group_count) = comparison_build(grid, grid->groups.items[i]);
    }
}

static void free_comparisons(objective_report *part) {
    for (size_t i = 0; i < part->group_count; i++) {
        comparison_free(&part->groups[i]);
    }
    free(part->groups);
    comparison_free(&part->overall);
}

/* Each figure of time is made again from the runs of each machine alone, so none can hold two. */
static void plan_figures_by_machine(figure_list *all, objective_report *part) {
    const run_grid *whole = part->overall.grid;
    const text_list *labels = &whole->machines->labels;
    size_t first = all->count;
    plan_figures(all, part);
    keep_figures(all, first, false);
    part->machine_grids = allocate(labels->count, sizeof *part->machine_grids);
    part->by_machine = allocate(labels->count, sizeof *part->by_machine);
    for (size_t machine = 0; machine < labels->count; machine++) {
        run_grid *grid = &part->machine_grids[machine];
        *grid = run_grid_of_machine(whole, machine);
        if (machine_of_grid(grid) == machine) {
            add_comparisons(&part->by_machine[machine], grid);
            first = all->count;
            all->machine = labels->items[machine];
            plan_figures(all, &part->by_machine[machine]);
            keep_figures(all, first, true);
        }
    }
    all->machine = NULL;
}

static void add_objective(report *content, results *all, const objective *goal) {
    const run_grid empty = {all, &content->impossible, &content->machines, .goal = goal};
    track_list tracks = list_tracks(&empty);
    run_grid *grid = &content->grids[content->count];
    *grid = run_grid_build(all, &empty);
    if (grid->case_count + grid->witnesses->case_count == 0) {
        run_grid_free(grid);
        track_list_free(&tracks);
        return;
    }
    objective_report *part = &content->parts[content->count++];
    add_comparisons(part, grid);
    part->tracks = tracks;
    part->leaderboards = allocate(tracks.count, sizeof *part->leaderboards);
    for (size_t i = 0; i < tracks.count; i++) {
        part->leaderboards[i] = leaderboard_build(&tracks.items[i]);
    }
    if (machine_of_grid(grid) == MIXED_MACHINES) {
        plan_figures_by_machine(&content->figures, part);
    } else if (has_cases(part)) {
        plan_figures(&content->figures, part);
    }
}

/* A reader may pick any row of pairs.csv, so the correction for multiple tests covers the pairs
 * of both objectives together. */
static void correct_for_all_pairs(report *content) {
    AUTO(sample_free) sample p_values = {0};
    for (size_t i = 0; i < content->count; i++) {
        add_p_values(&p_values, &content->parts[i].overall);
    }
    correction holm = {p_values.count, holm_level(&p_values)};
    for (size_t i = 0; i < content->count; i++) {
        content->parts[i].overall.holm = holm;
    }
}

static void report_free(report *content) {
    figure_list_free(&content->figures);
    impossible_figures_free(&content->impossible);
    for (size_t i = 0; i < content->count; i++) {
        objective_report *part = &content->parts[i];
        for (size_t j = 0; part->by_machine && j < content->machines.labels.count; j++) {
            free_comparisons(&part->by_machine[j]);
            run_grid_free(&part->machine_grids[j]);
        }
        free(part->by_machine);
        free(part->machine_grids);
        for (size_t j = 0; j < part->tracks.count; j++) {
            leaderboard_free(&part->leaderboards[j]);
        }
        free(part->leaderboards);
        track_list_free(&part->tracks);
        free_comparisons(part);
        run_grid_free(&content->grids[i]);
    }
    machine_list_free(&content->machines);
}

bool report_write(results *all, const char *folder, report_options options, failure *why) {
    report content = {.impossible = find_impossible_figures(all),
                      .machines = list_machines(all),
                      .omits_figures = options.omits_figures};
    for (size_t i = 0; i < OBJECTIVE_COUNT; i++) {
        add_objective(&content, all, OBJECTIVES[i]);
    }
    correct_for_all_pairs(&content);
    caption_disturbed_figures(&content.figures);
    AUTO_FREE char *figure_folder = path_join(folder, "figures");
    bool ok = write_table_files(&content, folder, why);
    if (ok && options.omits_figures) {
        remove_earlier_figures(figure_folder);
    }
    bool has_figures =
        ok && !options.omits_figures && draw_figures(&content.figures, figure_folder, why);
    ok = ok && write_page(&content, folder, figure_folder, why);
    if (ok && options.is_brief) {
        print_brief(&content, folder);
    } else if (ok) {
        print_summary(&content, folder, has_figures);
    }
    report_free(&content);
    return ok && (has_figures || options.omits_figures);
}
