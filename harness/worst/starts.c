#include "worst/starts.h"

#include "util/alloc.h"
#include "util/text.h"
#include "workload.h"

enum {
    MOST_CYCLE_VERTICES = 32, /* a longer one shows nothing new */
    LEAST_RANDOM_UPDATES = 4
};

static void clear(draft *start) {
    start->count = start->vertex_count = start->step_count = 0;
}

static void cut_to_bounds(draft *start, size_bounds bounds) {
    for (draft_update *at = start->updates; at < start->updates + start->count; at++) {
        /* A loop is dropped by tidying. */
        at->v = at->u >= bounds.vertices || at->v >= bounds.vertices ? at->u : at->v;
    }
    draft_tidy(start);
    draft_cut(start, bounds.updates);
}

/* Takes over the settings. A family that refuses them gives nothing. */
static void generate(draft *start, char *settings) {
    AUTO(text_list_free) text_list items = {0};
    text_list_add_split(&items, settings, ' ');
    free(settings);
    failure why;
    workload *source =
        workload_new((const char *const *)items.items, items.count, NULL, NULL, &why);
    AUTO(stream_free) stream updates = {0};
    if (source && workload_load(source, 1, NULL, &updates, &why)) {
        draft_free(start);
        *start = draft_of_stream(&updates, start->form);
    }
    workload_free(source);
}

static void shuffle(draft *start, draws *random) {
    for (uint32_t left = start->count; left > 1; left--) {
        draft_update *other = &start->updates[draw_below(random, left)];
        draft_update last = start->updates[left - 1];
        start->updates[left - 1] = *other;
        *other = last;
    }
}

/* Shift by shift, so that first-fit needs few colours. With `other_side` at 0 it is a clique. */
static uint32_t add_complete(draft *core, uint32_t side, uint32_t other_side) {
    for (uint32_t shift = 0; shift < side; shift++) {
        for (uint32_t v = 0; v < side; v++) {
            draft_append(core, v, other_side + (v + shift) % side, 1);
        }
    }
    draft_tidy(core);
    return side + other_side;
}

/* Keeps the edges, in their order, that leave no degree above the limit. */
static void limit_degrees(draft *core, uint32_t limit) {
    AUTO_FREE uint32_t *degrees = allocate(core->vertex_count, sizeof *degrees);
    for (draft_update *at = core->updates; at < core->updates + core->count; at++) {
        at->weight = degrees[at->u] < limit && degrees[at->v] < limit;
        degrees[at->u] += at->weight > 0;
        degrees[at->v] += at->weight > 0;
    }
    draft_tidy(core);
}

/* A clique, a complete bipartite graph or a random graph of about this degree, or else a cycle or
 * a path. Returns the number of vertices. */
static uint32_t add_core(draft *core, uint32_t degree, draws *random) {
    const uint32_t kind =
        core->form.bipartite && draw_one_in(random, 2) ? 1 : draw_below(random, 6);
    uint32_t size = 0;
    if (kind == 0) {
        size = (uint32_t)draw_scale(random, 2, MOST_CYCLE_VERTICES);
        for (uint32_t v = draw_below(random, 2); v < size; v++) {
            draft_append(core, v, (v + 1) % size, 1);
        }
    } else {
        uint32_t extra = kind > 2 ? (uint32_t)draw_scale(random, 1, degree + 1) : 0;
        size = kind == 1 ? add_complete(core, degree, degree)
                         : add_complete(core, degree + 1 + extra, 0);
    }
    if (kind > 2 || draw_one_in(random, 2)) {
        shuffle(core, random);
    }
    limit_degrees(core, kind == 0 ? 2 : degree);
    return size;
}

/* Joins each vertex of the core to `count` others from the number `first` on. Those are either its
 * own, or shared by the whole core. */
static void add_pendants(draft *start, uint32_t core, uint32_t first, uint32_t count, bool shared,
                         uint64_t weight) {
    for (uint32_t i = 0; i < count; i++) {
        for (uint32_t v = 0; v < core; v++) {
            draft_append(start, v, first + (shared ? i : v * count + i), weight);
        }
    }
}

/* The blockers are pendant edges that come before the core and leave after it, and so decide which
 * colours or which edges it gets. */
static void add_core_with_pendants(draft *start, uint32_t k, uint64_t most_weight, draws *random) {
    const uint64_t weight = draw_one_in(random, 2) ? most_weight - most_weight / 2 : 1;
    const uint64_t outer_weights[] = {weight, weight, weight - (weight > 1), most_weight};
    const uint64_t outer = outer_weights[draw_below(random, COUNT_OF(outer_weights))];
    AUTO(draft_free) draft core_edges = {.form = start->form};
    const uint32_t blockers = draw_one_in(random, 2) ? 0 : (uint32_t)draw_scale(random, 1, k);
    /* Mostly the core fills its vertices exactly, alone or with the blockers. */
    const uint32_t degrees[] = {
        k, k, k - blockers % k, k - blockers % k, k + 1, 1 + draw_below(random, k)};
    const uint32_t core =
        add_core(&core_edges, degrees[draw_below(random, COUNT_OF(degrees))], random);
    const uint32_t pendants = draw_one_in(random, 2) ? k : (uint32_t)draw_scale(random, 1, k);
    const bool blockers_stay_long = draw_one_in(random, 2);
    add_pendants(start, core, core, blockers, false, weight);
    for (uint32_t i = 0; i < core_edges.count; i++) {
        draft_append(start, core_edges.updates[i].u, core_edges.updates[i].v, weight);
    }
    add_pendants(start, core, core, blockers_stay_long ? 0 : blockers, false, 0);
    add_pendants(start, core, core * (1 + blockers), pendants, draw_one_in(random, 4), outer);
    add_pendants(start, core, core, blockers_stay_long ? blockers : 0, false, 0);
}

/* The families have some k^2 edges. Where those do not fit, they are built for fewer colours. */
static uint32_t colors_that_fit(uint32_t k, size_bounds bounds) {
    while (k > 1 && k * k > bounds.updates) {
        k /= 2;
    }
    return k;
}

void start_from_greedy_worst(draft *start, uint32_t k, size_bounds bounds) {
    clear(start);
    generate(start, text_format("generate=greedy-worst colors=%u", colors_that_fit(k, bounds)));
    cut_to_bounds(start, bounds);
}

void start_from_family(draft *start, uint32_t k, size_bounds bounds, draws *random) {
    clear(start);
    k = colors_that_fit(k, bounds);
    switch (draw_below(random, 16)) {
    case 0:
        start_from_greedy_worst(start, k, bounds);
        break;
    case 1:
        generate(start, text_format("generate=stars colors=%u updates=2 degree=%u", k,
                                    (uint32_t)draw_scale(random, 1, bounds.updates / (k + 2))));
        break;
    default:
        add_core_with_pendants(start, k, bounds.weight, random);
    }
    cut_to_bounds(start, bounds);
}

static void delete_all_in_random_order(draft *start, draws *random) {
    AUTO(draft_free) draft again = {0};
    draft_copy(&again, start);
    shuffle(&again, random);
    for (uint32_t i = 0; i < again.count; i++) {
        draft_append(start, again.updates[i].u, again.updates[i].v, 0);
    }
}

void start_at_random(draft *start, size_bounds bounds, draws *random) {
    clear(start);
    const uint32_t count = (uint32_t)draw_scale(random, LEAST_RANDOM_UPDATES, bounds.updates);
    const uint32_t vertices =
        (uint32_t)draw_scale(random, 3, count < bounds.vertices ? count : bounds.vertices);
    const uint32_t hubs = draw_one_in(random, 2) ? vertices : 1 + draw_below(random, 3);
    const uint32_t revisits_in_eight = draw_below(random, 6);
    const uint32_t step_size = (uint32_t)draw_scale(random, 1, 8);
    const uint64_t most_weight = draw_scale(random, 1, bounds.weight);
    for (uint32_t i = 0; i < count; i++) {
        uint32_t u = draw_below(random, draw_one_in(random, 4) ? vertices : hubs);
        uint32_t v = draw_below(random, vertices);
        uint64_t weight = draw_scale(random, 1, most_weight);
        if (i > 0 && draw_below(random, 8) < revisits_in_eight) {
            draft_update earlier = start->updates[i - draw_scale(random, 1, i)];
            u = earlier.u;
            v = earlier.v;
            weight = earlier.weight && !draw_one_in(random, 4) ? 0 : weight;
        }
        bool is_reversed = draw_one_in(random, 2);
        draft_append(start, is_reversed ? v : u, is_reversed ? u : v, weight);
        start->updates[i].step = i / step_size;
    }
    if (draw_one_in(random, 2)) {
        delete_all_in_random_order(start, random);
    }
    cut_to_bounds(start, bounds);
}
