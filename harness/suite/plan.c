#include "suite/plan.h"

#include "cli/messages.h"
#include "measure/baseline.h"
#include "measure/fabric_room.h"
#include "suite/stepwise.h"
#include "util/alloc.h"
#include "util/files.h"
#include "util/hash.h"

#include <inttypes.h>
#include <math.h>
#include <mkec/mkec.h>
#include <stdlib.h>
#include <string.h>

/* Past so many updates in memory, further files are read again by each of their runs. */
static const size_t KEPT_UPDATES = 50000000;

planned_workload *plan_add_workload(run_plan *plan, const char *name, workload *source,
                                    const grid *settings) {
    if (rule_grid_applies(&settings->rules)) {
        workload_keep_idle_steps(source);
    }
    planned_workload *planned = APPEND(plan->workloads, plan->workload_count);
    *planned = (planned_workload){.name = text_copy(name),
                                  .sweep_value = NAN,
                                  .source = source,
                                  .settings = grid_copy(settings)};
    return planned;
}

/* A witness was searched for against one algorithm, and says little about another. */
void plan_add_algorithm(run_plan *plan, const char *label) {
    for (size_t w = 0; w < plan->workload_count; w++) {
        if (!plan->workloads[w].is_witness) {
            text_list_add_once(&plan->workloads[w].settings.algorithms, label);
        }
    }
}

static void add_unnamed_algorithms(run_plan *plan) {
    for (size_t p = 0; p < plan->known.added_count; p++) {
        const char *name = plan->known.added[p].algorithm->name;
        bool named = false;
        for (size_t w = 0; w < plan->workload_count; w++) {
            named = named || grid_names(&plan->workloads[w].settings, name);
        }
        if (!named) {
            plan_add_algorithm(plan, name);
        }
    }
}

static bool is_adaptive(const planned_workload *planned) {
    return workload_kind_of(planned->source) == WORKLOAD_ADAPTIVE;
}

static bool has_one_stream(const planned_workload *planned) {
    return !is_adaptive(planned) && !workload_depends_on_seed(planned->source);
}

/* The seed of the stream that is loaded before the runs. Any will do, unless a hash is required. */
static uint64_t first_loaded_seed(const planned_workload *planned) {
    return planned->required_hash ? strtoull(planned->settings.seeds.items[0], NULL, 10) : 0;
}

static bool load_first_stream(planned_workload *planned, failure *why) {
    if (!has_one_stream(planned) && planned->file && is_read_once(planned->file)) {
        return fail_usage(why, "a model or an adversary reads its input for each run, so it needs "
                               "a file in place of a pipe");
    }
    /* An adversary needs some algorithm to play against. */
    opponent anyone = {.algorithm = mkec_algorithm_at(0), .parameters = {.k = 1, .epsilon = 0.1}};
    if (!workload_load(planned->source, first_loaded_seed(planned), &anyone, &planned->kept, why)) {
        return false;
    }
    return !planned->required_hash || text_equal(planned->kept.hash, planned->required_hash) ||
           fail(why,
                "%s: the stream of %s has the hash %s, and not %s: its input, its settings or "
                "its generator differ from those that the suite was made with",
                planned->hash_place, planned->name, planned->kept.hash, planned->required_hash);
}

/* Files of rules name the racks, and the rotor depends on their sides. A stream's own hash covers
 * neither. */
static uint64_t content_of_stream(const planned_workload *planned, const stream *updates) {
    uint64_t content = hash_text(HASH_START, updates->hash);
    if (rule_grid_applies(&planned->settings.rules)) {
        content = hash_word(content, updates->notes.directed_circuits);
        for (uint32_t v = 0; v < updates->vertex_count; v++) {
            name_buffer name;
            content = hash_text(hash_word(content, stream_is_second_side(updates, v)),
                                stream_vertex_name(updates, v, &name));
        }
    }
    return content;
}

/* An input is identified by its content and not by its path, so that a folder can be moved without
 * its runs being done again. */
static uint64_t content_of(const planned_workload *planned) {
    if (!planned->reads_input) {
        return hash_text(HASH_START, workload_settings(planned->source));
    }
    uint64_t content = content_of_stream(planned, &planned->kept);
    if (!has_one_stream(planned)) {
        /* One seed's stream need not show every edge, nor the effect of every setting. */
        uint64_t bytes = 0;
        content = hash_text(content, workload_settings(planned->source));
        if (planned->file && hash_file(planned->file, &bytes)) {
            content = hash_word(content, bytes);
        }
    }
    return content;
}

static void keep_if_room(run_plan *plan, planned_workload *planned) {
    planned->is_kept =
        (has_one_stream(planned) || planned->required_hash) &&
        (plan->kept_updates < KEPT_UPDATES || (planned->file && is_read_once(planned->file)));
    if (planned->is_kept) {
        plan->kept_updates += planned->kept.update_count;
    } else {
        stream bare = {.weighted = planned->kept.weighted, .notes = planned->kept.notes};
        stream_free(&planned->kept);
        planned->kept = bare;
    }
}

static bool find_content(run_plan *plan, planned_workload *planned, failure *why) {
    if (planned->reads_input && !load_first_stream(planned, why)) {
        return false;
    }
    planned->content = content_of(planned);
    if (planned->reads_input) {
        keep_if_room(plan, planned);
    }
    return true;
}

bool plan_check_generated(run_plan *plan, const bool *chosen, failure *why) {
    const planned_workload *checked = NULL;
    for (size_t run = 0; run < plan->run_count; run++) {
        planned_workload *planned = &plan->workloads[plan->runs[run].workload - plan->workloads];
        if (chosen[run] && planned != checked && planned->required_hash && !planned->reads_input) {
            if (!load_first_stream(planned, why)) {
                return false;
            }
            keep_if_room(plan, planned);
            checked = planned;
        }
    }
    return true;
}

const stream *planned_stream(const planned_workload *planned, uint64_t seed,
                             const opponent *against, stream *room, failure *why) {
    if (planned->is_kept) {
        return &planned->kept;
    }
    /* A stepwise program that has played an adversary is ended, since it has seen the stream. */
    if (!stepwise_finish(workload_load(planned->source, seed, against, room, why), why)) {
        return NULL;
    }
    if (planned->reads_input && has_one_stream(planned) &&
        content_of_stream(planned, room) != planned->content) {
        fail(why, "the input has changed since the command started");
        return NULL;
    }
    return room;
}

static size_t case_for(run_plan *plan, size_t first_candidate, const planned_run *run) {
    const planned_workload *planned = run->workload;
    uint64_t key = hash_word(planned->content, baseline_code_hash());
    key = hash_word(key, plan->reference.content);
    key = hash_word(key, has_one_stream(planned) ? 0 : run->parameters.seed);
    key = hash_word(hash_word(key, run->parameters.k), planned->settings.checkpoints);
    key = hash_word(key, planned->settings.baseline == BASELINE_CERTIFIED);
    key = hash_rules_of_optima(key, &run->rules);
    for (size_t i = plan->case_count; i > first_candidate && !is_adaptive(planned); i--) {
        if (plan->cases[i - 1].key == key) {
            return i - 1;
        }
    }
    *APPEND(plan->cases, plan->case_count) =
        (planned_case){planned, run->parameters.seed, run->parameters.k, run->rules, key};
    return plan->case_count - 1;
}

static uint64_t key_of_run(const run_plan *plan, const planned_run *run) {
    uint64_t key = hash_text(plan->cases[run->case_index].key, run->workload->name);
    key = hash_word(hash_text(key, run->choice.label),
                    run->choice.added ? added_algorithm_hash(run->choice.added) : 0);
    if (run->choice.algorithm->flags & MKEC_USES_EPSILON) {
        key = hash_text(key, text_of_number(run->parameters.epsilon).text);
    }
    key = hash_rules(key, &run->rules);
    return hash_word(hash_word(key, run->parameters.seed), run->workload->settings.baseline);
}

static bool expand_algorithm(run_plan *plan, const planned_workload *planned, size_t first_case,
                             size_t rule_set, const char *label, failure *why) {
    const grid *settings = &planned->settings;
    size_t seeds = settings->seeds.count;
    size_t epsilons = settings->epsilons.count;
    size_t forecasts = forecast_count(&settings->rules);
    for (size_t i = 0; i < settings->ks.count * forecasts * epsilons * seeds; i++) {
        size_t epsilon = i / seeds % epsilons, forecast = i / seeds / epsilons % forecasts;
        const char *k = settings->ks.items[i / seeds / epsilons / forecasts];
        planned_run run = {.workload = planned,
                           .parameters = {
                               .k = (uint32_t)strtoul(k, NULL, 10),
                               .epsilon = strtod(settings->epsilons.items[epsilon], NULL),
                               .seed = strtoull(settings->seeds.items[i % seeds], NULL, 10),
                           }};
        if (!algorithm_choice_parse(&plan->known, label, &run.choice, why)) {
            return false;
        }
        if ((epsilon > 0 && !(run.choice.algorithm->flags & MKEC_USES_EPSILON)) ||
            !rule_grid_at(&settings->rules, rule_set, forecast, run.parameters.k, &run.rules)) {
            algorithm_choice_free(&run.choice);
            continue;
        }
        run.case_index = case_for(plan, first_case, &run);
        run.key = key_of_run(plan, &run);
        run.position = plan->position_count++;
        if (planned->missing) {
            /* It keeps its case and position, so that machines that have the data set, and those
             * that lack it, agree on the shards. */
            algorithm_choice_free(&run.choice);
        } else {
            *APPEND(plan->runs, plan->run_count) = run;
        }
    }
    return true;
}

/* The files of the rules name their own lines. A failure without them is the rate's. */
static bool case_fits_stream(const planned_case *checked, const stream *updates, failure *why) {
    if (rules_fit_stream(&checked->rules, updates, checked->k, why)) {
        return true;
    }
    const char *place = checked->workload->settings.rules.rate_place;
    const run_rules rate_alone = {.apply = true, .rate = checked->rules.rate, .share = 1};
    if (place && !rules_fit_stream(&rate_alone, updates, checked->k, &(failure){0})) {
        fail(why, "%s: %s", place, why->message);
    }
    return fail(why, "%s (on %s, k = %u)", why->message, checked->workload->name, checked->k);
}

/* A stream that is not at hand is loaded only for the sake of files, since their faults are far
 * more common than a rate that does not fit. Whatever is left fails its run. */
static bool check_rules(const run_plan *plan, const planned_workload *planned, size_t first_case,
                        failure *why) {
    const rule_grid *rules = &planned->settings.rules;
    if (!rule_grid_applies(rules) || planned->missing || is_adaptive(planned) ||
        !(planned->is_kept || rules->ports.path || rules->start.path)) {
        return true;
    }
    uint64_t seed = plan->cases[first_case].seed;
    AUTO(stream_free) stream room = {0};
    const stream *updates = planned_stream(planned, seed, NULL, &room, why);
    bool valid = updates != NULL;
    for (size_t i = first_case; valid && i < plan->case_count; i++) {
        const planned_case *checked = &plan->cases[i];
        valid = checked->seed != seed || case_fits_stream(checked, updates, why);
    }
    return valid;
}

static bool expand_workload(run_plan *plan, const planned_workload *planned, failure *why) {
    const text_list *algorithms = &planned->settings.algorithms;
    size_t first_case = plan->case_count;
    bool valid = true;
    for (size_t set = 0; set < rule_set_count(&planned->settings.rules); set++) {
        for (size_t a = 0; valid && a < algorithms->count; a++) {
            valid = expand_algorithm(plan, planned, first_case, set, algorithms->items[a], why);
        }
    }
    return valid && (first_case == plan->case_count || check_rules(plan, planned, first_case, why));
}

bool plan_read_inputs(run_plan *plan, failure *why) {
    for (size_t w = 0; w < plan->workload_count; w++) {
        planned_workload *planned = &plan->workloads[w];
        if (workload_is_missing(planned->source, why)) {
            planned->missing = text_copy(why->message);
        } else if (!find_content(plan, planned, why)) {
            return false;
        }
    }
    return true;
}

bool plan_list_runs(run_plan *plan, failure *why) {
    add_unnamed_algorithms(plan);
    bool valid = true;
    for (size_t w = 0; w < plan->workload_count && valid; w++) {
        valid = grid_check(&plan->workloads[w].settings, &plan->known, why) &&
                expand_workload(plan, &plan->workloads[w], why);
    }
    return valid;
}

void plan_free(run_plan *plan) {
    for (size_t i = 0; i < plan->run_count; i++) {
        algorithm_choice_free(&plan->runs[i].choice);
    }
    for (size_t i = 0; i < plan->workload_count; i++) {
        planned_workload *planned = &plan->workloads[i];
        free(planned->name);
        free(planned->group);
        free(planned->benchmark);
        free(planned->track);
        free(planned->required_hash);
        free(planned->hash_place);
        free(planned->sweep);
        free(planned->sweep_key);
        free(planned->file);
        free(planned->missing);
        workload_free(planned->source);
        grid_free(&planned->settings);
        stream_free(&planned->kept);
    }
    free(plan->runs);
    free(plan->cases);
    free(plan->workloads);
    text_list_free(&plan->suite_paths);
    text_list_free(&plan->suite_texts);
    algorithm_set_free(&plan->known);
    reference_free(&plan->reference);
    *plan = (run_plan){0};
}

opponent run_opponent(const planned_run *run) {
    return algorithm_choice_opponent(&run->choice, run->parameters);
}

char *text_of_run_named(const char *algorithm, const char *input, uint64_t k, double epsilon,
                        uint64_t seed) {
    char *text = text_format("%s on %s, k = %" PRIu64, algorithm, input, k);
    if (epsilon > 0) {
        text_append(&text, ", epsilon = %g", epsilon);
    }
    text_append(&text, ", seed %" PRIu64, seed);
    return text;
}

char *text_of_run(const planned_run *run) {
    bool uses_epsilon = run->choice.algorithm->flags & MKEC_USES_EPSILON;
    char *text =
        text_of_run_named(run->choice.label, run->workload->name, run->parameters.k,
                          uses_epsilon ? run->parameters.epsilon : 0, run->parameters.seed);
    append_rules(&text, text_of_rules(&run->rules).text, text_of_forecast(run->rules.share).text);
    return text;
}

void notice_run(const planned_run *run, const run_row *row) {
    AUTO_FREE char *text = text_of_run(run);
    int length = (int)strcspn(row->reason, "\n");
    notice("%s: %s: %.*s", text, run_is_ok(row) ? "warning" : row->status, length, row->reason);
    if (row->reason[length]) {
        fprintf(stderr, "%s\n", row->reason + length + 1);
    }
}

void notice_unverified(const results *all) {
    AUTO(text_list_free) text_list named = {0};
    for (size_t i = 0; i < all->run_count; i++) {
        const run_row *row = &all->runs[i];
        if (text_equal(row->verification, VERIFIED_CHECKPOINTS) &&
            !text_list_contains(&named, row->algorithm_name)) {
            text_list_add(&named, row->algorithm_name);
            notice("%s reports no changes, so on larger streams it is verified at the checkpoints "
                   "only",
                   row->algorithm_name);
        }
    }
}
