#include "report/report.h"

#include "report/render/gnuplot.h"
#include "report/render/page.h"
#include "report/render/table_files.h"
#include "report/render/table_writer.h"
#include "report/summary/findings/findings.h"
#include "report/summary/pairs.h"
#include "report/summary/tables.h"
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
    if (grid->case_count == 0) {
        run_grid_free(grid);
        return;
    }
    objective_report *part = &content->parts[content->count++];
    part->overall = comparison_build(grid, NULL);
    for (size_t i = 0; grid->groups.count > 1 && i < grid->groups.count; i++) {
        *APPEND(part->groups, part->group_count) = comparison_build(grid, grid->groups.items[i]);
    }
    plan_figures(&content->figures, part);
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

/* Frees the sentences, and returns their number. */
static size_t print_sentences(text_list sentences) {
    size_t count = sentences.count;
    for (size_t i = 0; i < count; i++) {
        write_wrapped(stdout, sentences.items[i]);
    }
    text_list_free(&sentences);
    return count;
}

/* The warning of impossible figures comes last, where it stays on the screen. Returns whether
 * anything was printed. */
static bool print_cautions(const report *content) {
    size_t count = print_sentences(list_cautions(content->grids, content->count));
    count +=
        print_sentences(describe_impossible_figures(&content->impossible, NULL, MOST_NAMED_RUNS));
    return count > 0;
}

static void print_brief(const report *content, const char *folder) {
    brief_table brief = table1_in_brief(&content->parts[0].overall);
    table_write_compact(stdout, &brief.guarantees);
    putchar('\n');
    table_write_compact(stdout, &brief.measurements);
    table_free(&brief.guarantees);
    table_free(&brief.measurements);
    print_cautions(content);
    printf("All rows%s, notes, figures and findings: %s/index.html\n",
           content->count > 1 ? ", weighted demand" : "", folder);
}

static void print_summary(const report *content, const char *folder, bool has_figures) {
    for (size_t i = 0; i < content->count; i++) {
        AUTO(table_free) text_table table = table1(&content->parts[i].overall);
        table_write_text(stdout, &table);
    }
    fputs(print_cautions(content) ? "\n" : "", stdout);
    printf("Report:  %s/index.html\n", folder);
    printf("Tables:  %s/table1.{md,csv,tex}, beside ranking%s, workloads and pairs\n", folder,
           has_groups(content) ? ", groups" : "");
    if (has_figures) {
        printf("Figures: %s/figures/ (%zu, as PDF, SVG and PNG, with data and scripts)\n", folder,
               content->figures.count);
    }
}

bool report_write(results *all, const char *folder, bool is_brief, failure *why) {
    report content = {.impossible = find_impossible_figures(all)};
    for (size_t i = 0; i < OBJECTIVE_COUNT; i++) {
        add_objective(&content, all, OBJECTIVES[i]);
    }
    correct_for_all_pairs(&content);
    caption_disturbed_figures(&content.figures);
    AUTO_FREE char *figure_folder = path_join(folder, "figures");
    bool ok = write_table_files(&content, folder, why);
    bool has_figures = ok && draw_figures(&content.figures, figure_folder, why);
    ok = ok && write_page(&content, folder, figure_folder, why);
    if (ok && is_brief) {
        print_brief(&content, folder);
    } else if (ok) {
        print_summary(&content, folder, has_figures);
    }
    report_free(&content);
    return ok && has_figures;
}
