#include "report/render/table_files.h"

#include "report/render/csv.h"
#include "report/render/table_writer.h"
#include "report/summary/tables.h"
#include "util/alloc.h"
#include "util/files.h"

static void write_once(FILE *out, table_writer *write, text_table table) {
    write(out, &table);
    table_free(&table);
}

/* Each writes the tables of one objective with `write`, or as CSV if that is NULL. */
typedef void content_writer(FILE *out, const objective_report *part, table_writer *write);

static void write_comparison(FILE *out, const comparison *compared, table_writer *write) {
    if (write) {
        write_once(out, write, table1(compared));
    } else {
        write_comparison_csv(out, compared);
    }
}

static void write_table1(FILE *out, const objective_report *part, table_writer *write) {
    write_comparison(out, &part->overall, write);
}

static void write_ranking(FILE *out, const objective_report *part, table_writer *write) {
    write_once(out, write, ranking_table(&part->overall));
}

static void write_groups(FILE *out, const objective_report *part, table_writer *write) {
    for (size_t i = 0; i < part->group_count; i++) {
        write_comparison(out, &part->groups[i], write);
    }
}

/* The notes hold for all workloads, and follow the last of them. */
static void write_workloads(FILE *out, const objective_report *part, table_writer *write) {
    const run_grid *grid = part->overall.grid;
    if (!write) {
        write_workloads_csv(out, grid);
        return;
    }
    for (size_t i = 0; i < grid->workloads.count; i++) {
        text_table table = workload_table(grid, grid->workloads.items[i]);
        if (i + 1 == grid->workloads.count) {
            add_workload_notes(&table, grid);
        }
        write_once(out, write, table);
    }
}

static void write_pairs(FILE *out, const objective_report *part, table_writer *write) {
    (void)write;
    write_pairs_csv(out, &part->overall);
}

bool has_groups(const report *content) {
    size_t groups = 0;
    for (size_t i = 0; i < content->count; i++) {
        groups += content->parts[i].group_count;
    }
    return groups > 0;
}

typedef struct {
    const char *name;
    content_writer *write_content;
    table_writer *write_table;
} table_file;

static bool write_file(const report *content, const table_file *kind, const char *path,
                       failure *why) {
    new_file file = new_file_open(path);
    if (!kind->write_table) {
        (kind->write_content == write_pairs ? write_pairs_header
                                            : write_summary_header)(file.stream);
    }
    for (size_t i = 0; i < content->count; i++) {
        kind->write_content(file.stream, &content->parts[i], kind->write_table);
    }
    return new_file_publish(&file, why);
}

bool write_table_files(const report *content, const char *folder, failure *why) {
    /* The ranking has no CSV file, since table1.csv has its values too. */
    static const table_file files[] = {{"table1.md", write_table1, table_write_markdown},
                                       {"table1.tex", write_table1, table_write_latex},
                                       {"table1.csv", write_table1, NULL},
                                       {"ranking.md", write_ranking, table_write_markdown},
                                       {"ranking.tex", write_ranking, table_write_latex},
                                       {"groups.md", write_groups, table_write_markdown},
                                       {"groups.tex", write_groups, table_write_latex},
                                       {"groups.csv", write_groups, NULL},
                                       {"workloads.md", write_workloads, table_write_markdown},
                                       {"workloads.tex", write_workloads, table_write_latex},
                                       {"workloads.csv", write_workloads, NULL},
                                       {"pairs.csv", write_pairs, NULL}};
    bool ok = true;
    for (size_t i = 0; ok && i < COUNT_OF(files); i++) {
        AUTO_FREE char *path = path_join(folder, files[i].name);
        if (files[i].write_content == write_groups && !has_groups(content)) {
            remove(path); /* an earlier report's file would pass for part of this one */
        } else {
            ok = write_file(content, &files[i], path, why);
        }
    }
    return ok;
}
