#include "report/render/page.h"

#include "report/render/fabric_page.h"
#include "report/render/table_writer.h"
#include "report/render/templates.h"
#include "report/summary/findings/findings.h"
#include "report/summary/tables.h"
#include "report/summary/worst_found.h"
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
    write_and_free(page->out, table_write_html, table1(&page->part->overall));
}

static void write_witnesses(const page_writer *page) {
    write_and_free(page->out, table_write_html, witness_table(page->part->overall.grid));
}

static void write_owned_figures(const page_writer *page, const char *kind, page_section section,
                                const text_list *owners) {
    for (size_t i = 0; i < owners->count; i++) {
        const char *owner = owners->items[i];
        if (has_figures(page, section, owner)) {
            AUTO_FREE char *title = text_format("%s%s%s", kind, *owner ? ": " : "", owner);
            open_details(page->out, "", title);
            write_figures(page, section, owner, ALL_FIGURES);
            fputs("</details>\n", page->out);
        }
    }
}

static void write_more_figures(const page_writer *page) {
    const run_grid *grid = page->part->overall.grid;
    write_figures(page, SECTION_OVERVIEW, NULL, OTHER_FIGURES);
    write_owned_figures(page, "Sweep", SECTION_SWEEPS, &grid->sweeps);
    write_option_figures(page);
    write_owned_figures(page, "Adversaries", SECTION_ADVERSARIES, &grid->groups);
}

static void write_workloads(const page_writer *page) {
    const run_grid *grid = page->part->overall.grid;
    for (size_t i = 0; i < page->part->group_count; i++) {
        const comparison *group = &page->part->groups[i];
        text_table table = table1(group);
        open_details(page->out, "", table.title);
        write_and_free(page->out, table_write_html, table);
        write_figures(page, SECTION_GROUP, group->group, ALL_FIGURES);
        fputs("</details>\n", page->out);
    }
    for (size_t i = 0; i < grid->workloads.count; i++) {
        const char *name = grid->workloads.items[i];
        AUTO_FREE char *description = describe_workload(grid, name);
        open_details(page->out, grid->workloads.count == 1 ? " open" : "", name);
        write_element(page->out, "p", description ? description : "No run finished.");
        write_figures(page, SECTION_WORKLOAD, name, ALL_FIGURES);
        fputs("</details>\n", page->out);
    }
}

static bool has_runs(const objective_report *part) {
    return has_cases(part) || has_witnesses(part);
}

static const page_chapter sections[] = {
    {"leaderboard", "Leaderboard", has_leaderboards, write_leaderboards},
    {"findings", "Findings", has_runs, write_findings},
    {"ranking", "Ranking", has_cases, write_ranking},
    {"compare", "Compare two", has_cases, write_pairs},
    {"table1", "Table 1", has_cases, write_table1},
    {"witnesses", "Witnesses", has_witnesses, write_witnesses},
    {"results", "Results", has_cases, write_results},
    {"figures", "Figures", has_cases, write_more_figures},
    {"workloads", "Workloads", has_cases, write_workloads}};

static bool is_shown(const report *content, size_t index) {
    return any_objective(&content->plain, sections[index].has_content) &&
           !(content->omits_figures && sections[index].write == write_more_figures);
}

static void write_section(page_writer *page, size_t index) {
    const report_half *content = &page->content->plain;
    fprintf(page->out, "<h2 id=\"%s\">%s</h2>\n", sections[index].id, sections[index].title);
    for (size_t i = 0; i < content->count; i++) {
        const char *name = content->grids[i].goal->name;
        page->part = &content->parts[i];
        if (!sections[index].has_content(page->part)) {
            continue;
        }
        fprintf(page->out, "<div data-objective=\"%s\">\n", name);
        if (content->count > 1) {
            fprintf(page->out, "<h3>By %s</h3>\n", name);
        }
        sections[index].write(page);
        fputs("</div>\n", page->out);
    }
}

static void write_body(page_writer *page) {
    FILE *out = page->out;
    const report *content = page->content;
    const report_half *plain = &content->plain, *fabric = &content->fabric;
    const results *source = plain->machines.source;
    text_table problems = skipped_table(source->skipped, source->skipped_count);
    for (size_t i = 0; i < plain->count; i++) {
        add_failed_runs(&problems, &plain->grids[i]);
        add_failed_runs(&problems, plain->grids[i].witnesses);
    }
    fputs("<nav>\n", out);
    for (size_t i = 0; i < COUNT_OF(sections); i++) {
        if (is_shown(content, i)) {
            fprintf(out, "<a href=\"#%s\">%s</a>\n", sections[i].id, sections[i].title);
        }
    }
    write_fabric_links(page);
    fputs(problems.row_count > 0 ? "<a href=\"#problems\">Without a result</a>\n" : "", out);
    fputs("<a href=\"#provenance\">Provenance</a>\n</nav>\n<main>\n", out);
    if (plain->count > 0) {
        write_cautions(out, plain);
    }
    for (size_t i = 0; i < COUNT_OF(sections); i++) {
        if (is_shown(content, i)) {
            write_section(page, i);
        }
    }
    write_fabric_chapters(page);
    if (problems.row_count > 0) {
        fprintf(out, "<h2 id=\"problems\">%s</h2>\n", problems.title);
        table_write_html(out, &problems);
    }
    table_free(&problems);
    fputs("<h2 id=\"provenance\">Provenance</h2>\n", out);
    write_provenance(out, &plain->machines);
    if (fabric->count > 0) {
        fputs(plain->count > 0 ? "<h3>Of the runs under rules</h3>\n" : "", out);
        write_provenance(out, &fabric->machines);
    }
    fputs("</main>\n", out);
}

static char *read_scripts(failure *why) {
    static const char *const names[] = {"controls.js", "tables.js", "pairs.js"};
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
