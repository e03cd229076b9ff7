#include "report/render/printed.h"

#include "report/render/table_writer.h"
#include "report/summary/findings/findings.h"
#include "report/summary/tables.h"
#include "report/summary/worst_found.h"
#include "util/alloc.h"

/* Beside leaderboards with more rows than this in all, Table 1 would not fit a screen of 50 lines.
 */
#define MOST_ROWS_BESIDE_TABLE1 16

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

/* Table 1 shows what an objective's witnesses reach. Without that table, they are listed. */
static void print_lone_witnesses(const report *content) {
    for (size_t i = 0; i < content->count; i++) {
        if (!has_cases(&content->parts[i])) {
            write_and_free(stdout, table_write_text, witness_table(&content->grids[i]));
        }
    }
}

/* The first objective that has cases. There must be one. */
static const comparison *first_comparison(const report *content) {
    const objective_report *part = content->parts;
    while (!has_cases(part)) {
        part++;
    }
    return &part->overall;
}

static size_t count_leaderboard_rows(const report *content) {
    size_t rows = 0;
    for (const objective_report *part = content->parts; part < content->parts + content->count;
         part++) {
        for (size_t i = 0; i < part->tracks.count; i++) {
            rows += part->leaderboards[i].order.count;
        }
    }
    return rows;
}

static void print_leaderboards(const report *content, bool is_brief) {
    for (const objective_report *part = content->parts; part < content->parts + content->count;
         part++) {
        for (size_t i = 0; i < part->tracks.count; i++) {
            write_and_free(stdout, is_brief ? table_write_compact : table_write_text,
                           leaderboard_table(&part->leaderboards[i], is_brief));
            fputs(is_brief ? "\n" : "", stdout);
        }
    }
}

void print_brief(const report *content, const char *folder) {
    size_t leaderboard_rows = count_leaderboard_rows(content);
    if (!any_objective(content, has_cases)) {
        print_lone_witnesses(content);
    } else if (leaderboard_rows <= MOST_ROWS_BESIDE_TABLE1) {
        brief_table brief = table1_in_brief(first_comparison(content));
        write_and_free(stdout, table_write_compact, brief.costs);
        putchar('\n');
        write_and_free(stdout, table_write_compact, brief.ratios);
        fputs(leaderboard_rows > 0 ? "\n" : "", stdout);
    }
    if (leaderboard_rows > 0) {
        print_leaderboards(content, true);
        write_wrapped(stdout, BRIEF_LEADERBOARD_LEGEND);
    }
    print_cautions(content);
    printf("%s, notes%s and findings: %s/index.html\n",
           leaderboard_rows > 0 ? "Instances, Table 1"
           : content->count > 1 ? "All rows, weighted demand"
                                : "All rows",
           content->omits_figures ? "" : ", figures", folder);
}

static void print_table_names(const report *content, const char *folder) {
    if (!any_objective(content, has_cases)) {
        printf("Tables:  %s/witnesses.{md,csv,tex}\n", folder);
        return;
    }
    printf("Tables:  %s/table1.{md,csv,tex}, beside ranking%s%s, workloads and pairs\n", folder,
           any_objective(content, has_groups) ? ", groups" : "",
           any_objective(content, has_witnesses) ? ", witnesses" : "");
    if (any_objective(content, has_leaderboards)) {
        printf("         %s/leaderboard.{md,csv,tex}, beside instances\n", folder);
    }
}

void print_summary(const report *content, const char *folder, bool has_figures) {
    for (size_t i = 0; i < content->count; i++) {
        if (has_cases(&content->parts[i])) {
            write_and_free(stdout, table_write_text, table1(&content->parts[i].overall));
        }
    }
    print_lone_witnesses(content);
    print_leaderboards(content, false);
    fputs(print_cautions(content) ? "\n" : "", stdout);
    printf("Report:  %s/index.html\n", folder);
    print_table_names(content, folder);
    if (has_figures && content->figures.count > 0) {
        printf("Figures: %s/figures/ (%zu, as PDF, SVG and PNG, with data and scripts)\n", folder,
               content->figures.count);
    }
}
