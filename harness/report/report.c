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

static void add_objective(report *content, results *all, const objective *goal) {
    run_grid *grid = &content->grids[content->count];
    *grid = run_grid_build(all, &content->impossible, goal);
    if (grid->case_count + grid->witnesses->case_count == 0) {
        run_grid_free(grid);
        return;
    }
    objective_report *part = &content->parts[content->count++];
    part->overall = comparison_build(grid, NULL);
    for (size_t i = 0; grid->groups.count > 1 && i < grid->groups.count; i++) {
        *APPEND(part->groups, part->group_count) = comparison_build(grid, grid->groups.items[i]);
    }
    if (has_cases(part)) {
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
        for (size_t j = 0; j < part->group_count; j++) {
            comparison_free(&part->groups[j]);
        }
        free(part->groups);
        comparison_free(&part->overall);
        run_grid_free(&content->grids[i]);
    }
}

bool report_write(results *all, const char *folder, report_options options, failure *why) {
    report content = {.impossible = find_impossible_figures(all),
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
