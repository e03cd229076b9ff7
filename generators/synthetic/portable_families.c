/* The random graphs that mkec draws itself, where igraph's draws would change with its release.
 * They take whole numbers and operations that IEEE 754 rounds correctly, in a fixed order, so a
 * seed gives the same graph on every machine. Each takes expected time about linear in its vertices
 * and edges. */
#include "synthetic/families.h"

#include "util/alloc.h"

#include <math.h>

/* A regular graph gets this many tries at a switch for each edge. In a sparse graph, an edge then
 * escapes all of them with a chance of e^-40. */
#define SWITCHES_PER_EDGE 20

/* The whole part of count * x^power, for a uniform x in [0, 1). */
static uint32_t draw_end(uint32_t count, uint32_t power, rng *random) {
    double x = rng_unit(random), product = count;
    for (uint32_t i = 0; i < power; i++) {
        product *= x;
    }
    return (uint32_t)product;
}

/* With the power 1, which a family without that key gets, all graphs of m edges are equally
 * likely. */
static mkec_edge draw_skewed_pair(const settings *values, rng *random) {
    uint32_t n = setting_count(values, KEY_N), left = first_side_size(values);
    uint32_t power = (uint32_t)setting_or(values, KEY_POWER, 1);
    uint32_t u =
        draw_end(left ? left : n, (uint32_t)setting_or(values, KEY_LEFT_POWER, power), random);
    uint32_t v = left + draw_end(n - left, power, random);
    return u < v ? (mkec_edge){u, v} : (mkec_edge){v, u};
}

bool make_skewed(const settings *values, uint32_t m, rng *random, edge_list *graph, failure *why) {
    return draw_distinct_pairs(draw_skewed_pair, values, m, random, graph) ||
           fail(why, "skewed found only %zu of %u distinct edges; lower m or power, or raise n",
                graph->count, m);
}

typedef struct {
    double x, y;
    uint32_t earlier; /* the last point before it in its cell, + 1 */
} point;

/* The square is cut into cells that are at least as wide as the radius, so the neighbours of a
 * point lie in the nine cells around it. Each point is joined to the earlier ones. */
bool make_portable_geometric(const settings *values, uint32_t m, rng *random, edge_list *graph,
                             failure *why) {
    (void)why;
    uint32_t n = setting_count(values, KEY_N);
    double radius = geometric_radius(n, m), across = floor(fmin(1 / radius, sqrt(n)));
    size_t stride = (size_t)across + 2; /* with an empty cell at each border */
    AUTO_FREE uint32_t *last_in_cell = allocate(stride * stride, sizeof *last_in_cell);
    AUTO_FREE point *points = allocate(n, sizeof *points);
    for (uint32_t v = 0; v < n; v++) {
        double x = rng_unit(random);
        double y = rng_unit(random);
        size_t corner = (size_t)(y * across) * stride + (size_t)(x * across);
        for (size_t cell = 0; cell < 9; cell++) {
            uint32_t next = last_in_cell[corner + cell / 3 * stride + cell % 3];
            for (; next; next = points[next - 1].earlier) {
                double dx = points[next - 1].x - x, dy = points[next - 1].y - y;
                if (dx * dx + dy * dy < radius * radius) {
                    edge_list_add(graph, next - 1, v);
                }
            }
        }
        points[v] = (point){x, y, last_in_cell[corner + stride + 1]};
        last_in_cell[corner + stride + 1] = v + 1;
    }
    return true;
}

/* Joins each vertex to its nearest ones on a ring, and for an odd degree to the opposite one. With
 * two sides, it joins each of the first side to a stretch of the second. */
static void add_circulant(edge_list *graph, uint32_t n, uint32_t left, uint32_t degree) {
    for (uint32_t u = 0; u < (left ? left : n); u++) {
        for (uint32_t i = 0; i < (left ? degree : degree / 2); i++) {
            edge_list_add(graph, u, left ? left + (u + i) % left : (u + i + 1) % n);
        }
        if (!left && degree % 2 && u < n / 2) {
            edge_list_add(graph, u, u + n / 2);
        }
    }
}

/* A switch lets two random edges trade their second ends, unless that makes a loop or a repeat. It
 * keeps all degrees and both sides. Switches lead from any such graph to any other, and each is as
 * likely as its reverse, so the graph tends to a uniform one. */
void draw_portable_regular(uint32_t n, uint32_t left, uint32_t degree, rng *random,
                           edge_list *graph) {
    add_circulant(graph, n, left, degree);
    key_table taken = edge_list_keys(graph);
    for (uint64_t tries = SWITCHES_PER_EDGE * (uint64_t)graph->count; tries; tries--) {
        mkec_edge *a = &graph->edges[rng_below(random, graph->count)];
        mkec_edge *b = &graph->edges[rng_below(random, graph->count)];
        if (!left && rng_below(random, 2)) {
            *b = (mkec_edge){b->v, b->u};
        }
        if (a->u == b->v || b->u == a->v || key_table_get(&taken, edge_key(a->u, b->v)) ||
            key_table_get(&taken, edge_key(b->u, a->v))) {
            continue;
        }
        key_table_set(&taken, edge_key(a->u, a->v), 0);
        key_table_set(&taken, edge_key(b->u, b->v), 0);
        uint32_t end = a->v;
        a->v = b->v;
        b->v = end;
        key_table_set(&taken, edge_key(a->u, a->v), 1);
        key_table_set(&taken, edge_key(b->u, b->v), 1);
    }
    key_table_free(&taken);
}
