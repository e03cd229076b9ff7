/* Splits the lines of a matrix, which may be far wider than a table. */
#ifndef MKEC_GENERATORS_MATRIX_ENTRIES_H
#define MKEC_GENERATORS_MATRIX_ENTRIES_H

#include "readers/context/reader.h"

/* By the first line; ' ' for any white space. */
char entry_separator(const reader *in);

/* False at the line's end. */
bool take_entry(span *rest, char separator, span *entry);

#endif
