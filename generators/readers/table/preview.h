/* Lays out the first rows of a table under their columns' numbers, roles and names, for `mkec info`
 * and for refusals. The user can then see how the file was split. Its size is fixed, so it costs
 * O(1). */
#ifndef MKEC_GENERATORS_PREVIEW_H
#define MKEC_GENERATORS_PREVIEW_H

#include "readers/text/span.h"

/* Enough to show the pattern of the rows, and few enough to fit a terminal. */
enum {
    PREVIEW_ROWS = 4,
    PREVIEW_COLUMNS = 12
};

/* A label, the cells, and "..." if there are more. */
typedef excerpt preview_line[PREVIEW_COLUMNS + 2];

typedef struct {
    span roles[PREVIEW_COLUMNS], names[PREVIEW_COLUMNS]; /* a line of empty ones is left out */
    preview_line rows[PREVIEW_ROWS];
    size_t count, width;
} preview;

void preview_add(preview *shown, uint64_t line, const span *cells, size_t count);
void preview_write(const preview *shown, char *text, size_t size);

#endif
