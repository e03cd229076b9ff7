/* Downloads a file over HTTP or HTTPS with libcurl. It goes into memory, so that nothing reaches
 * the disk before its hash has been checked. A busy server is asked again, with exponential
 * back-off or after the time that it names. */
#ifndef MKEC_GENERATORS_DOWNLOAD_H
#define MKEC_GENERATORS_DOWNLOAD_H

#include "util/failure.h"

#include <stddef.h>

/* The caller frees the bytes, also after a failure. */
typedef struct {
    char *bytes;
    size_t size, capacity;
    void (*progress)(void *context, uint64_t bytes, uint64_t total); /* may be NULL */
    void *context;
} download_buffer;

/* Tries again, a few times, while the server says that it is busy. */
bool download(const char *url, download_buffer *content, failure *why);

#endif
