#include "report/pivot/choice.h"

#include "cli/messages.h"
#include "util/alloc.h"

#include <fnmatch.h>
#include <inttypes.h>

#define NOT_TAKEN SIZE_MAX

static const char *const NOUNS[FILTER_COUNT] = {"algorithm", "epsilon", "forecast", "workload",
                                                "group",     "k",       "seed"};

static void add_grid(grid_list *list, results *view, size_t half, const run_grid *like,
                     const rule_sets *sets, size_t set) {
    const run_grid empty = {view, &list->impossible[half], &list->machines[half], like->goal,
                            .style = like->style};
    run_grid grid = run_grid_build(view, &empty, sets, set);
    if (grid.case_count > 0) {
        *APPEND(list->grids, list->count) = grid;
    } else {
        run_grid_free(&grid);
    }
}

void grid_list_build(grid_list *list, results *all, const report_style *style) {
    *list = (grid_list){.views = part_results(all)};
    results *views[] = {&list->views.plain, &list->views.fabric};
    for (size_t half = 0; half < COUNT_OF(views); half++) {
        list->impossible[half] = find_impossible_figures(views[half]);
        list->machines[half] = list_machines(views[half]);
        AUTO(rule_sets_free) rule_sets sets = find_rule_sets(views[half]);
        size_t count = half == 0 ? OBJECTIVE_COUNT : sets.count - 1;
        for (size_t i = 0; i < count; i++) {
            const run_grid like = {.goal = half == 0 ? OBJECTIVES[i] : &FABRIC_OBJECTIVE,
                                   .style = style};
            add_grid(list, views[half], half, &like, &sets, half == 0 ? 0 : i + 1);
        }
    }
}

void grid_list_free(grid_list *list) {
    for (size_t i = 0; i < list->count; i++) {
        run_grid_free(&list->grids[i]);
    }
    free(list->grids);
    for (size_t half = 0; half < COUNT_OF(list->machines); half++) {
        impossible_figures_free(&list->impossible[half]);
        machine_list_free(&list->machines[half]);
    }
    parted_results_free(&list->views);
}

static bool is_of_variants(filter_kind kind) {
    return kind <= BY_FORECAST;
}

/* What a variant or a case is called. The last name is shared with others, as an algorithm's
 * without its options is, and counts only if nothing has it as its own. */
static text_list names_of(const run_grid *grid, filter_kind kind, size_t i) {
    const run_row *run = is_of_variants(kind) ? grid->variants[i].any_run : grid->cases[i].any_run;
    text_list names = {0};
    if (kind == BY_ALGORITHM) {
        text_list_add(&names, run->algorithm);
        text_list_add(&names, grid->variants[i].key);
        *APPEND(names.items, names.count) = shown_algorithm(grid->style, run);
        text_list_add(&names, run->algorithm_name);
    } else if (kind == BY_WORKLOAD) {
        text_list_add(&names, run->workload);
        text_list_add(&names, shown_name(grid->style, run->workload));
        text_list_add(&names, run->sweep);
    } else if (kind == BY_GROUP) {
        *APPEND(names.items, names.count) = group_of(run);
        text_list_add(&names, run->group);
        text_list_add(&names, shown_name(grid->style, run->group));
        text_list_add(&names, run->track);
    } else if (kind == BY_K || kind == BY_SEED) {
        text_list_add_format(&names, "%" PRIu64, kind == BY_K ? run->k : run->seed);
    } else if (kind == BY_FORECAST || run->uses_epsilon) {
        text_list_add(&names,
                      kind == BY_FORECAST ? run->forecast : text_of_number(run->epsilon).text);
    }
    return names;
}

/* One filter at work on one grid. */
typedef struct {
    text_list *names; /* of each variant or case */
    size_t *places;
    size_t count, next_place;
} name_filter;

typedef enum {
    OWN_NAME,
    ANY_NAME,
    PATTERN
} name_test;

static bool is_called(const text_list *names, const char *wanted, name_test test) {
    size_t count = test == OWN_NAME && names->count > 1 ? names->count - 1 : names->count;
    for (size_t i = 0; i < count; i++) {
        const char *name = names->items[i];
        if (*name && (test == PATTERN ? fnmatch(wanted, name, 0) == 0 : text_equal(wanted, name))) {
            return true;
        }
    }
    return false;
}

static bool take_named(name_filter *filter, const char *wanted, name_test loosest) {
    bool is_found = false;
    for (name_test test = OWN_NAME; !is_found && test <= loosest; test++) {
        for (size_t i = 0; i < filter->count; i++) {
            if (is_called(&filter->names[i], wanted, test)) {
                is_found = true;
                filter->places[i] =
                    filter->places[i] == NOT_TAKEN ? filter->next_place : filter->places[i];
            }
        }
    }
    filter->next_place += is_found;
    return is_found;
}

static char *describe_grid(const run_grid *grid) {
    return grid->rules ? text_format("under %s", grid->rules)
                       : text_format("by %s", grid->goal->name);
}

static bool refuse_name(const run_grid *grid, filter_kind kind, const name_filter *filter,
                        const char *wanted, failure *why) {
    AUTO(text_list_free) text_list known = {0};
    for (size_t i = 0; i < filter->count; i++) {
        if (filter->names[i].count > 0 && *filter->names[i].items[0]) {
            text_list_add_once(&known, filter->names[i].items[0]);
        }
    }
    AUTO_FREE char *which = describe_grid(grid);
    if (known.count == 0) {
        return fail_usage(why, "the runs %s have no %s at all", which, NOUNS[kind]);
    }
    return fail_usage(why, "the runs %s have no %s '%s'; the nearest is '%s'", which, NOUNS[kind],
                      wanted, text_list_nearest(&known, wanted));
}

/* A name may have a comma in it, so an item is first tried whole. */
static bool take_item(const run_grid *grid, filter_kind kind, name_filter *filter, const char *item,
                      failure *why) {
    if (take_named(filter, item, ANY_NAME)) {
        return true;
    }
    AUTO(text_list_free) text_list parts = {0};
    text_list_add_split(&parts, item, ',');
    for (size_t i = 0; i < parts.count; i++) {
        double number = 0;
        if (kind == BY_EPSILON && text_to_number(parts.items[i], &number)) {
            text_set(&parts.items[i], text_of_number(number).text);
        }
        if (!take_named(filter, parts.items[i], PATTERN)) {
            return refuse_name(grid, kind, filter, parts.items[i], why);
        }
    }
    return true;
}

/* Adds the names that it finds to *found. What has no epsilon passes that filter. */
static bool apply_filter(chosen_runs *choice, filter_kind kind, const text_list *items,
                         size_t *found, failure *why) {
    const run_grid *grid = choice->taken.grid;
    name_filter filter = {.count = is_of_variants(kind) ? grid->variant_count : grid->case_count};
    filter.places = choice->places[kind] = allocate(filter.count, sizeof *filter.places);
    filter.names = allocate(filter.count, sizeof *filter.names);
    for (size_t i = 0; items->count > 0 && i < filter.count; i++) {
        filter.names[i] = names_of(grid, kind, i);
        filter.places[i] = filter.names[i].count > 0 ? NOT_TAKEN : 0;
    }
    bool has_all = true;
    for (size_t i = 0; has_all && i < items->count; i++) {
        has_all = take_item(grid, kind, &filter, items->items[i], why);
    }
    *found += filter.next_place;
    for (size_t i = 0; i < filter.count; i++) {
        text_list_free(&filter.names[i]);
    }
    free(filter.names);
    return has_all;
}

static bool passes(const chosen_runs *choice, size_t i, bool is_variant) {
    for (filter_kind kind = 0; kind < FILTER_COUNT; kind++) {
        if (is_of_variants(kind) == is_variant && choice->places[kind][i] == NOT_TAKEN) {
            return false;
        }
    }
    return true;
}

static bool choose_in(const run_grid *grid, const run_filters *filters, chosen_runs *choice,
                      size_t *found, failure *why) {
    *choice = (chosen_runs){.taken.grid = grid,
                            .names_algorithms = filters->names[BY_ALGORITHM].count > 0};
    for (filter_kind kind = 0; kind < FILTER_COUNT; kind++) {
        if (!apply_filter(choice, kind, &filters->names[kind], found, why)) {
            return false;
        }
    }
    common_cases *taken = &choice->taken;
    for (size_t variant = 0; variant < grid->variant_count; variant++) {
        if (passes(choice, variant, true)) {
            index_list_add(&taken->variants, variant);
        }
    }
    bool has_result = false;
    for (size_t i = 0; i < grid->case_count; i++) {
        const grid_case *item = &grid->cases[i];
        bool has_run = false;
        bool is_wanted =
            passes(choice, i, false) && (item->any_run->bipartite || !filters->is_bipartite);
        for (size_t j = 0; is_wanted && j < taken->variants.count; j++) {
            has_run |= item->runs[taken->variants.items[j]] != NULL;
            has_result |= finished_run(item, taken->variants.items[j]) != NULL;
        }
        if (has_run) {
            index_list_add(&taken->cases, i);
        }
    }
    AUTO_FREE char *which = describe_grid(grid);
    return has_result || fail(why, "no run %s that finished passes all these filters", which);
}

/* Whether the rules of the grid, or of one of its workloads, have each word. */
static bool has_rules(const run_grid *grid, const char *wanted) {
    AUTO(text_list_free) text_list words = {0}, own = {0};
    text_list_add_split(&words, wanted, ' ');
    text_list_add_split(&own, grid->rules ? grid->rules : "none", ' ');
    for (size_t i = 0; grid->rules && i < grid->case_count; i++) {
        text_list_add_split(&own, grid->cases[i].any_run->rules, ' ');
    }
    for (size_t i = 0; i < words.count; i++) {
        if (*words.items[i] && !text_list_contains(&own, words.items[i])) {
            return false;
        }
    }
    return true;
}

static char *flag_for(const run_grid *grid) {
    char *flag = NULL;
    text_append_shell_word(&flag, grid->rules ? "--rules " : "--objective ",
                           grid->rules ? grid->rules : grid->goal->name);
    return flag;
}

static bool refuse_grids(const grid_list *list, failure *why) {
    AUTO_FREE char *offered = NULL;
    for (size_t i = 0; i < list->count; i++) {
        AUTO_FREE char *flag = flag_for(&list->grids[i]);
        text_append(&offered, "%s%s", i ? ", or " : "", flag);
    }
    return offered ? fail_usage(why, "there are no such runs; these results have %s", offered)
                   : fail(why, "the results have only witnesses, which 'mkec report' lists");
}

/* If no grid has all the names, the failure is that of the one with the most. */
bool choose_runs(const grid_list *list, const run_filters *filters, chosen_runs *choice,
                 failure *why) {
    bool has_choice = false, has_failure = false;
    size_t most_found = 0;
    *choice = (chosen_runs){0};
    for (const run_grid *grid = list->grids; grid < list->grids + list->count; grid++) {
        if ((filters->objective && !text_equal(filters->objective, grid->goal->name)) ||
            (filters->rules && !has_rules(grid, filters->rules))) {
            continue;
        }
        chosen_runs own;
        failure cause;
        size_t found = 0;
        bool is_fit = choose_in(grid, filters, &own, &found, &cause);
        if (is_fit && !has_choice) {
            *choice = own;
            has_choice = true;
            continue;
        }
        chosen_runs_free(&own);
        if (is_fit && (!filters->objective || choice->taken.grid->rules)) {
            AUTO_FREE char *shown = describe_grid(choice->taken.grid), *flag = flag_for(grid);
            notice("the table has the runs %s; %s gives others", shown, flag);
        } else if (!is_fit && (!has_failure || found > most_found)) {
            *why = cause;
            most_found = found;
            has_failure = true;
        }
    }
    return has_choice || (!has_failure && refuse_grids(list, why));
}

void chosen_runs_free(chosen_runs *choice) {
    common_cases_free(&choice->taken);
    for (filter_kind kind = 0; kind < FILTER_COUNT; kind++) {
        free(choice->places[kind]);
    }
}
