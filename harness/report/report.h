/* Writes everything that `mkec report` produces, from results alone. There are three stages:
 * select/ finds the runs that can be compared, summary/ makes numbers, tables, figures and
 * sentences of them, and render/ writes those as files. Each objective, and each set of a fabric's
 * rules, goes through the stages by itself, so no mean can mix two. What is shown is described in
 * metrics/. */
#ifndef MKEC_REPORT_REPORT_H
#define MKEC_REPORT_REPORT_H

#include "report/style/style.h"

typedef struct {
    bool is_brief;
    bool omits_figures;
    const report_style *style; /* NULL for the default */
} report_options;

/* Loads results files that have some run, and the style for them if its path is not NULL. Free both
 * also after a failure. */
bool load_with_style(char *const *paths, size_t count, const char *style_path, results *all,
                     report_style *style, failure *why);

/* Writes the tables, figures and index.html into an existing folder, and prints Table 1, in
 * full or on one screen. If the figures fail, the rest is still written. Afterwards `all` is only
 * fit to be freed, since its runs are reordered and renamed. */
bool report_write(results *all, const char *folder, report_options options, failure *why);

#endif
