/* Unpacks an input as it is read, through a stack of byte sources. The origin is at the bottom, and
 * above it is one layer for each compression or archive, by zlib or libarchive. Each layer pulls
 * blocks from the one below, so nothing is unpacked to disk, the time is linear in the unpacked
 * size, and a layer holds one block besides its decoder. Each layer counts what it gives against
 * the limit, which stops a decompression bomb at any depth. */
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

/* Whether the expansion so far suggests that the whole input is past the limit. It is only a
 * hint. */
bool layer_looks_oversized(const layer *top);

/* Frees all layers. Accepts NULL. */
void layer_free(layer *top);

#endif
