/* Splits the lines of a matrix into entries, one at a time and in linear time. A matrix may be far
 * wider than the MAX_COLUMNS of a table, so its rows are never held as arrays of cells. */
#ifndef MKEC_GENERATORS_MATRIX_ENTRIES_H
#define MKEC_GENERATORS_MATRIX_ENTRIES_H

#include "readers/context/reader.h"

/* The separator by --separator, or else by the first line; ' ' stands for any white space. */
char entry_separator(const reader *in);

/* False at the line's end. */
bool take_entry(span *rest, char separator, span *entry);

#endif
