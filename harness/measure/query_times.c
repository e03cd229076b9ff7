#include "measure/query_times.h"

#include <math.h>

/* What mispredicted branches can add to a first answer, and what cache misses can. */
static const double BRANCH_NS = 30;
static const double CACHE_MISS_NS = 300;
/* Edges, plus colours at vertices, up to which a colouring stays in the cache. */
static const double CACHED_ENTRIES = 50000;
/* The first of two answers may be so many times slower than the second, for its cold caches. */
static const double COLD_FACTOR = 2;
/* Asking an edge from both ends takes less than this, plus 2 ns a colour, unless it computes. */
static const double LOOKUP_LIMIT_NS = 2000;
/* In a whole replay, less than this can be cold code alone. It matters in a very short stream. */
static const double LEAST_EXCESS_NS = 10000;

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

/* A question about no edge still asks for the size. */
static double answers_in(query_time time) {
    return fmax(time.edges, time.questions);
}

static double lookup_ns(query_time time, uint32_t k) {
    double limit_ns = answers_in(time) * (LOOKUP_LIMIT_NS + 2.0 * k);
    return fmin(fmin(time.first_ns, time.second_ns), limit_ns);
}

static query_time total_of(const query_times *times, query_kind kind) {
    query_time total = {0};
    for (size_t i = 0; i < STRETCH_COUNT; i++) {
        query_time time = times->stretches[i].queries[kind];
        total.first_ns += time.first_ns;
        total.second_ns += time.second_ns;
        total.questions += time.questions;
        total.edges += time.edges;
    }
    return total;
}

query_excess query_times_excess(const query_times *times, const stream *updates, uint32_t k) {
    bool is_cached = updates->peak_edges + (double)updates->vertex_count * k <= CACHED_ENTRIES;
    query_excess excess = {0};
    double noise_ns = 0;
    for (size_t i = 0; i < STRETCH_COUNT; i++) {
        query_time few = times->stretches[i].queries[QUERY_FEW];
        query_time all = times->stretches[i].queries[QUERY_ALL];
        excess.few_ns += fmax(few.first_ns, few.second_ns) - lookup_ns(few, k);
        noise_ns += (COLD_FACTOR - 1) * lookup_ns(few, k) +
                    (is_cached ? BRANCH_NS : CACHE_MISS_NS) * few.edges;
        if (all.first_ns > COLD_FACTOR * lookup_ns(all, k) + BRANCH_NS * answers_in(all)) {
            excess.all_ns += all.first_ns - lookup_ns(all, k);
        }
    }
    excess.is_beyond_noise = (excess.all_ns > 0 || excess.few_ns > noise_ns) &&
                             excess.all_ns + excess.few_ns > LEAST_EXCESS_NS;
    return excess;
}

double query_times_spread_excess(const query_times *times, double clock_ns) {
    query_time few = total_of(times, QUERY_FEW);
    query_time all = total_of(times, QUERY_ALL);
    double edge_ns = all.edges > 0 ? all.second_ns / all.edges : 0;
    double lookups_ns = few.edges * edge_ns + few.questions * clock_ns;
    return fmax(0, few.first_ns + few.second_ns - 2 * lookups_ns - BRANCH_NS * few.edges);
}

double query_times_step_ns(const query_times *times) {
    double total = 0;
    for (size_t i = 0; i < STRETCH_COUNT; i++) {
        total += times->stretches[i].step_ns;
    }
    return total;
}
