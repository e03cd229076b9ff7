#include "report/report.h"

#include "report/render/csv.h"
#include "report/render/gnuplot.h"
#include "report/render/table_writer.h"
#include "report/summary/findings.h"
#include "report/summary/tables.h"
#include "util/alloc.h"
#include "util/files.h"

#include <stdlib.h>
#include <string.h>

#define PAGE_MARKER "<!-- report -->"

static void write_once(FILE *out, table_writer *write, text_table table) {
    write(out, &table);
    table_free(&table);
}

/* Each writes its tables with `write`, or as CSV if that is NULL. */
static void write_table1(FILE *out, const report *content, table_writer *write) {
    if (write) {
        write_once(out, write, table1(&content->overall));
    } else {
        write_comparison_csv(out, &content->overall);
    }
}

static void write_ranking(FILE *out, const report *content, table_writer *write) {
    write_once(out, write, ranking_table(&content->overall));
}

static void write_groups(FILE *out, const report *content, table_writer *write) {
    for (size_t i = 0; i < content->group_count; i++) {
        if (write) {
            write_once(out, write, table1(&content->groups[i]));
        } else {
            write_comparison_csv(out, &content->groups[i]);
        }
    }
}

static void write_workloads(FILE *out, const report *content, table_writer *write) {
    const text_list *names = &content->grid.workloads;
    for (size_t i = 0; write && i < names->count; i++) {
        text_table table = workload_table(&content->grid, names->items[i]);
        if (i + 1 == names->count) {
            text_list_add(&table.notes, workload_table_legend);
        }
        write_once(out, write, table);
    }
    if (!write) {
        write_workloads_csv(out, &content->grid);
    }
}

static bool write_tables(const report *content, const char *folder, failure *why) {
    static const struct {
        const char *name;
        void (*write)(FILE *out, const report *content, table_writer *write);
    } sets[] = {{"table1", write_table1},
                {"ranking", write_ranking},
                {"groups", write_groups},
                {"workloads", write_workloads}};
    static const struct {
        const char *extension;
        table_writer *write;
    } forms[] = {{"md", table_write_markdown}, {"tex", table_write_latex}, {"csv", NULL}};
    bool ok = true;
    for (size_t i = 0; ok && i < COUNT_OF(sets); i++) {
        for (size_t j = 0; ok && j < COUNT_OF(forms); j++) {
            char *path = text_format("%s/%s.%s", folder, sets[i].name, forms[j].extension);
            /* table1.csv has the ranking's figures too. */
            bool is_wanted = sets[i].write != write_ranking || forms[j].write;
            new_file file;
            if (sets[i].write == write_groups && content->group_count == 0) {
                remove(path);
            } else if (is_wanted) {
                ok = new_file_open(&file, path, why);
                if (ok && !forms[j].write) {
                    write_csv_header(file.stream);
                }
                if (ok) {
                    sets[i].write(file.stream, content, forms[j].write);
                    ok = new_file_publish(&file, why);
                }
            }
            free(path);
        }
    }
    return ok;
}

static bool write_page(const report *content, const char *folder, const char *figure_folder,
                       failure *why) {
    char *template = read_template("report.html", why);
    const char *marker = template ? strstr(template, PAGE_MARKER) : NULL;
    char *path = path_join(folder, "index.html");
    new_file file;
    bool ok = template && (marker || fail(why, "plots/report.html lacks " PAGE_MARKER)) &&
              new_file_open(&file, path, why);
    if (ok) {
        fwrite(template, 1, (size_t)(marker - template), file.stream);
        write_page_body(file.stream, content, figure_folder);
        fputs(marker + strlen(PAGE_MARKER), file.stream);
        ok = new_file_publish(&file, why);
    }
    free(path);
    free(template);
    return ok;
}

static void plan_figures(report *content) {
    figure_list *all = &content->figures;
    add_overview_figures(all, &content->overall);
    all->section = SECTION_GROUP;
    for (size_t i = 0; i < content->group_count; i++) {
        all->owner = content->groups[i].group;
        add_group_figures(all, &content->groups[i]);
    }
    all->section = SECTION_SWEEPS;
    add_sweep_figures(all, &content->grid);
    all->section = SECTION_ADVERSARIES;
    add_adversary_figures(all, &content->grid);
    all->section = SECTION_WORKLOAD;
    add_stream_figures(all, &content->grid);
}

static void print_summary(const report *content, const char *folder, bool has_figures) {
    text_table table = table1(&content->overall);
    text_list cautions = list_cautions(&content->grid);
    for (size_t i = 0; i < cautions.count; i++) {
        text_list_add(&table.notes, cautions.items[i]);
    }
    text_list_free(&cautions);
    write_once(stdout, table_write_text, table);
    printf("Report:  %s/index.html\n", folder);
    printf("Tables:  %s/table1.{md,csv,tex}, beside ranking%s and workloads\n", folder,
           content->group_count ? ", groups" : "");
    if (has_figures) {
        printf("Figures: %s/figures/ (%zu, as PDF, SVG and PNG, with data and scripts)\n", folder,
               content->figures.count);
    }
}

bool report_write(results *all, const char *folder, failure *why) {
    report content = {.grid = run_grid_build(all)};
    content.overall = comparison_build(&content.grid, NULL);
    const text_list *groups = &content.grid.groups;
    for (size_t i = 0; groups->count > 1 && i < groups->count; i++) {
        *APPEND(content.groups, content.group_count) =
            comparison_build(&content.grid, groups->items[i]);
    }
    plan_figures(&content);

    char *figure_folder = path_join(folder, "figures");
    bool ok = write_tables(&content, folder, why);
    bool has_figures = ok && draw_figures(&content.figures, figure_folder, why);
    ok = ok && write_page(&content, folder, figure_folder, why);
    if (ok) {
        print_summary(&content, folder, has_figures);
    }
    free(figure_folder);

    figure_list_free(&content.figures);
    for (size_t i = 0; i < content.group_count; i++) {
        comparison_free(&content.groups[i]);
    }
    free(content.groups);
    comparison_free(&content.overall);
    run_grid_free(&content.grid);
    return ok && has_figures;
}
