/* What stands between the cells of a line: ' ' is any white space, and ':' is "::". */
#ifndef MKEC_GENERATORS_SEPARATOR_H
#define MKEC_GENERATORS_SEPARATOR_H

#include "readers/context/reader.h"

/* By --separator, or else 0. */
char given_separator(const reader *in);
/* By --separator or --format, or else by the first lines. */
char choose_separator(reader *in);
const char *separator_name(char sign);

/* Whether the first lines all have the same number of words, and more than two. */
bool splits_evenly_at_spaces(const reader *in);

/* The non-zero value that is most frequent, the later among equals; *times says how often. */
size_t most_frequent(const size_t *values, size_t count, size_t *times);

#endif
