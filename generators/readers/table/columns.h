/* What the columns of a table hold. It takes a pass over the whole file, since the one row that
 * settles a reading can be the last. */
#ifndef MKEC_GENERATORS_COLUMNS_H
#define MKEC_GENERATORS_COLUMNS_H

#include "readers/table/rows.h"

#include <math.h>

typedef enum {
    CELL_WHOLE, /* and not negative */
    CELL_NUMBER,
    CELL_DATE,
    CELL_CLOCK,
    CELL_ADDRESS,   /* of IPv4, IPv6 or Ethernet, perhaps with a port */
    CELL_OPERATION, /* a word or sign such as "add" and "-" */
    CELL_TEXT,
    CELL_KINDS
} cell_kind;

typedef struct {
    uint64_t line; /* 0 for none */
    excerpt shown;
} example;

typedef struct {
    uint64_t cells, kinds[CELL_KINDS]; /* that are not empty */
    cell_kind kind;                    /* of most cells; the others may make bad rows */
    example first;
    bool first_recurs;    /* in any column of a later row */
    bool varies;          /* some cell differs from the first */
    uint64_t digit_texts; /* texts that start with a digit, as a date in an unknown form does */
    key_table values;     /* the hashes of its cells in the sample */

    unsigned styles;                               /* that read all numbers, or all dates */
    example differences[STYLE_COUNT][STYLE_COUNT]; /* a cell that two styles read differently */

    /* Of the numbers and dates, under the first style that reads each. */
    double least, most, sum, previous;
    uint64_t zeros, falls, repeats, unit_rises; /* the last three from row to row */
    uint64_t below_left;                        /* cells less than the one to their left */
} column_facts;

typedef struct {
    column_facts *columns;
    size_t width;
    uint64_t rows;
    uint64_t *sample; /* the hashes of the cells of all rows, or of some thousand random ones */
    size_t sampled, capacity;
} table_facts;

/* Free the facts either way. */
bool gather_facts(table_rows *rows, table_facts *facts);
void table_facts_free(table_facts *facts);

static inline bool holds_numbers(const column_facts *column) {
    return column->kind <= CELL_NUMBER;
}

/* Whole numbers, addresses or names. */
static inline bool holds_ids(const column_facts *column) {
    return column->cells &&
           (column->kind == CELL_WHOLE ? !(column->styles & 1U << STYLE_COMPACT)
                                       : column->kind == CELL_ADDRESS || column->kind == CELL_TEXT);
}

/* The same word in each row, as "->" or "TCP". */
static inline bool is_fixed_word(const column_facts *column) {
    return column->kind == CELL_TEXT && !column->varies && column->cells > 2;
}

static inline double log_ratio(double a, double b) {
    return fabs(log((fabs(a) + 1) / (fabs(b) + 1)));
}

/* Dates, times of day, or numbers that can be seconds or their fractions since 1970. */
bool holds_calendar_times(const column_facts *column);
/* Only 0 and 1, -1 and 1, or two letters such as "a" and "d". */
bool holds_flags(const column_facts *column);
/* Rising but for a few steps back, and not constant. */
bool is_sorted(const column_facts *column);
/* Goes up by one from row to row. */
bool counts_rows(const column_facts *column);

#endif
