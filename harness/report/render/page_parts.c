#include "report/render/page_parts.h"

#include "report/render/escape.h"
#include "report/render/pair_data.h"
#include "report/render/table_writer.h"
#include "report/render/templates.h"
#include "report/summary/findings/findings.h"
#include "report/summary/tables.h"
#include "util/alloc.h"

#include <inttypes.h>
#include <string.h>

void write_element(FILE *out, const char *tag, const char *text) {
    fprintf(out, "<%s>", tag);
    write_html(out, text);
    fprintf(out, "</%s>\n", tag);
}

void write_list(FILE *out, const char *kind, text_list sentences) {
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

/* Whether the figure belongs to this section and owner of the current objective and rules. */
static bool is_under(const page_writer *page, const figure *plot, page_section section,
                     const char *owner) {
    return !page->content->omits_figures && plot->goal == page->part->overall.grid->goal &&
           (!plot->rules || text_equal(plot->rules, page->rules)) && plot->section == section &&
           (!owner || text_equal(plot->owner, owner));
}

bool has_figures(const page_writer *page, page_section section, const char *owner) {
    const figure_list *all = &page->content->figures;
    for (size_t i = 0; i < all->count; i++) {
        if (is_under(page, &all->figures[i], section, owner)) {
            return true;
        }
    }
    return false;
}

void write_figures(const page_writer *page, page_section section, const char *owner,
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

void open_details(FILE *out, const char *attributes, const char *title) {
    fprintf(out, "<details%s>", attributes);
    write_element(out, "summary", title);
}

void write_option_figures(const page_writer *page) {
    page_writer own = *page;
    own.rules = page->part->overall.grid->rules;
    if (has_figures(&own, SECTION_OPTIONS, NULL)) {
        open_details(page->out, "", "Options");
        write_figures(&own, SECTION_OPTIONS, NULL, ALL_FIGURES);
        fputs("</details>\n", page->out);
    }
}

void write_leaderboards(const page_writer *page) {
    for (size_t i = 0; i < page->part->tracks.count; i++) {
        text_table table = leaderboard_table(&page->part->leaderboards[i], false);
        write_element(page->out, "h4", table.title);
        write_and_free(page->out, table_write_html, table);
        open_details(page->out, " class=\"long\"", "Its instances");
        write_and_free(page->out, table_write_html, instance_table(&page->part->leaderboards[i]));
        fputs("</details>\n", page->out);
    }
}

void write_ranking(const page_writer *page) {
    write_and_free(page->out, table_write_html, ranking_table(&page->part->overall));
}

void write_pairs(const page_writer *page) {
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

void write_results(const page_writer *page) {
    fputs("<div class=\"filtered long\">\n", page->out);
    write_and_free(page->out, table_write_html, all_workloads_table(page->part->overall.grid));
    fputs("</div>\n", page->out);
}

void write_provenance(FILE *out, const machine_list *machines) {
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

void write_cautions(FILE *out, const report_half *half) {
    write_list(out, "cautions impossible",
               describe_impossible_figures(&half->impossible, NULL, MOST_NAMED_RUNS));
    write_list(out, "cautions", list_cautions(half->grids, half->count));
}
