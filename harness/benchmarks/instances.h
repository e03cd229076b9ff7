/* Seeded graphs that are hard to colour in different ways, and tables of known optima, for the
 * exact solver's benchmark and tests. They are meant for graphs of moderate size: looking an edge
 * up takes linear time, so most makers take quadratic time. */
#ifndef MKEC_BENCH_INSTANCES_H
#define MKEC_BENCH_INSTANCES_H

#include <mkec/base.h>

#include "core/random.h"
#include "util/alloc.h"

#include <stdio.h>

/* A graph that can be changed. It starts as {0}, and `graph` always describes it. */
typedef struct {
    mkec_graph graph;
    mkec_edge *edges;
    uint32_t capacity;
} instance;

void instance_free(instance *in);

/* The edge's index, or the number of edges. Linear time. */
uint32_t instance_find(const instance *in, uint32_t u, uint32_t v);

/* Adds the edge without looking whether it is there already. */
void instance_append(instance *in, uint32_t u, uint32_t v);

/* Adds it unless it is a loop or is there already, and says whether. Linear time. */
bool instance_add(instance *in, uint32_t u, uint32_t v);

/* The last edge takes its index. */
void instance_remove(instance *in, uint32_t edge);

/* Renumbers vertices and edges at random. */
void instance_shuffle(instance *in, mkec_random *random);

/* The same, and each edge takes its weight along, unless `weights` is NULL. */
void instance_shuffle_weighted(instance *in, uint64_t *weights, mkec_random *random);

/* Each makes a graph of about `edges` edges whose degrees are near k, where colouring is hard. */
typedef void instance_maker(instance *in, uint32_t edges, uint32_t k, mkec_random *random);

instance_maker make_uniform, make_geometric, make_odd_regular, make_odd_cliques;

/* Cubic, whatever k is. */
instance_maker make_flower_snark, make_petersen_ring;

typedef enum {
    WEIGHTS_NEAR,   /* 95 to 105 */
    WEIGHTS_SPREAD, /* 1 to 1000 */
    WEIGHTS_TAIL,   /* from 10, with a heavy tail */
    WEIGHTS_TIED,   /* 1 to 3 */
    WEIGHT_KINDS
} weight_kind;

uint64_t draw_weight(weight_kind kind, mkec_random *random);

/* One for each edge; the caller frees them. */
uint64_t *draw_weights(const instance *in, weight_kind kind, mkec_random *random);

typedef struct {
    char name[64];
    uint32_t k, k_matching;
    uint64_t optimum;
    instance instance;
    uint64_t *weights; /* NULL if edges are counted; then k_matching is known too */
} known_optimum;

void known_optimum_free(known_optimum *row);

/* Reads the next row of a table with the columns name, k, edges, k_matching, optimum, two more,
 * and the graph in graph6; or with the columns name, k, optimum, graph6, and its edges' weights
 * between commas. Lines that are no such row are passed over. False at the end. */
bool read_known_optimum(FILE *table, known_optimum *row);

#endif
