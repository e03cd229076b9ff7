/* Reads a file of any format into a stream. */
#ifndef MKEC_GENERATORS_READ_H
#define MKEC_GENERATORS_READ_H

#include "readers/formats/formats.h"

typedef struct {
    const char *name, *summary;
    format_function *recognise; /* NULL for one that only --format selects */
    format_function *read;
    bool has_columns;
} file_format;

/* NULL past the last. */
const file_format *format_at(size_t index);

/* Checks the spelling of the window and the columns. */
bool reading_check(const settings *values, setting_key *culprit, failure *why);

weight_rule weight_rule_of(const settings *values);

bool read_origin(origin *source, const settings *values, stream *result, failure *why);
bool read_file(const char *path, const settings *values, stream *result, failure *why);

#endif
