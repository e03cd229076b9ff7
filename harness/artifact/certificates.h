/* Writes a certificate for each compared moment of a stored baseline.
 *
 * Results keep the optima's bounds but no colourings, so the baseline is solved once more. Each
 * certificate starts from the colouring of that solve, and its proof gets a like effort. It is
 * never made to fit the stored bounds, which only decide whether a second try is worth its time. */
#ifndef MKEC_HARNESS_ARTIFACT_CERTIFICATES_H
#define MKEC_HARNESS_ARTIFACT_CERTIFICATES_H

#include "results/results.h"
#include "stream.h"

/* What the certificate of one moment shows. */
typedef struct {
    double lower, upper; /* in the input's unit */
} certified_bounds;

/* `bounds` has room for each of the baseline's optima, which must be those of the stream's compared
 * moments. Vertices are named by their numbers. */
bool write_certificates(const stream *updates, uint64_t checkpoints, const baseline_row *stored,
                        FILE *out, certified_bounds *bounds, failure *why);

/* Whether the stored optimum is called proven, and the certificate proves it. */
bool certifies(certified_bounds shown, const optimum_row *stored);

#endif
