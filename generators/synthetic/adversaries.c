/* Adaptive adversaries, which ask a live engine about its colouring before they choose an update.
 * They aim at what an algorithm has to repair: a coloured edge, an edge of its matching, or a
 * colour at a hub that no other edge can take. They use only the public queries, so they work
 * against any algorithm, and are recorded ahead of the timed run. Choosing an update takes the live
 * edges per suitable one in expected queries, or for hub-scan the degree of the hub. */
#include "synthetic/models.h"

#include "util/alloc.h"

enum {
    HUB_COUNT = 4,             /* few, so that the updates stay where the degrees are highest */
    DELETIONS_PER_HUB_EDGE = 4 /* in one turn, so that most of them repeat the vain search */
};

static bool is_colored(const mkec_engine *engine, uint32_t u, uint32_t v) {
    return mkec_color(engine, u, v) != MKEC_UNCOLORED;
}

typedef bool edge_test(const mkec_engine *engine, uint32_t u, uint32_t v);

/* A random one of the edges that pass the test, or of all if none does. */
static size_t find_victim(edge_pool *pool, const mkec_edge *edges, size_t count, edge_test *test) {
    size_t index = 0;
    for (size_t tries = 0; tries < 2 * count; tries++) {
        /* The first half of the tries are random. The second is a sweep, which misses no edge. */
        index = tries < count ? rng_below(pool->random, count) : (index ? index : count) - 1;
        if (test(pool->engine, edges[index].u, edges[index].v)) {
            break;
        }
    }
    return index;
}

static void delete_victims(edge_pool *pool, edge_test *test) {
    pool_fill(pool, pool->target);
    while (pool->remaining) {
        pool_replace(pool, find_victim(pool, pool->edges, pool->live, test));
    }
}

static void play_delete_colored(edge_pool *pool) {
    delete_victims(pool, is_colored);
}

static void play_delete_matched(edge_pool *pool) {
    delete_victims(pool, mkec_in_matching);
}

/* The live edges at each of the vertices of highest degree. Returns how many those are. */
static size_t find_hubs(const edge_pool *pool, edge_list *hubs) {
    AUTO_FREE uint32_t *degrees = allocate(pool->vertex_count, sizeof *degrees);
    for (size_t i = 0; i < pool->live; i++) {
        degrees[pool->edges[i].u]++;
        degrees[pool->edges[i].v]++;
    }
    size_t found = 0;
    for (; found < HUB_COUNT && found < pool->vertex_count; found++) {
        uint32_t hub = 0;
        for (uint32_t v = 1; v < pool->vertex_count; v++) {
            hub = degrees[v] > degrees[hub] ? v : hub;
        }
        degrees[hub] = 0;
        for (size_t i = 0; i < pool->live; i++) {
            if (pool->edges[i].u == hub || pool->edges[i].v == hub) {
                edge_list_add(&hubs[found], pool->edges[i].u, pool->edges[i].v);
            }
        }
    }
    return found;
}

/* The index of the edge with this colour, or `count`. */
static size_t find_color(const edge_pool *pool, const mkec_edge *edges, size_t count,
                         int32_t color) {
    size_t index = color == MKEC_UNCOLORED ? count : 0;
    while (index < count && mkec_color(pool->engine, edges[index].u, edges[index].v) != color) {
        index++;
    }
    return index;
}

/* Deletes a coloured edge of the hub, then each edge that inherits its colour. Once none does, the
 * search for an heir has covered the whole hub, and the last edge comes and goes to repeat that
 * search. At most half of the hub is ever away, and all of it returns at the end. */
static void work_on_hub(edge_pool *pool, edge_list *hub) {
    mkec_edge *edges = hub->edges;
    size_t present = hub->count;
    size_t victim = find_victim(pool, edges, present, is_colored);
    for (size_t deletions = 0; deletions < DELETIONS_PER_HUB_EDGE * hub->count &&
                               2 * present > hub->count && pool->remaining;
         deletions++) {
        mkec_edge edge = edges[victim];
        int32_t color = mkec_color(pool->engine, edge.u, edge.v);
        pool_emit(pool, edge, false);
        edges[victim] = edges[--present];
        edges[present] = edge;
        victim = pool->remaining ? find_color(pool, edges, present, color) : 0;
        if (victim == present) {
            pool_emit(pool, edges[present++], true);
            if (pool->remaining && !is_colored(pool->engine, edge.u, edge.v)) {
                victim = find_victim(pool, edges, present, is_colored);
            }
        }
    }
    while (present < hub->count) {
        pool_emit(pool, edges[present++], true);
    }
}

static void play_hub_scan(edge_pool *pool) {
    edge_list hubs[HUB_COUNT] = {0};
    pool_fill(pool, pool->target);
    size_t count = find_hubs(pool, hubs);
    for (size_t turn = 0; pool->remaining && count; turn++) {
        work_on_hub(pool, &hubs[turn % count]);
    }
    for (size_t i = 0; i < count; i++) {
        free(hubs[i].edges);
    }
}

const update_model *adversary_at(size_t index) {
    static const update_model adversaries[] = {
        {"delete-colored", "deletes a coloured edge, and inserts a random one",
         "updates live=0.9 replay=adaptive", play_delete_colored},
        {"delete-matched", "deletes an edge of the inner matching, and inserts a random one",
         "updates live=0.9 replay=adaptive", play_delete_matched},
        {"hub-scan", "frees colours at hubs that no neighbour can take",
         "updates live=1 replay=adaptive", play_hub_scan},
    };
    return index < COUNT_OF(adversaries) ? &adversaries[index] : NULL;
}
