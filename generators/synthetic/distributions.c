#include "synthetic/distributions.h"

#include "util/alloc.h"

#include <math.h>

static double draw_uniform(double least, double most, rng *random) {
    return least + (double)rng_below(random, (size_t)(most - least) + 1);
}

/* The chance that a Pareto variable exceeds its draw. The tail beyond `most` is cut off. */
static double draw_tail_chance(double least, double most, rng *random) {
    return 1 - rng_unit(random) * (1 - least / most);
}

static double draw_heavy_tailed(double least, double most, rng *random) {
    return floor(least / draw_tail_chance(least, most, random));
}

static double draw_gravity_size(double least, double most, rng *random) {
    return floor(sqrt(least) / sqrt(draw_tail_chance(least, most, random)));
}

static double draw_uniform_size(double least, double most, rng *random) {
    return sqrt(least) + rng_unit(random) * (sqrt(most) - sqrt(least));
}

/* By default the Pareto variables start at 10, so that rounding down keeps their shape. */
static const weight_distribution DISTRIBUTIONS[] = {
    {"uniform", "each whole number of the range is equally likely", "min-weight=1 max-weight=1000",
     .draw = draw_uniform},
    {"heavy-tailed", "above x with a chance that falls as 1/x", "min-weight=10 max-weight=1000000",
     .draw = draw_heavy_tailed},
    {"gravity", "the product of the ends' sizes, which have a tail of 1/x^2",
     "min-weight=100 max-weight=1000000", .draw = draw_gravity_size, .of_vertices = true},
    {"rank-one", "the product of the ends' sizes, which are uniform",
     "min-weight=1000 max-weight=4000", .draw = draw_uniform_size, .of_vertices = true},
};

const weight_distribution *distribution_at(size_t index) {
    return index < COUNT_OF(DISTRIBUTIONS) ? &DISTRIBUTIONS[index] : NULL;
}

const weight_distribution *distribution_of(const settings *values) {
    const weight_distribution *found;
    for (size_t i = 0; (found = distribution_at(i)); i++) {
        if (setting_is(values, KEY_WEIGHTS, found->name)) {
            break;
        }
    }
    return found;
}
