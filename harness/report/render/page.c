#include "report/render/page.h"

#include "report/render/fabric_page.h"
#include "report/render/templates.h"
#include "report/summary/findings/findings.h"
#include "util/alloc.h"
#include "util/files.h"

#include <stdlib.h>
#include <string.h>

#define PAGE_MARKER "<!-- report -->"

static void write_findings(const page_writer *page) {
    const figure_list *all = &page->content->figures;
    text_list findings = {0};
    const run_grid *grid = page->part->overall.grid;
    if (has_cases(page->part)) {
        add_findings(&findings, &page->part->overall);
    }
    take_sentence(&findings, describe_tightness(grid));
    for (const figure *plot = all->figures; plot < all->figures + all->count; plot++) {
        if (plot->finding && plot->goal == grid->goal) {
            text_list_add(&findings, plot->finding);
        }
    }
    write_list(page->out, "findings", findings);
    write_figures(page, SECTION_OVERVIEW, NULL, LABELLED_FIGURES);
}

static void write_table1(const page_writer *page) {
    write_table(page, TABLE_1, 0);
}

static void write_witnesses(const page_writer *page) {
    write_table(page, TABLE_WITNESSES, 0);
}

static bool is_in_sweep(const run_row *run, const char *sweep) {
    return text_equal(run->sweep, sweep);
}

/* Writes a section like `details` for each owner that has figures. */
static void write_owned_figures(const page_writer *page, page_details details, page_section section,
                                const text_list *owners) {
    for (size_t i = 0; i < owners->count; i++) {
        const char *owner = owners->items[i];
        if (has_figures(page, section, owner)) {
            const run_grid *grid = page->part->overall.grid;
            AUTO_FREE char *name = section == SECTION_SWEEPS
                                       ? text_copy(shown_name(grid->style, owner))
                                       : shown_group(grid, owner);
            AUTO_FREE char *title = text_format("%s%s%s", details.title, *owner ? ": " : "", name);
            open_details(page,
                         (page_details){details.kind, owner, title, .belongs = details.belongs});
            write_figures(page, section, owner, ALL_FIGURES);
            fputs("</details>\n", page->out);
        }
    }
}

static void write_more_figures(const page_writer *page) {
    const run_grid *grid = page->part->overall.grid;
    write_figures(page, SECTION_OVERVIEW, NULL, OTHER_FIGURES);
    write_owned_figures(page, (page_details){"sweep", .title = "Sweep", .belongs = is_in_sweep},
                        SECTION_SWEEPS, &grid->sweeps);
    write_option_figures(page);
    write_owned_figures(
        page, (page_details){"adversaries", .title = "Adversaries", .belongs = run_is_in_group},
        SECTION_ADVERSARIES, &grid->groups);
}

static void write_workloads(const page_writer *page) {
    const run_grid *grid = page->part->overall.grid;
    for (size_t i = 0; i < page->part->group_count; i++) {
        const char *group = page->part->groups[i].group;
        AUTO(table_free) text_table table = table_of_part(page, TABLE_GROUP, i);
        open_details(page, (page_details){"group", group, table.title, .belongs = run_is_in_group});
        write_made_table(page, &table, TABLE_GROUP, i);
        write_figures(page, SECTION_GROUP, group, ALL_FIGURES);
        fputs("</details>\n", page->out);
    }
    for (size_t i = 0; i < grid->workloads.count; i++) {
        const char *name = grid->workloads.items[i];
        open_details(page, (page_details){"workload", name, shown_name(grid->style, name),
                                          .workload = name, .is_open = grid->workloads.count == 1});
        write_workload_facts(page, i);
        write_figures(page, SECTION_WORKLOAD, name, ALL_FIGURES);
        fputs("</details>\n", page->out);
    }
}

static bool has_runs(const objective_report *part) {
    return has_cases(part) || has_witnesses(part);
}

static const page_chapter sections[] = {
    {"table1", "Table 1", has_cases, write_table1, SHOWS_RUNS},
    {"findings", "Findings", has_runs, write_findings, SHOWS_RUNS_AND_WITNESSES},
    {"leaderboard", "Leaderboard", has_leaderboards, write_leaderboards, SHOWS_TRACKS},
    {"ranking", "Ranking", has_cases, write_ranking, SHOWS_RUNS},
    {"compare", "Compare two", has_cases, write_pairs, SHOWS_RUNS},
    {"witnesses", "Witnesses", has_witnesses, write_witnesses, SHOWS_WITNESSES},
    {"results", "Results", has_cases, write_results, SHOWS_RUNS},
    {"figures", "Figures", has_cases, write_more_figures, SHOWS_RUNS},
    {"workloads", "Workloads", has_cases, write_workloads, SHOWS_RUNS}};

static bool is_shown(const report *content, size_t index) {
    return any_objective(&content->plain, sections[index].has_content) &&
           !(content->omits_figures && sections[index].write == write_more_figures);
}

static void write_section(page_writer page, const page_chapter *chapter) {
    const report_half *content = &page.content->plain;
    open_section(page.out, chapter->id, chapter->title);
    if (chapter->write == write_findings) {
        write_cautions(page.out, content);
    }
    for (size_t i = 0; i < content->count; i++) {
        page.part = &content->parts[i];
        page.part_key = content->grids[i].goal->name;
        if (chapter->has_content(page.part)) {
            AUTO_FREE char *heading = text_format("By %s", page.part_key);
            write_part(&page, chapter, content->count > 1 ? heading : NULL);
        }
    }
    fputs("</section>\n", page.out);
}

/* The script adds the menus of the choice to the bar. */
static void write_bar(const page_writer *page, bool links_problems) {
    FILE *out = page->out;
    fputs("<div class=\"bar\"><nav>\n", out);
    for (size_t i = 0; i < COUNT_OF(sections); i++) {
        if (is_shown(page->content, i)) {
            fprintf(out, "<a href=\"#%s\">%s</a>\n", sections[i].id, sections[i].title);
        }
    }
    write_fabric_links(page);
    fputs(links_problems ? "<a href=\"#problems\">Without a result</a>\n" : "", out);
    fputs("<a href=\"#provenance\">Provenance</a>\n</nav></div>\n", out);
    write_workload_names(out, page->content);
}

static void write_provenances(const page_writer *page) {
    const report_half *plain = &page->content->plain, *fabric = &page->content->fabric;
    open_section(page->out, "provenance", "Provenance");
    fputs("<div data-follows=\"no\">\n", page->out);
    write_provenance(page, "provenance", &plain->machines);
    if (fabric->count > 0) {
        fputs(plain->count > 0 ? "<h3>Of the runs under rules</h3>\n" : "", page->out);
        write_provenance(page, "rules-provenance", &fabric->machines);
    }
    fputs("</div></section>\n", page->out);
}

static void write_body(const page_writer *page) {
    FILE *out = page->out;
    const report_half *plain = &page->content->plain;
    bool lists_problems = has_problems(page);
    write_bar(page, lists_problems);
    fputs("<main>\n", out);
    if (plain->count > 0) {
        write_impossible_figures(out, plain);
    }
    if (!any_objective(plain, has_cases)) {
        fputs("<p class=\"note\">These results have no runs for the paper's Table 1, which takes "
              "neither witnesses nor runs under the rules of a fabric.</p>\n",
              out);
    }
    for (size_t i = 0; i < COUNT_OF(sections); i++) {
        if (is_shown(page->content, i)) {
            write_section(*page, &sections[i]);
        }
    }
    write_fabric_chapters(page);
    if (lists_problems) {
        open_section(out, "problems", "Runs without a result");
        write_table(page, TABLE_PROBLEMS, 0);
        fputs("</section>\n", out);
    }
    write_provenances(page);
    fputs("</main>\n", out);
}

/* Each script may use those before it. Those that draw the view do so in this order. */
static char *read_scripts(failure *why) {
    static const char *const names[] = {
        "elements.js", "numbers.js",         "address.js",   "choice.js",      "narrowing.js",
        "rankings.js", "pair_statistics.js", "all_pairs.js", "differences.js", "verdicts.js",
        "sorting.js",  "details.js",         "scrolling.js", "old_links.js",   "start.js"};
    char *all = NULL;
    for (size_t i = 0; i < COUNT_OF(names); i++) {
        char *script = read_template(names[i], why);
        if (!script) {
            free(all);
            return NULL;
        }
        text_append(&all, "<script>\n%s</script>\n", script);
        free(script);
    }
    return all;
}

bool write_page(const report *content, const char *folder, const char *figure_folder,
                failure *why) {
    AUTO_FREE char *template = read_template("report.html", why);
    AUTO_FREE char *scripts = template ? read_scripts(why) : NULL;
    const char *marker = scripts ? strstr(template, PAGE_MARKER) : NULL;
    AUTO_FREE char *path = path_join(folder, "index.html");
    bool ok = scripts && (marker || fail(why, "plots/report.html lacks " PAGE_MARKER));
    if (ok) {
        new_file file = new_file_open(path);
        fwrite(template, 1, (size_t)(marker - template), file.stream);
        write_body(&(page_writer){file.stream, content, .figure_folder = figure_folder});
        fputs(scripts, file.stream);
        fputs(marker + strlen(PAGE_MARKER), file.stream);
        ok = new_file_publish(&file, why);
    }
    return ok;
}
