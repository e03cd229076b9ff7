/* The two figures of a workload under rules. In both, the policies that never reconfigure are shown
 * as one, by the best of them, and the rotor is a line of reference. */
#include "report/summary/fabric/fabric.h"

#include "util/alloc.h"

#include <inttypes.h>
#include <math.h>

#define NEVER_TITLE "never reconfiguring"
#define ROTOR_TITLE "rotor"

/* Each k gets a tick if its neighbours are at least this share of a logarithmic axis away. Closer
 * ones are a sweep, which reads best on an even axis. */
#define ROOM_FOR_TICK 0.15

/* In percentage points. A narrower axis would make a hundredth of a point look like a lead. */
#define LEAST_SERVED_SPAN 2

/* The axes are linear, since an operator reads off how much a switch or a set-up adds. */
static axis served_axis(void) {
    return (axis){METRICS[SERVED].axis, .scale = SCALE_LINEAR, .least_span = LEAST_SERVED_SPAN};
}

static axis k_axis(const switch_study *study) {
    const switch_count *first = study->counts, *last = first + study->count - 1;
    bool has_room = true;
    for (const switch_count *at = first; at < last; at++) {
        has_room &= log((double)at[1].k / (double)at->k) >=
                    ROOM_FOR_TICK * log((double)last->k / (double)first->k);
    }
    return (axis){"switches k", .scale = has_room ? SCALE_VALUES : SCALE_LINEAR};
}

static point never_point(double x, const switch_count *at) {
    point value = metric_point(x, at->never, SERVED);
    value.label = at->cases.grid->variants[at->never->variant].key;
    return value;
}

static void add_rotor_point(figure *plot, double x, double share) {
    series *line = figure_series(plot, ROTOR_TITLE, STYLE_GUIDE);
    line->is_rule = true;
    series_add(line, plain_point(x, in_shown_unit(share, ROTOR_SHARE)));
}

static void finish_caption(figure *plot, const common_cases *part) {
    AUTO_FREE char *cases = describe_cases(part);
    text_append(&plot->caption, " Over %s, under %s.", cases, any_run_of(part, 0)->rules);
}

static void add_switches_figure(figure_list *all, const switch_study *study) {
    const run_grid *grid = study->cases.grid;
    figure *plot = figure_list_add(all, "switches", "switches", study->any_run->workload,
                                   k_axis(study), served_axis());
    const switch_count *end = study->counts + study->count;
    for (size_t variant = 0; variant < grid->variant_count; variant++) {
        for (const switch_count *at = study->counts; at < end; at++) {
            if (!never_reconfigures(&grid->variants[variant]) && !isnan(share_of(at, variant))) {
                series_add(variant_series(plot, grid, variant),
                           metric_point((double)at->k, &at->by_variant[variant], SERVED));
            }
        }
    }
    plot->caption = text_copy("How many switches do I need? Demand served against k.");
    if (k_serving_most(study, NEVER_RECONFIGURING)) {
        text_append(&plot->caption, " Never reconfiguring keeps the circuits chosen for step 1.");
    }
    for (const switch_count *at = study->counts; at < end; at++) {
        if (at->never) {
            series_add(figure_series(plot, NEVER_TITLE, STYLE_REFERENCE),
                       never_point((double)at->k, at));
        }
    }
    if (k_serving_most(study, THE_ROTOR)) {
        text_append(&plot->caption, " The rotor ignores demand, and is not charged for switching.");
        for (const switch_count *at = study->counts; at < end; at++) {
            add_rotor_point(plot, (double)at->k, at->rotor_share);
        }
    }
    finish_caption(plot, &study->cases);
    drop_figure_below_points(all, 2);
}

/* A point below the axis is an arrow, whose label gives its value. */
static void add_labelled(figure *plot, series *line, point at, const char *label) {
    series_add(line, at);
    annotation *note = figure_annotate(plot, label, at.x, at.y);
    note->series_key = line->key;
    if (at.y < plot->y_cutoff) {
        text_append(&note->text, ": %.1f%%", at.y);
    }
}

static bool is_drawn_alone(const switch_count *at, size_t variant) {
    const algorithm_variant *entry = &at->cases.grid->variants[variant];
    return !never_reconfigures(entry) && !entry->colors_nothing && !isnan(share_of(at, variant)) &&
           !isnan(value_of(&at->by_variant[variant], SETUPS));
}

/* A policy's name without its forecast, under a style that may be NULL. The caller frees it. */
static char *name_without_forecast(const algorithm_variant *entry, const report_style *style) {
    char *name = shown_algorithm(style, entry->any_run);
    if (!text_equal(entry->label, entry->label_without_epsilon)) {
        text_append(&name, ", ε=%s", text_of_number(entry->any_run->epsilon).text);
    }
    text_append(&name, "%s", algorithm_mark(entry->any_run));
    return name;
}

/* The forecasts of one algorithm share an entry of the key, and are told apart by their labels. */
static void add_policy_point(figure *plot, const switch_count *at, size_t variant) {
    const algorithm_variant *entry = &at->cases.grid->variants[variant];
    AUTO_FREE char *key = name_without_forecast(entry, NULL);
    AUTO_FREE char *title = name_without_forecast(entry, at->cases.grid->style);
    const summary *result = &at->by_variant[variant];
    point place = metric_point(value_of(result, SETUPS), result, SERVED);
    place.label = entry->key;
    add_labelled(plot, algorithm_series(plot, entry, key, title, NULL), place,
                 entry->any_run->forecast);
}

/* The policies that may give a pair several circuits are the ones to choose among. */
static double cutoff_of(const switch_count *at) {
    sample shares = {0};
    for (size_t variant = 0; variant < at->cases.grid->variant_count; variant++) {
        const run_row *run = at->cases.grid->variants[variant].any_run;
        if (is_drawn_alone(at, variant) && !run->blind && !run->one_circuit) {
            sample_add(&shares, in_shown_unit(share_of(at, variant), SERVED));
        }
    }
    return cutoff_below_crowd(shares);
}

static void add_rotor_line(figure *plot, double share) {
    AUTO(sample_free) sample setups = {0};
    for (size_t i = 0; i < plot->annotation_count; i++) {
        sample_add(&setups, plot->annotations[i].x);
    }
    bool is_drawn = in_shown_unit(share, ROTOR_SHARE) >= plot->y_cutoff &&
                    sample_minimum(&setups) < sample_maximum(&setups);
    if (is_drawn) {
        add_rotor_point(plot, sample_minimum(&setups), share);
        add_rotor_point(plot, sample_maximum(&setups), share);
    }
    text_append(&plot->caption, " The rotor%s serves %s, and its switching is not counted.",
                is_drawn ? "" : ", which is not drawn,",
                text_of_metric(share, ROTOR_SHARE, false).text);
}

static void add_setups_figure(figure_list *all, const switch_study *study, const switch_count *at) {
    AUTO_FREE char *subject = text_format("%s k%" PRIu64, study->any_run->workload, at->k);
    figure *plot =
        figure_list_add(all, "tradeoff", "served-setups", subject,
                        (axis){METRICS[SETUPS].axis, .scale = SCALE_LINEAR}, served_axis());
    plot->has_point_labels = plot->keeps_key = true;
    plot->k = at->k;
    plot->y_cutoff = cutoff_of(at);
    plot->caption = text_format("Demand served against set-ups at k = %" PRIu64
                                "; upper left is better. A label names the forecast.",
                                at->k);
    for (size_t variant = 0; variant < at->cases.grid->variant_count; variant++) {
        if (is_drawn_alone(at, variant)) {
            add_policy_point(plot, at, variant);
        }
    }
    if (at->never && !isnan(value_of(at->never, SETUPS))) {
        add_labelled(plot, figure_series(plot, NEVER_TITLE, STYLE_REFERENCE),
                     never_point(value_of(at->never, SETUPS), at),
                     at->cases.grid->variants[at->never->variant].any_run->forecast);
    }
    bool has_arrow = false;
    for (size_t i = 0; i < plot->annotation_count; i++) {
        has_arrow |= plot->annotations[i].y < plot->y_cutoff;
    }
    text_append(&plot->caption, "%s",
                has_arrow ? " An arrow points to a value below the axis." : "");
    if (!isnan(at->rotor_share)) {
        add_rotor_line(plot, at->rotor_share);
    }
    finish_caption(plot, &at->cases);
    drop_figure_below_points(all, 1);
}

bool is_k_of_tradeoff(const switch_study *study, size_t i) {
    return i == (study->count - 1) / 2 || i == study->count - 1;
}

void add_fabric_figures(figure_list *all, const switch_study *study) {
    all->goal = study->cases.grid->goal;
    all->section = SECTION_WORKLOAD;
    all->owner = study->any_run->workload;
    all->rules = study->any_run->rules;
    add_switches_figure(all, study);
    for (size_t i = 0; i < study->count; i++) {
        if (is_k_of_tradeoff(study, i)) {
            add_setups_figure(all, study, &study->counts[i]);
        }
    }
}
