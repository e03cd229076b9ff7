/* A stack of byte sources: the origin at the bottom, and above it one layer for each wrapping. */
#ifndef MKEC_GENERATORS_LAYERS_H
#define MKEC_GENERATORS_LAYERS_H

#include "readers/bytes/origin.h"

struct archive;

typedef struct layer layer;

/* No layer gives more than `limit` bytes. The first failure of any of them goes to `why`. */
layer *layer_of_origin(origin *source, uint64_t limit, failure *why);

/* Each takes over `below`. */
layer *layer_of_gzip(layer *below);
layer *layer_of_archive(layer *below);

/* For an archive layer: moves to the next regular file, whose bytes it then gives. A file that is
 * merely compressed, or not at all, has one. *name is NULL after the last. */
bool layer_next_member(layer *top, const char **name);
struct archive *layer_archive(layer *top);

/* Fills the buffer unless the end comes first. The number of bytes, or -1. */
ssize_t layer_read(layer *top, void *buffer, size_t size);

/* Whether what has been read so far, if much, suggests that the whole is past the limit. */
bool layer_looks_oversized(const layer *top);

/* Frees all layers. Accepts NULL. */
void layer_free(layer *top);

#endif
