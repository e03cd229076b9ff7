/* The body of index.html. It needs no other file, and has no script. */
#include "report/report.h"

#include "report/render/escape.h"
#include "report/render/gnuplot.h"
#include "report/render/table_writer.h"
#include "report/summary/findings.h"
#include "report/summary/tables.h"
#include "util/alloc.h"

#include <inttypes.h>
#include <stdlib.h>
#include <string.h>

typedef struct {
    FILE *out;
    const report *content;
    const char *figure_folder;
    text_list sections; /* for the menu */
} page_writer;

static void write_element(FILE *out, const char *tag, const char *text) {
    fprintf(out, "<%s>", tag);
    write_html(out, text);
    fprintf(out, "</%s>\n", tag);
}

static void start_section(page_writer *page, const char *title) {
    fprintf(page->out, "<h2 id=\"section-%zu\">%s</h2>\n", page->sections.count, title);
    text_list_add(&page->sections, title);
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

static void write_table(FILE *out, text_table table) {
    table_write_html(out, &table);
    table_free(&table);
}

/* As an image, an SVG keeps its ids to itself. */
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
    char *path = text_format("%s/%s.svg", page->figure_folder, plot->name);
    char *svg = plot->is_drawn ? read_text(path, &why) : NULL;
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
    for (size_t i = svg ? 0 : 3; i < COUNT_OF(files); i++) {
        fprintf(out, "<a href=\"figures/%s.%s\">%s</a> ", plot->name, files[i][0], files[i][1]);
    }
    fputs("</span></figcaption></figure>\n", out);
    free(svg);
    free(path);
}

/* A NULL owner matches all. */
static bool is_under(const figure *plot, page_section section, const char *owner) {
    return plot->section == section && (!owner || strcmp(plot->owner, owner) == 0);
}

static bool has_figures(const page_writer *page, page_section section, const char *owner) {
    const figure_list *all = &page->content->figures;
    for (size_t i = 0; i < all->count; i++) {
        if (is_under(&all->figures[i], section, owner)) {
            return true;
        }
    }
    return false;
}

static void write_figures(const page_writer *page, page_section section, const char *owner) {
    const figure_list *all = &page->content->figures;
    fputs("<div class=\"figures\">\n", page->out);
    for (size_t i = 0; i < all->count; i++) {
        if (is_under(&all->figures[i], section, owner)) {
            write_figure(page, &all->figures[i]);
        }
    }
    fputs("</div>\n", page->out);
}

static void write_figure_section(page_writer *page, const char *title, page_section section,
                                 const text_list *owners) {
    if (has_figures(page, section, NULL)) {
        start_section(page, title);
    }
    for (size_t i = 0; i < owners->count; i++) {
        if (has_figures(page, section, owners->items[i])) {
            if (*owners->items[i]) {
                write_element(page->out, "h3", owners->items[i]);
            }
            write_figures(page, section, owners->items[i]);
        }
    }
}

static void write_folded(const page_writer *page, text_table folded, page_section section,
                         const char *owner, bool is_open) {
    fprintf(page->out, "<details%s>", is_open ? " open" : "");
    write_element(page->out, "summary", folded.title);
    write_table(page->out, folded);
    write_figures(page, section, owner);
    fputs("</details>\n", page->out);
}

static void write_provenance(FILE *out, const results *all) {
    for (size_t i = 0; i < all->provenance_count; i++) {
        const provenance_row *origin = &all->provenance[i];
        char *jobs = text_format("%" PRIu64, origin->jobs);
        const char *const fields[][2] = {
            {"Command", origin->command},     {"Version", origin->version},
            {"Commit", origin->commit},       {"Processor", origin->cpu},
            {"System", origin->system},       {"Runs at once", jobs},
            {"Compiler", origin->compiler},   {"Flags", origin->flags},
            {"Libraries", origin->libraries}, {"Program hash", origin->code_hash}};
        fprintf(out, "<details%s>", i == 0 ? " open" : "");
        write_element(out, "summary", origin->started);
        fputs("<dl>\n", out);
        for (size_t j = 0; j < COUNT_OF(fields); j++) {
            write_element(out, "dt", fields[j][0]);
            write_element(out, "dd", fields[j][1]);
        }
        fputs("</dl></details>\n", out);
        free(jobs);
    }
}

void write_page_body(FILE *out, const report *content, const char *figure_folder) {
    page_writer page = {.out = out, .content = content, .figure_folder = figure_folder};
    const run_grid *grid = &content->grid;
    fputs("<main>\n", out);
    start_section(&page, "Findings");
    text_list findings = list_findings(grid, &content->overall);
    for (size_t i = 0; i < content->figures.count; i++) {
        if (content->figures.figures[i].finding) {
            text_list_add(&findings, content->figures.figures[i].finding);
        }
    }
    write_list(out, "findings", findings);
    write_list(out, "cautions", list_cautions(grid));
    start_section(&page, "Ranking");
    write_table(out, ranking_table(&content->overall));
    start_section(&page, "Table 1");
    write_table(out, table1(&content->overall));
    if (has_figures(&page, SECTION_OVERVIEW, NULL)) {
        start_section(&page, "Figures");
        write_figures(&page, SECTION_OVERVIEW, NULL);
    }
    write_figure_section(&page, "Sweeps", SECTION_SWEEPS, &grid->sweeps);
    write_figure_section(&page, "Adversaries", SECTION_ADVERSARIES, &grid->groups);
    if (content->group_count > 0) {
        start_section(&page, "Groups");
    }
    for (size_t i = 0; i < content->group_count; i++) {
        const comparison *compared = &content->groups[i];
        write_folded(&page, table1(compared), SECTION_GROUP, compared->group, false);
    }
    start_section(&page, "Workloads");
    fprintf(out, "<p class=\"note\">%s</p>\n", workload_table_legend);
    for (size_t i = 0; i < grid->workloads.count; i++) {
        const char *name = grid->workloads.items[i];
        write_folded(&page, workload_table(grid, name), SECTION_WORKLOAD, name, i == 0);
    }
    text_table problems = problem_table(grid);
    if (problems.row_count > 0) {
        start_section(&page, problems.title);
        table_write_html(out, &problems);
    }
    table_free(&problems);
    start_section(&page, "Provenance");
    write_provenance(out, grid->source);

    /* The style sheet moves the menu to the top. */
    fputs("</main>\n<nav>\n", out);
    for (size_t i = 0; i < page.sections.count; i++) {
        fprintf(out, "<a href=\"#section-%zu\">%s</a>\n", i, page.sections.items[i]);
    }
    fputs("</nav>", out);
    text_list_free(&page.sections);
}
