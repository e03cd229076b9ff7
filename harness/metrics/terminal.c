#include "metrics/terminal.h"

#include "metrics/fabric_words.h"
#include "util/alloc.h"

#include <inttypes.h>
#include <math.h>

number_text terminal_number(double value, int decimals, bool is_bound, const char *mark) {
    number_text out = {"-"};
    value = is_bound ? rounded_up(value, decimals) : value;
    if (!isnan(value)) {
        snprintf(out.text, sizeof out.text, "%s%.*f%s", is_bound ? "<=" : "", decimals, value,
                 mark);
    }
    return out;
}

double terminal_value(const run_row *run, metric_id id) {
    metric_id piped = METRICS[id].if_stepwise;
    return run_value(run, piped && run_is_stepwise(run) ? piped : id);
}

const char *time_mark(const run_row *run, metric_id id) {
    return !METRICS[id].is_time ? "" : run_is_stepwise(run) ? "~" : run->disturbed ? "!" : "";
}

static char *metric_cell(const run_row *run, metric_id id, double value, bool is_bound) {
    return text_copy(terminal_number(in_shown_unit(value, id), METRICS[id].decimals, is_bound,
                                     time_mark(run, id))
                         .text);
}

bool worst_is_bracketed(const run_row *run) {
    return !isnan(run->worst_ratio_lower) && run->worst_ratio_lower != run->worst_ratio_upper;
}

/* An interval is rounded outwards, so that it still holds the true value. */
static char *worst_cell(const run_row *run) {
    double lower = run->worst_ratio_lower, upper = run->worst_ratio_upper;
    if (!worst_is_bracketed(run)) {
        return metric_cell(run, TRUE_WORST, lower, false);
    }
    return isnan(upper) ? text_format(">=%.4f", rounded_down(lower, 4))
                        : text_format("%.3f..%.3f", rounded_down(lower, 3), rounded_up(upper, 3));
}

static char *served_cell(const run_row *run) {
    char *text = metric_cell(run, SERVED, run_value(run, SERVED), false);
    text_append(&text, "%s", run->blind ? "*" : run->one_circuit ? "+" : "");
    return text;
}

static char *quality_cell(const run_row *run, metric_id id) {
    int decimals = METRICS[id].decimals;
    double percent = in_shown_unit(run_value(run, id), id);
    return run->exact_share < 1 && !isnan(percent)
               ? text_format(">=%.*f", decimals, rounded_down(percent, decimals))
               : metric_cell(run, id, run_value(run, id), false);
}

static char *cell(const run_row *run, metric_id id) {
    switch (id) {
    case WORKLOAD:
        return text_copy(run->workload);
    case ALGORITHM:
        return text_copy(run->algorithm);
    case FORECAST:
        return text_copy(run->forecast);
    case SERVED:
        return served_cell(run);
    case FORECAST_QUALITY:
        return quality_cell(run, id);
    case COLOR_COUNT:
        return text_format("%" PRIu64, run->k);
    case EPSILON:
        return run->uses_epsilon ? text_format("%.3g", run->epsilon) : text_copy("-");
    case SEED:
        return text_format("%" PRIu64, run->seed);
    case COLORED_WEIGHT:
        return text_format("%.6g%s", run_value(run, id), run->blind ? "*" : "");
    case OPTIMUM:
        return run->ratio_is_bound ? text_format("%.0f..%.0f", run->opt_lower, run_value(run, id))
                                   : metric_cell(run, id, run_value(run, id), false);
    case FINAL_RATIO:
        return metric_cell(run, id, run_value(run, id), run->ratio_is_bound);
    case TRUE_WORST:
        return worst_cell(run);
    default:
        return metric_cell(run, id, terminal_value(run, id),
                           METRICS[id].uses_optimum && run->exact_share < 1);
    }
}

void print_terminal_row(const terminal_table *table, const run_row *run) {
    for (size_t i = 0; i < MOST_TERMINAL_COLUMNS && table->columns[i].id; i++) {
        metric_id id = table->columns[i].id;
        AUTO_FREE char *text = run ? cell(run, id) : text_copy(METRICS[id].heading);
        printf("%s%*s", i ? " " : "", table->columns[i].width, text);
    }
    putchar('\n');
}

char *terminal_rules_note(const run_row *run) {
    if (!*run->rules) {
        return text_copy("");
    }
    AUTO(text_list_free) text_list sentences = describe_rules(run, true);
    char *note = text_format("Rules: %s\n", run->rules);
    for (size_t i = 0; i < sentences.count; i++) {
        text_append(&note, "  %s\n", sentences.items[i]);
    }
    return note;
}

void print_fabric_marks(const results *all) {
    bool has_rotor = false, has_one_circuit = false, has_blind = false, has_bound = false;
    for (const run_row *run = all->runs; run < all->runs + all->run_count; run++) {
        if (*run->rules && run_is_ok(run)) {
            has_rotor |= !isnan(run->rotor_share);
            has_one_circuit |= run->one_circuit && !run->blind;
            has_blind |= run->blind;
            has_bound |= run->exact_share < 1;
        }
    }
    if (has_rotor) {
        puts("The rotor gives each pair an equal part of the circuits, and is not charged for "
             "switching.");
    }
    if (has_one_circuit) {
        puts("+ marks an algorithm that keeps to one circuit a pair");
    }
    if (has_blind) {
        puts("* marks an algorithm that is blind to weights, and keeps to one circuit a pair");
    }
    if (has_bound) {
        puts(">= marks a quality against an upper bound, where the optimum is not proven");
    }
}

void print_time_marks(const results *all) {
    bool has_disturbed = false, has_stepwise = false;
    for (size_t i = 0; i < all->run_count; i++) {
        has_disturbed |= all->runs[i].disturbed;
        has_stepwise |= !isnan(all->runs[i].stepwise_ns_per_update);
    }
    if (has_disturbed) {
        puts("! marks times that a busy machine has raised, although the pass was repeated");
    }
    if (has_stepwise) {
        puts("~ marks times that include a stepwise program's pipes, and do not compare with the "
             "others");
    }
}
