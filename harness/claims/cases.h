/* The inputs of the experiments, and their optima. Streams, graphs and capacities all follow from
 * fixed seeds, so every claim gets the same figures each time. */
#ifndef MKEC_HARNESS_CLAIMS_CASES_H
#define MKEC_HARNESS_CLAIMS_CASES_H

#include "claims/claims.h"
#include "claims/solutions.h"
#include "util/alloc.h"
#include "workload.h"

#include <math.h>
#include <stdlib.h>

/* A call that fails leaves nothing to observe: says so, and exits with status 1. */
void must(mkec_status status);

/* From the settings of `mkec generate`, such as "gnm n=20 m=60". Only adversaries need `against`.
 */
stream case_stream(const char *settings, uint64_t seed, const opponent *against);

/* The caller frees the edges with case_graph_free. */
mkec_graph case_graph_after(const stream *updates, size_t count);
mkec_graph case_graph(const char *settings, uint64_t seed);
void case_graph_free(mkec_graph *graph);

/* One for each vertex, drawn from least to most. The caller frees them. */
uint32_t *case_capacities(uint32_t vertex_count, uint32_t least, uint32_t most, uint64_t seed);

mkec_engine *case_engine(const opponent *tested, const stream *updates);
void case_update(mkec_engine *engine, mkec_update update);

/* The sizes of a maximum b-matching and of a maximum fractional one, by the library. */
double integral_optimum(const mkec_graph *graph, const uint32_t *capacities);
double fractional_optimum(const mkec_graph *graph, const uint32_t *capacities);

#endif
