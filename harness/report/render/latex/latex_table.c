#include "report/render/latex/latex_table.h"

#include "report/render/latex/tabular.h"
#include "report/summary/footnotes.h"
#include "util/alloc.h"

#include <math.h>

/* In points. Without a style, the narrowest of the usual ones: a column of article with twocolumn,
 * the text of LIPIcs, and with some reserve the height of article's text. */
#define DEFAULT_COLUMN_WIDTH 229.0
#define DEFAULT_TEXT_WIDTH 398.0
#define FLOAT_HEIGHT 520.0

/* A class sets the caption in its own type, which is up to so many times as large as ours. */
#define CAPTION_SCALE 1.4

/* LaTeX holds only a few dozen floats that wait for their place, so after so many they are put. */
#define FLOATS_PER_FLUSH 10

/* A table on its way into floats. */
typedef struct {
    latex_file *file;
    const char *label, *caption, *footnotes, *environment;
    double width;
    double room; /* for rows in the open float, in points */
    bool has_tabular;
} float_writer;

static table_layout choose_layout(float_writer *writer, const text_table *table) {
    const report_style *style = writer->file->style;
    double column = style ? style->width : 0, text = style ? style->text_width : 0;
    text = text > 0 ? text : column > 0 ? column : DEFAULT_TEXT_WIDTH;
    column = column > 0 ? column : fmin(text, DEFAULT_COLUMN_WIDTH);
    table_layout layout = fit_table(table, column);
    bool spans = text > column && (layout.count > 1 || layout.is_squeezed);
    writer->width = spans ? text : column;
    writer->environment = spans ? "table*" : "table";
    if (spans) {
        table_layout_free(&layout);
        layout = fit_table(table, text);
    }
    return layout;
}

static double height_of_paragraph(const char *text, double width, double scale) {
    AUTO(text_list_free) text_list lines = latex_lines(text, FACE_UPRIGHT, width / scale, 0);
    return (double)(lines.count + 1) * LATEX_LINE_HEIGHT * scale;
}

static double room_in_float(const float_writer *writer) {
    return FLOAT_HEIGHT - height_of_paragraph(writer->caption, writer->width, CAPTION_SCALE) -
           height_of_paragraph(writer->footnotes, writer->width, 1);
}

/* LIPIcs starts each cell with \small, which would undo the size. */
static void write_type_size(FILE *out) {
    fprintf(out,
            "\\fontsize{%d}{%g}\\selectfont\\let\\small\\relax"
            "\\frenchspacing\\medmuskip=0mu\\thickmuskip=1mu\n",
            LATEX_TYPE_SIZE, LATEX_LINE_HEIGHT);
}

static void open_float(float_writer *writer, bool is_first) {
    FILE *out = writer->file->out;
    bool may_be_inside = writer->file->frame == LATEX_FLOAT_IF_OUTSIDE;
    if (may_be_inside) {
        fputs("\\par\\ifinner % inside your own float or "
              "box\n\\begingroup\\def\\mkecend{\\par\\endgroup}",
              out);
        write_latex_prose(out, "\\textbf{", is_first ? writer->caption : "", "}\\par\\smallskip\n");
        fprintf(out, "\\else\\def\\mkecend{\\end{%s}}\n", writer->environment);
    }
    fprintf(out, "\\begin{%s}[tp]\n", writer->environment);
    if (is_first) {
        write_latex_prose(out, "\\caption{", writer->caption, "}");
        fprintf(out, "\\label{%s}\\smallskip\n", writer->label);
    } else {
        fputs("{\\centering\\small\\tablename~\\thetable, continued\\par}\\medskip\n", out);
    }
    fputs(may_be_inside ? "\\fi\\centering" : "\\centering", out);
    write_type_size(out);
    writer->room = room_in_float(writer);
    writer->has_tabular = false;
}

static void close_float(float_writer *writer) {
    latex_file *file = writer->file;
    if (*writer->footnotes) {
        write_latex_prose(file->out, "\\par\\smallskip\\raggedright\n", writer->footnotes, "\\par");
    }
    if (file->frame == LATEX_FLOAT_IF_OUTSIDE) {
        fputs("\n\\mkecend\n", file->out);
    } else {
        fprintf(file->out, "\n\\end{%s}\n", writer->environment);
    }
    if (++file->floats % FLOATS_PER_FLUSH == 0) {
        fputs("\\ifinner\\else\\clearpage\\fi\n", file->out);
    }
}

/* The row after those from `first` on that fit the room, which they then take up. A section is
 * parted only if it fills the room alone. */
static size_t take_rows(const text_table *table, const panel *part, size_t first, double *room) {
    size_t end = first, section = first;
    *room -= height_before_rows(table, part, first);
    for (; end < table->row_count; end++) {
        section = table->rows[end].is_heading ? end : section;
        *room -= height_of_row(table, part, &table->rows[end]);
        if (*room < 0 && end > first && !(end == first + 1 && table->rows[first].is_heading)) {
            return section > first ? section : end;
        }
    }
    return end;
}

static void write_panel(float_writer *writer, const text_table *table, const panel *part) {
    size_t first = 0;
    do {
        double room = writer->room;
        size_t end = take_rows(table, part, first, &room);
        if (writer->has_tabular && room < 0) {
            close_float(writer);
            open_float(writer, false);
            continue;
        }
        fputs(writer->has_tabular ? "\\par\\medskip\n" : "", writer->file->out);
        write_tabular(writer->file->out, table, part, first, end);
        writer->has_tabular = true;
        writer->room = room;
        first = end;
    } while (!writer->has_tabular || first < table->row_count);
}

static void write_bare(FILE *out, const text_table *table, const table_layout *layout) {
    fputc('{', out);
    write_type_size(out);
    for (size_t i = 0; i < layout->count; i++) {
        fputs(i ? "\\par\\medskip\n" : "", out);
        write_tabular(out, table, &layout->panels[i], 0, table->row_count);
    }
    fputs("}\n", out);
}

void write_latex_table(latex_file *file, const text_table *table, const char *label) {
    float_writer writer = {file, label, .caption = table->caption};
    AUTO(table_layout_free) table_layout layout = choose_layout(&writer, table);
    if (file->frame == LATEX_BARE) {
        write_bare(file->out, table, &layout);
        return;
    }
    AUTO_FREE char *footnotes = footnotes_of(table);
    /* Each float has the footnotes, since it may be pages away from the others. But if they would
     * take up much of it, they get one of their own at the end. */
    bool are_apart = height_of_paragraph(footnotes, writer.width, 1) > FLOAT_HEIGHT / 3;
    writer.footnotes = are_apart ? "" : footnotes;
    open_float(&writer, true);
    for (size_t i = 0; i < layout.count; i++) {
        write_panel(&writer, table, &layout.panels[i]);
    }
    if (are_apart) {
        close_float(&writer);
        writer.footnotes = footnotes;
        open_float(&writer, false);
    }
    close_float(&writer);
}
