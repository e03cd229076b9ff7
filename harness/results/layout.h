/* Describes each table of the results: the name, type and offset of its columns, and the tables
 * whose rows belong to its rows. Saving, loading, packing, printing, copying and freeing all
 * walk these descriptions, so a column that is listed is handled everywhere. */
#ifndef MKEC_HARNESS_LAYOUT_H
#define MKEC_HARNESS_LAYOUT_H

#include "results/results.h"

typedef enum {
    COLUMN_TEXT,   /* char * */
    COLUMN_COUNT,  /* uint64_t */
    COLUMN_NUMBER, /* double */
    COLUMN_BOOL    /* bool */
} column_type;

typedef struct {
    const char *name;
    size_t offset;
    column_type type;
    bool stored_only; /* bookkeeping, which JSON and CSV leave out */
} column;

typedef struct table_layout table_layout;

/* A slot is the place where a struct keeps an array of rows and its length. */
typedef struct {
    const table_layout *layout;
    size_t rows_offset, count_offset;
} table_slot;

/* A child's rows belong to one row of its parent. In a file, the children of all rows make one
 * table with one more column, named `row_name`, that holds the index of the parent's row. */
struct table_layout {
    const char *name;
    size_t row_size;
    const column *columns; /* ends with {0} */
    const char *row_name;
    const table_slot *children; /* ends with {0}; NULL for none */
    bool is_optional;           /* released versions wrote files without it */
};

extern const table_layout RUN_LAYOUT, BASELINE_LAYOUT, PROVENANCE_LAYOUT, SKIPPED_LAYOUT,
    SOURCE_LAYOUT, CHECKPOINT_LAYOUT, OPTIMUM_LAYOUT;

/* The members of `results`; ends with {0}. */
extern const table_slot RESULTS_TABLES[];

/* The address of a row's value in a column. */
static inline void *cell_at(const void *row, const column *field) {
    return (char *)row + field->offset;
}

char *slot_rows(const void *owner, const table_slot *slot);
/* The address of the row with this index. */
void *slot_row(const void *owner, const table_slot *slot, size_t index);
size_t slot_count(const void *owner, const table_slot *slot);
/* Appends a blank row: numbers NaN, text empty, the rest zero. */
void *slot_append(void *owner, const table_slot *slot);

/* Sets the numbers of a zeroed row to NaN. */
void row_blank_numbers(const table_layout *layout, void *row);
/* Makes a zeroed row blank. */
void row_blank(const table_layout *layout, void *row);
/* Frees a row's text and children. */
void row_free(const table_layout *layout, void *row);
/* Frees all rows in these slots of `owner`; `slots` may be NULL. */
void slots_free(void *owner, const table_slot *slots);
/* Whether two rows are equal in one column; NaN equals NaN. */
bool cells_equal(const column *field, const void *a, const void *b);

#endif
