/* The rows and columns that `mkec table` is asked for. A dimension is what tells runs apart, such
 * as the algorithm or k, and a measure is a metric of them. */
#ifndef MKEC_REPORT_PIVOT_SHAPE_H
#define MKEC_REPORT_PIVOT_SHAPE_H

#include "metrics/objectives.h"

#define MOST_DIMENSIONS 5

/* Each list has names, or several between commas, and may be empty. */
typedef struct {
    text_list rows, columns;
    const char *group_by, *sort; /* or NULL */
} shape_request;

typedef struct {
    /* That of the sections if there is one, those of the rows, and that of the columns if there is
     * one. ALGORITHM is always among them. */
    metric_id dimensions[MOST_DIMENSIONS + 1];
    size_t dimension_count;
    bool has_sections, has_column_dimension;
    metric_id measures[METRIC_COUNT];
    size_t measure_count;
    metric_id sort; /* of the algorithms, or NO_METRIC */
} table_shape;

bool shape_parse(const shape_request *request, const objective *goal, table_shape *shape,
                 failure *why);

/* As it is typed, and as it heads a column of CSV. */
const char *name_of_column(metric_id id);

/* The dimensions and the objective's measures, each with its meaning. */
void print_columns(const objective *goal);

#endif
