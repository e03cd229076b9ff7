#include "report/summary/columns.h"

#include "util/alloc.h"

#include <inttypes.h>
#include <math.h>
#include <stdlib.h>

static const struct {
    table_column column;
    const char *meaning;
} definitions[] = {
    [WORKLOAD] = {{"Workload", COLUMN_TEXT}, NULL},
    [COLOR_COUNT] = {{"k", COLUMN_NUMBER}, NULL},
    [ALGORITHM] = {{"Algorithm", COLUMN_TEXT}, NULL},
    [RANK] = {{"Rank", COLUMN_NUMBER}, NULL},
    [SEEDS] =
        {{"Seeds", COLUMN_NUMBER},
         "those that the algorithm finished, which the row covers; on one stream, a deterministic "
         "algorithm makes one case of them"},
    [QUOTED_TIME] = {{"Quoted time", COLUMN_FORMULA}, "per update, as the source states it"},
    [QUOTED_RATIO] = {{"Quoted ratio", COLUMN_FORMULA},
                      "the source's formula, whose ε stands for a multiple of ours"},
    [PROVEN_RATIO] = {{"Proven", COLUMN_NUMBER},
                      "the bound for these runs with all constants, at the k where it is largest"},
    [PROVEN_AT_K] = {{"At k", COLUMN_NUMBER},
                     "that k; at the other k of these runs the bound is lower"},
    [DETERMINISTIC] = {{"Det.", COLUMN_TEXT}, NULL},
    [ADVERSARY] = {{"Adversary", COLUMN_TEXT}, NULL},
    [COLORED] = {{"Coloured", COLUMN_NUMBER}, "edges at the end of the stream, as a mean"},
    [COLORED_WEIGHT] = {{"Weight", COLUMN_NUMBER},
                        "coloured at the end of the stream, in the input's unit, as a mean"},
    [MEAN_RATIO] = {{"Mean", COLUMN_NUMBER},
                    "the ratio at the checkpoints, or after every step of a small stream; ≤ marks "
                    "an upper bound, where some optimum is only bracketed"},
    [WORST_SEEN] = {{"Worst seen", COLUMN_NUMBER},
                    "the largest ratio at those moments; between them it can be larger"},
    [TRUE_WORST] = {{"True worst", COLUMN_NUMBER},
                    "bounds on the largest ratio after any step, at a checkpoint or not; they come "
                    "from the runs alone, so the upper one can lie above the proven ratio"},
    [EXACT_SHARE] = {{"Exact", COLUMN_NUMBER}, "checkpoints with a proven optimum"},
    [QUALITY] = {{"Of optimum", COLUMN_NUMBER},
                 "the mean share of the most that k colours could carry; ≥ marks a lower bound, "
                 "where some optimum is only bracketed"},
    [CARRIED] = {{"Carried", COLUMN_NUMBER},
                 "the coloured weight of all steps over their demand, as a mean over the cases, "
                 "whatever their k; it takes a link to carry all of its pair's demand"},
    [BEST_SHARE] = {{"Best in", COLUMN_NUMBER}, "cases where no other has a lower mean ratio"},
    [RECOURSE] = {{"Recourse", COLUMN_NUMBER}, "colour changes per update, as a mean"},
    [LATER_RECOURSE] = {{"Recourse", COLUMN_NUMBER},
                        "colour changes per update after the first step, as a mean"},
    [RECOURSE_PER_STEP] = {{"Changes/step", COLUMN_NUMBER},
                           "links that are set up, moved to another colour or taken down, as a "
                           "mean over all steps, the first included"},
    [CASE_TIME] = {{"ns/update", COLUMN_NUMBER}, "the median (quartiles) over the cases"},
    [REPEATED_TIME] = {{"ns/update", COLUMN_NUMBER},
                       "the median of all seeds and repetitions, with its 95% confidence "
                       "interval, or with the range of five timings or fewer"},
    [STEP_TIME] = {{"µs/step", COLUMN_NUMBER}, "the mean time of a step, as a median of the cases"},
    [SLOWDOWN] = {{"Slowdown", COLUMN_NUMBER},
                  "time against each case's fastest algorithm, as a geometric mean"},
    [TAIL_LATENCY] = {{"p99.9 ns", COLUMN_NUMBER}, "the latency of single updates, as a median"},
    [STEP_TAIL] = {{"p99 µs/step", COLUMN_NUMBER}, "the time of a slow step, as a median"},
    [BYTES_PER_EDGE] = {{"Bytes/edge", COLUMN_NUMBER}, "at the peak, as a median"},
    [PARETO] = {{"Pareto", COLUMN_TEXT}, "no other ranks higher and has a lower median time"},
    [BIPARTITE_MEAN] = {{"Bip. mean", COLUMN_NUMBER},
                        "with the next two columns, the same figures on the bipartite cases alone"},
    [BIPARTITE_WORST] = {{"Bip. worst", COLUMN_NUMBER}, NULL},
    [BIPARTITE_TIME] = {{"Bip. ns", COLUMN_NUMBER}, NULL},
};

text_table table_with_columns(const char *title, const column_id *columns) {
    table_column chosen[COUNT_OF(definitions)];
    size_t count = 0;
    for (; columns[count] != END_OF_COLUMNS; count++) {
        chosen[count] = definitions[columns[count]].column;
    }
    return table_create(title, chosen, count);
}

bool has_column(const column_id *columns, column_id wanted) {
    while (*columns != END_OF_COLUMNS && *columns != wanted) {
        columns++;
    }
    return *columns == wanted;
}

void add_legend(text_table *table, const run_grid *grid, const column_id *columns) {
    text_list_add(&table->legend,
                  grid->weighted ? "The objective is weight: a ratio is optimum / coloured weight."
                                 : "The objective is edges: a ratio is optimum / coloured edges.");
    for (; *columns != END_OF_COLUMNS; columns++) {
        if (definitions[*columns].meaning) {
            char *entry = text_format("%s: %s.", definitions[*columns].column.title,
                                      definitions[*columns].meaning);
            text_list_add(&table->legend, entry);
            free(entry);
        }
    }
}

static char *or_dash(const char *text) {
    return text_copy(*text && !text_equal(text, "-") ? text : "–");
}

static char *amount(double value) {
    return text_copy(text_of_amount(value).text);
}

static char *amount_with_range(interval value) {
    char *text = amount(value.middle);
    if (value.low < value.high) {
        text_append(&text, " (%s–%s)", text_of_amount(value.low).text,
                    text_of_amount(value.high).text);
    }
    return text;
}

static char *proven_ratio(const summary *result, const run_row *run) {
    if (isnan(result->proven_ratio)) {
        return text_copy("none");
    }
    return text_format("%s%s", text_of_upper_bound(result->proven_ratio).text,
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
    if (isnan(result->worst_lower) || result->worst_lower >= result->worst_upper) {
        return text_copy(text_of_ratio(result->worst_lower, false).text);
    }
    number_text lower = text_of_lower_bound(result->worst_lower);
    return isfinite(result->worst_upper)
               ? text_format("%s–%s", lower.text, text_of_upper_bound(result->worst_upper).text)
               : text_format("≥ %s", lower.text);
}

static char *cell(column_id column, const row_facts *row, const summary *result) {
    const run_row *run = row->grid->variants[result->variant].any_run;
    switch (column) {
    case WORKLOAD:
        return text_copy(row->any_run->workload);
    case COLOR_COUNT:
        return text_format("%" PRIu64, row->any_run->k);
    case ALGORITHM:
        return text_copy(row->label);
    case RANK:
        return isnan(result->score) ? or_dash("") : text_format("%zu", row->rank);
    case SEEDS:
        return seeds_of(result, row->seeds);
    case QUOTED_TIME:
        return or_dash(run->update_time_text);
    case QUOTED_RATIO:
        return or_dash(result->ratio_text);
    case PROVEN_RATIO:
        return proven_ratio(result, run);
    case PROVEN_AT_K:
        return proven_at_k(result);
    case DETERMINISTIC:
        return or_dash(run_is_external(run) ? "" : run->deterministic ? "yes" : "no");
    case ADVERSARY:
        return or_dash(run->adversary_text);
    case COLORED:
        return text_copy(text_of_count(result->colored).text);
    case COLORED_WEIGHT:
        return text_copy(text_of_count(result->colored_weight).text);
    case MEAN_RATIO:
    case BIPARTITE_MEAN:
        return text_copy(text_of_ratio(result->mean_ratio, result->is_bound).text);
    case WORST_SEEN:
    case BIPARTITE_WORST:
        return text_copy(text_of_ratio(result->worst_ratio, result->is_bound).text);
    case TRUE_WORST:
        return true_worst(result);
    case EXACT_SHARE:
        return text_copy(text_of_share(result->exact_share).text);
    case QUALITY:
        return text_copy(text_of_percentage(result->quality, result->is_bound).text);
    case CARRIED:
        return text_copy(text_of_percentage(result->carried, false).text);
    case BEST_SHARE:
        return text_copy(text_of_share(result->best_share).text);
    case RECOURSE:
        return amount(result->recourse);
    case LATER_RECOURSE:
        return amount(result->recourse_after_first_step);
    case RECOURSE_PER_STEP:
        return amount(result->recourse_per_step);
    case CASE_TIME:
        return amount_with_range(result->case_time);
    case BIPARTITE_TIME:
        return amount(result->case_time.middle);
    case REPEATED_TIME:
        return amount_with_range(result->time);
    case STEP_TIME:
        return amount(result->step_mean / 1000);
    case SLOWDOWN:
        return amount(result->slowdown);
    case TAIL_LATENCY:
        return amount(result->latency_p999);
    case STEP_TAIL:
        return amount(result->step_p99 / 1000);
    case BYTES_PER_EDGE:
        return amount(result->bytes_per_edge);
    case PARETO:
        return text_copy(row->is_pareto_optimal            ? "yes"
                         : isnan(result->case_time.middle) ? "–"
                                                           : "");
    case END_OF_COLUMNS:
        break;
    }
    return or_dash("");
}

const column_id GUARANTEE_COLUMNS[] = {ALGORITHM,   QUOTED_TIME,   QUOTED_RATIO, PROVEN_RATIO,
                                       PROVEN_AT_K, DETERMINISTIC, ADVERSARY,    END_OF_COLUMNS};

/* NULL if the row has no figures for the column. */
static const summary *summary_for(column_id column, const row_facts *row) {
    bool is_bipartite =
        column >= BIPARTITE_MEAN || (!row->result && has_column(GUARANTEE_COLUMNS, column));
    return is_bipartite ? row->on_bipartite : row->result;
}

static bool shows_disturbed_time(column_id column, const row_facts *row, const summary *result) {
    static const column_id times[] = {CASE_TIME, REPEATED_TIME,  STEP_TIME,     TAIL_LATENCY,
                                      STEP_TAIL, BIPARTITE_TIME, END_OF_COLUMNS};
    return column == SLOWDOWN ? row->has_disturbed_rival && !isnan(result->slowdown)
                              : has_column(times, column) && result->disturbed_runs > 0;
}

void add_row(text_table *table, const column_id *columns, const row_facts *row) {
    for (; *columns != END_OF_COLUMNS; columns++) {
        const summary *result = summary_for(*columns, row);
        char *text = result ? cell(*columns, row, result) : or_dash("");
        if (result && shows_disturbed_time(*columns, row, result)) {
            text_append(&text, DISTURBED_MARK);
        }
        table_take(table, text);
    }
}

void add_class_heading(text_table *table, const char *before, const graph_class *part) {
    char *title = graph_class_title(part);
    char *heading = text_format("%s%s", before, title);
    table_add_heading(table, heading);
    free(heading);
    free(title);
}
