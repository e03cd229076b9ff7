/* The tables of single runs that `run` and `bench` print. A row is printed as soon as its run
 * ends, so the columns have fixed widths. The text is ASCII: "-" is a value that was not
 * measured, "<=" or ">=" precedes a bound, "!" follows a disturbed time, and "~" that of a stepwise
 * program. */
#ifndef MKEC_METRICS_TERMINAL_H
#define MKEC_METRICS_TERMINAL_H

#include "metrics/metrics.h"
#include "util/text.h"

#define MOST_TERMINAL_COLUMNS 20

/* In characters; "smooth=0.05" fits. */
#define FORECAST_WIDTH 11

/* Unused columns are zeroed. A negative width aligns a column to the left, as in printf. */
typedef struct {
    struct {
        metric_id id;
        int width;
    } columns[MOST_TERMINAL_COLUMNS];
} terminal_table;

/* Prints the row of a run, or the headings if `run` is NULL. */
void print_terminal_row(const terminal_table *table, const run_row *run);

number_text terminal_number(double value, int decimals, bool is_bound, const char *mark);

/* As run_value, but a stepwise program's own time stands in the columns for the time of an update
 * and of a step. It must be shown with its mark. */
double terminal_value(const run_row *run, metric_id id);

/* What follows the run's value: "!", "~" or nothing. */
const char *time_mark(const run_row *run, metric_id id);

/* Whether the run's worst ratio over all steps is shown as an interval. */
bool worst_is_bracketed(const run_row *run);

/* The lines that state a run's rules below its table. They are empty for a run without rules. The
 * caller frees them. */
char *terminal_rules_note(const run_row *run);

/* Explains the rotor and the marks in tables under rules, as far as some run has them. */
void print_fabric_marks(const results *all);

/* Explains the "!" and the "~", as far as some run has them. */
void print_time_marks(const results *all);

#endif
