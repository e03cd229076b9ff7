/* Finds the settings whose time has changed by more than noise. Times are compared as
 * logarithms, since their noise is proportional to them. Each setting gets a t-test on its mean
 * change over the seeds, with the variance pooled over all settings. The risk of a false alarm
 * is divided among the settings (Bonferroni's correction). */
#include "report/compare/differences.h"
#include "util/alloc.h"

#include <gsl/gsl_cdf.h>
#include <math.h>
#include <stdlib.h>

/* A machine's speed drifts between two measurements of a suite. A change below this factor may be
 * such a drift, however steady the repetitions are. */
#define SMALLEST_TIME_FACTOR 1.05

/* Returns the mean logarithm of a run's n timings. Adds their spread to `entry`, and to
 * *variance the variance of that mean over that of one timing, which is 1/n. */
static double log_time(const run_row *run, setting *entry, double *variance) {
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
    *variance += 1 / (double)logs.count;
    return take_mean(logs);
}

static void measure_noise(setting *entry) {
    double seeds = (double)entry->pair_count;
    double variances = 0;
    AUTO(sample_free) sample changes = {0};
    for (size_t i = 0; i < entry->pair_count; i++) {
        double before = log_time(entry->pairs[i].before, entry, &variances);
        sample_add(&changes, log_time(entry->pairs[i].after, entry, &variances) - before);
        entry->log_before += before / seeds;
    }
    entry->log_change = sample_mean(&changes);
    entry->variance_factor = variances / (seeds * seeds);
    /* Disagreement among the seeds about the change is noise too. Without repetitions it is the
     * only measure of noise. */
    entry->squares += sample_squares(&changes) / (variances / seeds);
    entry->freedom += seeds - 1;
}

static char *percentage(double log_factor) {
    return text_format("%+.1f%%", 100 * expm1(log_factor));
}

/* The few timings of one setting can agree by luck. So a setting's own variance is used only if it
 * is larger than the pooled one. */
static bool add_changed_settings(text_table *table, differences *found) {
    double squares = 0;
    double freedom = 0;
    for (size_t i = 0; i < found->setting_count; i++) {
        measure_noise(&found->settings[i]);
        squares += found->settings[i].squares;
        freedom += found->settings[i].freedom;
    }
    if (freedom == 0) {
        return false;
    }
    double quantile =
        gsl_cdf_tdist_Qinv(FALSE_ALARM_RISK / 2 / (double)found->setting_count, freedom);
    for (size_t i = 0; i < found->setting_count; i++) {
        const setting *entry = &found->settings[i];
        double variance = fmax(squares / freedom, entry->squares / fmax(entry->freedom, 1));
        double noise =
            fmax(quantile * sqrt(variance * entry->variance_factor), log(SMALLEST_TIME_FACTOR));
        if (fabs(entry->log_change) > noise) {
            add_setting_cells(table, entry->any_run);
            table_take(table, text_format(
                                  "%s → %s", text_of_amount(exp(entry->log_before)).text,
                                  text_of_amount(exp(entry->log_before + entry->log_change)).text));
            table_take(table, percentage(entry->log_change));
            table_take(table, percentage(copysign(noise, entry->log_change)));
        }
    }
    return true;
}

static void add_overall_times(text_table *table, const differences *found) {
    text_list seen = {0};
    for (size_t i = 0; i < found->setting_count; i++) {
        const run_row *run = found->settings[i].any_run;
        char *algorithm = policy_name(NULL, run);
        text_append(&algorithm, "%s", objective_of(run)->title_suffix);
        if (text_list_contains(&seen, algorithm)) {
            free(algorithm);
            continue;
        }
        text_list_add(&seen, algorithm);
        sample changes = {0};
        for (size_t j = i; j < found->setting_count; j++) {
            const run_row *other = found->settings[j].any_run;
            bool matches = text_equal(other->algorithm, run->algorithm) &&
                           text_equal(other->forecast, run->forecast) &&
                           objective_of(other) == objective_of(run);
            sample_add(&changes, matches ? found->settings[j].log_change : NAN);
        }
        table_take(table, algorithm);
        table_take(table, text_format("%zu", changes.count));
        table_take(table, percentage(take_mean(changes)));
    }
    text_list_free(&seen);
}

bool compare_times(differences *found) {
    text_table *changed = &found->tables[TIME_TABLE], *overall = &found->tables[OVERALL_TIME_TABLE];
    *changed =
        table_of_changes(found, "Changes in time beyond the noise",
                         (metric_id[]){WORKLOAD, ALGORITHM, COLOR_COUNT, REPEATED_TIME, NO_METRIC});
    table_add_column(changed, "Change", FORMAT_AMOUNT);
    table_add_column(changed, "Noise", FORMAT_AMOUNT);
    bool is_noise_known = add_changed_settings(changed, found);
    *overall = table_of_changes(found, "Time over all settings, as a geometric mean and untested",
                                (metric_id[]){ALGORITHM, NO_METRIC});
    table_add_column(overall, "Settings", FORMAT_COUNT);
    table_add_column(overall, "Change", FORMAT_AMOUNT);
    add_overall_times(overall, found);
    return is_noise_known;
}
