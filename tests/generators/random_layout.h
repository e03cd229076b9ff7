/* A known stream of events, and a file that holds it in a random layout. */
#ifndef MKEC_TESTS_GENERATORS_RANDOM_LAYOUT_H
#define MKEC_TESTS_GENERATORS_RANDOM_LAYOUT_H

#include "readers/read.h"
#include "synthetic/rng.h"

#include <stdio.h>

enum {
    MOST_ROWS = 160,
    MOST_COLUMNS = 10
};

typedef enum {
    U,
    V,
    TIME,
    CLOCK,
    END,
    OP,
    RATING,
    SHARE,
    WORD,
    CONSTANT,
    CATEGORY,
    KEY,
    SIZE, /* extra columns */
    COUNTER,
    BYTES,
    PORT, /* those that could pass for the time */
    COLUMN_KINDS
} column_kind;

typedef enum {
    NO_TIME,
    TICKS,
    UNIX,
    UNIX_FRACTION,
    ISO,
    DAY_FIRST,
    MONTH_FIRST,
    MONTH_NAME,
    DATE_AND_CLOCK,
    TIME_FORMS
} time_form;
typedef enum {
    NO_HEADER,
    KNOWN_NAMES,
    COMMENTED_NAMES,
    UNKNOWN_NAMES,
    HEADER_KINDS
} header_kind;

typedef struct {
    unsigned ends[2], time, end;
    bool deletes;
} test_event;

typedef struct {
    rng random;
    test_event events[MOST_ROWS];
    size_t rows, width;
    column_kind columns[MOST_COLUMNS];
    time_form times;
    header_kind header;
    unsigned vertex_form, window;
    char separator;
    bool has_ends, has_operations, shuffled_rows, usual_order;
} test_case;

test_case draw_case(uint64_t seed);

/* As the file spells it. */
excerpt vertex_name(const test_case *one, unsigned vertex);

/* Whether day and month could be swapped in every date of the file. */
bool date_order_is_open(const test_case *one);

void write_case(test_case *one, FILE *out);

#endif
