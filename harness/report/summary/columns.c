#include "report/summary/columns.h"

#include "util/alloc.h"

#include <inttypes.h>
#include <math.h>

void add_legend(text_table *table, const run_grid *grid, const metric_id *columns) {
    const char *name = grid->goal->name;
    if (!grid->rules) {
        text_list_add_format(&table->legend,
                             "The objective is %s: a ratio is optimum / coloured %s.", name, name);
    }
    add_meanings(table, columns);
}

void add_meanings(text_table *table, const metric_id *columns) {
    for (; *columns; columns++) {
        const metric *entry = &METRICS[*columns];
        if (entry->meaning) {
            text_list_add_format(&table->legend, "%s: %s.", entry->title, entry->meaning);
        }
    }
}

static char *or_dash(const char *text) {
    return text_copy(*text && !text_equal(text, "-") ? text : "–");
}

char *text_of_bound(double ratio, const run_row *run) {
    if (isnan(ratio)) {
        return text_copy("none");
    }
    return text_format("%s%s", text_of_upper_bound(ratio).text,
                       run->ratio_in_expectation ? "*" : "");
}

static char *proven_at_k(const summary *result) {
    if (isnan(result->proven_ratio)) {
        return or_dash("");
    }
    return text_format(result->claimed_from_k < result->claimed_to_k ? "%" PRIu64 "–%" PRIu64
                                                                     : "%" PRIu64,
                       result->claimed_from_k, result->claimed_to_k);
}

static char *seeds_of(const summary *result, size_t seeds) {
    char *text = result->runs == seeds ? text_format("%zu", seeds)
                                       : text_format("%zu of %zu", result->runs, seeds);
    if (result->cases < result->runs) {
        text_append(&text, " (%zu case%s)", result->cases, result->cases > 1 ? "s" : "");
    }
    return text;
}

static char *true_worst(const summary *result) {
    double lower = value_of(result, WORST_LOWER), upper = value_of(result, WORST_UPPER);
    if (isnan(lower) || lower >= upper) {
        return text_copy(text_of_value(result, WORST_LOWER).text);
    }
    return isfinite(upper) ? text_format("%s–%s", text_of_lower_bound(lower).text,
                                         text_of_upper_bound(upper).text)
                           : text_format("≥ %s", text_of_lower_bound(lower).text);
}

number_text mark_of_machine(const run_grid *grid, const summary *result) {
    return machine_mark(grid->machines, result->machine, " [", "]");
}

static char *pareto_cell(const row_facts *row, const summary *result) {
    if (row->is_pareto_optimal) {
        return text_format("yes%s", mark_of_machine(row->grid, result).text);
    }
    return text_copy(isnan(value_of(result, TIME)) || row->is_timed_apart ? "–" : "");
}

static char *measured_cell(metric_id column, const row_facts *row) {
    metric_id id = METRICS[column].bipartite_of ? METRICS[column].bipartite_of : column;
    const summary *result = id == column ? row->result : row->on_bipartite;
    if (!result) {
        return or_dash("");
    }
    metric_id piped = METRICS[id].if_stepwise;
    if (piped && isnan(value_of(result, id)) && !isnan(value_of(result, piped))) {
        return text_format("%s" STEPWISE_MARK, text_of_value(result, piped).text);
    }
    char *text = text_copy(text_of_value(result, id).text);
    /* The bipartite columns go without their range, to keep the table narrow. */
    interval range = result->values[id];
    if (id == column && !row->omits_ranges && range.low < range.high) {
        text_append(&text, " (%s–%s)", text_of_metric(range.low, id, false).text,
                    text_of_metric(range.high, id, false).text);
    }
    if (METRICS[id].is_time && !isnan(range.middle)) {
        text_append(&text, "%s", mark_of_machine(row->grid, result).text);
    }
    bool is_disturbed = METRICS[id].is_relative ? METRICS[id].is_time && row->has_disturbed_rival &&
                                                      !isnan(range.middle)
                                                : value_is_disturbed(result, id);
    text_append(&text, "%s", is_disturbed ? DISTURBED_MARK : "");
    return text;
}

static char *cell(metric_id column, const row_facts *row) {
    /* A variant that is compared on bipartite graphs alone takes its guarantees from those. */
    const summary *any = row->result ? row->result : row->on_bipartite;
    const run_row *run = row->grid->variants[any->variant].any_run;
    switch (column) {
    case WORKLOAD:
        return text_copy(shown_name(row->grid->style, row->any_run->workload));
    case COLOR_COUNT:
        return text_format("%" PRIu64, row->any_run->k);
    case ALGORITHM:
        return text_copy(row->label);
    case RATE:
        return text_copy(text_of_setting(row->any_run->rate).text);
    case RANK:
        return isnan(any->score) ? or_dash("") : text_format("%zu", row->rank);
    case CASES:
        return text_format("%zu", any->cases);
    case SEEDS:
        return seeds_of(any, row->seeds);
    case QUOTED_TIME:
        return or_dash(run->update_time_text);
    case QUOTED_RATIO:
        return or_dash(any->ratio_text);
    case WORST_FOUND:
        return text_copy(text_of_value(any, WORST_FOUND).text);
    case PROVEN_RATIO:
        return text_of_bound(any->proven_ratio, run);
    case PROVEN_AT_K:
        return proven_at_k(any);
    case DETERMINISTIC:
        return or_dash(run_is_external(run) ? "" : run->deterministic ? "yes" : "no");
    case ADVERSARY:
        return or_dash(run->adversary_text);
    case TRUE_WORST:
        return row->result ? true_worst(row->result) : or_dash("");
    case PARETO:
        return pareto_cell(row, any);
    default:
        return measured_cell(column, row);
    }
}

row_facts facts_in_class(const graph_class *part, const summary *result) {
    row_facts facts = {.grid = part->shared.grid,
                       .result = result,
                       .label = short_label(&part->shared, result->variant),
                       .rank = rank_of(part, result),
                       .is_pareto_optimal = is_pareto_optimal(part, result),
                       .is_timed_apart = is_timed_apart(part, result)};
    for (size_t i = 0; i < part->shared.variants.count; i++) {
        facts.has_disturbed_rival |= part->ranking[i].disturbed_runs > 0;
    }
    return facts;
}

/* Whether the row's value can be the best of its column. It cannot if it lacks a seed that the
 * others have, if it is the cost of colouring nothing, or if times come from several machines. */
static bool competes(metric_id column, const row_facts *row) {
    const metric *entry = &METRICS[column];
    return row->result && entry->aggregate != AGGREGATE_NONE && !entry->has_no_best &&
           row->result->runs >= row->seeds &&
           !row->grid->variants[row->result->variant].colors_nothing &&
           !(entry->is_time && has_several_machines(row->grid->machines));
}

void add_row(text_table *table, const metric_id *columns, const row_facts *row) {
    for (; *columns; columns++) {
        table_take(table, cell(*columns, row));
        if (competes(*columns, row)) {
            table_rate(table, row->cases, *columns, value_of(row->result, *columns));
        }
    }
}

void add_class_heading(text_table *table, const char *before, const graph_class *part) {
    AUTO_FREE char *title = graph_class_title(part);
    table_take_heading(table, text_format("%s%s", before, title));
}
