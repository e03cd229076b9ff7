#include "report/render/figure_script.h"

#include "report/render/escape.h"
#include "report/render/figure_layout.h"
#include "report/render/font.h"
#include "report/render/ticks.h"
#include "report/summary/figures/spread.h"
#include "util/alloc.h"

#include <math.h>

/* Series with bars are set so many points apart. Together they take at most these shares of the
 * axis, which has a margin for it, and of the gap between two of its values. */
#define DODGE_POINTS 1.8
#define DODGE_SHARE_OF_AXIS 0.065
#define DODGE_SHARE_OF_GAP 0.45

#define NO_MARKER (-1)
#define SOLID 1
#define BROKEN_DASH_TYPES 4 /* which follow the solid one */

/* A string constant for a wrapped text. */
static void write_lines(FILE *out, const char *text) {
    AUTO(text_list_free) text_list lines = {0};
    text_list_add_split(&lines, text, '\n');
    for (size_t i = 0; i < lines.count; i++) {
        write_between(out, i ? ".\"\\n\"." : "", write_gnuplot, lines.items[i], "");
    }
}

/* Lines without markers take turns with the dashes. */
static series_look look_in_figure(const figure *plot, const series *line) {
    if (!line->is_rule) {
        return line->look;
    }
    int earlier = 0;
    for (const series *other = plot->lines; other < line; other++) {
        earlier += other->is_rule;
    }
    int dash = line->style == STYLE_FRONT ? SOLID : SOLID + 1 + earlier % BROKEN_DASH_TYPES;
    return (series_look){line->look.rgb, NO_MARKER, dash};
}

static void write_series(FILE *out, const figure *plot) {
    fprintf(out,
            "series = %zu\narray Title[series]; array Color[series]; array Marker[series]\n"
            "array Dash[series]; array Points[series]\n",
            plot->line_count);
    for (size_t i = 1; i <= plot->line_count; i++) {
        const series *line = &plot->lines[i - 1];
        series_look look = look_in_figure(plot, line);
        fprintf(out, "Title[%zu] = ", i);
        write_gnuplot(out, line->title);
        fprintf(out, "; Color[%zu] = \"#%06X\"; Marker[%zu] = %d; Dash[%zu] = %d; ", i,
                (unsigned)look.rgb, i, look.marker, i, look.dash);
        fprintf(out, "Points[%zu] = %zu\n", i, line->point_count);
    }
}

static void write_sizes(FILE *out, const figure_layout *layout) {
    fprintf(out,
            "\n# Lengths are in points, 72 to the inch.\n"
            "width = %.1f; plot_height = %.1f; left = %.1f; right = %.1f; bottom = %.1f\n"
            "font_size = %g; line_height = %g; key_sample = %.1f; key_indent = %.1f\n",
            layout->width, layout->plot.y, layout->left, layout->right, layout->bottom, FONT_SIZE,
            LINE_HEIGHT, KEY_SAMPLE, KEY_INDENT);
    fprintf(out, "tick_room = %.1f; are_upright = %d\n", layout->tick_room, layout->are_upright);
    write_between(out, "x_label = ", write_lines, layout->x_label, "\n");
    write_between(out, "y_label = ", write_lines, layout->y_label, "\n");
    write_between(out, "heading = ", write_lines, layout->heading, "\n");
}

static void write_key(FILE *out, const figure *plot, const figure_layout *layout) {
    fprintf(out,
            "\nkeys = %zu\narray Key[keys + 1];  array KeyX[keys + 1]; "
            "array KeyY[keys + 1]\n",
            layout->key_count);
    for (size_t i = 1; i <= layout->key_count; i++) {
        const key_entry *entry = &layout->key[i - 1];
        fprintf(out, "Key[%zu] = ", i);
        if (text_equal(entry->text, plot->lines[i - 1].title)) {
            fprintf(out, "Title[%zu]", i);
        } else {
            write_lines(out, entry->text);
        }
        fprintf(out, "; KeyX[%zu] = %.1f; KeyY[%zu] = %.1f\n", i, entry->start.x, i,
                entry->start.y);
    }
}

static void write_notes(FILE *out, const figure *plot, const figure_layout *layout) {
    fprintf(out,
            "\nnotes = %zu\narray Note[notes + 1]; array NoteX[notes + 1]; "
            "array NoteY[notes + 1]\n",
            plot->annotation_count);
    for (size_t i = 1; i <= plot->annotation_count; i++) {
        const annotation *note = &plot->annotations[i - 1];
        fprintf(out, "Note[%zu] = ", i);
        write_lines(out, layout->notes.items[i - 1]);
        fprintf(out, "; NoteX[%zu] = %.9g; NoteY[%zu] = %.9g\n", i, note->x, i, note->y);
    }
}

static void write_label_places(FILE *out, const figure *plot, const figure_layout *layout) {
    axis_range range = range_of_axis(plot, 'y');
    spot size = layout->plot;
    fprintf(out, "arrow_tail = %.9g; has_x_bars = %d\n",
            value_on_axis(&range, ARROW_LENGTH / size.y), has_x_spread(plot));
    fputs("array LabelX[notes]; array LabelY[notes]; array LabelOf[notes]; array IsBelow[notes]\n"
          "array LeaderX[notes]; array LeaderY[notes]; array HasLeader[notes]\n",
          out);
    for (size_t i = 1; i <= plot->annotation_count; i++) {
        const label_place *place = &layout->places[i - 1];
        fprintf(out, "LabelX[%zu] = %.4f; LabelY[%zu] = %.4f; LabelOf[%zu] = %zu; ", i,
                place->middle.x / size.x, i, place->middle.y / size.y, i,
                series_of_annotation(plot, i - 1) + 1);
        fprintf(out, "IsBelow[%zu] = %d\n", i, plot->annotations[i - 1].y < plot->y_cutoff);
        fprintf(out, "LeaderX[%zu] = %.4f; LeaderY[%zu] = %.4f; HasLeader[%zu] = %d\n", i,
                place->leader_end.x / size.x, i, place->leader_end.y / size.y, i,
                place->has_leader);
    }
}

/* The greatest finite `low` and `high` of any point, or 0, for the panels that show them. */
static void write_greatest_ends(FILE *out, const figure *plot) {
    double low = 0, high = 0;
    for (const series *line = plot->lines; line < plot->lines + plot->line_count; line++) {
        for (const point *at = line->points; at < line->points + line->point_count; at++) {
            low = isfinite(at->low) ? fmax(low, at->low) : low;
            high = isfinite(at->high) ? fmax(high, at->high) : high;
        }
    }
    fprintf(out, "greatest_low = %.9g; greatest_high = %.9g\n", low, high);
}

/* Defines where series i shows the value x. */
static void write_dodge(FILE *out, const figure *plot, double length) {
    if (!is_dodged(plot) || plot->x.scale == SCALE_SCRIPT) {
        fputs("dodged(x, i) = x\n", out);
        return;
    }
    axis_range range = range_of_axis(plot, 'x');
    AUTO(sample_free) sample values = values_on_axis(plot, 'x');
    double room = DODGE_SHARE_OF_AXIS;
    for (size_t i = 1; i < values.count; i++) {
        room = fmin(room, DODGE_SHARE_OF_GAP * (position_on_axis(&range, values.values[i]) -
                                                position_on_axis(&range, values.values[i - 1])));
    }
    double next =
        value_on_axis(&range, fmin(DODGE_POINTS / length, room / (double)plot->line_count));
    if (range.is_logarithmic) {
        fprintf(out, "dodged(x, i) = %.12g + (x - %.12g) * %.9f**(i - (series + 1) / 2.0)\n",
                range.origin, range.origin, (next - range.origin) / (range.low - range.origin));
    } else {
        fprintf(out, "dodged(x, i) = x + %.6g * (i - (series + 1) / 2.0)\n", next - range.low);
    }
}

static void write_axis(FILE *out, const figure *plot, char name, const sample *ticks) {
    if (axis_of(plot, name)->scale == SCALE_SCRIPT) {
        return;
    }
    axis_range range = range_of_axis(plot, name);
    if (range.is_logarithmic && range.origin != 0) {
        int sign = range.origin > range.high ? -1 : 1;
        fprintf(out, "set %crange [%.12g:%.12g]\n", name, range.low, range.high);
        fprintf(out,
                "set nonlinear %c via %d * log10(%d * (%c - %.12g)) inverse %.12g + %d * 10**(%d * "
                "%c)\n",
                name, sign, sign, name, range.origin, range.origin, sign, sign, name);
        fputs(name == 'y' && sign < 0 ? "eval mark_stretched\n" : "", out);
    } else {
        fprintf(out, "%sset logscale %c\n", range.is_logarithmic ? "" : "un", name);
        fprintf(out, "set %crange [%.12g:%.12g]\n", name, range.low, range.high);
    }
    fprintf(out, "set %ctics (", name);
    for (size_t i = 0; i < ticks->count; i++) {
        fprintf(out, "%s\"%s\" %.12g", i ? ", " : "", tick_label(ticks->values[i]).text,
                ticks->values[i]);
    }
    fputs(")\n", out);
}

void write_figure_script(FILE *out, const figure *plot, const report_style *style,
                         const char *common, const char *body) {
    AUTO(figure_layout_free) figure_layout layout = lay_out_figure(plot, style);
    write_between(out, "# ", write_plain, plot->caption, "\n\nset encoding utf8\n");
    fprintf(out, "name = \"%s\"\n", plot->name);
    write_series(out, plot);
    write_sizes(out, &layout);
    write_key(out, plot, &layout);
    write_notes(out, plot, &layout);
    if (plot->has_point_labels) {
        write_label_places(out, plot, &layout);
    }
    if (has_upper_panels(plot)) {
        write_greatest_ends(out, plot);
    }
    write_dodge(out, plot, layout.plot.x);
    fprintf(out, "\n%s\ndo for [format in \"pdf svg png\"] {\neval reset_style\n", common);
    write_axis(out, plot, 'x', &layout.x_ticks);
    write_axis(out, plot, 'y', &layout.y_ticks);
    fprintf(out, "\n%s\nunset output\n}\n", body);
}
