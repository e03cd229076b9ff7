#include "worst/layout.h"

#include "util/alloc.h"
#include "worst/draws.h"

#include <math.h>
#include <string.h>

enum {
    STARTS = 8,
    SWEEPS = 100 /* after which no point moves visibly */
};

/* Keeps a division finite where two points coincide. */
static const double TINY_DISTANCE = 1e-9;

/* Labels need room, so a drawing grows with its edges per vertex, up to this factor. */
static const double MOST_SPREAD = 3;

double distance_between(point a, point b) {
    return sqrt((a.x - b.x) * (a.x - b.x) + (a.y - b.y) * (a.y - b.y)) + TINY_DISTANCE;
}

/* By Floyd and Warshall. The caller frees the matrix. */
static double *path_lengths(const mkec_graph *graph) {
    const size_t n = graph->vertex_count;
    double *lengths = allocate(n * n, sizeof *lengths);
    for (size_t i = 0; i < n * n; i++) {
        lengths[i] = i / n == i % n ? 0 : (double)n;
    }
    for (const mkec_edge *at = graph->edges; at < graph->edges + graph->edge_count; at++) {
        lengths[at->u * n + at->v] = lengths[at->v * n + at->u] = 1;
    }
    for (size_t via = 0; via < n; via++) {
        for (size_t i = 0; i < n * n; i++) {
            lengths[i] = fmin(lengths[i], lengths[i / n * n + via] + lengths[via * n + i % n]);
        }
    }
    return lengths;
}

/* Moves each point to the weighted mean of where the others would have it. Returns the stress. */
static double sweep(point *places, size_t n, const double *lengths) {
    double stress = 0;
    for (size_t v = 0; v < n; v++) {
        point sum = {0, 0};
        double total = 0;
        for (size_t u = 0; u < n; u++) {
            double wanted = lengths[v * n + u], actual = distance_between(places[u], places[v]);
            double weight = u == v ? 0 : 1 / (wanted * wanted);
            sum.x += weight * (places[u].x + (places[v].x - places[u].x) * wanted / actual);
            sum.y += weight * (places[u].y + (places[v].y - places[u].y) * wanted / actual);
            total += weight;
            stress += weight * (actual - wanted) * (actual - wanted);
        }
        places[v] = (point){sum.x / total, sum.y / total};
    }
    return stress;
}

static bool separates(const point *places, mkec_edge line, mkec_edge ends) {
    const point a = places[line.u], b = places[line.v], c = places[ends.u], d = places[ends.v];
    return ((b.x - a.x) * (c.y - a.y) - (b.y - a.y) * (c.x - a.x)) *
               ((b.x - a.x) * (d.y - a.y) - (b.y - a.y) * (d.x - a.x)) <
           0;
}

static uint32_t count_crossings(const mkec_graph *graph, const point *places) {
    uint32_t crossings = 0;
    for (const mkec_edge *one = graph->edges; one < graph->edges + graph->edge_count; one++) {
        for (const mkec_edge *other = graph->edges; other < one; other++) {
            crossings += separates(places, *one, *other) && separates(places, *other, *one);
        }
    }
    return crossings;
}

/* Turns the two farthest points level, and moves the drawing into the corner. */
static point straighten(point *places, size_t n) {
    point from = places[0], to = places[1];
    for (size_t i = 0; i < n * n; i++) {
        if (distance_between(places[i / n], places[i % n]) > distance_between(from, to)) {
            from = places[i / n];
            to = places[i % n];
        }
    }
    const double length = distance_between(from, to);
    const point along = {(to.x - from.x) / length, (to.y - from.y) / length};
    point least = {INFINITY, INFINITY}, most = {0, 0};
    for (point *at = places; at < places + n; at++) {
        *at = (point){at->x * along.x + at->y * along.y, at->y * along.x - at->x * along.y};
        least = (point){fmin(least.x, at->x), fmin(least.y, at->y)};
    }
    for (point *at = places; at < places + n; at++) {
        *at = (point){at->x - least.x, at->y - least.y};
        most = (point){fmax(most.x, at->x), fmax(most.y, at->y)};
    }
    return most;
}

point lay_out(const mkec_graph *graph, point *places) {
    const uint32_t n = graph->vertex_count;
    AUTO_FREE double *lengths = path_lengths(graph);
    AUTO_FREE point *trial = allocate(n, sizeof *trial);
    draws random = {HASH_START, 0};
    double best = INFINITY;
    for (uint32_t start = 0; start < STARTS; start++) {
        for (uint32_t v = 0; v < n; v++) {
            trial[v].x = draw_exponential(&random);
            trial[v].y = draw_exponential(&random);
        }
        double stress = 0;
        for (uint32_t i = 0; i < SWEEPS; i++) {
            stress = sweep(trial, n, lengths);
        }
        double badness = stress + count_crossings(graph, trial);
        if (badness < best) {
            best = badness;
            memcpy(places, trial, n * sizeof *trial);
        }
    }
    const double spread = fmax(1, fmin(MOST_SPREAD, (double)graph->edge_count / n));
    for (uint32_t v = 0; v < n; v++) {
        places[v] = (point){spread * places[v].x, spread * places[v].y};
    }
    return straighten(places, n);
}
