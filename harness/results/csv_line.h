/* Writes one line of a CSV file. Each call names a column and gives its value. The header is
 * written by the same calls as the rows, so the two cannot get out of step. */
#ifndef MKEC_RESULTS_CSV_LINE_H
#define MKEC_RESULTS_CSV_LINE_H

#include <stdbool.h>
#include <stdio.h>

typedef struct {
    FILE *out;
    bool is_header; /* the keys are written in place of the values */
    bool has_fields;
} csv_line;

void csv_text(csv_line *line, const char *key, const char *text);

/* With all its digits. NaN is an empty field. */
void csv_number(csv_line *line, const char *key, double value);

const char *text_of_bool(bool value);

#endif
