#include "suite/selection.h"

#include "util/alloc.h"

bool selection_set_shard(selection *wanted, const char *text, failure *why) {
    text_list parts = {0};
    text_list_add_split(&parts, text, '/');
    bool valid = parts.count == 2 && text_to_count(parts.items[0], &wanted->shard) &&
                 text_to_count(parts.items[1], &wanted->shard_count) && wanted->shard >= 1 &&
                 wanted->shard <= wanted->shard_count;
    wanted->shard -= valid;
    text_list_free(&parts);
    return valid || fail_usage(why, "--shard needs I/N with I from 1 to N, not '%s'", text);
}

size_t shard_of(const planned_run *run, size_t shard_count) {
    return run->case_index % shard_count;
}

static void add_once(text_list *names, const char *name) {
    if (name && *name) {
        text_list_add_once(names, name);
    }
}

/* A filter is split at commas, unless it is a name as it stands. */
static bool resolve(const text_list *filters, const text_list *names, const char *what,
                    text_list *resolved, failure *why) {
    for (size_t i = 0; i < filters->count; i++) {
        if (text_list_contains(names, filters->items[i])) {
            text_list_add(resolved, filters->items[i]);
        } else {
            text_list_add_split(resolved, filters->items[i], ',');
        }
    }
    for (size_t i = 0; i < resolved->count; i++) {
        const char *name = resolved->items[i];
        if (!text_list_contains(names, name)) {
            return fail_usage(why, "the suite has no %s '%s'; the nearest is '%s'", what, name,
                              names->count ? text_list_nearest(names, name) : "");
        }
    }
    return true;
}

static void add_algorithm_names(text_list *names, const run_plan *plan) {
    for (size_t i = 0; i < plan->run_count; i++) {
        add_once(names, plan->runs[i].choice.label);
        add_once(names, plan->runs[i].choice.algorithm->name);
    }
}

static void add_workload_names(text_list *names, const run_plan *plan) {
    for (size_t i = 0; i < plan->workload_count; i++) {
        add_once(names, plan->workloads[i].name);
        add_once(names, plan->workloads[i].sweep);
        add_once(names, plan->workloads[i].group);
    }
}

static bool names_algorithm(const text_list *names, const planned_run *run) {
    return text_list_contains(names, run->choice.label) ||
           text_list_contains(names, run->choice.algorithm->name);
}

static bool names_workload(const text_list *names, const planned_workload *planned) {
    return text_list_contains(names, planned->name) ||
           (planned->sweep && text_list_contains(names, planned->sweep)) ||
           (planned->group && text_list_contains(names, planned->group));
}

bool *selection_apply(const selection *wanted, const run_plan *plan, failure *why) {
    text_list all_algorithms = {0}, all_workloads = {0}, algorithms = {0}, workloads = {0};
    add_algorithm_names(&all_algorithms, plan);
    add_workload_names(&all_workloads, plan);
    bool valid = resolve(&wanted->algorithms, &all_algorithms, "algorithm", &algorithms, why) &&
                 resolve(&wanted->workloads, &all_workloads, "workload", &workloads, why);
    bool *chosen = valid ? allocate(plan->run_count, sizeof *chosen) : NULL;
    for (size_t i = 0; valid && i < plan->run_count; i++) {
        const planned_run *run = &plan->runs[i];
        chosen[i] = (algorithms.count == 0 || names_algorithm(&algorithms, run)) &&
                    (workloads.count == 0 || names_workload(&workloads, run->workload)) &&
                    (!wanted->shard_count || shard_of(run, wanted->shard_count) == wanted->shard);
    }
    text_list_free(&all_algorithms);
    text_list_free(&all_workloads);
    text_list_free(&algorithms);
    text_list_free(&workloads);
    return chosen;
}

bool *runs_named(const text_list *wanted, const run_plan *plan, failure *why) {
    text_list known = {0}, names = {0};
    add_algorithm_names(&known, plan);
    add_workload_names(&known, plan);
    bool valid = resolve(wanted, &known, "algorithm or workload", &names, why);
    bool *named = valid ? allocate(plan->run_count, sizeof *named) : NULL;
    for (size_t i = 0; valid && i < plan->run_count; i++) {
        named[i] = names_algorithm(&names, &plan->runs[i]) ||
                   names_workload(&names, plan->runs[i].workload);
    }
    text_list_free(&known);
    text_list_free(&names);
    return named;
}
