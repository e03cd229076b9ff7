/* Reads a file of any format into a stream. Each stage is a folder, which imports only from those
 * before it:
 *   bytes    opens the input and unpacks it;
 *   text     decodes it into lines;
 *   cells    reads numbers, dates and words;
 *   events   sorts events, and plays them into updates;
 *   context  holds the state and the services that all formats share;
 *   table    finds the roles of a table's columns, and reads its rows;
 *   formats  has a parser for each other format.
 * The format is the first of a fixed list that recognises the file, and the last takes any table.
 * The input is read a few times over, so the time is linear but for sorting, and the memory follows
 * the number of events. */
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

/* Checks the spelling of the durations and of the columns, without opening the file. */
bool reading_check(const settings *values, setting_key *culprit, failure *why);

weight_rule weight_rule_of(const settings *values);

bool read_origin(origin *source, const settings *values, stream *result, failure *why);
bool read_file(const char *path, const settings *values, stream *result, failure *why);

#endif
