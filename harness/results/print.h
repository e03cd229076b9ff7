/* Runs as JSON lines and as CSV, under the same names. */
#ifndef MKEC_HARNESS_PRINT_H
#define MKEC_HARNESS_PRINT_H

#include "results/results.h"
#include "util/text.h"

#include <stdio.h>

/* To standard output. A figure that is absent or infinite is null. */
void run_print_json(const run_row *run);

/* A figure that is absent is an empty field, and an infinite one is "inf". */
void results_print_csv(FILE *out, const results *all);

/* For a table on the terminal: "-" if the figure is absent, and "<=" before a bound. */
number_text text_of_figure(double value, int decimals, bool is_bound);

/* The same for a time, with "!" after a disturbed one. */
number_text text_of_time(double value, int decimals, bool is_disturbed);
/* Explains that mark, if some run has it. */
void print_disturbed_note(const results *all);

#endif
