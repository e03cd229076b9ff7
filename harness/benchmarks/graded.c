#include "graded.h"

#include "core/bits.h"

#include <math.h>

const char *const SHAPE_NAMES[SHAPES] = {
    "path", "cycle", "ladder",   "long-grid", "grid",   "torus", "cube",      "caterpillar",
    "tree", "band",  "biclique", "fan",       "random", "strip", "triangular"};

enum {
    BASE_WEIGHT = 1000000, /* so large that the number of edges matters before their grade does */
    LONG_GRID_COLUMNS = 16,
    CATERPILLAR_COLUMNS = 3, /* a vertex of the spine and two legs */
    TREE_REACH = 4,
    BAND_REACH = 12,
    RANDOM_DEGREE = 4
};

/* An even side of at least 4, so that a grid stays simple and bipartite when it is wrapped. */
static uint32_t even_side(double length) {
    return 2 * mkec_max((uint32_t)lround(length / 2), 2);
}

/* A box with these sides, the first of which varies fastest. Returns the vertices in a row. */
static uint32_t make_box(instance *in, const uint32_t sides[3], bool wrapped) {
    for (uint32_t v = 0; v < sides[0] * sides[1] * sides[2]; v++) {
        for (uint32_t axis = 0, stride = 1; axis < 3; stride *= sides[axis++]) {
            uint32_t place = v / stride % sides[axis];
            if (place + 1 < sides[axis]) {
                instance_append(in, v, v + stride);
            } else if (wrapped && place > 0) {
                instance_append(in, v, v - place * stride);
            }
        }
    }
    return sides[0] * sides[1];
}

/* Joins each vertex to those that come 1, 1 + step, ... and at most `reach` before it. */
static void make_band(instance *in, uint32_t edges, uint32_t step, uint32_t reach) {
    for (uint32_t v = 1; in->graph.edge_count < edges; v++) {
        for (uint32_t gap = 1; gap <= mkec_min(reach, v); gap += step) {
            instance_append(in, v - gap, v);
        }
    }
}

/* Each vertex hangs from an earlier one: a caterpillar's from the last on its spine. */
static void make_tree(instance *in, uint32_t edges, bool caterpillar, mkec_random *random) {
    for (uint32_t v = 1; v <= edges; v++) {
        uint32_t back = caterpillar ? (v - 1) % CATERPILLAR_COLUMNS
                                    : mkec_random_below(random, mkec_min(v, TREE_REACH));
        instance_append(in, v - 1 - back, v);
    }
}

static void make_fan(instance *in, uint32_t edges) {
    for (uint32_t v = 1; in->graph.edge_count < edges; v++) {
        instance_append(in, v, v + 1);
        if (v % 2 == 1) {
            instance_append(in, 0, v);
        }
    }
}

/* The neighbours of a vertex differ modulo RANDOM_DEGREE, and so are distinct. */
static void make_random_bipartite(instance *in, uint32_t edges, mkec_random *random) {
    uint32_t groups = edges / (RANDOM_DEGREE * RANDOM_DEGREE) + 1;
    for (uint32_t e = 0; e < edges; e++) {
        uint32_t other = mkec_random_below(random, groups) * RANDOM_DEGREE + e % RANDOM_DEGREE;
        instance_append(in, e / RANDOM_DEGREE * 2, 2 * other + 1);
    }
}

static uint32_t make_triangular(instance *in, uint32_t side) {
    for (uint32_t v = 0; v + side < side * side; v++) {
        if ((v + 1) % side != 0) {
            instance_append(in, v, v + side + 1);
        }
    }
    return make_box(in, (uint32_t[]){side, 1, side}, false);
}

/* Returns the number of columns. */
static uint32_t make_shape(instance *in, uint32_t edges, graded_shape shape, mkec_random *random) {
    uint32_t side;
    switch (shape) {
    case SHAPE_PATH:
        return make_box(in, (uint32_t[]){1, 1, edges + 1}, false);
    case SHAPE_CYCLE:
        return make_box(in, (uint32_t[]){1, 1, even_side(edges)}, true);
    case SHAPE_LADDER:
        return make_box(in, (uint32_t[]){2, 1, edges / 3 + 1}, false);
    case SHAPE_LONG_GRID:
        side = edges / (2 * LONG_GRID_COLUMNS - 1) + 1;
        return make_box(in, (uint32_t[]){LONG_GRID_COLUMNS, 1, side}, false);
    case SHAPE_GRID:
    case SHAPE_TORUS:
        side = even_side(sqrt(edges / 2.0));
        return make_box(in, (uint32_t[]){side, 1, side}, shape == SHAPE_TORUS);
    case SHAPE_CUBE:
        side = even_side(cbrt(edges / 3.0));
        return make_box(in, (uint32_t[]){side, side, side}, false);
    case SHAPE_CATERPILLAR:
        make_tree(in, edges, true, random);
        return CATERPILLAR_COLUMNS;
    case SHAPE_TREE:
        make_tree(in, edges, false, random);
        return 1;
    case SHAPE_BAND:
        make_band(in, edges, 2, BAND_REACH);
        return 1;
    case SHAPE_BICLIQUE:
        side = even_side(sqrt(edges));
        for (uint32_t e = 0; e < side * side; e++) {
            instance_append(in, e / side * 2, e % side * 2 + 1);
        }
        return 2;
    case SHAPE_FAN:
        make_fan(in, edges);
        return 1;
    case SHAPE_RANDOM:
        make_random_bipartite(in, edges, random);
        return 2;
    case SHAPE_STRIP:
        make_band(in, edges, 1, 2);
        return 1;
    default:
        return make_triangular(in, even_side(sqrt(edges / 3.0)));
    }
}

static uint64_t grade_edge(const instance *in, uint32_t columns, graded_weights grade, uint64_t i) {
    mkec_edge ends = in->edges[i];
    uint32_t rows = in->graph.vertex_count / columns;
    uint32_t row = ends.u / columns;
    uint32_t column = ends.u % columns;
    switch (grade) {
    case GRADE_RISING:
        return BASE_WEIGHT + i;
    case GRADE_FALLING:
        return BASE_WEIGHT + (in->graph.edge_count - 1 - i);
    case GRADE_INDEX:
        return i + 1;
    case GRADE_SQUARE:
        return (i + 1) * (i + 1);
    case GRADE_ROW:
        return BASE_WEIGHT + row;
    case GRADE_COLUMN:
        return BASE_WEIGHT + column;
    case GRADE_DIAGONAL:
        return BASE_WEIGHT + row + column;
    case GRADE_DISTANCE:
        return BASE_WEIGHT + (uint64_t)hypot(row - rows / 2.0, column - columns / 2.0);
    default:
        return ((uint64_t)ends.u + 1) * (ends.v + 1);
    }
}

uint64_t *make_graded(instance *in, uint32_t edges, graded_variant variant, mkec_random *random) {
    uint32_t columns = make_shape(in, edges, variant.shape, random);
    uint32_t m = in->graph.edge_count;
    bool reversed = variant.order == ORDER_REVERSED;
    uint64_t *weights = allocate(m, sizeof *weights);
    for (uint32_t e = 0; e < m; e++) {
        weights[reversed ? m - 1 - e : e] = grade_edge(in, columns, variant.grade, e) +
                                            mkec_random_below(random, variant.noise + 1);
    }
    uint32_t last = in->graph.vertex_count - 1;
    for (uint32_t e = 0; reversed && 2 * e < m; e++) {
        mkec_edge early = in->edges[e];
        mkec_edge late = in->edges[m - 1 - e];
        in->edges[e] = (mkec_edge){last - late.u, last - late.v};
        in->edges[m - 1 - e] = (mkec_edge){last - early.u, last - early.v};
    }
    if (variant.order == ORDER_SHUFFLED) {
        instance_shuffle_weighted(in, weights, random);
    }
    return weights;
}
