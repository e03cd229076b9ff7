/* A style file: the names, colours, order and widths of all tables and figures. It changes how
 * results look, and never a number. Each function takes NULL for the default style.
 *
 * An algorithm is looked up by its full name, such as "augment:effort=4", and else by its name
 * without options. */
#ifndef MKEC_REPORT_STYLE_H
#define MKEC_REPORT_STYLE_H

#include "results/results.h"
#include "util/text.h"

/* Widths are in TeX's points. */
#define POINTS_PER_INCH 72.27

/* What a style says about one algorithm, workload or group. */
typedef struct {
    char *subject, *value;
    uint64_t line;
} style_entry;

typedef struct {
    style_entry *items;
    size_t count;
} style_entries;

typedef struct {
    char *path;
    style_entries names, colors; /* a colour is "#RRGGBB", in capitals; no two are equal */
    style_entries order;         /* without values */
    double width;                /* of a column of the paper; 0 if it is not given */
    double text_width;           /* of all its columns together; likewise */
} report_style;

/* Free the style also after a failure. */
bool style_read(const char *path, report_style *style, failure *why);
void style_free(report_style *style);

/* Refuses a style under which two things of the results would look like one, and warns of each
 * entry that names nothing in them. */
bool style_check(const report_style *style, const results *all, failure *why);

/* The name to show for a workload, a group or an algorithm without options. */
const char *shown_name(const report_style *style, const char *name);

/* The name to show for the run's algorithm with its options. The caller frees it. */
char *shown_algorithm(const report_style *style, const run_row *run);

/* The colour that the style gives to this very name, or NULL. */
const char *color_in_style(const report_style *style, const char *name);

/* The place in the style's order, from 0. What it does not list has SIZE_MAX. */
size_t place_of_name(const report_style *style, const char *name);
size_t place_of_algorithm(const report_style *style, const run_row *run);

#endif
