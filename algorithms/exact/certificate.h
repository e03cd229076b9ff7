/* Writes the text of a certificate, in the format of docs/certificates.md and in time linear in its
 * length, besides sorting the names. */
#ifndef MKEC_EXACT_CERTIFICATE_H
#define MKEC_EXACT_CERTIFICATE_H

#include <mkec/exact.h>

#include "exact/base/ledger.h"

/* Fails the search with MKEC_INVALID_ARGUMENT unless the names are distinct and not empty, since
 * the certificate would otherwise be of another graph. */
void mkec_check_names(mkec_search *search, const char *const *names, uint32_t count);

/* Writes the whole problem with its colouring, and the lines that its upper bound rests on. It
 * takes all its memory first, so a failure writes nothing. */
void mkec_write_certificate(mkec_search *search, const mkec_problem *whole,
                            const mkec_certificate_output *output);

#endif
