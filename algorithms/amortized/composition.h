/* Puts an amortised algorithm together from a source of k-matchings and the options that all of
 * them share. It also gives the part of their ratio that the paper's theorem "Coloring an
 * Approximate k-Matching" and its lemma "Amortization" contribute. */
#ifndef MKEC_AMORTIZED_COMPOSITION_H
#define MKEC_AMORTIZED_COMPOSITION_H

#include "amortized/amortizer.h"

/* Indices into an algorithm's options. Its own follow these. */
enum {
    MKEC_OPTION_COLORER,
    MKEC_OPTION_REPAIR,
    MKEC_SHARED_OPTION_COUNT
};

extern const char *const mkec_colorer_names[];
extern const char *const mkec_repair_names[];

#define MKEC_SHARED_OPTIONS                                                                        \
    [MKEC_OPTION_COLORER] = {"colorer",                                                            \
                             "the static colourer; koenig and cos need a bipartite graph",         \
                             mkec_colorer_names, 0, 0},                                            \
    [MKEC_OPTION_REPAIR] = {"repair", "colour greedily what is discarded and what arrives",        \
                            mkec_repair_names, 0, 0}

#define MKEC_POLYLOG_TEXT "O(poly(log n, 1/ε))"

/* Creates the amortiser over this source, with the colourer and the repair that the options
 * name. */
mkec_status mkec_compose(const mkec_source *source, bool bipartite,
                         const mkec_parameters *parameters, const uint32_t *options, void **state);

/* The factor by which colouring, discarding and amortising worsen the source's ratio:
 * (k + l) / k times the amortiser's, for a colourer that may use l extra colours. */
double mkec_composition_loss(bool bipartite, const mkec_parameters *parameters,
                             const uint32_t *options);

#endif
