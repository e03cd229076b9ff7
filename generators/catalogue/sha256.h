/* SHA-256 by Nettle, of an input as it is stored and not unpacked, so that it equals what sha256sum
 * prints. It takes one pass in O(1) memory. */
#ifndef MKEC_GENERATORS_SHA256_H
#define MKEC_GENERATORS_SHA256_H

#include "readers/bytes/origin.h"

typedef struct {
    char text[65]; /* in lower-case hex */
} sha256_text;

bool sha256_of(origin *source, sha256_text *hash, failure *why);
bool sha256_of_file(const char *path, sha256_text *hash, failure *why);

#endif
