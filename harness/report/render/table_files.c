#include "report/render/table_files.h"

#include "report/render/csv.h"
#include "report/render/fabric_csv.h"
#include "report/render/latex/latex_table.h"
#include "report/render/leaderboard_csv.h"
#include "report/render/table_list.h"
#include "report/render/table_writer.h"
#include "report/render/templates.h"
#include "util/alloc.h"
#include "util/files.h"

#include <dirent.h>
#include <string.h>

/* The start of each LaTeX file. A later report knows its own files by it. */
#define LATEX_SIGNATURE "% Written by mkec report, which replaces it.\n" LATEX_NEEDS

/* Each writes the rows of one part, or the header if that is NULL. `has_rules` says whether the
 * file has any row of runs under rules. */
typedef void csv_writer(FILE *out, const objective_report *part, bool has_rules);

static void write_overall_rows(FILE *out, const objective_report *part, bool has_rules) {
    if (has_rules) {
        write_policies_csv(out, part ? &part->overall : NULL);
    } else if (part) {
        write_comparison_csv(out, &part->overall);
    } else {
        write_summary_header(out);
    }
}

static void write_group_rows(FILE *out, const objective_report *part, bool has_rules) {
    (void)has_rules;
    if (!part) {
        write_summary_header(out);
    }
    for (size_t i = 0; part && i < part->group_count; i++) {
        write_comparison_csv(out, &part->groups[i]);
    }
}

static void write_workload_rows(FILE *out, const objective_report *part, bool has_rules) {
    if (has_rules) {
        write_fabric_csv(out, part ? part->overall.grid : NULL);
    } else if (part) {
        write_workloads_csv(out, part->overall.grid);
    } else {
        write_summary_header(out);
    }
}

static void write_pair_rows(FILE *out, const objective_report *part, bool has_rules) {
    if (part) {
        write_pairs_csv(out, &part->overall);
    } else {
        write_pairs_header(out, has_rules);
    }
}

static void write_witness_rows(FILE *out, const objective_report *part, bool has_rules) {
    (void)has_rules;
    if (part) {
        write_witnesses_csv(out, part->overall.grid);
    } else {
        write_witnesses_header(out);
    }
}

static void write_leaderboard_rows(FILE *out, const objective_report *part, bool has_rules) {
    for (size_t i = 0; i < (part ? part->tracks.count : 1); i++) {
        write_leaderboard_csv(out, part ? &part->leaderboards[i] : NULL, has_rules);
    }
}

static void write_instance_rows(FILE *out, const objective_report *part, bool has_rules) {
    for (size_t i = 0; i < (part ? part->tracks.count : 1); i++) {
        write_instances_csv(out, part ? &part->leaderboards[i] : NULL, has_rules);
    }
}

static void write_switch_rows(FILE *out, const objective_report *part, bool has_rules) {
    (void)has_rules;
    write_switches_csv(out, part ? &part->studies : NULL);
}

typedef enum {
    PLAIN_RUNS,
    FABRIC_RUNS,
    ALL_RUNS
} file_scope;

/* The files that differ only in their extension. */
typedef struct {
    const char *name;
    content_test *has_content;
    csv_writer *write_rows; /* NULL if there is no CSV file */
    file_scope scope;
    bool has_markdown;
    enum {
        NO_LATEX, /* but for the file that each table has alone */
        FIRST_IN_LATEX,
        ALL_IN_LATEX
    } latex;
} table_files;

/* An earlier report's file would pass for part of this one, so one without content is removed. */
static bool publish_or_remove(new_file *file, bool has_content, failure *why) {
    if (has_content) {
        return new_file_publish(file, why);
    }
    remove(file->path);
    (void)new_file_publish_if(file, false, why);
    return true;
}

static new_file open_table_file(const char *folder, const char *name, const char *extension) {
    AUTO_FREE char *path = text_format("%s/%s.%s", folder, name, extension);
    return new_file_open(path);
}

static bool write_csv_file(const report *content, const table_files *kind, const char *folder,
                           failure *why) {
    const report_half nothing = {0};
    const report_half *halves[] = {kind->scope == FABRIC_RUNS ? &nothing : &content->plain,
                                   kind->scope == PLAIN_RUNS ? &nothing : &content->fabric};
    bool has_rules = any_objective(halves[1], kind->has_content);
    new_file file = open_table_file(folder, kind->name, "csv");
    kind->write_rows(file.stream, NULL, has_rules);
    for (size_t h = 0; h < COUNT_OF(halves); h++) {
        for (size_t i = 0; i < halves[h]->count; i++) {
            if (kind->has_content(&halves[h]->parts[i])) {
                kind->write_rows(file.stream, &halves[h]->parts[i], has_rules);
            }
        }
    }
    return publish_or_remove(&file, has_rules || any_objective(halves[0], kind->has_content), why);
}

static bool write_problem_file(const report *content, const char *folder, failure *why) {
    new_file file = open_table_file(folder, "problems", "csv");
    bool has_content = false;
    write_problems_header(file.stream);
    for (size_t i = 0; i < content->table_count; i++) {
        const objective_report *part = content->tables[i].part;
        if (content->tables[i].kind != TABLE_PROBLEMS) {
            continue;
        }
        has_content = true;
        if (part) {
            write_problems_csv(file.stream, part->overall.grid, 1, NULL);
        } else {
            write_problems_csv(file.stream, content->plain.grids, content->plain.count,
                               content->plain.machines.source);
        }
    }
    return publish_or_remove(&file, has_content, why);
}

static bool write_markdown_file(const report *content, const char *name, const char *folder,
                                failure *why) {
    new_file file = open_table_file(folder, name, "md");
    bool has_content = false;
    for (size_t i = 0; i < content->table_count; i++) {
        if (text_equal(content->tables[i].file, name)) {
            write_and_free(file.stream, table_write_markdown,
                           make_table(content, &content->tables[i]));
            has_content = true;
        }
    }
    return publish_or_remove(&file, has_content, why);
}

static void write_in_latex(latex_file *file, const listed_table *listed, const text_table *table) {
    AUTO_FREE char *label = text_format("tab:%s", listed->name);
    fputs(file->floats == 0 ? LATEX_SIGNATURE : "\n", file->out);
    write_latex_table(file, table, label);
}

/* Writes the kind's LaTeX file, and that of each of its tables. Released reports had no floats, so
 * a paper may read the former inside one of its own. */
static bool write_latex_files(const report *content, const table_files *kind, const char *folder,
                              failure *why) {
    AUTO_FREE char *table_folder = path_join(folder, TABLE_FOLDER);
    new_file file = open_table_file(folder, kind->name, "tex");
    latex_file together = {file.stream, content->style, .frame = LATEX_FLOAT_IF_OUTSIDE};
    bool ok = true;
    for (const listed_table *listed = content->tables;
         ok && listed < content->tables + content->table_count; listed++) {
        if (text_equal(listed->file, kind->name)) {
            AUTO(table_free) text_table table = make_table_for_paper(content, listed);
            if (kind->latex == ALL_IN_LATEX ||
                (kind->latex == FIRST_IN_LATEX && !together.floats)) {
                write_in_latex(&together, listed, &table);
            }
            new_file own = open_table_file(table_folder, listed->name, "tex");
            write_in_latex(&(latex_file){own.stream, content->style, .frame = LATEX_FLOAT}, listed,
                           &table);
            ok = new_file_publish(&own, why);
        }
    }
    if (!ok || kind->latex == NO_LATEX) {
        (void)new_file_publish_if(&file, false, why);
        return ok;
    }
    return publish_or_remove(&file, together.floats > 0, why);
}

/* A file that starts otherwise is the user's, and stays. */
static void remove_earlier_tables(const char *folder) {
    DIR *listing = opendir(folder);
    for (struct dirent *entry; listing && (entry = readdir(listing));) {
        failure ignored;
        AUTO_FREE char *path = path_join(folder, entry->d_name);
        AUTO_FREE char *text = is_read_once(path) ? NULL : read_text(path, &ignored);
        if (text && strncmp(text, LATEX_SIGNATURE, strlen(LATEX_SIGNATURE)) == 0) {
            remove(path);
        }
    }
    if (listing) {
        closedir(listing);
    }
}

bool write_table_files(const report *content, const char *folder, failure *why) {
    /* The ranking has no CSV file, since table1.csv has its values too. */
    static const table_files files[] = {
        {"table1", has_cases, write_overall_rows, PLAIN_RUNS, true, FIRST_IN_LATEX},
        {"ranking", has_cases, NULL, PLAIN_RUNS, true, FIRST_IN_LATEX},
        {"groups", has_groups, write_group_rows, PLAIN_RUNS, true, ALL_IN_LATEX},
        {"workloads", has_cases, write_workload_rows, PLAIN_RUNS, true, ALL_IN_LATEX},
        {"witnesses", has_witnesses, write_witness_rows, PLAIN_RUNS, true, ALL_IN_LATEX},
        {"pairs", has_cases, write_pair_rows, PLAIN_RUNS, false, NO_LATEX},
        {"leaderboard", has_leaderboards, write_leaderboard_rows, ALL_RUNS, true, ALL_IN_LATEX},
        {"instances", has_leaderboards, write_instance_rows, ALL_RUNS, true, NO_LATEX},
        {"switches", has_cases, write_switch_rows, FABRIC_RUNS, true, ALL_IN_LATEX},
        {"policies", has_cases, write_overall_rows, FABRIC_RUNS, true, ALL_IN_LATEX},
        {"fabric", has_cases, write_workload_rows, FABRIC_RUNS, true, ALL_IN_LATEX},
        {"policy-pairs", has_cases, write_pair_rows, FABRIC_RUNS, false, NO_LATEX},
        {"problems", NULL, NULL, ALL_RUNS, false, NO_LATEX}};
    AUTO_FREE char *table_folder = path_join(folder, TABLE_FOLDER);
    bool ok = folder_create(table_folder, why) && write_problem_file(content, folder, why);
    if (ok) {
        remove_earlier_tables(table_folder);
    }
    for (const table_files *kind = files; ok && kind < files + COUNT_OF(files); kind++) {
        ok = (!kind->has_markdown || write_markdown_file(content, kind->name, folder, why)) &&
             write_latex_files(content, kind, folder, why) &&
             (!kind->write_rows || write_csv_file(content, kind, folder, why));
    }
    return ok;
}
