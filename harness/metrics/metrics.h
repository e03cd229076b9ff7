/* A metric is a column that mkec can show: where its value in a run comes from, how the values
 * of several runs are aggregated, and how it is named and rounded. The entries are in
 * metric_table.h. An entry sets only the members that its uses need. */
#ifndef MKEC_METRICS_METRICS_H
#define MKEC_METRICS_METRICS_H

#include "metrics/statistics.h"
#include "results/results.h"

typedef enum {
    NO_METRIC, /* ends a list of metrics */
#define METRIC(id, ...) id,
#include "metrics/metric_table.h"
    METRIC_COUNT
} metric_id;

/* The cases that a report aggregates. Rows compare fairly only if they cover the same ones. */
typedef enum {
    OVER_SHARED_CASES, /* all with a value, but none if it lacks one that another has */
    OVER_RATED_CASES,  /* those on which every ranked algorithm has a ratio */
    OVER_OWN_CASES     /* all with a value, whatever the others have */
} case_choice;

/* The unit that is shown to people. Results and the CSV files of tables keep the stored one. */
typedef enum {
    UNIT_AS_STORED,
    UNIT_PERCENT,      /* of a share */
    UNIT_MICROSECONDS, /* of nanoseconds */
    UNIT_KIBIBYTES     /* of bytes */
} metric_unit;

/* How a report's table shows it. The first six are the roundings of summary/numbers.h. */
typedef enum {
    FORMAT_AMOUNT,
    FORMAT_COUNT,
    FORMAT_RATIO,
    FORMAT_LOWER_BOUND, /* on a ratio */
    FORMAT_PERCENTAGE,
    FORMAT_SHARE,
    FORMAT_TEXT,
    FORMAT_FORMULA /* text that LaTeX sets as mathematics */
} metric_format;

typedef struct {
    const char *key;                /* its column in CSV files, or NULL */
    const char *low_key, *high_key; /* the next two columns, if its range is written too */

    /* The source is a column of the runs, which FIELD names, or a function of the run, or a
     * function that adds several values for each run, such as one for each checkpoint. */
    const char *field_name;
    size_t field_offset;
    double (*derive)(const run_row *run);
    void (*pool)(sample *values, const run_row *run);
    metric_id bipartite_of; /* or else it is this metric on the bipartite cases alone */

    metric_id if_stepwise; /* shown in its place, with a mark, for a stepwise program */
    aggregate aggregate;
    case_choice cases;

    bool is_relative; /* each value is first divided by the lowest of any algorithm on its case */
    bool higher_is_better;
    bool has_no_best;      /* it does not say how good an algorithm is, so no value is bold */
    bool is_time;          /* it is marked, or left out of a test, where a run was disturbed */
    bool is_stepwise_time; /* it is no such time, since nothing ranks by it */
    bool is_recourse;      /* it depends on the colourer, which a note then says */
    bool uses_optimum;     /* it is marked as a bound where some optimum is only bracketed */
    bool is_quotient;      /* two algorithms are compared by a / b, and not by a - b */

    metric_unit unit;
    metric_format format;
    int decimals;        /* in the tables of `run` and `bench` */
    const char *heading; /* in those tables, which are ASCII */

    const char *title, *meaning; /* in a report's table, and in its legend */
    const char *footnote;        /* below a table in a paper, if the title needs one */
    const char *axis;            /* the label of a figure's axis, with the unit */
    const char *word, *caption;  /* in the name of a figure of this metric, and below it */

    /* In a comparison of two: its name in a sentence, its title if that is not `title`, and the
     * unit of a difference. */
    const char *name, *difference_title, *difference_unit;
} metric;

extern const metric METRICS[METRIC_COUNT];

/* The run's value in the stored unit. It is NaN if it was not measured, or if the metric has
 * neither a field nor `derive`. */
double run_value(const run_row *run, metric_id id);

/* Converts a stored value to the metric's unit. */
double in_shown_unit(double value, metric_id id);

/* The metric's title over a column that compares two values of it. */
const char *difference_title(metric_id id);

bool has_metric(const metric_id *list, metric_id wanted);

#endif
