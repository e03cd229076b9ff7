#include "report/summary/comparison.h"

#include "report/summary/worst_found.h"
#include "util/alloc.h"

#include <math.h>
#include <stdlib.h>

static int compare_summaries(const void *left, const void *right) {
    const summary *a = left;
    const summary *b = right;
    int order = compare_values(a->score, b->score);
    order = order ? order : (a->machine > b->machine) - (a->machine < b->machine);
    order = order ? order : compare_values(value_of(a, TIME), value_of(b, TIME));
    return order ? order : (a->variant > b->variant) - (a->variant < b->variant);
}

static bool has_run_on(const common_cases *wanted, size_t variant) {
    for (size_t i = 0; i < wanted->cases.count; i++) {
        if (wanted->grid->cases[wanted->cases.items[i]].runs[variant]) {
            return true;
        }
    }
    return false;
}

static void add_graph_class(comparison *compared, const common_cases *wanted, bool bipartite) {
    const run_grid *grid = wanted->grid;
    graph_class *part = &compared->classes[compared->class_count++];
    *part = (graph_class){.bipartite = bipartite, .wanted.grid = grid};
    part->words = bipartite ? &grid->goal->bipartite_graphs : &grid->goal->all_graphs;
    for (size_t i = 0; i < wanted->cases.count; i++) {
        if (!bipartite || any_run_of(wanted, i)->bipartite) {
            index_list_add(&part->wanted.cases, wanted->cases.items[i]);
        }
    }
    for (size_t j = 0; j < wanted->variants.count; j++) {
        size_t variant = wanted->variants.items[j];
        if ((bipartite || !grid->variants[variant].any_run->bipartite_only) &&
            has_run_on(&part->wanted, variant)) {
            index_list_add(&part->wanted.variants, variant);
        }
    }
    part->shared = largest_common_cases(&part->wanted, FINISHED_RUNS);
    size_t count = part->shared.variants.count;
    part->ranking = allocate(count, sizeof(summary));
    for (size_t i = 0; i < count; i++) {
        part->ranking[i] = summarize(&part->shared, part->shared.variants.items[i]);
        if (!compared->group) {
            add_worst_found(&part->ranking[i], &part->shared, bipartite);
        }
    }
    qsort(part->ranking, count, sizeof(summary), compare_summaries);
}

/* Cases with an adversary are left out, unless there are no others or they are a group's. The class
 * of all graphs is left out if it would be the same as the bipartite one, or would have no
 * algorithm. */
static comparison compare_on(const common_cases *all, const char *group) {
    comparison compared = {.grid = all->grid, .group = group};
    bool has_fixed_stream = false;
    for (size_t i = 0; i < all->cases.count; i++) {
        has_fixed_stream = has_fixed_stream || !run_is_adaptive(any_run_of(all, i));
    }
    AUTO(common_cases_free) common_cases wanted = with_variants_of(all);
    bool all_bipartite = true;
    bool has_bipartite_only = false;
    bool has_general = false;
    for (size_t i = 0; i < all->cases.count; i++) {
        const grid_case *item = &all->grid->cases[all->cases.items[i]];
        if (group && !run_is_in_group(item->any_run, group)) {
            continue;
        }
        if (!group && has_fixed_stream && run_is_adaptive(item->any_run)) {
            compared.adaptive_cases++;
            continue;
        }
        index_list_add(&wanted.cases, all->cases.items[i]);
        all_bipartite = all_bipartite && item->any_run->bipartite;
        for (size_t j = 0; j < all->variants.count; j++) {
            const run_row *run = item->runs[all->variants.items[j]];
            has_bipartite_only |= run && run->bipartite_only && item->any_run->bipartite;
            has_general |= run && !run->bipartite_only;
        }
    }
    if (!all_bipartite && (has_general || !has_bipartite_only)) {
        add_graph_class(&compared, &wanted, false);
    }
    if (all_bipartite || has_bipartite_only) {
        add_graph_class(&compared, &wanted, true);
    }
    return compared;
}

comparison comparison_build(const run_grid *grid, const char *group) {
    AUTO(common_cases_free) common_cases all = whole_grid(grid);
    return compare_on(&all, group);
}

comparison comparison_of(const common_cases *wanted) {
    return compare_on(wanted, NULL);
}

void comparison_free(comparison *compared) {
    for (size_t i = 0; i < compared->class_count; i++) {
        common_cases_free(&compared->classes[i].wanted);
        common_cases_free(&compared->classes[i].shared);
        free(compared->classes[i].ranking);
    }
}

common_cases compared_cases(const comparison *compared) {
    common_cases all = {.grid = compared->grid};
    for (size_t d = 0; d < compared->class_count; d++) {
        index_list_add_missing(&all.variants, &compared->classes[d].shared.variants);
        index_list_add_missing(&all.cases, &compared->classes[d].shared.cases);
    }
    return all;
}

const summary *graph_class_summary(const graph_class *part, size_t variant) {
    for (size_t i = 0; i < part->shared.variants.count; i++) {
        if (part->ranking[i].variant == variant) {
            return &part->ranking[i];
        }
    }
    return NULL;
}

const summary *widest_summary(const comparison *compared, size_t variant) {
    const summary *result = NULL;
    for (size_t d = 0; !result && d < compared->class_count; d++) {
        result = graph_class_summary(&compared->classes[d], variant);
    }
    return result;
}

size_t rank_of(const graph_class *part, const summary *own) {
    while (own > part->ranking && own[-1].score == own->score) {
        own--;
    }
    return (size_t)(own - part->ranking) + 1;
}

bool is_timed_apart(const graph_class *part, const summary *own) {
    bool has_rival_elsewhere = false;
    for (size_t i = 0; i < part->shared.variants.count; i++) {
        const summary *other = &part->ranking[i];
        if (other != own && other->machine != NO_MACHINE && !isnan(other->score)) {
            if (other->machine == own->machine) {
                return false;
            }
            has_rival_elsewhere = true;
        }
    }
    return has_rival_elsewhere;
}

bool is_pareto_optimal(const graph_class *part, const summary *own) {
    double time = value_of(own, TIME);
    for (size_t i = 0; i < part->shared.variants.count; i++) {
        const summary *other = &part->ranking[i];
        if (other->machine == own->machine && other->score <= own->score &&
            value_of(other, TIME) <= time &&
            (other->score < own->score || value_of(other, TIME) < time)) {
            return false;
        }
    }
    return isfinite(own->score) && isfinite(time) && !is_timed_apart(part, own);
}

char *describe_cases(const common_cases *part) {
    size_t workloads = count_workloads(part);
    if (workloads == 0) {
        return text_copy("no run finished");
    }
    size_t cases = count_cases(part);
    char *text = text_format("%zu case%s on ", cases, cases > 1 ? "s" : "");
    if (workloads == 1) {
        text_append(&text, "%s", shown_name(part->grid->style, any_run_of(part, 0)->workload));
    } else {
        text_append(&text, "%zu workloads", workloads);
    }
    index_list ks = distinct_ks(part);
    text_append(&text, ", k = %zu", ks.items[0]);
    if (ks.count > 1) {
        text_append(&text, " %s %zu", ks.count > 2 ? "to" : "and", ks.items[ks.count - 1]);
    }
    free(ks.items);
    if (!isnan(common_epsilon(part))) {
        text_append(&text, ", ε = %s", text_of_number(common_epsilon(part)).text);
    }
    return text;
}

char *graph_class_title(const graph_class *part) {
    AUTO_FREE char *cases = describe_cases(&part->shared);
    return text_format("%s: %s", part->words->name, cases);
}
