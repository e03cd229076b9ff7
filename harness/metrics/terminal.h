/* The tables of single runs that `run` and `bench` print. A row is printed as soon as its run
 * ends, so the columns have fixed widths. The text is ASCII: "-" is a value that was not
 * measured, "<=" precedes a bound, and "!" follows a disturbed time. */
#ifndef MKEC_METRICS_TERMINAL_H
#define MKEC_METRICS_TERMINAL_H

#include "metrics/metrics.h"
#include "util/text.h"

#define MOST_TERMINAL_COLUMNS 20

/* Unused columns are zeroed. A negative width aligns a column to the left, as in printf. */
typedef struct {
    struct {
        metric_id id;
        int width;
    } columns[MOST_TERMINAL_COLUMNS];
} terminal_table;

/* Prints the row of a run, or the headings if `run` is NULL. */
void print_terminal_row(const terminal_table *table, const run_row *run);

number_text terminal_number(double value, int decimals, bool is_bound, bool is_disturbed);

/* Whether the run's worst ratio over all steps is shown as an interval. */
bool worst_is_bracketed(const run_row *run);

/* Explains the "!", if some run has it. */
void print_disturbed_note(const results *all);

#endif
