#ifndef MKEC_GENERATORS_SHA256_H
#define MKEC_GENERATORS_SHA256_H

#include "readers/bytes/origin.h"

typedef struct {
    char text[65]; /* in lower-case hex */
} sha256_text;

bool sha256_of(origin *source, sha256_text *hash, failure *why);
bool sha256_of_file(const char *path, sha256_text *hash, failure *why);

#endif
