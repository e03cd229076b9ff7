#include "exact/base/search.h"

#include "core/bits.h"
#include "matching/static_matching.h"

#include <limits.h>
#include <math.h>
#include <string.h>
#include <time.h>

enum {
    STEPS_BETWEEN_CLOCK_READINGS = 10000
};

static double seconds_now(void) {
    struct timespec now;
    clock_gettime(CLOCK_MONOTONIC, &now);
    return (double)now.tv_sec + 1e-9 * (double)now.tv_nsec;
}

void mkec_search_start(mkec_search *search, double seconds) {
    search->work_limit = UINT64_MAX;
    search->deadline = seconds > 0 ? seconds_now() + seconds : 0;
    search->next_clock_reading = 0;
    search->timed_out = false;
    search->status = MKEC_OK;
}

bool mkec_search_is_over(mkec_search *search) {
    uint64_t work = search->workspace.work;
    if (search->deadline > 0 && work >= search->next_clock_reading) {
        search->next_clock_reading = work + STEPS_BETWEEN_CLOCK_READINGS;
        search->timed_out = seconds_now() >= search->deadline;
    }
    return search->timed_out || work >= search->work_limit || search->status != MKEC_OK;
}

uint64_t mkec_search_steps_left(const mkec_search *search) {
    uint64_t work = search->workspace.work;
    return work < search->work_limit ? search->work_limit - work : 0;
}

int mkec_search_milliseconds_left(const mkec_search *search) {
    double left = search->deadline > 0 ? 1000 * (search->deadline - seconds_now()) : INT_MAX;
    return (int)fmin(fmax(left, 0) + 1, INT_MAX);
}

uint64_t mkec_search_restrict(mkec_search *search, uint64_t steps) {
    uint64_t limit = search->work_limit;
    if (steps < mkec_search_steps_left(search)) {
        search->work_limit = search->workspace.work + steps;
    }
    return limit;
}

bool mkec_search_check(mkec_search *search, mkec_status status) {
    if (search->status == MKEC_OK) {
        search->status = status;
    }
    return search->status == MKEC_OK;
}

void *mkec_search_take(mkec_search *search, size_t count, size_t size) {
    void *piece = mkec_scratch_filled(&search->workspace, count, size, 0);
    mkec_search_check(search, piece ? MKEC_OK : MKEC_OUT_OF_MEMORY);
    search->workspace.work += 1 + count / 16;
    return piece;
}

void *mkec_search_copy(mkec_search *search, const void *source, size_t count, size_t size) {
    void *piece = mkec_search_take(search, count, size);
    return piece && count > 0 ? memcpy(piece, source, count * size) : piece;
}

uint32_t mkec_count_colored(const int32_t *colors, uint32_t edge_count) {
    uint32_t count = 0;
    for (uint32_t e = 0; e < edge_count; e++) {
        count += colors[e] != MKEC_UNCOLORED;
    }
    return count;
}

uint64_t mkec_weigh_coloring(const mkec_problem *problem, const int32_t *colors) {
    uint64_t weight = 0;
    for (uint32_t e = 0; e < problem->graph.edge_count; e++) {
        weight += colors[e] != MKEC_UNCOLORED ? mkec_edge_weight(problem, e) : 0;
    }
    return weight;
}

uint64_t mkec_total_weight(const mkec_problem *problem) {
    uint64_t total = 0;
    for (uint32_t e = 0; e < problem->graph.edge_count; e++) {
        total += mkec_edge_weight(problem, e);
    }
    return total;
}

bool mkec_open_table(mkec_search *search, const mkec_graph *graph, int32_t *colors,
                     mkec_color_table *table) {
    return mkec_search_check(
               search, mkec_table_init(table, &search->workspace, graph, colors, search->k)) &&
           mkec_search_check(search, mkec_table_build_slots(table));
}

uint64_t mkec_common_unit(const uint64_t *weights, uint32_t count) {
    uint64_t divisor = 0;
    for (uint32_t i = 0; i < count && divisor != 1; i++) {
        for (uint64_t other = weights[i]; divisor != other && other != 0;) {
            uint64_t remainder = divisor % other;
            divisor = other;
            other = remainder;
        }
    }
    return divisor;
}

void mkec_select_rank(uint64_t *values, uint32_t count, uint32_t rank, mkec_random *random) {
    for (int64_t low = 0, high = (int64_t)count - 1; low < high;) {
        uint64_t pivot = values[low + mkec_random_below(random, (uint32_t)(high - low + 1))];
        int64_t i = low;
        int64_t j = high;
        while (i <= j) {
            for (; values[i] > pivot; i++) {
            }
            for (; values[j] < pivot; j--) {
            }
            if (i <= j) {
                uint64_t moved = values[i];
                values[i++] = values[j];
                values[j--] = moved;
            }
        }
        low = rank > j ? i : low;
        high = rank < i ? j : high;
    }
}

mkec_problem mkec_without_weights(const mkec_problem *problem) {
    return (mkec_problem){.graph = problem->graph,
                          .incidence = problem->incidence,
                          .colors = problem->colors,
                          .lower = mkec_count_colored(problem->colors, problem->graph.edge_count),
                          .upper = problem->graph.edge_count};
}

/* In a k-regular graph of even order each colour misses an even number of vertices. So if just one
 * edge is uncoloured, its ends miss the same colour, and the optimum is never one short. */
void mkec_limit_optimum(const mkec_search *search, mkec_problem *problem, uint64_t bound) {
    uint32_t n = problem->graph.vertex_count;
    bool impossible = !problem->weights && bound + 1 == problem->graph.edge_count && n % 2 == 0;
    for (uint32_t v = 0; impossible && v < n; v++) {
        impossible = mkec_incident_count(&problem->incidence, v) == search->k;
    }
    problem->upper = mkec_smaller(problem->upper, mkec_round_to_unit(problem, bound - impossible));
}

static bool stops_matching(void *search) {
    return mkec_search_is_over(search);
}

uint32_t mkec_match_up_to_k(mkec_search *search, const mkec_graph *graph, bool *matched) {
    size_t mark = mkec_scratch_mark(&search->workspace);
    uint32_t *capacities = mkec_search_take(search, graph->vertex_count, sizeof *capacities);
    if (!capacities) {
        return graph->edge_count;
    }
    for (uint32_t v = 0; v < graph->vertex_count; v++) {
        capacities[v] = search->k;
    }
    mkec_matching_job job = {.graph = graph,
                             .capacities = capacities,
                             .matched = matched,
                             .should_stop = stops_matching,
                             .context = search};
    bool grown = mkec_search_check(search, mkec_grow_matching(&search->workspace, &job));
    mkec_scratch_rewind(&search->workspace, mark);
    return grown ? job.upper_bound : graph->edge_count;
}

uint32_t mkec_match_from_coloring(mkec_search *search, const mkec_problem *problem, bool *matched) {
    for (uint32_t e = 0; e < problem->graph.edge_count; e++) {
        matched[e] = problem->colors[e] != MKEC_UNCOLORED;
    }
    return mkec_match_up_to_k(search, &problem->graph, matched);
}

void mkec_adopt_coloring(mkec_problem *problem, const int32_t *colors) {
    uint64_t weight = mkec_weigh_coloring(problem, colors);
    if (weight >= problem->lower && problem->graph.edge_count > 0) {
        memcpy(problem->colors, colors, problem->graph.edge_count * sizeof *colors);
        problem->lower = weight;
    }
}

static void extract_weights(mkec_search *search, const mkec_problem *whole, const uint32_t *edges,
                            mkec_problem *part) {
    uint64_t *weights = mkec_search_take(search, part->graph.edge_count, sizeof *weights);
    part->weights = weights;
    part->upper = 0;
    for (uint32_t i = 0; weights && i < part->graph.edge_count; i++) {
        weights[i] = whole->weights[edges[i]];
        part->upper += weights[i];
    }
}

static void extract_flow(mkec_search *search, const mkec_problem *whole, const uint32_t *edges,
                         mkec_problem *part) {
    part->flow = mkec_search_take(search, part->graph.edge_count, sizeof *part->flow);
    part->prices = mkec_search_take(search, part->graph.vertex_count, sizeof *part->prices);
    for (uint32_t i = 0; part->flow && part->prices && i < part->graph.edge_count; i++) {
        part->flow[i] = whole->flow[edges[i]];
        part->prices[part->graph.edges[i].u] = whole->prices[whole->graph.edges[edges[i]].u];
        part->prices[part->graph.edges[i].v] = whole->prices[whole->graph.edges[edges[i]].v];
    }
}

bool mkec_extract(mkec_search *search, const mkec_problem *whole, const uint32_t *edges,
                  uint32_t count, uint32_t *names, mkec_problem *part) {
    mkec_edge *ends = mkec_search_take(search, count, sizeof *ends);
    int32_t *colors = mkec_search_take(search, count, sizeof *colors);
    if (!ends || !colors) {
        return false;
    }
    uint32_t n = 0;
    for (uint32_t i = 0; i < count; i++) {
        mkec_edge edge = whole->graph.edges[edges[i]];
        names[edge.u] = names[edge.u] ? names[edge.u] : ++n;
        names[edge.v] = names[edge.v] ? names[edge.v] : ++n;
        ends[i] = (mkec_edge){names[edge.u] - 1, names[edge.v] - 1};
        colors[i] = whole->colors[edges[i]];
    }
    for (uint32_t i = 0; i < count; i++) {
        names[whole->graph.edges[edges[i]].u] = names[whole->graph.edges[edges[i]].v] = 0;
    }
    *part = (mkec_problem){
        .graph = {n, count, ends}, .colors = colors, .upper = count, .unit = whole->unit};
    if (whole->weights) {
        extract_weights(search, whole, edges, part);
    }
    if (whole->flow) {
        extract_flow(search, whole, edges, part);
    }
    part->lower = mkec_weigh_coloring(part, colors);
    search->workspace.work += count;
    return mkec_search_check(
        search, mkec_build_incidence(&search->workspace, &part->graph, &part->incidence));
}

uint32_t *mkec_extract_flagged(mkec_search *search, const mkec_problem *whole, const bool *flags,
                               mkec_problem *part) {
    uint32_t *edges = mkec_search_take(search, whole->graph.edge_count, sizeof *edges);
    uint32_t *names = mkec_search_take(search, whole->graph.vertex_count, sizeof *names);
    if (!edges || !names) {
        return NULL;
    }
    uint32_t count = 0;
    for (uint32_t e = 0; e < whole->graph.edge_count; e++) {
        edges[count] = e;
        count += flags[e];
    }
    return mkec_extract(search, whole, edges, count, names, part) ? edges : NULL;
}

void mkec_copy_colors_back(mkec_problem *whole, const uint32_t *edges, const mkec_problem *part) {
    for (uint32_t e = 0; e < whole->graph.edge_count; e++) {
        whole->colors[e] = MKEC_UNCOLORED;
    }
    for (uint32_t i = 0; i < part->graph.edge_count; i++) {
        whole->colors[edges[i]] = part->colors[i];
    }
    whole->lower = part->lower;
}

uint32_t mkec_collect_ball(const mkec_problem *problem, uint32_t first, uint32_t limit,
                           bool *available, bool *reached, uint32_t *edges) {
    const mkec_incidence incidence = problem->incidence;
    uint32_t count = 0;
    edges[count++] = first;
    available[first] = false;
    for (uint32_t head = 0; head / 2 < count && count < limit; head++) {
        mkec_edge ends = problem->graph.edges[edges[head / 2]];
        uint32_t v = head % 2 ? ends.v : ends.u;
        if (reached[v]) {
            continue;
        }
        reached[v] = true;
        for (uint32_t i = incidence.start[v]; i < incidence.start[v + 1] && count < limit; i++) {
            if (available[incidence.entries[i].edge]) {
                available[incidence.entries[i].edge] = false;
                edges[count++] = incidence.entries[i].edge;
            }
        }
    }
    for (uint32_t i = 0; i < count; i++) {
        mkec_edge ends = problem->graph.edges[edges[i]];
        reached[ends.u] = reached[ends.v] = false;
    }
    return count;
}
