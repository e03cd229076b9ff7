/* Writes one line of named values, as a JSON object or as a row or the header of a CSV file. Each
 * call gives a key with its value, and the header comes from the same calls as the rows, so keys
 * and values cannot get out of order. Jansson is not used, because it holds no integer above 2^63,
 * and seeds reach 2^64. */
#ifndef MKEC_UTIL_OUTPUT_LINE_H
#define MKEC_UTIL_OUTPUT_LINE_H

#include <stdbool.h>
#include <stdint.h>
#include <stdio.h>

typedef enum {
    LINE_JSON,
    LINE_CSV,
    LINE_CSV_HEADER /* the keys are written, and the values are not read */
} line_format;

/* Starts as {.out = ..., .format = ...}. Keys are plain words, which need no quoting. */
typedef struct {
    FILE *out;
    line_format format;
    bool has_fields;
} output_line;

/* NULL is null in JSON, and an empty field in CSV. In CSV, text that a spreadsheet would run as a
 * formula gets a leading apostrophe. */
void line_text(output_line *line, const char *key, const char *value);
/* With all its digits. NaN is written as NULL is, and so is infinity in JSON, which has none. */
void line_number(output_line *line, const char *key, double value);
void line_count(output_line *line, const char *key, uint64_t value);
/* A number that is already written out, with more digits than a double may hold. */
void line_digits(output_line *line, const char *key, const char *digits);
void line_bool(output_line *line, const char *key, bool value);
/* A line of JSON is flushed, so that a script sees each run as it ends. */
void line_end(output_line *line);

const char *text_of_bool(bool value);

#endif
