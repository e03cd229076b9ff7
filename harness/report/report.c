#include "report/report.h"

#include "report/render/gnuplot.h"
#include "report/render/page.h"
#include "report/render/printed.h"
#include "report/render/table_files.h"
#include "report/render/table_list.h"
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
    add_option_figures(all, grid);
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

static void add_leaderboards(objective_report *part, track_list tracks) {
    part->tracks = tracks;
    part->leaderboards = allocate(tracks.count, sizeof *part->leaderboards);
    for (size_t i = 0; i < tracks.count; i++) {
        part->leaderboards[i] = leaderboard_build(&tracks.items[i]);
    }
}

static void add_objective(report *content, results *all, const rule_sets *sets,
                          const objective *goal) {
    report_half *half = &content->plain;
    const run_grid empty = {all, &half->impossible, &half->machines, goal, .style = content->style};
    track_list tracks = list_tracks(&empty);
    run_grid *grid = &half->grids[half->count];
    *grid = run_grid_build(all, &empty, sets, 0);
    if (grid->case_count + grid->witnesses->case_count == 0) {
        run_grid_free(grid);
        track_list_free(&tracks);
        return;
    }
    objective_report *part = &half->parts[half->count++];
    add_comparisons(part, grid);
    add_leaderboards(part, tracks);
    if (machine_of_grid(grid) == MIXED_MACHINES) {
        plan_figures_by_machine(&content->figures, part);
    } else if (has_cases(part)) {
        plan_figures(&content->figures, part);
    }
}

static report_half start_half(const results *all, size_t most_parts) {
    return (report_half){
        allocate(most_parts, sizeof(run_grid)), allocate(most_parts, sizeof(objective_report)),
        .impossible = find_impossible_figures(all), .machines = list_machines(all)};
}

static void add_plain_runs(report *content, results *all) {
    AUTO(rule_sets_free) rule_sets sets = find_rule_sets(all);
    content->plain = start_half(all, OBJECTIVE_COUNT);
    for (size_t i = 0; i < OBJECTIVE_COUNT; i++) {
        add_objective(content, all, &sets, OBJECTIVES[i]);
    }
}

/* A track sorts its own runs by their rules, so the first part holds all the leaderboards. */
static void add_fabric_runs(report *content, results *all) {
    AUTO(rule_sets_free) rule_sets sets = find_rule_sets(all);
    report_half *half = &content->fabric;
    *half = start_half(all, sets.count);
    const run_grid empty = {all, &half->impossible, &half->machines, &FABRIC_OBJECTIVE,
                            .style = content->style};
    for (size_t set = 1; set < sets.count; set++) {
        run_grid *grid = &half->grids[half->count];
        objective_report *part = &half->parts[half->count++];
        track_list tracks = set == 1 ? list_tracks(&empty) : (track_list){0};
        *grid = run_grid_build(all, &empty, &sets, set);
        add_leaderboards(part, tracks);
        part->overall = comparison_build(grid, NULL);
        part->studies = list_switch_studies(grid);
        for (size_t i = 0; i < part->studies.count; i++) {
            add_fabric_figures(&content->figures, &part->studies.items[i]);
        }
        add_option_figures(&content->figures, grid);
    }
}

/* A reader may pick any row of pairs.csv, so the correction for multiple tests covers the pairs
 * of both objectives together. Those of all sets of rules have a file, and a correction, apart. */
static void correct_for_all_pairs(report_half *content) {
    AUTO(sample_free) sample p_values = {0};
    for (size_t i = 0; i < content->count; i++) {
        add_p_values(&p_values, &content->parts[i].overall);
    }
    correction holm = {p_values.count, holm_level(&p_values)};
    for (size_t i = 0; i < content->count; i++) {
        content->parts[i].overall.holm = holm;
    }
}

static void half_free(report_half *content) {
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
        study_list_free(&part->studies);
        free_comparisons(part);
        run_grid_free(&content->grids[i]);
    }
    free(content->parts);
    free(content->grids);
    machine_list_free(&content->machines);
}

bool load_with_style(char *const *paths, size_t count, const char *style_path, results *all,
                     report_style *style, failure *why) {
    return (!style_path || style_read(style_path, style, why)) &&
           results_load_all(paths, count, all, why) &&
           (all->run_count > 0 || fail_at(why, paths[0], 0, "there are no runs to report")) &&
           style_check(style, all, why);
}

bool report_write(results *all, const char *folder, report_options options, failure *why) {
    AUTO(parted_results_free) parted_results views = part_results(all);
    report content = {.figures.style = options.style,
                      .style = options.style,
                      .omits_figures = options.omits_figures};
    add_plain_runs(&content, &views.plain);
    add_fabric_runs(&content, &views.fabric);
    correct_for_all_pairs(&content.plain);
    correct_for_all_pairs(&content.fabric);
    finish_figures(&content.figures, all);
    list_tables(&content);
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
    free_listed_tables(&content);
    figure_list_free(&content.figures);
    half_free(&content.plain);
    half_free(&content.fabric);
    return ok && (has_figures || options.omits_figures);
}
