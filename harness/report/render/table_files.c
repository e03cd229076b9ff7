#include "report/render/table_files.h"

#include "report/render/csv.h"
#include "report/render/leaderboard_csv.h"
#include "report/render/table_writer.h"
#include "report/summary/tables.h"
#include "report/summary/worst_found.h"
#include "util/alloc.h"
#include "util/files.h"

/* Each writes the tables of one objective with `write`, or as CSV if that is NULL. */
typedef void content_writer(FILE *out, const objective_report *part, table_writer *write);

static void write_comparison(FILE *out, const comparison *compared, table_writer *write) {
    if (write) {
        write_and_free(out, write, table1(compared));
    } else {
        write_comparison_csv(out, compared);
    }
}

static void write_table1(FILE *out, const objective_report *part, table_writer *write) {
    write_comparison(out, &part->overall, write);
}

static void write_ranking(FILE *out, const objective_report *part, table_writer *write) {
    write_and_free(out, write, ranking_table(&part->overall));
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
        write_and_free(out, write, table);
    }
}

static void write_pairs(FILE *out, const objective_report *part, table_writer *write) {
    (void)write;
    write_pairs_csv(out, &part->overall);
}

static void write_witnesses(FILE *out, const objective_report *part, table_writer *write) {
    if (write) {
        write_and_free(out, write, witness_table(part->overall.grid));
    } else {
        write_witnesses_csv(out, part->overall.grid);
    }
}

static void write_leaderboards(FILE *out, const objective_report *part, table_writer *write) {
    for (size_t i = 0; i < part->tracks.count; i++) {
        if (write) {
            write_and_free(out, write, leaderboard_table(&part->leaderboards[i], false));
        } else {
            write_leaderboard_csv(out, &part->leaderboards[i]);
        }
    }
}

static void write_instances(FILE *out, const objective_report *part, table_writer *write) {
    for (size_t i = 0; i < part->tracks.count; i++) {
        if (write) {
            write_and_free(out, write, instance_table(&part->leaderboards[i]));
        } else {
            write_instances_csv(out, &part->leaderboards[i]);
        }
    }
}

/* The files that differ only in their extension. */
typedef struct {
    const char *name;
    content_test *has_content;
    content_writer *write_content;
    void (*write_csv_header)(FILE *out); /* NULL if there is no CSV file */
    bool has_markdown, has_latex;
} table_files;

static bool write_file(const report *content, const table_files *kind, const char *folder,
                       const char *extension, table_writer *write, failure *why) {
    AUTO_FREE char *path = text_format("%s/%s.%s", folder, kind->name, extension);
    if (!any_objective(content, kind->has_content)) {
        remove(path); /* an earlier report's file would pass for part of this one */
        return true;
    }
    new_file file = new_file_open(path);
    if (!write) {
        kind->write_csv_header(file.stream);
    }
    for (size_t i = 0; i < content->count; i++) {
        if (kind->has_content(&content->parts[i])) {
            kind->write_content(file.stream, &content->parts[i], write);
        }
    }
    return new_file_publish(&file, why);
}

bool write_table_files(const report *content, const char *folder, failure *why) {
    /* The ranking has no CSV file, since table1.csv has its values too. */
    static const table_files files[] = {
        {"table1", has_cases, write_table1, write_summary_header, .has_markdown = true,
         .has_latex = true},
        {"ranking", has_cases, write_ranking, NULL, .has_markdown = true, .has_latex = true},
        {"groups", has_groups, write_groups, write_summary_header, .has_markdown = true,
         .has_latex = true},
        {"workloads", has_cases, write_workloads, write_summary_header, .has_markdown = true,
         .has_latex = true},
        {"witnesses", has_witnesses, write_witnesses, write_witnesses_header, .has_markdown = true,
         .has_latex = true},
        {"leaderboard", has_leaderboards, write_leaderboards, write_leaderboard_header,
         .has_markdown = true, .has_latex = true},
        {"instances", has_leaderboards, write_instances, write_instances_header,
         .has_markdown = true},
        {"pairs", has_cases, write_pairs, .write_csv_header = write_pairs_header}};
    bool ok = true;
    for (const table_files *kind = files; ok && kind < files + COUNT_OF(files); kind++) {
        ok = (!kind->has_markdown ||
              write_file(content, kind, folder, "md", table_write_markdown, why)) &&
             (!kind->has_latex ||
              write_file(content, kind, folder, "tex", table_write_latex, why)) &&
             (!kind->write_csv_header || write_file(content, kind, folder, "csv", NULL, why));
    }
    return ok;
}
