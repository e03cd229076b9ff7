#include "results/layout.h"

#include "util/alloc.h"
#include "util/text.h"

#include <math.h>
#include <stdlib.h>
#include <string.h>

/* A member's C type picks its column type, so the two cannot disagree. */
// clang-format off
#define TYPE_OF(row, member)                                                                       \
    _Generic(((row *)0)->member, char *: COLUMN_TEXT, uint64_t: COLUMN_COUNT,                      \
             double: COLUMN_NUMBER, bool: COLUMN_BOOL)
#define COLUMN(row, member) {#member, offsetof(row, member), TYPE_OF(row, member), false}
#define STORED_ONLY(row, member) {#member, offsetof(row, member), TYPE_OF(row, member), true}
#define SLOT(owner, layout, rows, count) {&(layout), offsetof(owner, rows), offsetof(owner, count)}
#define LAYOUT(title, row, list) .name = (title), .row_size = sizeof(row), .columns = (list)
// clang-format on

static const column CHECKPOINT_COLUMNS[] = {
    COLUMN(checkpoint, update),
    COLUMN(checkpoint, edges),
    COLUMN(checkpoint, colored),
    COLUMN(checkpoint, opt_lower),
    COLUMN(checkpoint, opt_upper),
    COLUMN(checkpoint, ratio),
    COLUMN(checkpoint, min_colored),
    COLUMN(checkpoint, worst_ratio),
    COLUMN(checkpoint, step),
    COLUMN(checkpoint, total_weight),
    COLUMN(checkpoint, colored_weight),
    COLUMN(checkpoint, changes),
    COLUMN(checkpoint, fractional_bound),
    {0},
};

static const column TIMING_COLUMNS[] = {
    COLUMN(timing, repetition),
    COLUMN(timing, ns_per_update),
    COLUMN(timing, disturbed),
    {0},
};

static const column PASS_COLUMNS[] = {
    COLUMN(pass_attempt, repetition),
    COLUMN(pass_attempt, pass),
    COLUMN(pass_attempt, wall_ns),
    COLUMN(pass_attempt, cpu_ns),
    COLUMN(pass_attempt, involuntary_switches),
    COLUMN(pass_attempt, disturbed),
    COLUMN(pass_attempt, used),
    {0},
};

static const column LATENCY_COLUMNS[] = {
    COLUMN(latency_bin, from_ns),
    COLUMN(latency_bin, to_ns),
    COLUMN(latency_bin, count),
    {0},
};

enum {
#define RUN_COLUMN(number, type, member) COUNTED_##member,
#define RUN_BOOKKEEPING RUN_COLUMN
#include "results/run_columns.h"
    RUN_COLUMN_COUNT
};

/* With the array's size fixed, the compiler refuses a number that is too large, and warns of one
 * that is used twice. So the numbers have no gap. */
static const column RUN_COLUMNS[RUN_COLUMN_COUNT + 1] = {
#define RUN_COLUMN(number, type, member) [(number)-1] = COLUMN(run_row, member),
#define RUN_BOOKKEEPING(number, type, member) [(number)-1] = STORED_ONLY(run_row, member),
#include "results/run_columns.h"
    [RUN_COLUMN_COUNT] = {0},
};

static const column OPTIMUM_COLUMNS[] = {
    COLUMN(optimum_row, update),
    COLUMN(optimum_row, opt_lower),
    COLUMN(optimum_row, opt_upper),
    COLUMN(optimum_row, fractional_bound),
    COLUMN(optimum_row, gained),
    COLUMN(optimum_row, lost),
    COLUMN(optimum_row, certified_lower),
    COLUMN(optimum_row, certified_upper),
    {0},
};

static const column BASELINE_COLUMNS[] = {
    COLUMN(baseline_row, workload_hash),
    COLUMN(baseline_row, k),
    COLUMN(baseline_row, baseline_key),
    COLUMN(baseline_row, solvers),
    {0},
};

static const column PROVENANCE_COLUMNS[] = {
    COLUMN(provenance_row, version),
    COLUMN(provenance_row, commit),
    COLUMN(provenance_row, compiler),
    COLUMN(provenance_row, flags),
    COLUMN(provenance_row, libraries),
    COLUMN(provenance_row, cpu),
    COLUMN(provenance_row, system),
    COLUMN(provenance_row, command),
    COLUMN(provenance_row, started),
    COLUMN(provenance_row, code_hash),
    COLUMN(provenance_row, jobs),
    COLUMN(provenance_row, memory_mib),
    COLUMN(provenance_row, source_key),
    COLUMN(provenance_row, machine),
    {0},
};

static const column SOURCE_COLUMNS[] = {
    COLUMN(source_row, source_key),
    COLUMN(source_row, kind),
    COLUMN(source_row, name),
    COLUMN(source_row, path),
    COLUMN(source_row, hash),
    COLUMN(source_row, text),
    {0},
};

static const column SKIPPED_COLUMNS[] = {
    COLUMN(skipped_row, workload),
    COLUMN(skipped_row, reason),
    {0},
};

const table_layout CHECKPOINT_LAYOUT = {LAYOUT("checkpoints", checkpoint, CHECKPOINT_COLUMNS)};
static const table_layout TIMING_LAYOUT = {LAYOUT("timings", timing, TIMING_COLUMNS)};
static const table_layout PASS_LAYOUT = {LAYOUT("passes", pass_attempt, PASS_COLUMNS),
                                         .is_optional = true};
static const table_layout LATENCY_LAYOUT = {LAYOUT("latencies", latency_bin, LATENCY_COLUMNS)};
const table_layout OPTIMUM_LAYOUT = {LAYOUT("optima", optimum_row, OPTIMUM_COLUMNS)};

static const table_slot RUN_CHILDREN[] = {
    SLOT(run_row, CHECKPOINT_LAYOUT, checkpoints, checkpoint_count),
    SLOT(run_row, TIMING_LAYOUT, timings, timing_count),
    SLOT(run_row, LATENCY_LAYOUT, latencies, latency_count),
    SLOT(run_row, PASS_LAYOUT, passes, pass_count),
    {0},
};

static const table_slot BASELINE_CHILDREN[] = {
    SLOT(baseline_row, OPTIMUM_LAYOUT, optima, optimum_count),
    {0},
};

const table_layout RUN_LAYOUT = {LAYOUT("runs", run_row, RUN_COLUMNS), .row_name = "run",
                                 .children = RUN_CHILDREN};
const table_layout BASELINE_LAYOUT = {LAYOUT("baselines", baseline_row, BASELINE_COLUMNS),
                                      .row_name = "baseline", .children = BASELINE_CHILDREN};
const table_layout PROVENANCE_LAYOUT = {LAYOUT("provenance", provenance_row, PROVENANCE_COLUMNS)};
const table_layout SKIPPED_LAYOUT = {LAYOUT("skipped", skipped_row, SKIPPED_COLUMNS)};
const table_layout SOURCE_LAYOUT = {LAYOUT("sources", source_row, SOURCE_COLUMNS),
                                    .is_optional = true};

const table_slot RESULTS_TABLES[] = {
    SLOT(results, RUN_LAYOUT, runs, run_count),
    SLOT(results, BASELINE_LAYOUT, baselines, baseline_count),
    SLOT(results, PROVENANCE_LAYOUT, provenance, provenance_count),
    SLOT(results, SKIPPED_LAYOUT, skipped, skipped_count),
    SLOT(results, SOURCE_LAYOUT, sources, source_count),
    {0},
};

/* The pointer goes through memcpy because its true type differs from slot to slot. */
char *slot_rows(const void *owner, const table_slot *slot) {
    char *rows = NULL;
    memcpy(&rows, (const char *)owner + slot->rows_offset, sizeof rows);
    return rows;
}

void *slot_row(const void *owner, const table_slot *slot, size_t index) {
    return slot_rows(owner, slot) + index * slot->layout->row_size;
}

size_t slot_count(const void *owner, const table_slot *slot) {
    return *(const size_t *)((const char *)owner + slot->count_offset);
}

void *slot_append(void *owner, const table_slot *slot) {
    size_t *count = (size_t *)((char *)owner + slot->count_offset);
    char *rows = grow_by_one(slot_rows(owner, slot), *count, slot->layout->row_size);
    memcpy((char *)owner + slot->rows_offset, &rows, sizeof rows);
    char *row = rows + (*count)++ * slot->layout->row_size;
    row_blank(slot->layout, row);
    return row;
}

void row_blank_numbers(const table_layout *layout, void *row) {
    for (const column *field = layout->columns; field->name; field++) {
        if (field->type == COLUMN_NUMBER) {
            *(double *)cell_at(row, field) = NAN;
        }
    }
}

void row_blank(const table_layout *layout, void *row) {
    row_blank_numbers(layout, row);
    for (const column *field = layout->columns; field->name; field++) {
        if (field->type == COLUMN_TEXT) {
            *(char **)cell_at(row, field) = text_copy("");
        }
    }
}

void row_free(const table_layout *layout, void *row) {
    for (const column *field = layout->columns; field->name; field++) {
        if (field->type == COLUMN_TEXT) {
            free(*(char **)cell_at(row, field));
        }
    }
    slots_free(row, layout->children);
}

void slots_free(void *owner, const table_slot *slots) {
    for (const table_slot *slot = slots; slot && slot->layout; slot++) {
        for (size_t i = 0; i < slot_count(owner, slot); i++) {
            row_free(slot->layout, slot_row(owner, slot, i));
        }
        free(slot_rows(owner, slot));
    }
}

bool cells_equal(const column *field, const void *a, const void *b) {
    const void *x = cell_at(a, field);
    const void *y = cell_at(b, field);
    switch (field->type) {
    case COLUMN_TEXT:
        return strcmp(*(char *const *)x, *(char *const *)y) == 0;
    case COLUMN_COUNT:
        return *(const uint64_t *)x == *(const uint64_t *)y;
    case COLUMN_NUMBER:
        return *(const double *)x == *(const double *)y ||
               (isnan(*(const double *)x) && isnan(*(const double *)y));
    case COLUMN_BOOL:
        return *(const bool *)x == *(const bool *)y;
    }
    return false;
}
