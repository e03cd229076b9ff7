#include "report/render/figure_layout.h"

#include "report/render/font.h"
#include "report/render/ticks.h"
#include "report/summary/columns.h"
#include "report/summary/figures/spread.h"
#include "util/alloc.h"

#include <math.h>

#define PDF_POINTS_PER_INCH 72
#define DEFAULT_INCHES 3.4

/* The plot is this share of the figure's width high, but high enough for the label of its axis, and
 * no higher than a third of a page. */
#define HEIGHT_SHARE 0.52
#define LEAST_HEIGHT 110
#define MOST_HEIGHT 190

#define EDGE 1.5        /* stays free on all sides */
#define RIGHT_MARGIN 10 /* for half the label of the last tick */
#define TICK_ROOM 7.5   /* for a tick of the y axis, and the gaps on both sides of its label */
#define X_TICK_ROOM 13  /* for a tick of the x axis with its label */
#define KEY_ROW_GAP 0.8
#define KEY_COLUMN_GAP 7
#define KEY_GAP 3 /* between the key and the label of the x axis */

/* Between two words along the x axis, and the length at which upright ones are wrapped. */
#define WORD_GAP 4
#define UPRIGHT_LENGTH 70

/* A point's label is wrapped at this share of the plot's width, so that it can dodge others. */
#define LABEL_SHARE 0.7
/* A plot with labelled points starts so high that they cover this share of it, but at most so many
 * times as high as the figure is wide. It grows by this factor until they fit. */
#define LABEL_COVER 0.11
#define FIRST_ASPECT 1.3
#define GROWTH 1.25
/* A key takes the labels' place if these need more than about half a page, or would cover more
 * than this share of such a plot. */
#define MOST_LABELLED_HEIGHT 300
#define MOST_LABEL_COVER 0.25

/* A label that is too long for one line is broken at about this share of its length, so that no
 * word is left alone. */
#define FIRST_LINE_SHARE 0.75

/* The style's width is in TeX's points, which are a little smaller. gnuplot makes a PDF a whole
 * number of points wide, so it is rounded down, and never overflows its column. */
static double width_of_figure(const report_style *style) {
    double inches = style && style->width > 0 ? style->width / POINTS_PER_INCH : DEFAULT_INCHES;
    return floor(inches * PDF_POINTS_PER_INCH + ROUNDING_SLACK);
}

/* The note on the bars follows the label, in a line of its own unless both fit into one. */
static char *wrapped_axis_label(const figure *plot, char name, double length) {
    AUTO_FREE char *words = axis_label(plot, name);
    double whole = drawn_length(words);
    char *label =
        wrapped_text(words, whole > length ? fmin(length, FIRST_LINE_SHARE * whole) : length);
    const char *spread = name == (plot->x.is_time ? 'x' : 'y') ? spread_label(plot) : NULL;
    if (spread) {
        AUTO_FREE char *both = text_format("%s; %s", words, spread);
        AUTO_FREE char *note = wrapped_text(spread, length);
        text_append(&label, "%s%s", drawn_length(both) <= length ? "; " : "\n", note);
    }
    return label;
}

static void free_axes(figure_layout *layout) {
    free(layout->x_label);
    free(layout->y_label);
    sample_free(&layout->x_ticks);
    sample_free(&layout->y_ticks);
}

static double widest_label(const sample *ticks) {
    double widest = 0;
    for (size_t i = 0; i < ticks->count; i++) {
        widest = fmax(widest, drawn_length(tick_label(ticks->values[i]).text));
    }
    return widest;
}

/* How far the label of some tick of the x axis reaches beyond its low or its high end. */
static double overhang(const figure_layout *layout, const figure *plot, double end) {
    double most = 0;
    for (size_t i = 0; i < layout->x_ticks.count; i++) {
        axis_range range = range_of_axis(plot, 'x');
        double tick = layout->x_ticks.values[i];
        most = fmax(most, drawn_length(tick_label(tick).text) / 2 -
                              layout->plot.x * fabs(end - position_on_axis(&range, tick)));
    }
    return most;
}

/* The ticks of the y axis follow from the height, the left margin from their labels, and the x axis
 * from the width that remains. Both margins grow until its outermost labels fit. */
static void lay_out_axes(figure_layout *layout, const figure *plot, double height) {
    free_axes(layout);
    layout->plot.y = height;
    layout->y_label = wrapped_axis_label(plot, 'y', height);
    layout->y_ticks = ticks_of_axis(plot, 'y', height);
    /* The upper panels of ratio-bounds.gp have ticks of their own. */
    double widest =
        fmax(widest_label(&layout->y_ticks), has_upper_panels(plot) ? drawn_length("100k") : 0);
    layout->left = EDGE + LINE_HEIGHT * (double)count_lines(layout->y_label) + widest + TICK_ROOM;
    layout->right = RIGHT_MARGIN;
    for (;; layout->left++, layout->right++) {
        layout->plot.x = layout->width - layout->left - layout->right;
        layout->x_ticks = ticks_of_axis(plot, 'x', layout->plot.x);
        if (overhang(layout, plot, 0) + EDGE <= layout->left &&
            overhang(layout, plot, 1) + EDGE <= layout->right) {
            break;
        }
        sample_free(&layout->x_ticks);
    }
    double margin = fmin(layout->left, layout->right) - EDGE;
    layout->x_label = wrapped_axis_label(plot, 'x', layout->plot.x + 2 * margin);
}

static void list_key(figure_layout *layout, const figure *plot) {
    for (const series *line = plot->lines; line < plot->lines + plot->line_count; line++) {
        AUTO_FREE char *text =
            text_format("%s%s", line->title, line->is_disturbed ? DISTURBED_MARK : "");
        key_entry *entry = APPEND(layout->key, layout->key_count);
        entry->text = wrapped_text(text, layout->width - 2 * EDGE - KEY_INDENT);
    }
}

/* Sets the entries in columns of so many, each as wide as its own widest, from (0, 0) downwards.
 * Returns the size of the whole. */
static spot set_key_in_columns(figure_layout *layout, size_t rows) {
    spot size = {-KEY_COLUMN_GAP, 0}, at = {0};
    for (size_t i = 0; i < layout->key_count; i++) {
        key_entry *entry = &layout->key[i];
        at = i % rows == 0 ? (spot){size.x + KEY_COLUMN_GAP, 0} : at;
        entry->start = (spot){at.x, -at.y - LINE_HEIGHT / 2};
        at.y += LINE_HEIGHT * (double)count_lines(entry->text) + KEY_ROW_GAP;
        size.x = fmax(size.x, at.x + KEY_INDENT + drawn_length(entry->text));
        size.y = fmax(size.y, at.y);
    }
    return size;
}

/* The key has the fewest rows that fit, and is centred below the plot as far as it can be. Returns
 * its height. */
static double lay_out_key(figure_layout *layout) {
    spot size = {INFINITY, 0};
    for (size_t rows = 1; rows <= layout->key_count && size.x > layout->width - 2 * EDGE; rows++) {
        size = set_key_in_columns(layout, rows);
    }
    double centred = layout->left + (layout->plot.x - size.x) / 2;
    double left = fmax(EDGE, fmin(centred, layout->width - EDGE - size.x));
    for (size_t i = 0; i < layout->key_count; i++) {
        layout->key[i].start.x += left;
        layout->key[i].start.y += EDGE + size.y;
    }
    return layout->key_count > 0 ? size.y + KEY_GAP : 0;
}

/* Makes the notes, of the annotations' full or brief texts. Returns their area. */
static double wrap_notes(figure_layout *layout, const figure *plot, double length, bool is_brief) {
    text_list_free(&layout->notes);
    layout->notes = (text_list){0};
    double area = 0;
    for (size_t i = 0; i < plot->annotation_count; i++) {
        const annotation *source = &plot->annotations[i];
        AUTO_FREE char *note =
            wrapped_text(is_brief && source->brief ? source->brief : source->text, length);
        text_list_add(&layout->notes, note);
        area += drawn_length(note) * LINE_HEIGHT * (double)count_lines(note);
    }
    return area;
}

/* Tries ever taller plots, and returns whether the labels fit into one. */
static bool fit_labels(figure_layout *layout, const figure *plot, double least, bool is_brief) {
    double area = wrap_notes(layout, plot, LABEL_SHARE * layout->plot.x, is_brief);
    if (!is_brief && area > MOST_LABEL_COVER * layout->plot.x * MOST_LABELLED_HEIGHT) {
        return false;
    }
    double height = fmin(area / LABEL_COVER / layout->plot.x, FIRST_ASPECT * layout->width);
    height = fmax(height, least);
    for (;;) {
        lay_out_axes(layout, plot, fmin(height, MOST_LABELLED_HEIGHT));
        wrap_notes(layout, plot, LABEL_SHARE * layout->plot.x, is_brief);
        bool fits = place_labels(plot, &layout->notes, layout->plot, layout->places);
        if (fits || height >= MOST_LABELLED_HEIGHT) {
            return fits;
        }
        height *= GROWTH;
    }
}

/* Returns whether the labels name the points in full. Otherwise they are brief, and those that
 * still find no room are left out. */
static bool lay_out_point_labels(figure_layout *layout, const figure *plot) {
    double least = layout->plot.y;
    layout->places = allocate(plot->annotation_count, sizeof *layout->places);
    if (!plot->keeps_key && fit_labels(layout, plot, least, false)) {
        return true;
    }
    fit_labels(layout, plot, least, true);
    for (size_t i = 0; i < plot->annotation_count; i++) {
        if (!layout->places[i].is_shown) {
            text_set(&layout->notes.items[i], "");
        }
    }
    return false;
}

/* The greatest length of any note, and its greatest height. */
static spot size_of_notes(const figure_layout *layout) {
    spot most = {0};
    for (size_t i = 0; i < layout->notes.count; i++) {
        most.x = fmax(most.x, drawn_length(layout->notes.items[i]));
        most.y = fmax(most.y, LINE_HEIGHT * (double)count_lines(layout->notes.items[i]));
    }
    return most;
}

/* Words along the x axis stand upright unless each fits its share of the axis in one line. Of more
 * words than the axis has room for, some are left out at equal distances. */
static void lay_out_words(figure_layout *layout, const figure *plot) {
    double room = layout->plot.x / (double)plot->annotation_count;
    wrap_notes(layout, plot, INFINITY, false);
    layout->are_upright = size_of_notes(layout).x + WORD_GAP > room;
    if (!layout->are_upright) {
        return;
    }
    size_t stride = (size_t)ceil(LINE_HEIGHT / room);
    double length = UPRIGHT_LENGTH;
    do {
        wrap_notes(layout, plot, length, false);
        length *= GROWTH;
    } while (size_of_notes(layout).y > fmax(room, LINE_HEIGHT));
    for (size_t i = 0; i < layout->notes.count; i++) {
        if (i % stride != 0) {
            text_set(&layout->notes.items[i], "");
        }
    }
    layout->tick_room = X_TICK_ROOM - LINE_HEIGHT + size_of_notes(layout).x + EDGE;
}

figure_layout lay_out_figure(const figure *plot, const report_style *style) {
    figure_layout layout = {.width = width_of_figure(style), .tick_room = X_TICK_ROOM};
    lay_out_axes(&layout, plot, fmin(fmax(HEIGHT_SHARE * layout.width, LEAST_HEIGHT), MOST_HEIGHT));
    bool needs_key = true;
    if (plot->has_point_labels) {
        needs_key = !lay_out_point_labels(&layout, plot);
    } else if (plot->x.scale == SCALE_SCRIPT && plot->annotation_count > 0) {
        lay_out_words(&layout, plot);
    } else {
        wrap_notes(&layout, plot, layout.plot.x, false);
    }
    if (needs_key) {
        list_key(&layout, plot);
    }
    layout.bottom = EDGE + lay_out_key(&layout) +
                    LINE_HEIGHT * (double)count_lines(layout.x_label) + layout.tick_room;
    AUTO_FREE char *heading =
        text_format("%s%s%s", figure_is_disturbed(plot) ? DISTURBED_MARK " disturbed; " : "",
                    plot->rules ? "" : "objective: ", plot->rules ? plot->rules : plot->goal->name);
    layout.heading = wrapped_text(heading, layout.width - layout.right - EDGE);
    return layout;
}

void figure_layout_free(figure_layout *layout) {
    free_axes(layout);
    for (size_t i = 0; i < layout->key_count; i++) {
        free(layout->key[i].text);
    }
    free(layout->key);
    free(layout->heading);
    free(layout->places);
    text_list_free(&layout->notes);
}
