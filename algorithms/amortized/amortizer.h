/* The paper's lemma "Amortization" as an algorithm, for any source of k-matchings and any colourer.
 *
 * A *rebuild* colours the source's k-matching and discards the least-used colours beyond k. If that
 * leaves p edges coloured, the next floor(epsilon * p) updates change no colour but that of a
 * deleted edge. Each of them adds at most one edge to the optimum or takes one from the colouring,
 * which costs a factor of at most (1 + epsilon) / (1 - epsilon). The paper rounds that up to
 * 1 + 3 * epsilon.
 *
 * An update costs the source's update, and its share of a rebuild: one in
 * floor(epsilon * p) + 1. */
#ifndef MKEC_AMORTIZED_AMORTIZER_H
#define MKEC_AMORTIZED_AMORTIZER_H

#include <mkec/algorithm.h>

#include "coloring/colorer.h"
#include "matching/source.h"

/* The factor above. */
static inline double mkec_amortization_loss(double epsilon) {
    return (1 + epsilon) / (1 - epsilon);
}

typedef struct {
    const mkec_source *source;
    mkec_colorer *colorer;
    bool switch_to_duan_he_zhang; /* once the matching's degree reaches the paper's threshold */
    bool repair;                  /* colour greedily what a rebuild leaves, and what arrives */
} mkec_composition;

mkec_status mkec_amortizer_create(const mkec_composition *composition,
                                  const mkec_parameters *parameters, void **state);
mkec_status mkec_amortizer_insert(void *state, uint32_t u, uint32_t v);
mkec_status mkec_amortizer_remove(void *state, uint32_t u, uint32_t v);
int32_t mkec_amortizer_color(const void *state, uint32_t u, uint32_t v);
uint32_t mkec_amortizer_colored_count(const void *state);
uint32_t mkec_amortizer_partner(void *state, uint32_t v, uint32_t color);
void mkec_amortizer_observe(void *state, mkec_observer *observer, void *context);
bool mkec_amortizer_count(const void *state, mkec_counter counter, uint64_t *value);
bool mkec_amortizer_in_matching(const void *state, uint32_t u, uint32_t v);

#define MKEC_AMORTIZER_ENTRIES                                                                     \
    .version = MKEC_ALGORITHM_VERSION, .destroy = mkec_destroy_owner,                              \
    .insert = mkec_amortizer_insert, .remove = mkec_amortizer_remove,                              \
    .color = mkec_amortizer_color, .colored_count = mkec_amortizer_colored_count,                  \
    .partner = mkec_amortizer_partner, .observe = mkec_amortizer_observe,                          \
    .count = mkec_amortizer_count, .in_matching = mkec_amortizer_in_matching,                      \
    .prefetch = mkec_host_prefetch

#endif
