#include "report/select/run_grid.h"

#include "report/select/witnesses.h"
#include "util/alloc.h"

#include <math.h>
#include <mkec/mkec.h>
#include <stdlib.h>
#include <string.h>

bool run_is_built_in(const run_row *run) {
    return !run_is_external(run) && !text_equal(run->algorithm_kind, ALGORITHM_PLUGIN);
}

bool run_is_adaptive(const run_row *run) {
    return strcmp(run->workload_kind, "adaptive") == 0;
}

const char *run_content(const run_row *run) {
    return run_is_adaptive(run) ? run->workload_settings : run->workload_hash;
}

char *group_of(const run_row *run) {
    return text_format("%s%s%s", run->track, *run->track && *run->group ? "/" : "", run->group);
}

char *shown_group(const run_grid *grid, const char *group) {
    for (size_t i = 0; i < grid->case_count; i++) {
        const run_row *run = grid->cases[i].any_run;
        if (run_is_in_group(run, group)) {
            size_t track = strlen(group) - strlen(run->group);
            return text_format("%.*s%s", (int)track, group, shown_name(grid->style, run->group));
        }
    }
    return text_copy(group);
}

bool run_is_in_group(const run_row *run, const char *group) {
    AUTO_FREE char *own = group_of(run);
    return text_equal(own, group);
}

bool runs_share_variant(const run_row *a, const run_row *b) {
    return strcmp(a->algorithm, b->algorithm) == 0 && text_equal(a->forecast, b->forecast) &&
           (!a->uses_epsilon || a->epsilon == b->epsilon);
}

char *policy_name(const report_style *style, const run_row *run) {
    char *name = shown_algorithm(style, run);
    text_append(&name, "%s%s", *run->forecast ? ", forecast " : "", run->forecast);
    return name;
}

const char *algorithm_mark(const run_row *run) {
    if (run->one_circuit) {
        return run->blind ? " (blind, one circuit)" : " (one circuit)";
    }
    return run->blind ? " (blind)" : "";
}

const run_row *finished_run(const grid_case *item, size_t variant) {
    const run_row *run = item->runs[variant];
    return run && run_is_ok(run) ? run : NULL;
}

const run_row *failed_run(const grid_case *item, size_t variant) {
    const run_row *run = item->runs[variant];
    return run && run_has_failed(run) ? run : NULL;
}

/* A list of changes has another hash for each case, and is no build. */
size_t count_builds(const run_grid *grid, size_t variant) {
    AUTO(text_list_free) text_list hashes = {0};
    for (size_t i = 0; i < grid->case_count; i++) {
        const run_row *run = finished_run(&grid->cases[i], variant);
        if (run && *run->algorithm_hash && !text_equal(run->algorithm_kind, ALGORITHM_CHANGES)) {
            text_list_add_once(&hashes, run->algorithm_hash);
        }
    }
    return hashes.count;
}

size_t end_of_seeds(const run_grid *grid, size_t first) {
    const run_row *head = grid->cases[first].any_run;
    size_t end = first + 1;
    while (end < grid->case_count && grid->cases[end].any_run->k == head->k &&
           strcmp(grid->cases[end].any_run->workload, head->workload) == 0) {
        end++;
    }
    return end;
}

/* Two results files may use one name for different streams. Such workloads get their content's
 * hash, or an adversary's settings, appended to their name, and leave their sweep. */
static void split_ambiguous_names(run_grid *grid, results *all, const bool *is_taken) {
    text_list instances = {0};
    text_list contents = {0};
    for (size_t i = 0; i < all->run_count; i++) {
        const run_row *run = &all->runs[i];
        if (!is_taken[i] || !*run_content(run)) {
            continue;
        }
        AUTO_FREE char *instance =
            text_format("%llu %s", (unsigned long long)run->seed, run->workload);
        size_t at = text_list_add_once(&instances, instance);
        if (at >= contents.count) {
            text_list_add(&contents, run_content(run));
        } else if (strcmp(contents.items[at], run_content(run)) != 0) {
            text_list_add_once(&grid->split_workloads, run->workload);
        }
    }
    for (size_t i = 0; i < all->run_count; i++) {
        run_row *run = &all->runs[i];
        if (is_taken[i] && text_list_contains(&grid->split_workloads, run->workload)) {
            text_append(&run->workload, run_is_adaptive(run) ? " (%s)" : " (%.8s)",
                        run_content(run));
            text_set(&run->sweep, "");
        }
    }
    text_list_free(&instances);
    text_list_free(&contents);
}

static size_t find_variant(const run_grid *grid, const run_row *run) {
    size_t variant = 0;
    while (variant < grid->variant_count &&
           !runs_share_variant(grid->variants[variant].any_run, run)) {
        variant++;
    }
    return variant;
}

static int compare_variants(const void *left, const void *right) {
    const algorithm_variant *a = left;
    const algorithm_variant *b = right;
    if (a->place != b->place) {
        return a->place < b->place ? -1 : 1;
    }
    if (a->style != b->style) {
        return a->style < b->style ? -1 : 1;
    }
    /* Shorter names come first, so that effort=16 follows effort=8. */
    size_t length_a = strlen(a->any_run->algorithm);
    size_t length_b = strlen(b->any_run->algorithm);
    if (length_a != length_b) {
        return length_a < length_b ? -1 : 1;
    }
    int order = strcmp(a->any_run->algorithm, b->any_run->algorithm);
    order = order ? order : strcmp(a->any_run->forecast, b->any_run->forecast);
    return order ? order : a->any_run->epsilon < b->any_run->epsilon ? -1 : 1;
}

static char *label_of(const report_style *style, const run_row *run, bool names_epsilon) {
    char *label = policy_name(style, run);
    if (names_epsilon) {
        text_append(&label, ", ε=%s", text_of_number(run->epsilon).text);
    }
    text_append(&label, "%s", algorithm_mark(run));
    return label;
}

static void list_variants(run_grid *grid, const bool *is_taken) {
    /* The library's list comes first, so that an algorithm has one style in all reports. */
    text_list names = {0};
    for (size_t i = 0; mkec_algorithm_at(i); i++) {
        text_list_add(&names, mkec_algorithm_at(i)->name);
    }
    for (size_t i = 0; i < grid->source->run_count; i++) {
        const run_row *run = &grid->source->runs[i];
        size_t style = text_list_add_once(&names, run->algorithm_name);
        if (!is_taken[i]) {
            continue;
        }
        size_t variant = find_variant(grid, run);
        if (variant >= grid->variant_count) {
            *APPEND(grid->variants, grid->variant_count) = (algorithm_variant){
                .any_run = run, .place = place_of_algorithm(grid->style, run), .style = style};
        } else if (!run_is_ok(grid->variants[variant].any_run)) {
            grid->variants[variant].any_run = run;
        }
    }
    text_list_free(&names);
    if (grid->variant_count > 0) {
        qsort(grid->variants, grid->variant_count, sizeof(algorithm_variant), compare_variants);
    }
    for (size_t variant = 0; variant < grid->variant_count; variant++) {
        algorithm_variant *entry = &grid->variants[variant];
        const run_row *run = entry->any_run;
        size_t epsilons = 0;
        for (size_t other = 0; other < grid->variant_count; other++) {
            const run_row *like = grid->variants[other].any_run;
            epsilons += text_equal(like->algorithm, run->algorithm) &&
                        text_equal(like->forecast, run->forecast);
        }
        entry->key = label_of(NULL, run, epsilons > 1);
        entry->label = label_of(grid->style, run, epsilons > 1);
        entry->key_without_epsilon = label_of(NULL, run, false);
        entry->label_without_epsilon = label_of(grid->style, run, false);
    }
}

typedef struct {
    uint64_t key[4]; /* workload, k, seed, position in the files */
} sort_entry;

static int compare_entries(const void *left, const void *right) {
    const uint64_t *a = ((const sort_entry *)left)->key;
    const uint64_t *b = ((const sort_entry *)right)->key;
    size_t i = 0;
    while (i < 3 && a[i] == b[i]) {
        i++;
    }
    return (a[i] > b[i]) - (a[i] < b[i]);
}

/* Starts the lists of workloads and groups with those that the style puts in order. */
static void list_ordered_names(run_grid *grid, const bool *is_taken) {
    for (size_t place = 0; grid->style && place < grid->style->order.count; place++) {
        const char *name = grid->style->order.items[place].subject;
        for (size_t i = 0; i < grid->source->run_count; i++) {
            const run_row *run = &grid->source->runs[i];
            if (is_taken[i] && text_equal(run->workload, name)) {
                text_list_add_once(&grid->workloads, name);
            }
            if (is_taken[i] && text_equal(run->group, name)) {
                AUTO_FREE char *group = group_of(run);
                text_list_add_once(&grid->groups, group);
            }
        }
    }
}

/* The position in the files breaks ties in the sort, so that of two copies of a run the later
 * one ends in the grid. */
static void list_cases(run_grid *grid, const bool *is_taken) {
    const results *all = grid->source;
    list_ordered_names(grid, is_taken);
    sort_entry *order = allocate(all->run_count, sizeof *order);
    for (size_t i = 0; i < all->run_count; i++) {
        const run_row *run = &all->runs[i];
        if (!is_taken[i]) {
            continue;
        }
        order[grid->run_count++] = (sort_entry){
            {text_list_add_once(&grid->workloads, run->workload), run->k, run->seed, i}};
        AUTO_FREE char *group = group_of(run);
        text_list_add_once(&grid->groups, group);
        if (*run->sweep) {
            text_list_add_once(&grid->sweeps, run->sweep);
        }
    }
    qsort(order, grid->run_count, sizeof *order, compare_entries);
    grid_case *item = NULL;
    for (size_t i = 0; i < grid->run_count; i++) {
        const run_row *run = &all->runs[order[i].key[3]];
        if (!item || memcmp(order[i].key, order[i - 1].key, 3 * sizeof(uint64_t)) != 0) {
            item = APPEND(grid->cases, grid->case_count);
            item->runs = allocate(grid->variant_count, sizeof(const run_row *));
        }
        /* A run that failed early may know little about its workload, and one under a forecast met
         * other weights. */
        if (!item->any_run || !run_is_ok(item->any_run) ||
            (run_is_ok(run) && has_true_weights(run) && !has_true_weights(item->any_run))) {
            item->any_run = run;
        }
        const run_row **slot = &item->runs[find_variant(grid, run)];
        grid->superseded += *slot != NULL;
        *slot = run;
    }
    free(order);
}

/* Whether the variant met edges but never coloured one, as graph-only does. An algorithm that
 * claims a ratio, or another program, is always ranked, however badly it does. */
static bool colors_nothing(const run_grid *grid, size_t variant) {
    bool met_edges = false;
    for (size_t i = 0; i < grid->case_count; i++) {
        const run_row *run = finished_run(&grid->cases[i], variant);
        if (run && (run_is_external(run) || run->colored > 0 || run->recourse_per_update > 0 ||
                    run->proven_ratio > 0)) {
            return false;
        }
        for (size_t j = 0; run && j < run->checkpoint_count; j++) {
            if (run->checkpoints[j].colored > 0) {
                return false;
            }
            met_edges = met_edges || run->checkpoints[j].edges > 0;
        }
    }
    return met_edges;
}

static const run_row *refuting_run(const run_grid *grid, size_t variant) {
    for (size_t i = 0; i < grid->case_count; i++) {
        const run_row *run = finished_run(&grid->cases[i], variant);
        if (run && run->proven_ratio > 0 && run_exceeds_proven_ratio(run)) {
            return run;
        }
    }
    return NULL;
}

static bool has_certificates(const run_grid *grid, size_t variant) {
    for (size_t i = 0; i < grid->case_count; i++) {
        const run_row *run = finished_run(&grid->cases[i], variant);
        if (run && !isnan(run->certified_share)) {
            return true;
        }
    }
    return false;
}

run_grid run_grid_of_some(const run_grid *whole, const bool *is_taken) {
    run_grid grid = {.source = whole->source,
                     .impossible = whole->impossible,
                     .machines = whole->machines,
                     .goal = whole->goal,
                     .style = whole->style,
                     .rules = common_rules(whole->source, is_taken)};
    list_variants(&grid, is_taken);
    list_cases(&grid, is_taken);
    for (size_t variant = 0; variant < grid.variant_count; variant++) {
        grid.variants[variant].colors_nothing = colors_nothing(&grid, variant);
        grid.variants[variant].refuting_run = refuting_run(&grid, variant);
        grid.has_certificates |= has_certificates(&grid, variant);
    }
    return grid;
}

run_grid run_grid_of_machine(const run_grid *whole, size_t machine) {
    AUTO_FREE bool *is_taken = allocate(whole->source->run_count, sizeof *is_taken);
    for (size_t i = 0; i < whole->case_count; i++) {
        for (size_t variant = 0; variant < whole->variant_count; variant++) {
            const run_row *run = whole->cases[i].runs[variant];
            if (run) {
                is_taken[run - whole->source->runs] =
                    joint_machine(machine_of(whole->machines, run), machine) == machine;
            }
        }
    }
    return run_grid_of_some(whole, is_taken);
}

size_t machine_of_grid(const run_grid *grid) {
    size_t machine = NO_MACHINE;
    for (size_t i = 0; i < grid->case_count; i++) {
        for (size_t variant = 0; variant < grid->variant_count; variant++) {
            machine =
                joint_machine(machine, machine_of(grid->machines, grid->cases[i].runs[variant]));
        }
    }
    return machine;
}

/* The grid of either the witnesses or the other runs. */
static run_grid grid_of_kind(run_grid empty, results *all, const rule_sets *sets, size_t set,
                             bool of_witnesses) {
    AUTO_FREE bool *is_taken = allocate(all->run_count, sizeof *is_taken);
    for (size_t i = 0; i < all->run_count; i++) {
        const run_row *run = &all->runs[i];
        is_taken[i] = objective_of(run) == empty.goal && sets->by_run[i] == set &&
                      run->witness == of_witnesses;
    }
    split_ambiguous_names(&empty, all, is_taken);
    run_grid grid = run_grid_of_some(&empty, is_taken);
    grid.split_workloads = empty.split_workloads;
    return grid;
}

run_grid run_grid_build(results *all, const run_grid *empty, const rule_sets *sets, size_t set) {
    run_grid grid = grid_of_kind(*empty, all, sets, set, false);
    grid.witnesses = allocate(1, sizeof *grid.witnesses);
    *grid.witnesses = grid_of_kind(*empty, all, sets, set, true);
    for (size_t variant = 0; variant < grid.variant_count; variant++) {
        algorithm_variant *entry = &grid.variants[variant];
        if (!entry->refuting_run) {
            entry->refuting_run = refuting_witness(&grid, entry->any_run);
        }
    }
    return grid;
}

static void free_content(run_grid *grid) {
    for (size_t variant = 0; variant < grid->variant_count; variant++) {
        free(grid->variants[variant].key);
        free(grid->variants[variant].label);
        free(grid->variants[variant].key_without_epsilon);
        free(grid->variants[variant].label_without_epsilon);
    }
    for (size_t i = 0; i < grid->case_count; i++) {
        free(grid->cases[i].runs);
    }
    free(grid->rules);
    free(grid->variants);
    free(grid->cases);
    text_list_free(&grid->workloads);
    text_list_free(&grid->groups);
    text_list_free(&grid->sweeps);
    text_list_free(&grid->split_workloads);
}

void run_grid_free(run_grid *grid) {
    if (grid->witnesses) {
        free_content(grid->witnesses);
        free(grid->witnesses);
    }
    free_content(grid);
}
