/* Finds the variants of an algorithm that differ in one option alone, and the cases on which they
 * can be compared. It goes by the stored options, which include the defaults, so it does not matter
 * how the runs were asked for. With v variants of the algorithm, o options and c cases, a sweep
 * takes O(v² o + c² v). */
#ifndef MKEC_REPORT_OPTION_SWEEPS_H
#define MKEC_REPORT_OPTION_SWEEPS_H

#include "report/select/common_cases.h"

/* A variant with its value of the option. */
typedef struct {
    size_t variant;
    char *value; /* NULL if it is not set, and the default is a program's own or "no limit" */
} option_setting;

/* Variants that are equal in all else: their other options, epsilon and forecast. */
typedef struct {
    char *others;             /* identifies those */
    option_setting *settings; /* at least two, with no value twice */
    size_t count;
} option_curve;

typedef struct {
    option_curve *curves; /* none if the option does not vary on any case */
    size_t curve_count;
    common_cases shared; /* the variants of all curves, and cases that each of them finished */
    index_list left_out; /* variants that vary the option, but did not finish all those cases */
} option_sweep;

/* The options that any variant of the algorithm has, in order of appearance. */
text_list options_of_algorithm(const run_grid *grid, const char *algorithm);

option_sweep option_sweep_find(const run_grid *grid, const char *algorithm, const char *option);
void option_sweep_free(option_sweep *sweep);

#endif
