#include "report/render/table_list.h"

#include "report/summary/file_names.h"
#include "report/summary/tables.h"
#include "report/summary/worst_found.h"
#include "util/alloc.h"

/* The files of each kind: for runs without rules, and for those under rules. */
static const char *const FILES[][2] = {[TABLE_1] = {"table1", NULL},
                                       [TABLE_RANKING] = {"ranking", "policies"},
                                       [TABLE_GROUP] = {"groups", NULL},
                                       [TABLE_WORKLOAD] = {"workloads", "fabric"},
                                       [TABLE_RESULTS] = {"workloads", "fabric"},
                                       [TABLE_WITNESSES] = {"witnesses", NULL},
                                       [TABLE_PAIRS] = {"pairs", "policy-pairs"},
                                       [TABLE_LEADERBOARD] = {"leaderboard", "leaderboard"},
                                       [TABLE_INSTANCES] = {"instances", "instances"},
                                       [TABLE_SWITCHES] = {NULL, "switches"},
                                       [TABLE_LEAST_K] = {NULL, "switches"},
                                       [TABLE_PROBLEMS] = {"problems", "problems"}};

static const char *file_of(const objective_report *part, table_kind kind) {
    return FILES[kind][part && part->overall.grid->goal == &FABRIC_OBJECTIVE];
}

static bool name_is_taken(const void *owner, const char *name) {
    const report *content = owner;
    for (size_t i = 0; i < content->table_count; i++) {
        if (text_equal(content->tables[i].name, name)) {
            return true;
        }
    }
    return false;
}

static void add_table(report *content, const objective_report *part, table_kind kind, size_t index,
                      const char *subject) {
    const char *file = file_of(part, kind);
    if (!file) {
        return;
    }
    AUTO_FREE char *stem = file_name_of(kind == TABLE_LEAST_K ? "least-k" : file, subject);
    bool names_track = kind == TABLE_LEADERBOARD || kind == TABLE_INSTANCES;
    text_append(&stem, "%s", part && !names_track ? part->overall.grid->goal->file_suffix : "");
    char *name = unique_file_name(stem, name_is_taken, content);
    *APPEND(content->tables, content->table_count) = (listed_table){part, kind, index, file, name};
}

static void add_problems(report *content, const objective_report *part) {
    text_table table = make_table(content, &(listed_table){part, .kind = TABLE_PROBLEMS});
    if (table.row_count > 0) {
        add_table(content, part, TABLE_PROBLEMS, 0, part ? "fabric" : "");
    }
    table_free(&table);
}

static void add_part(report *content, const objective_report *part) {
    static const table_kind of_all_cases[] = {TABLE_1, TABLE_RANKING, TABLE_PAIRS, TABLE_SWITCHES};
    const run_grid *grid = part->overall.grid;
    for (size_t i = 0; has_cases(part) && i < COUNT_OF(of_all_cases); i++) {
        add_table(content, part, of_all_cases[i], 0, "");
    }
    for (size_t i = 0; i < part->group_count; i++) {
        add_table(content, part, TABLE_GROUP, i,
                  *part->groups[i].group ? part->groups[i].group : "none");
    }
    for (size_t i = 0; i < grid->workloads.count; i++) {
        add_table(content, part, TABLE_WORKLOAD, i, grid->workloads.items[i]);
    }
    if (has_witnesses(part)) {
        add_table(content, part, TABLE_WITNESSES, 0, "");
    }
    for (size_t i = 0; i < part->tracks.count; i++) {
        const track *source = &part->tracks.items[i];
        AUTO_FREE char *subject = text_format("%s %s", source->benchmark, source->name);
        add_table(content, part, TABLE_LEADERBOARD, i, subject);
        add_table(content, part, TABLE_INSTANCES, i, subject);
    }
    for (size_t i = 0; i < part->studies.count; i++) {
        const switch_study *study = &part->studies.items[i];
        if (study->count > 1) {
            add_table(content, part, TABLE_LEAST_K, i, study->any_run->workload);
        }
    }
}

void list_tables(report *content) {
    for (size_t i = 0; i < content->plain.count; i++) {
        add_part(content, &content->plain.parts[i]);
    }
    add_problems(content, NULL);
    for (size_t i = 0; i < content->fabric.count; i++) {
        add_part(content, &content->fabric.parts[i]);
        add_problems(content, &content->fabric.parts[i]);
    }
}

void free_listed_tables(report *content) {
    for (size_t i = 0; i < content->table_count; i++) {
        free(content->tables[i].name);
    }
    free(content->tables);
}

static text_table problem_table(const report *content, const objective_report *part) {
    const report_half *plain = &content->plain;
    const results *source = plain->machines.source;
    text_table table = skipped_table(source->skipped, part ? 0 : source->skipped_count);
    if (part) {
        add_failed_runs(&table, part->overall.grid);
    }
    for (size_t i = 0; !part && i < plain->count; i++) {
        add_failed_runs(&table, &plain->grids[i]);
        add_failed_runs(&table, plain->grids[i].witnesses);
    }
    return table;
}

text_table make_table(const report *content, const listed_table *listed) {
    const objective_report *part = listed->part;
    size_t index = listed->index;
    switch (listed->kind) {
    case TABLE_1:
        return table1(&part->overall);
    case TABLE_RANKING:
        return ranking_table(&part->overall);
    case TABLE_GROUP:
        return table1(&part->groups[index]);
    case TABLE_WORKLOAD:
        return workload_table(part->overall.grid, index);
    case TABLE_RESULTS:
        return all_workloads_table(part->overall.grid);
    case TABLE_WITNESSES:
        return witness_table(part->overall.grid);
    case TABLE_PAIRS:
        return pair_table(&part->overall);
    case TABLE_LEADERBOARD:
        return leaderboard_table(&part->leaderboards[index], false);
    case TABLE_INSTANCES:
        return instance_table(&part->leaderboards[index]);
    case TABLE_SWITCHES:
        return switches_table(&part->studies);
    case TABLE_LEAST_K:
        return least_k_table(&part->studies.items[index]);
    default:
        return problem_table(content, part);
    }
}

text_table make_table_for_paper(const report *content, const listed_table *listed) {
    const objective_report *part = listed->part;
    text_table table = listed->kind == TABLE_1 ? table1_for_paper(&part->overall)
                       : listed->kind == TABLE_GROUP
                           ? table1_for_paper(&part->groups[listed->index])
                       : listed->kind == TABLE_PAIRS ? pair_table_for_paper(&part->overall)
                                                     : make_table(content, listed);
    if (listed->kind == TABLE_RANKING) {
        table_keep_columns(&table, part->overall.grid->goal->in_paper.ranking);
    } else if (listed->kind == TABLE_WORKLOAD) {
        table_keep_columns(&table, part->overall.grid->goal->in_paper.by_workload);
    }
    table_drop_empty_columns(&table);
    table_make_caption(&table);
    table_mark_best(&table);
    return table;
}

const listed_table *find_table(const report *content, const objective_report *part, table_kind kind,
                               size_t index) {
    for (size_t i = 0; i < content->table_count; i++) {
        const listed_table *listed = &content->tables[i];
        if (listed->part == part && listed->kind == kind && listed->index == index) {
            return listed;
        }
    }
    return NULL;
}

table_paths paths_of_table(const report *content, const objective_report *part, table_kind kind,
                           size_t index) {
    const char *file = file_of(part, kind);
    table_paths paths;
    /* The ranking has no CSV file of its own, since that of Table 1 has its values too. */
    snprintf(paths.csv, sizeof paths.csv, "%s.csv", text_equal(file, "ranking") ? "table1" : file);
    const listed_table *listed = find_table(content, part, kind, index);
    snprintf(paths.latex, sizeof paths.latex, "%s%s.tex", listed ? TABLE_FOLDER "/" : "",
             listed ? listed->name : file);
    return paths;
}
