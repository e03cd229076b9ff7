/* Pairs the runs of two results by workload, objective, algorithm, k, epsilon and seed, and
 * prints what outcomes.c and times.c find in the pairs. Pairing takes time quadratic in the
 * number of runs. */
#include "report/compare/compare.h"

#include "report/compare/differences.h"
#include "report/render/table_writer.h"
#include "results/provenance.h"
#include "util/alloc.h"

#include <string.h>

static bool is_same_setting(const run_row *a, const run_row *b) {
    return a->k == b->k && objective_of(a) == objective_of(b) &&
           strcmp(a->workload, b->workload) == 0 && runs_share_variant(a, b);
}

static bool share_machine(const differences *found, pair runs) {
    return runs.before->provenance >= found->before->provenance_count ||
           runs.after->provenance >= found->after->provenance_count ||
           is_same_machine(&found->before->provenance[runs.before->provenance],
                           &found->after->provenance[runs.after->provenance]);
}

static void add_pair(differences *found, pair runs) {
    const char *content = run_content(runs.before);
    if (*content && *run_content(runs.after) && strcmp(content, run_content(runs.after)) != 0) {
        found->other_content++;
        add_unpaired(found, runs.before, "the workload has other content");
        return;
    }
    found->counts.paired++;
    compare_outcomes(found, runs);
    if (!run_is_ok(runs.before) || !run_is_ok(runs.after)) {
        return;
    }
    if (!(runs.before->ns_per_update > 0 && runs.after->ns_per_update > 0)) {
        return;
    }
    if (!share_machine(found, runs)) {
        found->other_machine++;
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

static void write_differences(FILE *out, differences *found) {
    const results *before = found->before;
    const results *after = found->after;
    bool is_noise_known = compare_times(found);
    for (const text_table *table = found->tables; table < found->tables + TABLE_COUNT; table++) {
        if (table->row_count > 0) {
            table_write_text(out, table);
        }
    }
    fprintf(out, "Runs compared: %zu. Changes in status: %zu; in quality: %zu; in time: ",
            found->counts.paired, found->tables[STATUS_TABLE].row_count,
            found->tables[QUALITY_TABLE].row_count);
    if (found->setting_count > 0 && !is_noise_known) {
        fputs("unknown.\nThe noise cannot be told without several repetitions or seeds.\n", out);
    } else if (found->disturbed + found->other_machine > 0 && found->setting_count == 0) {
        fputs("unknown.\n", out);
    } else {
        fprintf(out, "%zu.\n", found->tables[TIME_TABLE].row_count);
    }
    if (found->disturbed > 0) {
        fprintf(out,
                "The times of %zu of the runs are left out, since a busy machine disturbed them.\n",
                found->disturbed);
    }
    if (found->other_machine > 0) {
        fprintf(out, "The times of %zu of the runs are left out, since two machines took them.\n",
                found->other_machine);
    }
    if (found->tables[BASELINE_TABLE].row_count > 0) {
        fprintf(
            out,
            "The baseline moved under %zu of the runs, which says nothing of their algorithms.\n",
            found->tables[BASELINE_TABLE].row_count);
    }
    size_t matched = found->counts.paired + found->other_content;
    if (found->counts.paired < before->run_count || found->counts.paired < after->run_count) {
        fprintf(out,
                "Not compared: %zu only in the first file, %zu only in the second, %zu whose "
                "workload has other content.\n",
                before->run_count - matched, after->run_count - matched, found->other_content);
    }
}

/* The first run of `after` that matches and is not yet paired, which it then is; or NULL. */
static const run_row *take_partner(const run_row *run, const results *after, bool *is_paired) {
    for (size_t i = 0; i < after->run_count; i++) {
        if (!is_paired[i] && run->seed == after->runs[i].seed &&
            is_same_setting(run, &after->runs[i])) {
            is_paired[i] = true;
            return &after->runs[i];
        }
    }
    return NULL;
}

change_counts write_changes(FILE *out, const results *before, const results *after,
                            bool lists_unpaired) {
    differences found = {.before = before, .after = after, .lists_unpaired = lists_unpaired};
    start_outcome_tables(&found);
    bool *is_paired = allocate(after->run_count, sizeof *is_paired);
    for (size_t i = 0; i < before->run_count; i++) {
        const run_row *run = &before->runs[i];
        const run_row *partner = take_partner(run, after, is_paired);
        if (partner) {
            add_pair(&found, (pair){run, partner});
        } else {
            add_unpaired(&found, run, "it is only in the first file");
        }
    }
    if (found.counts.paired > 0) {
        write_differences(out, &found);
    }
    for (size_t i = 0; i < found.setting_count; i++) {
        free(found.settings[i].pairs);
    }
    free(found.settings);
    free(is_paired);
    for (size_t i = 0; i < TABLE_COUNT; i++) {
        table_free(&found.tables[i]);
    }
    return found.counts;
}
