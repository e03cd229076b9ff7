#include "suite/selection.h"

#include "suite/option_lists.h"
#include "suite/run_labels.h"
#include "util/alloc.h"

#include <inttypes.h>

typedef enum {
    BY_ALGORITHM,
    BY_WORKLOAD,
    BY_K,
    BY_SEED,
    BY_RULE, /* the first of RULE_LIST_COUNT, in the order of rule_list */
    FILTER_COUNT = BY_RULE + RULE_LIST_COUNT
} filter_kind;

enum {
    MOST_NAMES = 4 /* that a run has for one filter: its workload, sweep, group and track */
};

/* What the filters see of a run, whether it is planned or stored. A name may be NULL or empty. */
typedef struct {
    const char *names[BY_K][MOST_NAMES];
    uint64_t k, seed;
    size_t case_index;
    run_rules rules;
} run_names;

/* The runs to choose from, and the values that each filter may have. */
typedef struct {
    run_names *runs;
    size_t run_count;
    text_list known[FILTER_COUNT];
} candidates;

/* *shard counts from 0. Without --shard there is one. */
static bool parse_shard(const char *text, uint64_t *shard, uint64_t *count, failure *why) {
    AUTO(text_list_free) text_list parts = {0};
    text_list_add_split(&parts, text ? text : "1/1", '/');
    bool valid = parts.count == 2 && text_to_count(parts.items[0], shard) &&
                 text_to_count(parts.items[1], count) && *shard >= 1 && *shard <= *count;
    *shard -= valid;
    return valid || fail_usage(why, "--shard needs I/N with I from 1 to N, not '%s'", text);
}

bool selection_check(const selection *wanted, failure *why) {
    uint64_t shard = 0, count = 0;
    return parse_shard(wanted->shard, &shard, &count, why);
}

size_t shard_of(const planned_run *run, size_t shard_count) {
    return run->case_index % shard_count;
}

static void add_once(text_list *names, const char *name) {
    if (name && *name) {
        text_list_add_once(names, name);
    }
}

static number_text text_of_count(uint64_t count) {
    number_text out;
    snprintf(out.text, sizeof out.text, "%" PRIu64, count);
    return out;
}

/* For a filter by which a run has one value. A run without rules has "" for each of them. */
static number_text value_of(const run_names *run, filter_kind kind) {
    if (kind < BY_RULE) {
        return text_of_count(kind == BY_K ? run->k : run->seed);
    }
    return run->rules.apply ? text_of_rule((rule_list)(kind - BY_RULE), &run->rules)
                            : (number_text){""};
}

static void add_candidate(candidates *all, run_names run) {
    *APPEND(all->runs, all->run_count) = run;
    for (size_t i = 0; i < MOST_NAMES; i++) {
        add_once(&all->known[BY_ALGORITHM], run.names[BY_ALGORITHM][i]);
        add_once(&all->known[BY_WORKLOAD], run.names[BY_WORKLOAD][i]);
    }
}

static void candidates_free(candidates *all) {
    free(all->runs);
    for (size_t i = 0; i < FILTER_COUNT; i++) {
        text_list_free(&all->known[i]);
    }
}

static candidates planned_candidates(const run_plan *plan) {
    candidates all = {0};
    /* A workload whose data set is missing has no runs, but may be named. */
    for (size_t i = 0; i < plan->workload_count; i++) {
        add_once(&all.known[BY_WORKLOAD], plan->workloads[i].name);
        add_once(&all.known[BY_WORKLOAD], plan->workloads[i].sweep);
        add_once(&all.known[BY_WORKLOAD], plan->workloads[i].group);
        add_once(&all.known[BY_WORKLOAD], plan->workloads[i].track);
    }
    for (size_t i = 0; i < plan->run_count; i++) {
        const planned_run *run = &plan->runs[i];
        add_candidate(&all, (run_names){{{run->choice.label, run->choice.algorithm->name},
                                         {run->workload->name, run->workload->sweep,
                                          run->workload->group, run->workload->track}},
                                        run->parameters.k,
                                        run->parameters.seed,
                                        run->case_index,
                                        run->rules});
    }
    return all;
}

static bool split_filter(const char *filter, const text_list *names, text_list *resolved,
                         failure *why) {
    AUTO(text_list_free) text_list parts = {0};
    text_list_add_split(&parts, filter, ',');
    AUTO(label_list_free) label_list expanded = {0};
    bool valid = label_list_add_texts(&expanded, &parts, NULL, names, NULL, why);
    for (size_t i = 0; i < expanded.labels.count; i++) {
        text_list_add(resolved, expanded.labels.items[i]);
    }
    return valid;
}

/* A filter is split at commas, and its lists of options are written out, unless it is a name as it
 * stands. */
static bool resolve(const text_list *filters, const text_list *names, const char *what,
                    text_list *resolved, failure *why) {
    for (size_t i = 0; i < filters->count; i++) {
        if (text_list_contains(names, filters->items[i])) {
            text_list_add(resolved, filters->items[i]);
        } else if (!split_filter(filters->items[i], names, resolved, why)) {
            return false;
        }
    }
    for (size_t i = 0; i < resolved->count; i++) {
        const char *name = resolved->items[i];
        if (names->count == 0) {
            return fail_usage(why, "the suite has no %s to choose by; a filter sets none", what);
        }
        if (!text_list_contains(names, name)) {
            return fail_usage(why, "the suite has no %s '%s'; the nearest is '%s'", what, name,
                              text_list_nearest(names, name));
        }
    }
    return true;
}

static bool is_named(const text_list *names, const run_names *run, filter_kind kind) {
    if (kind >= BY_K) {
        return text_list_contains(names, value_of(run, kind).text);
    }
    bool named = false;
    for (size_t i = 0; i < MOST_NAMES; i++) {
        named |= run->names[kind][i] && text_list_contains(names, run->names[kind][i]);
    }
    return named;
}

/* A rule may be typed in any spelling, as 5.3e6 for 5300000. */
static bool spell_rules(const text_list *typed, rule_list which, text_list *spelled, failure *why) {
    for (size_t i = 0; i < typed->count; i++) {
        text_list_add_split(spelled, typed->items[i], ',');
    }
    for (size_t i = 0; i < spelled->count; i++) {
        number_text value;
        if (!spell_rule(which, spelled->items[i], &value, why)) {
            return false;
        }
        text_set(&spelled->items[i], value.text);
    }
    return true;
}

static bool apply_filter(const selection *wanted, filter_kind kind, candidates *all, bool *chosen,
                         failure *why) {
    static const char *const nouns[] = {"algorithm", "workload", "k", "seed", RULE_KEYS};
    const text_list *typed[BY_RULE] = {&wanted->algorithms, &wanted->workloads, &wanted->ks,
                                       &wanted->seeds};
    AUTO(text_list_free) text_list rules = {0};
    if (kind >= BY_RULE &&
        !spell_rules(&wanted->rules[kind - BY_RULE], (rule_list)(kind - BY_RULE), &rules, why)) {
        return false;
    }
    const text_list *filter = kind < BY_RULE ? typed[kind] : &rules;
    /* There can be very many seeds, and listing them takes quadratic time. */
    for (size_t i = 0; i < all->run_count && kind >= BY_K && filter->count > 0; i++) {
        add_once(&all->known[kind], value_of(&all->runs[i], kind).text);
    }
    AUTO(text_list_free) text_list names = {0};
    if (!resolve(filter, &all->known[kind], nouns[kind], &names, why)) {
        return false;
    }
    for (size_t i = 0; i < all->run_count && names.count > 0; i++) {
        chosen[i] &= is_named(&names, &all->runs[i], kind);
    }
    return true;
}

static bool *choose(const selection *wanted, candidates *all, failure *why) {
    uint64_t shard = 0, shard_count = 0;
    if (!parse_shard(wanted->shard, &shard, &shard_count, why)) {
        return NULL;
    }
    bool *chosen = allocate(all->run_count, sizeof *chosen);
    for (size_t i = 0; i < all->run_count; i++) {
        chosen[i] = all->runs[i].case_index % shard_count == shard;
    }
    for (filter_kind kind = 0; kind < FILTER_COUNT; kind++) {
        if (!apply_filter(wanted, kind, all, chosen, why)) {
            free(chosen);
            return NULL;
        }
    }
    return chosen;
}

bool *selection_apply(const selection *wanted, const run_plan *plan, failure *why) {
    AUTO(candidates_free) candidates all = planned_candidates(plan);
    return choose(wanted, &all, why);
}

bool *selection_apply_stored(const selection *wanted, const results *all, const size_t *cases,
                             failure *why) {
    AUTO(candidates_free) candidates stored = {0};
    for (size_t i = 0; i < all->skipped_count; i++) {
        add_once(&stored.known[BY_WORKLOAD], all->skipped[i].workload);
    }
    for (size_t i = 0; i < all->run_count; i++) {
        const run_row *run = &all->runs[i];
        add_candidate(&stored, (run_names){{{run->algorithm, run->algorithm_name},
                                            {run->workload, run->sweep, run->group, run->track}},
                                           run->k,
                                           run->seed,
                                           cases[i],
                                           rules_of_row(all, run)});
    }
    return choose(wanted, &stored, why);
}

bool *runs_named(const text_list *wanted, const run_plan *plan, failure *why) {
    AUTO(candidates_free) candidates all = planned_candidates(plan);
    text_list *known = &all.known[BY_ALGORITHM];
    for (size_t i = 0; i < all.known[BY_WORKLOAD].count; i++) {
        add_once(known, all.known[BY_WORKLOAD].items[i]);
    }
    AUTO(text_list_free) text_list names = {0};
    bool valid = resolve(wanted, known, "algorithm or workload", &names, why);
    bool *named = valid ? allocate(all.run_count, sizeof *named) : NULL;
    for (size_t i = 0; valid && i < all.run_count; i++) {
        named[i] = is_named(&names, &all.runs[i], BY_ALGORITHM) ||
                   is_named(&names, &all.runs[i], BY_WORKLOAD);
    }
    return named;
}
