/* Access to the inside of MatchA's source, for its options and for checks of the proof.
 * sparsifier.c describes the method. */
#ifndef MKEC_MATCHING_SPARSIFIER_H
#define MKEC_MATCHING_SPARSIFIER_H

#include <mkec/dynamic_matching.h>

#include "matching/fractional.h"
#include "matching/source.h"

struct mkec_fractional {
    mkec_host host;
};

/* Both take a host of mkec_sparsified_source. */
mkec_levels *mkec_sparsifier_levels(const mkec_host *host);
void mkec_sparsifier_match_in_phases(mkec_host *host);

#endif
