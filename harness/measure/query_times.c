#include "measure/query_times.h"

#include <math.h>

/* What mispredicted branches can add to a first answer, and what cache misses can. */
static const double BRANCH_NS = 30;
static const double CACHE_MISS_NS = 300;
/* Edges, plus colours at vertices, up to which a colouring stays in the cache. */
static const double CACHED_ENTRIES = 50000;
/* The first scan of all edges may be so many times slower than the second, for its cold caches. */
static const double COLD_FACTOR = 2;
/* Asking an edge from both ends takes less than this, plus 2 ns a colour, unless it computes. */
static const double LOOKUP_LIMIT_NS = 2000;

void query_times_keep_least(query_times *least, const query_times *other) {
    for (size_t i = 0; i < STRETCH_COUNT; i++) {
        stretch_times *kept = &least->stretches[i];
        kept->step_ns = fmin(kept->step_ns, other->stretches[i].step_ns);
        for (size_t kind = 0; kind < QUERY_KINDS; kind++) {
            query_time seen = other->stretches[i].queries[kind];
            kept->queries[kind].first_ns = fmin(kept->queries[kind].first_ns, seen.first_ns);
            kept->queries[kind].second_ns = fmin(kept->queries[kind].second_ns, seen.second_ns);
        }
    }
}

static double lookup_ns(query_time time, uint32_t k) {
    return fmin(time.second_ns, time.edges * (LOOKUP_LIMIT_NS + 2.0 * k));
}

query_excess query_times_excess(const query_times *times, const stream *updates, uint32_t k) {
    double in_few = 0;
    double few_edges = 0;
    double in_all = 0;
    for (size_t i = 0; i < STRETCH_COUNT; i++) {
        query_time few = times->stretches[i].queries[QUERY_FEW];
        query_time all = times->stretches[i].queries[QUERY_ALL];
        in_few += fmax(0, few.first_ns - lookup_ns(few, k));
        few_edges += few.edges;
        if (all.first_ns > COLD_FACTOR * lookup_ns(all, k) + BRANCH_NS * all.edges) {
            in_all += all.first_ns - lookup_ns(all, k);
        }
    }
    bool is_cached = updates->peak_edges + (double)updates->vertex_count * k <= CACHED_ENTRIES;
    double noise = (is_cached ? BRANCH_NS : CACHE_MISS_NS) * few_edges;
    return (query_excess){in_all + in_few, in_all > 0 || in_few > noise};
}

double query_times_step_ns(const query_times *times) {
    double total = 0;
    for (size_t i = 0; i < STRETCH_COUNT; i++) {
        total += times->stretches[i].step_ns;
    }
    return total;
}
