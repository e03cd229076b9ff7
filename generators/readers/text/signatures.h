/* Names the binary formats that are not read, with the way to export them. */
#ifndef MKEC_GENERATORS_SIGNATURES_H
#define MKEC_GENERATORS_SIGNATURES_H

#include <stddef.h>

/* The result completes "this is ...", or is NULL if no signature fits. */
const char *foreign_binary(const char *start, size_t size);

#endif
