/* Collects the text of a certificate, and has mkec-check confirm it. */
#ifndef MKEC_TESTS_EXACT_CHECKED_CERTIFICATE_H
#define MKEC_TESTS_EXACT_CHECKED_CERTIFICATE_H

#include <mkec/exact.h>

/* It starts as {0}, and `text` ends with a NUL once anything has been written. */
typedef struct {
    char *text;
    size_t length;
} certificate_text;

mkec_certificate_output collect_into(certificate_text *certificate);

/* Fails the test unless the checker accepts the text with these bounds, and reads this graph from
 * it. */
void require_accepted(const certificate_text *certificate, const mkec_graph *graph,
                      const uint64_t *weights, uint32_t colors, uint64_t lower_bound,
                      uint64_t upper_bound);

#endif
