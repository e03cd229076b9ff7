/* Graphs whose weights rise or fall steadily from one place to another, for the exact solver's
 * benchmark and tests. There a change at one end shifts the optimal prices all the way to the
 * other. Making one takes linear time. */
#ifndef MKEC_BENCH_GRADED_H
#define MKEC_BENCH_GRADED_H

#include "instances.h"

/* The vertices of each shape lie in rows and columns, and are numbered row by row. */
typedef enum {
    SHAPE_PATH,
    SHAPE_CYCLE, /* of even length */
    SHAPE_LADDER,
    SHAPE_LONG_GRID, /* 16 columns wide */
    SHAPE_GRID,
    SHAPE_TORUS, /* with even sides */
    SHAPE_CUBE,  /* a grid in three dimensions, whose layers are its rows */
    SHAPE_CATERPILLAR,
    SHAPE_TREE,     /* each vertex hangs from one of the four before it */
    SHAPE_BAND,     /* vertices whose numbers differ by an odd number below 12 are joined */
    SHAPE_BICLIQUE, /* complete bipartite */
    SHAPE_FAN,      /* a path, every second vertex of which is joined to one hub */
    SHAPE_RANDOM,   /* each even vertex is joined to four odd ones */
    BIPARTITE_SHAPES,
    SHAPE_STRIP = BIPARTITE_SHAPES, /* of triangles: vertices up to 2 apart are joined */
    SHAPE_TRIANGULAR,               /* a square grid with one diagonal in each cell */
    SHAPES
} graded_shape;

/* The weight of the i-th edge, where the base is 10^6. */
typedef enum {
    GRADE_RISING,   /* the base plus i */
    GRADE_FALLING,  /* the base plus the number of later edges */
    GRADE_INDEX,    /* i + 1 */
    GRADE_SQUARE,   /* the square of that */
    GRADE_ROW,      /* the base plus the row of its first end */
    GRADE_COLUMN,   /* the same with the column */
    GRADE_DIAGONAL, /* the same with their sum */
    GRADE_DISTANCE, /* the same with the distance from the centre */
    GRADE_PRODUCT,  /* the product of its ends' numbers, counted from 1: weights of rank one */
    GRADES
} graded_weights;

typedef enum {
    ORDER_FORWARD,
    ORDER_REVERSED,
    ORDER_SHUFFLED,
    ORDERS
} graded_order;

typedef struct {
    graded_shape shape;
    graded_weights grade;
    graded_order order; /* of the vertices and the edges */
    uint32_t noise;     /* each weight gains a random number up to this */
} graded_variant;

extern const char *const SHAPE_NAMES[SHAPES];

/* Makes a simple graph of about `edges` edges, at most a million. The caller frees the weights
 * that it returns. */
uint64_t *make_graded(instance *in, uint32_t edges, graded_variant variant, mkec_random *random);

#endif
