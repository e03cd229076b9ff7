#include "suite/repetitions.h"

#include "results/provenance.h"
#include "util/alloc.h"
#include "util/text.h"

#include <gsl/gsl_statistics_double.h>
#include <math.h>
#include <string.h>

/* The median of the figure at this offset in a run's row. Another program has no timings that could
 * be disturbed, so each of its repetitions counts. */
static double median_of(const results *outcomes, size_t count, size_t offset) {
    const run_row *joined = outcomes[0].runs;
    AUTO_FREE double *values = allocate(count, sizeof *values);
    size_t used = 0;
    for (size_t i = 0; i < count; i++) {
        if (joined->timing_count == 0 || timing_counts(joined, i)) {
            memcpy(&values[used++], (const char *)outcomes[i].runs + offset, sizeof *values);
        }
    }
    return isnan(values[0]) ? NAN : gsl_stats_median(values, 1, used);
}

/* Whether any time in the joined row is disturbed: that of a repetition which counts, or that of
 * the latency or batch pass, which only the first repetition has. */
static bool stays_disturbed(const run_row *joined) {
    bool disturbed = false;
    for (size_t i = 0; i < joined->timing_count; i++) {
        disturbed |= joined->timings[i].disturbed && timing_counts(joined, i);
    }
    bool has_latency_pass = false;
    for (const pass_attempt *at = joined->passes; at < joined->passes + joined->pass_count; at++) {
        disturbed |= at->used && at->disturbed && !text_equal(at->pass, PASS_TIMED);
        has_latency_pass |= text_equal(at->pass, PASS_LATENCY);
    }
    /* Without a latency pass, the times of the steps are those of the first timed pass. */
    return disturbed ||
           (joined->latency_count > 0 && !has_latency_pass && joined->timings[0].disturbed);
}

/* A suite can go on on another machine, whose times must not enter one median with the first's.
 * Moves the repetitions of the first machine to the front, and returns their number. */
static size_t gather_first_machine(results *outcomes, size_t count) {
    size_t gathered = 1;
    for (size_t i = 1; i < count; i++) {
        if (is_same_machine(outcomes[0].provenance, outcomes[i].provenance)) {
            results moved = outcomes[i];
            outcomes[i] = outcomes[gathered];
            outcomes[gathered++] = moved;
        }
    }
    return gathered;
}

void join_repetitions(results *outcomes, size_t count) {
    static const size_t times[] = {
        offsetof(run_row, ns_per_update),          offsetof(run_row, ns_per_step),
        offsetof(run_row, deferred_ns_per_update), offsetof(run_row, cpu_ns_per_update),
        offsetof(run_row, involuntary_switches),   offsetof(run_row, command_seconds),
        offsetof(run_row, stepwise_ns_per_update)};
    count = gather_first_machine(outcomes, count);
    run_row *row = outcomes[0].runs;
    for (size_t i = 1; i < count && row->timing_count > 0; i++) {
        run_row *later = outcomes[i].runs;
        *APPEND(row->timings, row->timing_count) = later->timings[0];
        for (size_t j = 0; j < later->pass_count; j++) {
            *APPEND(row->passes, row->pass_count) = later->passes[j];
        }
        later->pass_count = 0; /* their text now belongs to `row` */
    }
    for (size_t i = 0; i < COUNT_OF(times); i++) {
        double median = median_of(outcomes, count, times[i]);
        memcpy((char *)row + times[i], &median, sizeof median);
    }
    row->disturbed = stays_disturbed(row);
}
