#include "suite/selection.h"

#include "util/alloc.h"

#include <string.h>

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
    if (name && *name && !text_list_contains(names, name)) {
        text_list_add(names, name);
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

static bool passes(const text_list *filters, const char *first, const char *second) {
    return filters->count == 0 || text_list_contains(filters, first) ||
           (second && text_list_contains(filters, second));
}

bool *selection_apply(const selection *wanted, const run_plan *plan, failure *why) {
    text_list all_algorithms = {0}, all_workloads = {0}, algorithms = {0}, workloads = {0};
    for (size_t i = 0; i < plan->run_count; i++) {
        add_once(&all_algorithms, plan->runs[i].choice.label);
        add_once(&all_algorithms, plan->runs[i].choice.algorithm->name);
    }
    for (size_t i = 0; i < plan->workload_count; i++) {
        add_once(&all_workloads, plan->workloads[i].name);
        add_once(&all_workloads, plan->workloads[i].sweep);
        add_once(&all_workloads, plan->workloads[i].group);
    }
    bool valid = resolve(&wanted->algorithms, &all_algorithms, "algorithm", &algorithms, why) &&
                 resolve(&wanted->workloads, &all_workloads, "workload", &workloads, why);
    bool *chosen = valid ? allocate(plan->run_count, sizeof *chosen) : NULL;
    for (size_t i = 0; valid && i < plan->run_count; i++) {
        const planned_run *run = &plan->runs[i];
        const planned_workload *planned = run->workload;
        chosen[i] = passes(&algorithms, run->choice.label, run->choice.algorithm->name) &&
                    (passes(&workloads, planned->name, planned->sweep) ||
                     passes(&workloads, planned->name, planned->group)) &&
                    (!wanted->shard_count || shard_of(run, wanted->shard_count) == wanted->shard);
    }
    text_list_free(&all_algorithms);
    text_list_free(&all_workloads);
    text_list_free(&algorithms);
    text_list_free(&workloads);
    return chosen;
}
