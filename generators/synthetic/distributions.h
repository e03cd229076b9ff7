/* The distributions of synthetic weights, each between the keys min-weight and max-weight. One
 * either draws a weight for each edge, or a size for each vertex, and an edge then weighs the
 * product of its ends' sizes. A draw is O(1), by inversion. It takes only operations that IEEE 754
 * rounds correctly, so a seed gives the same weights on every machine. */
#ifndef MKEC_GENERATORS_DISTRIBUTIONS_H
#define MKEC_GENERATORS_DISTRIBUTIONS_H

#include "core/settings.h"
#include "synthetic/rng.h"

typedef struct {
    const char *name, *summary;
    const char *keys; /* with their defaults */
    /* `least` and `most` bound the weights, also where it draws sizes. */
    double (*draw)(double least, double most, rng *random);
    bool of_vertices;
} weight_distribution;

/* NULL past the last. */
const weight_distribution *distribution_at(size_t index);

/* NULL unless `weights` names a distribution; it may also name a way to read a file's own. */
const weight_distribution *distribution_of(const settings *values);

#endif
