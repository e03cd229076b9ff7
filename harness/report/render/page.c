#include "report/render/page.h"

#include "report/render/escape.h"
#include "report/render/pair_data.h"
#include "report/render/table_writer.h"
#include "report/render/templates.h"
#include "report/summary/findings/findings.h"
#include "report/summary/tables.h"
#include "report/summary/worst_found.h"
#include "util/alloc.h"
#include "util/files.h"

#include <inttypes.h>
#include <stdlib.h>
#include <string.h>

#define PAGE_MARKER "<!-- report -->"

typedef struct {
    FILE *out;
    const report *content;
    const objective_report *part; /* the objective that is being written */
    const char *figure_folder;
} page_writer;

static void write_element(FILE *out, const char *tag, const char *text) {
    fprintf(out, "<%s>", tag);
    write_html(out, text);
    fprintf(out, "</%s>\n", tag);
}

static void write_list(FILE *out, const char *kind, text_list sentences) {
    if (sentences.count > 0) {
        fprintf(out, "<ul class=\"%s\">\n", kind);
        for (size_t i = 0; i < sentences.count; i++) {
            write_element(out, "li", sentences.items[i]);
        }
        fputs("</ul>\n", out);
    }
    text_list_free(&sentences);
}

/* A figure is embedded as an image with a data URL. Inline SVG would not do, because gnuplot
 * gives the elements of every figure the same ids. */
static void write_data_url(FILE *out, const char *svg) {
    fputs("data:image/svg+xml,", out);
    for (; *svg; svg++) {
        unsigned char byte = (unsigned char)*svg;
        if (byte <= '\r') {
            fputc(' ', out);
        } else if (byte < ' ' || byte > '~' || strchr("\"#%&", byte)) {
            fprintf(out, "%%%02X", byte);
        } else {
            fputc(byte, out);
        }
    }
}

static void write_figure(const page_writer *page, const figure *plot) {
    static const char *const files[][2] = {
        {"pdf", "PDF"}, {"svg", "SVG"}, {"png", "PNG"}, {"csv", "data"}, {"gp", "script"}};
    FILE *out = page->out;
    failure why;
    AUTO_FREE char *path = text_format("%s/%s.svg", page->figure_folder, plot->name);
    AUTO_FREE char *svg = plot->is_drawn ? read_text(path, &why) : NULL;
    fprintf(out, "<figure id=\"%s\">", plot->name);
    if (svg) {
        fputs("<img alt=\"", out);
        write_html(out, plot->caption);
        fputs("\" src=\"", out);
        write_data_url(out, svg);
        fputs("\">\n", out);
    } else {
        fputs("<p class=\"cautions\">gnuplot did not draw this figure.</p>\n", out);
    }
    fputs("<figcaption>", out);
    write_html(out, plot->caption);
    fputs(" <span class=\"files\">", out);
    /* The first three files exist only if the figure was drawn. */
    for (size_t i = svg ? 0 : 3; i < COUNT_OF(files); i++) {
        fprintf(out, "<a href=\"figures/%s.%s\">%s</a> ", plot->name, files[i][0], files[i][1]);
    }
    fputs("</span></figcaption></figure>\n", out);
}

/* Whether the figure belongs to this section and owner of the current objective. A NULL owner
 * matches all. */
static bool is_under(const page_writer *page, const figure *plot, page_section section,
                     const char *owner) {
    return !page->content->omits_figures && plot->goal == page->part->overall.grid->goal &&
           plot->section == section && (!owner || text_equal(plot->owner, owner));
}

static bool has_figures(const page_writer *page, page_section section, const char *owner) {
    const figure_list *all = &page->content->figures;
    for (size_t i = 0; i < all->count; i++) {
        if (is_under(page, &all->figures[i], section, owner)) {
            return true;
        }
    }
    return false;
}

/* The figures with labelled points answer the first questions, and come before the others. */
typedef enum {
    ALL_FIGURES,
    LABELLED_FIGURES,
    OTHER_FIGURES
} figure_choice;

static void write_figures(const page_writer *page, page_section section, const char *owner,
                          figure_choice choice) {
    const figure_list *all = &page->content->figures;
    fputs("<div class=\"figures\">\n", page->out);
    for (const figure *plot = all->figures; plot < all->figures + all->count; plot++) {
        if (is_under(page, plot, section, owner) &&
            (choice == ALL_FIGURES || plot->has_point_labels == (choice == LABELLED_FIGURES))) {
            write_figure(page, plot);
        }
    }
    fputs("</div>\n", page->out);
}

static void open_details(FILE *out, const char *attributes, const char *title) {
    fprintf(out, "<details%s>", attributes);
    write_element(out, "summary", title);
}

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

static void write_leaderboards(const page_writer *page) {
    for (size_t i = 0; i < page->part->tracks.count; i++) {
        text_table table = leaderboard_table(&page->part->leaderboards[i], false);
        write_element(page->out, "h4", table.title);
        write_and_free(page->out, table_write_html, table);
        open_details(page->out, " class=\"long\"", "Its instances");
        write_and_free(page->out, table_write_html, instance_table(&page->part->leaderboards[i]));
        fputs("</details>\n", page->out);
    }
}

static void write_ranking(const page_writer *page) {
    write_and_free(page->out, table_write_html, ranking_table(&page->part->overall));
}

static void write_pairs(const page_writer *page) {
    text_table pairs = pair_table(&page->part->overall);
    if (pairs.row_count == 0) {
        write_element(page->out, "p", "No two algorithms finished the same case.");
        table_free(&pairs);
        return;
    }
    fputs("<script type=\"application/json\" class=\"pair-data\">", page->out);
    write_pair_data(page->out, &page->part->overall);
    fputs("</script>\n", page->out);
    open_details(page->out, " class=\"all-pairs long\" open", pairs.title);
    write_and_free(page->out, table_write_html, pairs);
    fputs("</details>\n", page->out);
}

static void write_table1(const page_writer *page) {
    write_and_free(page->out, table_write_html, table1(&page->part->overall));
}

static void write_witnesses(const page_writer *page) {
    write_and_free(page->out, table_write_html, witness_table(page->part->overall.grid));
}

static void write_results(const page_writer *page) {
    fputs("<div class=\"filtered long\">\n", page->out);
    write_and_free(page->out, table_write_html, all_workloads_table(page->part->overall.grid));
    fputs("</div>\n", page->out);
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

static void write_provenance(FILE *out, const machine_list *machines) {
    const results *all = machines->source;
    for (size_t i = 0; i < all->provenance_count; i++) {
        const provenance_row *origin = &all->provenance[i];
        AUTO_FREE char *jobs = text_format("%" PRIu64, origin->jobs);
        AUTO_FREE char *machine =
            text_format("%s%s", *origin->machine ? origin->machine : "not stored",
                        machine_mark(machines, machines->by_provenance[i], " [", "]").text);
        const char *const fields[][2] = {{"Command", origin->command},
                                         {"Version", origin->version},
                                         {"Commit", origin->commit},
                                         {"Processor", origin->cpu},
                                         {"System", origin->system},
                                         {"Machine", machine},
                                         {"Runs at once", jobs},
                                         {"Compiler", origin->compiler},
                                         {"Flags", origin->flags},
                                         {"Libraries", origin->libraries},
                                         {"Program hash", origin->code_hash}};
        open_details(out, i == 0 ? " open" : "", origin->started);
        fputs("<dl>\n", out);
        for (size_t j = 0; j < COUNT_OF(fields); j++) {
            write_element(out, "dt", fields[j][0]);
            write_element(out, "dd", fields[j][1]);
        }
        fputs("</dl></details>\n", out);
    }
}

static bool has_runs(const objective_report *part) {
    return has_cases(part) || has_witnesses(part);
}

static const struct {
    const char *id, *title;
    content_test *has_content;
    void (*write)(const page_writer *page);
} sections[] = {{"leaderboard", "Leaderboard", has_leaderboards, write_leaderboards},
                {"findings", "Findings", has_runs, write_findings},
                {"ranking", "Ranking", has_cases, write_ranking},
                {"compare", "Compare two", has_cases, write_pairs},
                {"table1", "Table 1", has_cases, write_table1},
                {"witnesses", "Witnesses", has_witnesses, write_witnesses},
                {"results", "Results", has_cases, write_results},
                {"figures", "Figures", has_cases, write_more_figures},
                {"workloads", "Workloads", has_cases, write_workloads}};

static bool is_shown(const report *content, size_t index) {
    return any_objective(content, sections[index].has_content) &&
           !(content->omits_figures && sections[index].write == write_more_figures);
}

static void write_section(page_writer *page, size_t index) {
    const report *content = page->content;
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
    text_table problems = skipped_table(content->grids->source);
    for (size_t i = 0; i < content->count; i++) {
        add_failed_runs(&problems, &content->grids[i]);
        add_failed_runs(&problems, content->grids[i].witnesses);
    }
    fputs("<nav>\n", out);
    for (size_t i = 0; i < COUNT_OF(sections); i++) {
        if (is_shown(content, i)) {
            fprintf(out, "<a href=\"#%s\">%s</a>\n", sections[i].id, sections[i].title);
        }
    }
    fputs(problems.row_count > 0 ? "<a href=\"#problems\">Without a result</a>\n" : "", out);
    fputs("<a href=\"#provenance\">Provenance</a>\n</nav>\n<main>\n", out);
    write_list(out, "cautions impossible",
               describe_impossible_figures(&content->impossible, NULL, MOST_NAMED_RUNS));
    write_list(out, "cautions", list_cautions(content->grids, content->count));
    for (size_t i = 0; i < COUNT_OF(sections); i++) {
        if (is_shown(content, i)) {
            write_section(page, i);
        }
    }
    if (problems.row_count > 0) {
        fprintf(out, "<h2 id=\"problems\">%s</h2>\n", problems.title);
        table_write_html(out, &problems);
    }
    table_free(&problems);
    fputs("<h2 id=\"provenance\">Provenance</h2>\n", out);
    write_provenance(out, &content->machines);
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
        write_body(&(page_writer){file.stream, content, NULL, figure_folder});
        fputs(scripts, file.stream);
        fputs(marker + strlen(PAGE_MARKER), file.stream);
        ok = new_file_publish(&file, why);
    }
    return ok;
}
