/* Gets a file over HTTP or HTTPS, into memory. */
#ifndef MKEC_GENERATORS_DOWNLOAD_H
#define MKEC_GENERATORS_DOWNLOAD_H

#include "fetch.h"

#include <stddef.h>

/* The caller frees the bytes, also after a failure. */
typedef struct {
    char *bytes;
    size_t size, capacity;
} download_buffer;

/* Tries again, a few times, while the server says that it is busy. */
bool download(const char *url, const fetch_request *request, download_buffer *content,
              failure *why);

#endif
