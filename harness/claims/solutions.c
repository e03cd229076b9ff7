#include "claims/solutions.h"

#include "util/alloc.h"

#include <math.h>

/* Far above the error of summing doubles, and far below any weight that matters. */
static const double LOAD_TOLERANCE = 1e-6;

double checked_coloring_size(const mkec_graph *graph, const int32_t *colors, uint32_t k) {
    AUTO_FREE bool *used = allocate((size_t)graph->vertex_count * k, sizeof *used);
    double size = 0;
    for (uint32_t e = 0; e < graph->edge_count; e++) {
        uint32_t color = (uint32_t)colors[e];
        if (color < k) {
            bool *at_u = &used[(size_t)graph->edges[e].u * k + color];
            bool *at_v = &used[(size_t)graph->edges[e].v * k + color];
            size += *at_u || *at_v ? NAN : 1;
            *at_u = *at_v = true;
        } else if (colors[e] != MKEC_UNCOLORED) {
            size = NAN;
        }
    }
    return size;
}

double checked_fractional_size(const mkec_graph *graph, const uint32_t *capacities,
                               const double *weights) {
    AUTO_FREE double *load = allocate(graph->vertex_count, sizeof *load);
    double size = 0;
    for (uint32_t e = 0; e < graph->edge_count; e++) {
        mkec_edge ends = graph->edges[e];
        load[ends.u] += weights[e];
        load[ends.v] += weights[e];
        bool valid = weights[e] >= -LOAD_TOLERANCE && weights[e] <= 1 + LOAD_TOLERANCE &&
                     load[ends.u] <= capacities[ends.u] + LOAD_TOLERANCE &&
                     load[ends.v] <= capacities[ends.v] + LOAD_TOLERANCE;
        size += valid ? weights[e] : NAN;
    }
    return size;
}

double checked_matching_size(const mkec_graph *graph, const uint32_t *capacities,
                             const bool *matched) {
    AUTO_FREE double *weights = allocate(graph->edge_count, sizeof *weights);
    for (uint32_t e = 0; e < graph->edge_count; e++) {
        weights[e] = matched[e];
    }
    return checked_fractional_size(graph, capacities, weights);
}
