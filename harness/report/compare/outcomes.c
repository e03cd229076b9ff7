/* Compares what a seed fixes in two runs: the status, what is coloured, and the ratios. There is
 * no noise in these, so every change is listed. A ratio can also change because a solver
 * bracketed the optimum differently. That says nothing of the algorithm, and is listed apart. */
#include "report/compare/differences.h"

#include <inttypes.h>
#include <math.h>

/* Ratios, and sums relative to their size, that differ by no more than this are equal but for
 * rounding. */
#define ROUNDING 1e-12

static const metric_id RATIOS[] = {MEAN_RATIO, WORST_SEEN, NO_METRIC};
/* Under rules, these take the place of what is coloured at the end. */
static const metric_id OF_FABRIC[] = {SERVED, SETUPS, NO_METRIC};
/* All that is compared under the same optima. The tables show only the ratios above. */
static const metric_id BY_OPTIMA[] = {MEAN_RATIO, WORST_SEEN, FINAL_RATIO, QUALITY, NO_METRIC};

static void add_change_columns(text_table *table, const metric_id *columns) {
    for (; *columns; columns++) {
        table_add_column(table, difference_title(*columns), METRICS[*columns].format);
    }
}

text_table table_of_changes(const differences *found, const char *title, const metric_id *columns) {
    return table_create(title_with_rules(title, found->rules), columns);
}

static text_table table_of_runs(const differences *found, const char *title,
                                const metric_id *columns) {
    static const metric_id run[] = {WORKLOAD, ALGORITHM, COLOR_COUNT, SEED, NO_METRIC};
    text_table table = table_of_changes(found, title, run);
    add_change_columns(&table, columns);
    return table;
}

void start_outcome_tables(differences *found) {
    text_table *tables = found->tables;
    tables[STATUS_TABLE] =
        table_of_runs(found, "Changes in status", (metric_id[]){STATUS, REASON, NO_METRIC});
    tables[UNPAIRED_TABLE] = table_of_runs(found, "Finished runs that cannot be compared",
                                           (metric_id[]){REASON, NO_METRIC});
    tables[QUALITY_TABLE] =
        table_of_runs(found, "Changes in quality",
                      (metric_id[]){found->rules ? NO_METRIC : COLORED_WEIGHT, NO_METRIC});
    for (const metric_id *id = OF_FABRIC; found->rules && *id; id++) {
        table_add_column(&tables[QUALITY_TABLE], METRICS[*id].title, METRICS[*id].format);
    }
    add_change_columns(&tables[QUALITY_TABLE], RATIOS);
    tables[BASELINE_TABLE] = table_of_runs(found, "Changes in the baseline", RATIOS);
    table_add_column(&tables[BASELINE_TABLE], "Cause", FORMAT_TEXT);
}

void add_setting_cells(text_table *table, const run_row *run) {
    table_take(table, text_format("%s%s", run->workload, objective_of(run)->title_suffix));
    char *name = policy_name(NULL, run);
    if (run->uses_epsilon) {
        text_append(&name, ", ε=%g", run->epsilon);
    }
    table_take(table, name);
    table_take(table, text_format("%" PRIu64, run->k));
}

static text_table *start_row(text_table *table, const run_row *run) {
    add_setting_cells(table, run);
    table_take(table, text_format("%" PRIu64, run->seed));
    return table;
}

/* Unlike !=, this is false if either value was not measured. */
static bool differ(double a, double b) {
    return a < b || a > b;
}

/* What differs at the checkpoints that two runs share, at the end, and in the sum over all steps.
 */
typedef struct {
    bool colored, optimum;
    bool contradicts; /* two intervals around one optimum do not meet */
} checkpoint_changes;

static checkpoint_changes compare_checkpoints(pair runs) {
    const run_row *a = runs.before;
    const run_row *b = runs.after;
    checkpoint_changes found = {.colored = differ(a->colored_weight, b->colored_weight) ||
                                           fabs(a->served_total - b->served_total) >
                                               ROUNDING * a->served_total};
    /* min_colored covers the steps since the checkpoint before, so those must be the same. */
    bool same_spans = objective_of(a)->counts_edges && a->checkpoint_count == b->checkpoint_count;
    for (size_t i = 0, j = 0; i < a->checkpoint_count && j < b->checkpoint_count;) {
        const checkpoint *x = &a->checkpoints[i];
        const checkpoint *y = &b->checkpoints[j];
        /* A fabric has idle steps, so its updates name no moment. */
        double gap = is_under_rules(a) ? x->step - y->step : x->update - y->update;
        if (gap == 0) {
            found.colored |= differ(x->colored_weight, y->colored_weight) ||
                             (same_spans && differ(x->min_colored, y->min_colored));
            found.optimum |= differ(x->opt_upper, y->opt_upper);
            found.contradicts |= x->opt_lower > y->opt_upper || y->opt_lower > x->opt_upper;
        }
        i += !(gap > 0);
        j += !(gap < 0);
    }
    return found;
}

static const baseline_row *baseline_of(const results *all, const run_row *run) {
    for (size_t i = 0; i < all->baseline_count; i++) {
        if (is_baseline_of(&all->baselines[i], run)) {
            return &all->baselines[i];
        }
    }
    return NULL;
}

/* A small stream has optima between its checkpoints too, which only its baseline holds. */
static bool optima_differ(const baseline_row *a, const baseline_row *b) {
    for (size_t i = 0; a && b && i < a->optimum_count && i < b->optimum_count; i++) {
        if (a->optima[i].update == b->optima[i].update &&
            differ(a->optima[i].opt_upper, b->optima[i].opt_upper)) {
            return true;
        }
    }
    return false;
}

static void add_ratio_cells(text_table *table, pair runs) {
    const run_row *a = runs.before;
    const run_row *b = runs.after;
    for (const metric_id *id = RATIOS; *id; id++) {
        table_take(table,
                   text_format("%s → %s",
                               text_of_metric(run_value(a, *id), *id, a->exact_share < 1).text,
                               text_of_metric(run_value(b, *id), *id, b->exact_share < 1).text));
    }
}

static void add_colored_cells(text_table *table, pair runs) {
    const run_row *a = runs.before;
    const run_row *b = runs.after;
    if (!is_under_rules(a)) {
        table_take(table, text_format("%.12g → %.12g", run_value(a, COLORED_WEIGHT),
                                      run_value(b, COLORED_WEIGHT)));
        return;
    }
    for (const metric_id *id = OF_FABRIC; *id; id++) {
        table_take(table, text_format("%s → %s", text_of_metric(run_value(a, *id), *id, false).text,
                                      text_of_metric(run_value(b, *id), *id, false).text));
    }
}

static void compare_quality(differences *found, pair runs) {
    const run_row *a = runs.before;
    const run_row *b = runs.after;
    checkpoint_changes changes = compare_checkpoints(runs);
    const baseline_row *old = baseline_of(found->before, a);
    const baseline_row *new = baseline_of(found->after, b);
    /* Ratios that were taken at other steps cannot be compared. */
    bool ratio_differs = false;
    for (const metric_id *id = BY_OPTIMA; a->compared == b->compared && *id; id++) {
        ratio_differs |= fabs(run_value(a, *id) - run_value(b, *id)) > ROUNDING;
    }
    /* An adversary's stream follows the algorithm, and the weights follow the code of a forecast.
     * So do the optima of either. */
    bool same_stream = text_equal(run_baseline_hash(a), run_baseline_hash(b));
    bool baseline_moved =
        same_stream && (changes.optimum || changes.contradicts || optima_differ(old, new));
    if (changes.colored || (ratio_differs && !baseline_moved)) {
        text_table *table = start_row(&found->tables[QUALITY_TABLE], a);
        add_colored_cells(table, runs);
        add_ratio_cells(table, runs);
        found->counts.changed++;
        if (!differ(a->colored_weight, b->colored_weight) && !ratio_differs) {
            table_take_note(table, text_copy("Where these figures are equal, the runs differ in "
                                             "what is coloured before the end."));
        }
    }
    found->counts.contradicted += same_stream && changes.contradicts;
    if (baseline_moved) {
        text_table *table = start_row(&found->tables[BASELINE_TABLE], a);
        add_ratio_cells(table, runs);
        table_add(table, changes.contradicts ? "the optima contradict each other"
                                             : "an open interval moved");
        bool knows_solvers = old && new && old->solvers[0] && new->solvers[0];
        if (knows_solvers && !text_equal(old->solvers, new->solvers)) {
            table_take_note(table, text_format("The solvers changed from %s to %s.", old->solvers,
                                               new->solvers));
        }
    }
}

void compare_outcomes(differences *found, pair runs) {
    if (!text_equal(runs.before->status, runs.after->status)) {
        text_table *table = start_row(&found->tables[STATUS_TABLE], runs.before);
        table_take(table, text_format("%s → %s", runs.before->status, runs.after->status));
        table_take(table, run_short_reason(*runs.after->reason ? runs.after : runs.before));
        found->counts.lost += run_is_ok(runs.before);
    } else if (run_is_ok(runs.before)) {
        found->counts.finished++;
        compare_quality(found, runs);
    }
}

void add_unpaired(differences *found, const run_row *before, const char *reason) {
    found->counts.lost += run_is_ok(before);
    if (found->lists_unpaired && run_is_ok(before)) {
        table_add(start_row(&found->tables[UNPAIRED_TABLE], before), reason);
    }
}
