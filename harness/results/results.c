/* Questions about one run, and the upkeep of a whole `results`. The upkeep goes through the
 * descriptions in layout.h, so it needs no change for a new column. */
#include "results/results.h"

#include "results/certification.h"
#include "results/layout.h"
#include "util/alloc.h"
#include "util/text.h"

#include <math.h>
#include <stdlib.h>
#include <string.h>

/* The relative error that a ratio or a proven bound may have from floating-point arithmetic. */
#define RATIO_ROUNDING 1e-9

double ratio_of(double optimum, double colored) {
    if (isnan(optimum)) {
        return NAN;
    }
    return colored > 0 ? optimum / colored : optimum > 0 ? INFINITY : 1;
}

bool run_is_ok(const run_row *run) {
    return strcmp(run->status, RUN_OK) == 0;
}

bool run_has_failed(const run_row *run) {
    return !run_is_ok(run) && strcmp(run->status, RUN_NOT_APPLICABLE) != 0;
}

void append_rules(char **text, const char *rules, const char *forecast) {
    if (*rules) {
        text_append(text, ", %s forecast=%s", rules, forecast);
    }
}

const char *run_rule_text(const run_row *run, const char *key) {
    AUTO_FREE char *opening = text_format("%s=", key);
    const char *found = strstr(run->rules, opening);
    return found ? found + strlen(opening) : NULL;
}

const char *run_baseline_hash(const run_row *run) {
    return *run->rules ? run->fabric_hash : run->workload_hash;
}

bool run_repeats(const run_row *a, const run_row *b) {
    /* Another program cannot declare that it is deterministic, so it counts as such where its
     * results repeat. */
    bool is_deterministic =
        run_is_external(a)
            ? a->served_total == b->served_total && a->recourse_per_update == b->recourse_per_update
            : a->deterministic;
    return is_deterministic && a->k == b->k && a->epsilon == b->epsilon &&
           text_equal(a->algorithm, b->algorithm) && text_equal(a->workload, b->workload) &&
           text_equal(a->workload_hash, b->workload_hash) && text_equal(a->rules, b->rules) &&
           text_equal(a->forecast, b->forecast) && text_equal(a->coloring_hash, b->coloring_hash);
}

bool timing_counts(const run_row *run, size_t index) {
    for (size_t i = 0; run->timings[index].disturbed && i < run->timing_count; i++) {
        if (!run->timings[i].disturbed) {
            return false;
        }
    }
    return true;
}

bool is_shell_command(const char *kind) {
    return text_equal(kind, ALGORITHM_COMMAND) || text_equal(kind, ALGORITHM_STEPWISE);
}

bool run_is_stepwise(const run_row *run) {
    return text_equal(run->algorithm_kind, ALGORITHM_STEPWISE);
}

char *run_short_reason(const run_row *run) {
    return text_copy_part(run->reason, strcspn(run->reason, "\n"));
}

bool run_is_external(const run_row *run) {
    return text_equal(run->algorithm_kind, ALGORITHM_CHANGES) ||
           is_shell_command(run->algorithm_kind);
}

bool run_exceeds_proven_ratio(const run_row *run) {
    return run->worst_ratio_lower > run->proven_ratio * (1 + RATIO_ROUNDING);
}

run_row *results_add_run(results *all) {
    run_row *run = APPEND(all->runs, all->run_count);
    row_blank(&RUN_LAYOUT, run);
    return run;
}

void results_add_skipped(results *all, const char *workload, const char *reason) {
    *APPEND(all->skipped, all->skipped_count) =
        (skipped_row){text_copy(workload), text_copy(reason)};
}

const source_row *source_of_run(const results *all, const run_row *run, const char *kind,
                                const char *name) {
    for (size_t i = 0; i < all->source_count && run->provenance < all->provenance_count; i++) {
        const source_row *source = &all->sources[i];
        if (text_equal(source->name, name) && text_equal(source->kind, kind) &&
            text_equal(source->source_key, all->provenance[run->provenance].source_key)) {
            return source;
        }
    }
    return NULL;
}

const source_row *source_with_hash(const results *all, const char *kind, const char *hash) {
    for (size_t i = 0; i < all->source_count; i++) {
        if (text_equal(all->sources[i].kind, kind) && text_equal(all->sources[i].hash, hash)) {
            return &all->sources[i];
        }
    }
    return NULL;
}

static bool rows_equal(const table_layout *layout, const void *a, const void *b) {
    for (const column *field = layout->columns; field->name; field++) {
        if (!cells_equal(field, a, b)) {
            return false;
        }
    }
    return true;
}

/* Moves `row` to the end of a table, and returns its index. Unless `keep_twins` is set, a row
 * that equals one in the table is freed, and the index is that row's. The search is linear,
 * which will do for the small tables that need it. */
static size_t take_row(results *all, const table_slot *slot, void *row, bool keep_twins) {
    const table_layout *layout = slot->layout;
    size_t count = slot_count(all, slot);
    for (size_t i = 0; i < count && !keep_twins; i++) {
        if (rows_equal(layout, slot_row(all, slot, i), row)) {
            row_free(layout, row);
            return i;
        }
    }
    void *place = slot_append(all, slot);
    row_free(layout, place);
    memcpy(place, row, layout->row_size);
    return count;
}

void results_absorb(results *all, results *from) {
    certification_copy_bounds(all, from, FILL_GAPS);
    size_t first_run = all->run_count;
    size_t *moved_provenance = allocate(from->provenance_count, sizeof *moved_provenance);
    for (const table_slot *slot = RESULTS_TABLES; slot->layout; slot++) {
        for (size_t i = 0; i < slot_count(from, slot); i++) {
            size_t index =
                take_row(all, slot, slot_row(from, slot, i), slot->layout == &RUN_LAYOUT);
            if (slot->layout == &PROVENANCE_LAYOUT) {
                moved_provenance[i] = index;
            }
        }
        free(slot_rows(from, slot));
    }
    for (size_t i = first_run; i < all->run_count; i++) {
        uint64_t *index = &all->runs[i].provenance;
        *index = *index < from->provenance_count ? moved_provenance[*index] : 0;
    }
    free(moved_provenance);
    *from = (results){0};
}

/* Frees the rows that are not kept, and moves the others together. Returns the new index of each
 * row that stays, in an array that the caller frees. */
static size_t *keep_rows(const table_layout *layout, void *table, size_t *count, const bool *kept) {
    char *rows = table;
    size_t *moved = allocate(*count, sizeof *moved);
    size_t next = 0;
    for (size_t i = 0; i < *count; i++) {
        if (!kept || kept[i]) {
            memmove(rows + next * layout->row_size, rows + i * layout->row_size, layout->row_size);
            moved[i] = next++;
        } else {
            row_free(layout, rows + i * layout->row_size);
        }
    }
    *count = next;
    return moved;
}

static void drop_unused_sources(results *all) {
    AUTO_FREE bool *is_used = allocate(all->source_count, sizeof *is_used);
    for (size_t i = 0; i < all->source_count; i++) {
        for (size_t j = 0; j < all->provenance_count && !is_used[i]; j++) {
            is_used[i] = text_equal(all->sources[i].source_key, all->provenance[j].source_key);
        }
    }
    free(keep_rows(&SOURCE_LAYOUT, all->sources, &all->source_count, is_used));
}

void results_keep_runs(results *all, const bool *kept) {
    free(keep_rows(&RUN_LAYOUT, all->runs, &all->run_count, kept));
    size_t origins = all->provenance_count;
    AUTO_FREE bool *uses_baseline = allocate(all->baseline_count, sizeof *uses_baseline);
    AUTO_FREE bool *uses_provenance = allocate(origins, sizeof *uses_provenance);
    for (size_t i = 0; i < all->run_count; i++) {
        const run_row *run = &all->runs[i];
        for (size_t j = 0; j < all->baseline_count; j++) {
            uses_baseline[j] |= all->baselines[j].k == run->k &&
                                text_equal(all->baselines[j].workload_hash, run_baseline_hash(run));
        }
        if (run->provenance < origins) {
            uses_provenance[run->provenance] = true;
        }
    }
    free(keep_rows(&BASELINE_LAYOUT, all->baselines, &all->baseline_count, uses_baseline));
    AUTO_FREE size_t *moved =
        keep_rows(&PROVENANCE_LAYOUT, all->provenance, &all->provenance_count, uses_provenance);
    for (size_t i = 0; i < all->run_count; i++) {
        uint64_t *index = &all->runs[i].provenance;
        *index = *index < origins ? moved[*index] : 0;
    }
    drop_unused_sources(all);
}

void results_free(results *all) {
    slots_free(all, RESULTS_TABLES);
    *all = (results){0};
}
