#include "report/render/fabric_page.h"

#include "report/render/table_writer.h"
#include "report/summary/notes.h"
#include "report/summary/tables.h"
#include "util/alloc.h"

/* More workloads than this start folded, so that the table of them all is in view. */
#define MOST_OPEN_WORKLOADS 3

static void write_titled_table(FILE *out, text_table table) {
    write_element(out, "h4", table.title);
    write_and_free(out, table_write_html, table);
}

static void write_study(const page_writer *page, const switch_study *study, bool is_open) {
    const char *name = study->any_run->workload;
    page_writer own = *page;
    own.rules = study->any_run->rules;
    open_details(page->out, is_open ? " open" : "", name);
    write_list(page->out, "findings", workload_findings(study));
    write_figures(&own, SECTION_WORKLOAD, name, ALL_FIGURES);
    if (study->count > 1) {
        write_titled_table(page->out, least_k_table(study));
    }
    AUTO_FREE char *description = describe_workload(study->cases.grid, name);
    write_element(page->out, "p", description ? description : "No run finished.");
    fputs("</details>\n", page->out);
}

static void write_switches(const page_writer *page) {
    const study_list *studies = &page->part->studies;
    AUTO_FREE char *rules = rules_in_words(page->part->overall.grid);
    write_element(page->out, "p", rules);
    write_list(page->out, "findings", rule_set_findings(studies));
    bool are_open = studies->count <= MOST_OPEN_WORKLOADS;
    if (!are_open) {
        write_titled_table(page->out, switches_table(studies));
    }
    for (size_t i = 0; i < studies->count; i++) {
        write_study(page, &studies->items[i], are_open);
    }
    if (are_open) {
        write_titled_table(page->out, switches_table(studies));
    }
    write_option_figures(page);
}

static void write_runs(const page_writer *page) {
    write_results(page);
    text_table problems = skipped_table(NULL, 0);
    add_failed_runs(&problems, page->part->overall.grid);
    if (problems.row_count > 0) {
        write_titled_table(page->out, problems);
    } else {
        table_free(&problems);
    }
}

static const page_chapter CHAPTERS[] = {
    {"fabric-leaderboard", "Fabric leaderboard", has_leaderboards, write_leaderboards},
    {"switches", "How many switches?", has_cases, write_switches},
    {"policies", "Ranking of policies", has_cases, write_ranking},
    {"compare-policies", "Compare two policies", has_cases, write_pairs},
    {"fabric-results", "Fabric results", has_cases, write_runs}};

void write_fabric_links(const page_writer *page) {
    const report *content = page->content;
    if (content->plain.count > 0) {
        fputs(content->fabric.count > 0 ? "<a href=\"#fabric\">Fabric</a>\n" : "", page->out);
        return;
    }
    for (const page_chapter *chapter = CHAPTERS; chapter < CHAPTERS + COUNT_OF(CHAPTERS);
         chapter++) {
        if (any_objective(&content->fabric, chapter->has_content)) {
            fprintf(page->out, "<a href=\"#%s\">%s</a>\n", chapter->id, chapter->title);
        }
    }
}

/* A leaderboard has its rules in its own title. */
static void write_chapter(page_writer *page, const page_chapter *chapter) {
    const report_half *fabric = &page->content->fabric;
    fprintf(page->out, "<h2 id=\"%s\">%s</h2>\n", chapter->id, chapter->title);
    for (size_t i = 0; i < fabric->count; i++) {
        page->part = &fabric->parts[i];
        if (chapter->write != write_leaderboards) {
            AUTO_FREE char *title = text_format("Under %s", fabric->grids[i].rules);
            write_element(page->out, "h3", title);
        }
        chapter->write(page);
    }
}

void write_fabric_chapters(page_writer *page) {
    const report_half *fabric = &page->content->fabric;
    if (fabric->count == 0) {
        return;
    }
    if (page->content->plain.count > 0) {
        fputs("<h2 id=\"fabric\">Under the rules of a fabric</h2>\n"
              "<p>None of the following runs enters a table, figure or warning above.</p>\n",
              page->out);
    }
    write_element(
        page->out, "p",
        "Here a circuit joins two racks through one of k switches. A policy is an "
        "algorithm with a forecast, which makes its weights from the demand seen so far. Under the "
        "forecast first, it never reconfigures. "
        "It is scored by the share of the true demand that its circuits serve. The rotor is there "
        "for reference: it ignores demand, and gives each pair an equal part of the circuits.");
    write_cautions(page->out, fabric);
    for (size_t i = 0; i < COUNT_OF(CHAPTERS); i++) {
        if (any_objective(fabric, CHAPTERS[i].has_content)) {
            write_chapter(page, &CHAPTERS[i]);
        }
    }
}
