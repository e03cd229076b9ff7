#include "report/render/fabric_page.h"

#include "report/summary/notes.h"
#include "util/alloc.h"

/* More workloads than this start folded, so that the table of them all is in view. */
#define MOST_OPEN_WORKLOADS 3

static void write_study(const page_writer *page, size_t index, bool is_open) {
    const switch_study *study = &page->part->studies.items[index];
    const char *name = study->any_run->workload;
    page_writer own = *page;
    own.rules = study->any_run->rules;
    open_details(page, (page_details){"workload", name, shown_name(page->content->style, name),
                                      .workload = name, .is_open = is_open});
    write_list(page->out, "findings", workload_findings(study));
    write_figures(&own, SECTION_WORKLOAD, name, ALL_FIGURES);
    if (study->count > 1) {
        write_titled_table(page, TABLE_LEAST_K, index);
    }
    write_workload_facts(page, index);
    fputs("</details>\n", page->out);
}

static void write_switches(const page_writer *page) {
    const study_list *studies = &page->part->studies;
    AUTO_FREE char *rules = rules_in_words(page->part->overall.grid);
    write_element(page->out, "p", rules);
    write_list(page->out, "findings", rule_set_findings(studies));
    bool are_open = studies->count <= MOST_OPEN_WORKLOADS;
    if (!are_open) {
        write_titled_table(page, TABLE_SWITCHES, 0);
    }
    for (size_t i = 0; i < studies->count; i++) {
        write_study(page, i, are_open);
    }
    if (are_open) {
        write_titled_table(page, TABLE_SWITCHES, 0);
    }
    write_option_figures(page);
}

static void write_runs(const page_writer *page) {
    write_results(page);
    if (has_problems(page)) {
        write_titled_table(page, TABLE_PROBLEMS, 0);
    }
}

static const page_chapter CHAPTERS[] = {
    {"fabric-leaderboard", "Fabric leaderboard", has_leaderboards, write_leaderboards,
     SHOWS_TRACKS},
    {"switches", "How many switches?", has_cases, write_switches, SHOWS_RUNS},
    {"policies", "Ranking of policies", has_cases, write_ranking, SHOWS_RUNS},
    {"compare-policies", "Compare two policies", has_cases, write_pairs, SHOWS_RUNS},
    {"fabric-results", "Fabric results", has_cases, write_runs, SHOWS_RUNS}};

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
static void write_chapter(page_writer page, const page_chapter *chapter) {
    const report_half *fabric = &page.content->fabric;
    open_section(page.out, chapter->id, chapter->title);
    for (size_t i = 0; i < fabric->count; i++) {
        AUTO_FREE char *key = text_format("rules%zu", i + 1);
        AUTO_FREE char *heading = text_format("Under %s", fabric->grids[i].rules);
        page.part = &fabric->parts[i];
        page.part_key = key;
        if (chapter->has_content(page.part)) {
            write_part(&page, chapter, chapter->write == write_leaderboards ? NULL : heading);
        }
    }
    fputs("</section>\n", page.out);
}

void write_fabric_chapters(const page_writer *page) {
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
    write_impossible_figures(page->out, fabric);
    write_cautions(page->out, fabric);
    for (size_t i = 0; i < COUNT_OF(CHAPTERS); i++) {
        if (any_objective(fabric, CHAPTERS[i].has_content)) {
            write_chapter(*page, &CHAPTERS[i]);
        }
    }
}
