/* Runs are paired by workload, algorithm, k, epsilon and seed. All but time is fixed by those, so
 * any change in quality counts, unless only the baseline has moved. Times are compared as
 * logarithms, over all seeds of a setting, by a t-test whose 5% risk of a false alarm is shared
 * among all settings (Bonferroni). */
#include "report/compare.h"

#include "report/render/table_writer.h"
#include "report/summary/summary.h"
#include "report/summary/table.h"
#include "util/alloc.h"

#include <gsl/gsl_cdf.h>
#include <inttypes.h>
#include <math.h>
#include <stdlib.h>
#include <string.h>

/* Below this, the machine's drift between two sittings explains a change, however steady. */
#define SMALLEST_TIME_FACTOR 1.05

typedef struct {
    const run_row *before, *after;
} pair;

/* A workload, algorithm, k and epsilon, with its timed pairs. */
typedef struct {
    const run_row *any_run;
    pair *pairs;
    size_t pair_count;
    double log_before, log_change; /* means over the seeds */
    double weight;                 /* the variance of log_change over that of one timing */
    double squares, freedom;       /* of the timings about what is expected of them */
} setting;

typedef struct {
    const results *before, *after;
    text_table states, qualities, baselines, times;
    setting *settings;
    size_t setting_count;
    size_t paired, other_content, disturbed;
} differences;

static bool is_same_setting(const run_row *a, const run_row *b) {
    return a->k == b->k && run_is_weighted(a) == run_is_weighted(b) &&
           strcmp(a->workload, b->workload) == 0 && runs_share_variant(a, b);
}

static char *with_objective(const char *name, const run_row *run) {
    return text_format("%s%s", name, run_is_weighted(run) ? ", by weight" : "");
}

static void add_setting_cells(text_table *table, const run_row *run) {
    table_take(table, with_objective(run->workload, run));
    table_take(table, run->uses_epsilon ? text_format("%s, ε=%g", run->algorithm, run->epsilon)
                                        : text_copy(run->algorithm));
    table_take(table, text_format("%" PRIu64, run->k));
}

/* False if either was not measured. */
static bool differ(double a, double b) {
    return a < b || a > b;
}

/* What differs at the checkpoints that two runs share, and at the end. */
typedef struct {
    bool colored, optimum;
    bool contradicts; /* two intervals around one optimum do not meet */
} checkpoint_changes;

static checkpoint_changes compare_checkpoints(pair runs) {
    const run_row *a = runs.before;
    const run_row *b = runs.after;
    checkpoint_changes found = {.colored = differ(a->colored_weight, b->colored_weight)};
    bool same_spans = !run_is_weighted(a) && a->checkpoint_count == b->checkpoint_count;
    for (size_t i = 0, j = 0; i < a->checkpoint_count && j < b->checkpoint_count;) {
        const checkpoint *x = &a->checkpoints[i];
        const checkpoint *y = &b->checkpoints[j];
        double gap = x->update - y->update;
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
        const baseline_row *row = &all->baselines[i];
        if (row->k == run->k && (double)row->optimum_count == run->compared &&
            text_equal(row->workload_hash, run->workload_hash)) {
            return row;
        }
    }
    return NULL;
}

/* A small stream has optima between its checkpoints too. */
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
    const double ratios[][2] = {{a->mean_ratio, b->mean_ratio}, {a->worst_ratio, b->worst_ratio}};
    for (size_t i = 0; i < COUNT_OF(ratios); i++) {
        table_take(table,
                   text_format("%s → %s", text_of_ratio(ratios[i][0], a->exact_share < 1).text,
                               text_of_ratio(ratios[i][1], b->exact_share < 1).text));
    }
}

static void compare_quality(differences *found, pair runs) {
    const run_row *a = runs.before;
    const run_row *b = runs.after;
    checkpoint_changes changes = compare_checkpoints(runs);
    const baseline_row *old = baseline_of(found->before, a);
    const baseline_row *new = baseline_of(found->after, b);
    /* With other checkpoints the means are of different things. */
    bool ratio_differs =
        a->compared == b->compared && (fabs(a->mean_ratio - b->mean_ratio) > 1e-12 ||
                                       fabs(a->worst_ratio - b->worst_ratio) > 1e-12);
    /* An adversary's stream, and so its optima, follow the algorithm. */
    bool same_stream = text_equal(a->workload_hash, b->workload_hash);
    bool baseline_moved = same_stream && (changes.optimum || optima_differ(old, new));
    if (changes.colored || (ratio_differs && !baseline_moved)) {
        add_setting_cells(&found->qualities, a);
        table_take(&found->qualities, text_format("%" PRIu64, a->seed));
        table_take(&found->qualities,
                   text_format("%.12g → %.12g", a->colored_weight, b->colored_weight));
        add_ratio_cells(&found->qualities, runs);
    }
    if (baseline_moved) {
        add_setting_cells(&found->baselines, a);
        table_take(&found->baselines, text_format("%" PRIu64, a->seed));
        add_ratio_cells(&found->baselines, runs);
        table_add(&found->baselines, changes.contradicts ? "the optima contradict each other"
                                                         : "an open interval moved");
        if (old && new && * old->solvers &&*new->solvers &&
            !text_equal(old->solvers, new->solvers)) {
            table_take_note(&found->baselines, text_format("The solvers changed from %s to %s.",
                                                           old->solvers, new->solvers));
        }
    }
}

static void add_pair(differences *found, pair runs) {
    const char *content = run_content(runs.before);
    if (*content && *run_content(runs.after) && strcmp(content, run_content(runs.after)) != 0) {
        found->other_content++;
        return;
    }
    found->paired++;
    if (strcmp(runs.before->status, runs.after->status) != 0) {
        add_setting_cells(&found->states, runs.before);
        table_take(&found->states, text_format("%" PRIu64, runs.before->seed));
        table_take(&found->states, text_format("%s → %s", runs.before->status, runs.after->status));
        table_add(&found->states, *runs.after->reason ? runs.after->reason : runs.before->reason);
    }
    if (!run_is_ok(runs.before) || !run_is_ok(runs.after)) {
        return;
    }
    compare_quality(found, runs);
    if (!(runs.before->ns_per_update > 0 && runs.after->ns_per_update > 0)) {
        return;
    }
    if (runs.before->disturbed || runs.after->disturbed) {
        found->disturbed++;
        return;
    }
    size_t at = 0;
    while (at < found->setting_count &&
           !is_same_setting(found->settings[at].any_run, runs.before)) {
        at++;
    }
    if (at == found->setting_count) {
        APPEND(found->settings, found->setting_count)->any_run = runs.before;
    }
    *APPEND(found->settings[at].pairs, found->settings[at].pair_count) = runs;
}

/* The mean logarithm of a run's timings. Adds their spread to `entry`, and 1/n to *weight. */
static double log_time(const run_row *run, setting *entry, double *weight) {
    sample logs = {0};
    for (size_t i = 0; i < run->timing_count; i++) {
        double time = run->timings[i].ns_per_update;
        sample_add(&logs, time > 0 && timing_counts(run, i) ? log(time) : NAN);
    }
    if (logs.count == 0) {
        sample_add(&logs, log(run->ns_per_update));
    }
    entry->squares += sample_squares(&logs);
    entry->freedom += (double)logs.count - 1;
    *weight += 1 / (double)logs.count;
    double mean = sample_mean(&logs);
    sample_free(&logs);
    return mean;
}

static void measure_noise(setting *entry) {
    double seeds = (double)entry->pair_count;
    double weights = 0;
    sample changes = {0};
    for (size_t i = 0; i < entry->pair_count; i++) {
        double before = log_time(entry->pairs[i].before, entry, &weights);
        sample_add(&changes, log_time(entry->pairs[i].after, entry, &weights) - before);
        entry->log_before += before / seeds;
    }
    entry->log_change = sample_mean(&changes);
    entry->weight = weights / (seeds * seeds);
    /* Seeds that disagree on the change are noise too, and all there is without repetitions. */
    entry->squares += sample_squares(&changes) / (weights / seeds);
    entry->freedom += seeds - 1;
    sample_free(&changes);
}

static char *percentage(double log_factor) {
    return text_format("%+.1f%%", 100 * expm1(log_factor));
}

/* The few timings of one setting can agree by luck, so no setting counts as steadier than all. */
static size_t compare_times(differences *found) {
    double squares = 0;
    double freedom = 0;
    for (size_t i = 0; i < found->setting_count; i++) {
        measure_noise(&found->settings[i]);
        squares += found->settings[i].squares;
        freedom += found->settings[i].freedom;
    }
    if (freedom == 0) {
        return found->setting_count;
    }
    double quantile =
        gsl_cdf_tdist_Qinv(FALSE_ALARM_RISK / 2 / (double)found->setting_count, freedom);
    for (size_t i = 0; i < found->setting_count; i++) {
        const setting *entry = &found->settings[i];
        double variance = fmax(squares / freedom, entry->squares / fmax(entry->freedom, 1));
        double noise = fmax(quantile * sqrt(variance * entry->weight), log(SMALLEST_TIME_FACTOR));
        if (fabs(entry->log_change) > noise) {
            add_setting_cells(&found->times, entry->any_run);
            table_take(
                &found->times,
                text_format("%s → %s", text_of_amount(exp(entry->log_before)).text,
                            text_of_amount(exp(entry->log_before + entry->log_change)).text));
            table_take(&found->times, percentage(entry->log_change));
            table_take(&found->times, percentage(copysign(noise, entry->log_change)));
        }
    }
    return 0;
}

static void write_overall_times(FILE *out, const differences *found) {
    static const table_column columns[] = {
        {"Algorithm", COLUMN_TEXT}, {"Settings", COLUMN_NUMBER}, {"Change", COLUMN_NUMBER}};
    text_table table = table_create("Time over all settings, as a geometric mean and untested",
                                    columns, COUNT_OF(columns));
    text_list seen = {0};
    for (size_t i = 0; i < found->setting_count; i++) {
        const run_row *run = found->settings[i].any_run;
        char *algorithm = with_objective(run->algorithm, run);
        if (text_list_contains(&seen, algorithm)) {
            free(algorithm);
            continue;
        }
        text_list_add(&seen, algorithm);
        sample changes = {0};
        for (size_t j = i; j < found->setting_count; j++) {
            const run_row *other = found->settings[j].any_run;
            bool matches = text_equal(other->algorithm, run->algorithm) &&
                           run_is_weighted(other) == run_is_weighted(run);
            sample_add(&changes, matches ? found->settings[j].log_change : NAN);
        }
        table_take(&table, algorithm);
        table_take(&table, text_format("%zu", changes.count));
        table_take(&table, percentage(sample_mean(&changes)));
        sample_free(&changes);
    }
    if (table.row_count > 0) {
        table_write_text(out, &table);
    }
    text_list_free(&seen);
    table_free(&table);
}

static void write_differences(FILE *out, differences *found) {
    const results *before = found->before;
    const results *after = found->after;
    size_t unjudged = compare_times(found);
    const text_table *tables[] = {&found->states, &found->qualities, &found->baselines,
                                  &found->times};
    for (size_t i = 0; i < COUNT_OF(tables); i++) {
        if (tables[i]->row_count > 0) {
            table_write_text(out, tables[i]);
        }
    }
    write_overall_times(out, found);
    fprintf(out,
            "Runs compared: %zu. Changes in status: %zu; in quality: %zu; in time: ", found->paired,
            found->states.row_count, found->qualities.row_count);
    if (unjudged > 0) {
        fputs("unknown.\nThe noise cannot be told without several repetitions or seeds.\n", out);
    } else if (found->disturbed > 0 && found->setting_count == 0) {
        fputs("unknown.\n", out);
    } else {
        fprintf(out, "%zu.\n", found->times.row_count);
    }
    if (found->disturbed > 0) {
        fprintf(out,
                "The times of %zu of the runs are left out, since a busy machine disturbed them.\n",
                found->disturbed);
    }
    if (found->baselines.row_count > 0) {
        fprintf(
            out,
            "The baseline moved under %zu of the runs, which says nothing of their algorithms.\n",
            found->baselines.row_count);
    }
    size_t matched = found->paired + found->other_content;
    if (found->paired < before->run_count || found->paired < after->run_count) {
        fprintf(out,
                "Not compared: %zu only in the first file, %zu only in the second, %zu whose "
                "workload has other content.\n",
                before->run_count - matched, after->run_count - matched, found->other_content);
    }
    if (before->provenance_count > 0 && after->provenance_count > 0 &&
        strcmp(before->provenance->cpu, after->provenance->cpu) != 0) {
        fputs("The files come from different processors.\n", out);
    }
}

static differences differences_create(const results *before, const results *after) {
    static const table_column states[] = {{"Workload", COLUMN_TEXT}, {"Algorithm", COLUMN_TEXT},
                                          {"k", COLUMN_NUMBER},      {"Seed", COLUMN_NUMBER},
                                          {"Status", COLUMN_TEXT},   {"Reason", COLUMN_TEXT}};
    static const table_column qualities[] = {
        {"Workload", COLUMN_TEXT},    {"Algorithm", COLUMN_TEXT},  {"k", COLUMN_NUMBER},
        {"Seed", COLUMN_NUMBER},      {"Coloured", COLUMN_NUMBER}, {"Mean ratio", COLUMN_NUMBER},
        {"Worst seen", COLUMN_NUMBER}};
    static const table_column baselines[] = {
        {"Workload", COLUMN_TEXT}, {"Algorithm", COLUMN_TEXT},    {"k", COLUMN_NUMBER},
        {"Seed", COLUMN_NUMBER},   {"Mean ratio", COLUMN_NUMBER}, {"Worst seen", COLUMN_NUMBER},
        {"Cause", COLUMN_TEXT}};
    static const table_column times[] = {{"Workload", COLUMN_TEXT}, {"Algorithm", COLUMN_TEXT},
                                         {"k", COLUMN_NUMBER},      {"ns/update", COLUMN_NUMBER},
                                         {"Change", COLUMN_NUMBER}, {"Noise", COLUMN_NUMBER}};
    return (differences){
        .before = before,
        .after = after,
        .baselines = table_create("Changes in the baseline", baselines, COUNT_OF(baselines)),
        .states = table_create("Changes in status", states, COUNT_OF(states)),
        .qualities = table_create("Changes in quality", qualities, COUNT_OF(qualities)),
        .times = table_create("Changes in time beyond the noise", times, COUNT_OF(times)),
    };
}

bool write_changes(FILE *out, const results *before, const results *after) {
    differences found = differences_create(before, after);
    bool *is_paired = allocate(after->run_count, sizeof *is_paired);
    for (size_t i = 0; i < before->run_count; i++) {
        const run_row *run = &before->runs[i];
        for (size_t j = 0; j < after->run_count; j++) {
            if (!is_paired[j] && run->seed == after->runs[j].seed &&
                is_same_setting(run, &after->runs[j])) {
                is_paired[j] = true;
                add_pair(&found, (pair){run, &after->runs[j]});
                break;
            }
        }
    }
    if (found.paired > 0) {
        write_differences(out, &found);
    }
    for (size_t i = 0; i < found.setting_count; i++) {
        free(found.settings[i].pairs);
    }
    free(found.settings);
    free(is_paired);
    table_free(&found.states);
    table_free(&found.qualities);
    table_free(&found.baselines);
    table_free(&found.times);
    return found.paired > 0;
}
