/* Writes one JSON object on one line of standard output, with its keys in the order given. Jansson
 * is not used for this, because it holds no integer above 2^63, and seeds reach 2^64. */
#ifndef MKEC_HARNESS_JSON_LINE_H
#define MKEC_HARNESS_JSON_LINE_H

#include <stdbool.h>
#include <stdint.h>

typedef struct {
    bool has_keys;
} json_line;

json_line json_line_begin(void);
/* NULL is written as null. */
void json_line_text(json_line *line, const char *key, const char *value);
/* JSON has neither NaN nor infinity: both are written as null. */
void json_line_number(json_line *line, const char *key, double value);
void json_line_count(json_line *line, const char *key, uint64_t value);
/* A number that is already written out, with more digits than a double may hold. */
void json_line_digits(json_line *line, const char *key, const char *digits);
void json_line_bool(json_line *line, const char *key, bool value);
void json_line_end(json_line *line);

#endif
