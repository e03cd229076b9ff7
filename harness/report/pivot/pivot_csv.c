/* A pivot as CSV, with unrounded values in their stored units and with stored names. What a table
 * of text puts beside a number, such as its spread or a mark, has a column beside it. */
#include "report/pivot/pivot.h"

#include "report/render/csv.h"
#include "util/alloc.h"

#include <math.h>

typedef struct {
    output_line line;
    bool is_header;
    const char *measure, *across; /* of the fields that are being written; the second may be NULL */
} pivot_line;

/* A header has the user's names in it, so it is written as text is. */
static void put_text(pivot_line *to, const char *suffix, const char *value) {
    AUTO_FREE char *key = text_format("%s%s%s%s", to->measure, suffix, to->across ? " " : "",
                                      to->across ? to->across : "");
    line_text(&to->line, "", to->is_header ? key : value);
}

static void put_number(pivot_line *to, const char *suffix, double value) {
    if (to->is_header) {
        put_text(to, suffix, NULL);
    } else {
        line_number(&to->line, "", value);
    }
}

static bool has_stepwise_time(const pivot *source) {
    for (size_t i = 0; i < source->entry_count; i++) {
        if (!isnan(value_of(source->entries[i].result, STEPWISE_TIME))) {
            return true;
        }
    }
    return false;
}

/* Without an entry, the fields are empty. */
static void put_measure(pivot_line *to, const pivot *source, const pivot_entry *entry,
                        metric_id id) {
    const metric *kind = &METRICS[id];
    const run_grid *grid = source->shown.grid;
    const summary *result = entry ? entry->result : NULL;
    summary_row row = {grid, .result = result};
    if (entry) {
        row.graphs = entry->compared;
        row.any_run = run_on_case(&entry->compared->shared, 0, result->variant);
    }
    to->measure = name_of_column(id);
    if (entry && summary_text(&row, id)) {
        put_text(to, "", summary_text(&row, id));
    } else {
        put_number(to, "", entry ? summary_number(&row, id) : NAN);
    }
    if (kind->aggregate == AGGREGATE_QUARTILES || kind->aggregate == AGGREGATE_MEDIAN_INTERVAL) {
        put_number(to, "_low", entry ? result->values[id].low : NAN);
        put_number(to, "_high", entry ? result->values[id].high : NAN);
    }
    if (kind->uses_optimum) {
        put_text(to, "_is_bound", entry ? summary_text(&row, RATIOS_ARE_BOUNDS) : NULL);
    }
    if (id == PROVEN_RATIO) {
        put_text(to, "_in_expectation", entry ? summary_text(&row, IN_EXPECTATION) : NULL);
    }
    if (kind->is_time) {
        put_text(to, "_is_disturbed", entry ? text_of_bool(value_is_disturbed(result, id)) : NULL);
    }
    if (kind->is_time && has_several_machines(grid->machines)) {
        put_text(to, "_machine", entry ? summary_text(&row, MACHINE) : NULL);
    }
    if (kind->if_stepwise && has_stepwise_time(source)) {
        put_number(to, "_stepwise", entry ? value_of(result, kind->if_stepwise) : NAN);
    }
}

static void write_line(FILE *out, const pivot *source, size_t first, bool is_header) {
    const table_shape *shape = &source->shape;
    pivot_line to = {{out, .format = LINE_CSV}, .is_header = is_header};
    for (size_t d = 0; d < row_dimensions(source); d++) {
        AUTO_FREE char *value = stored_value(&source->entries[first], shape->dimensions[d]);
        to.measure = name_of_column(shape->dimensions[d]);
        put_text(&to, "", value);
    }
    metric_id dimension = shape->dimensions[shape->dimension_count - 1];
    for (size_t c = 0; c < source->columns.count; c++) {
        AUTO_FREE char *value = stored_value(&source->entries[source->columns.items[c]], dimension);
        AUTO_FREE char *across = text_format("%s=%s", name_of_column(dimension), value);
        to.across = shape->has_column_dimension ? across : NULL;
        for (const metric_id *id = shape->measures; *id; id++) {
            put_measure(&to, source, entry_in(source, first, c), *id);
        }
    }
    const run_grid *grid = source->shown.grid;
    to = (pivot_line){to.line, is_header, .measure = "objective"};
    put_text(&to, "", grid->goal->name);
    if (grid->rules) {
        to.measure = "rules";
        put_text(&to, "", grid->rules);
    }
    line_end(&to.line);
}

void write_pivot_csv(FILE *out, const pivot *source, bool has_header) {
    if (has_header) {
        write_line(out, source, 0, true);
    }
    for (size_t first = 0; first < source->entry_count; first = end_of_row(source, first)) {
        write_line(out, source, first, false);
    }
}
