/* The bytes of a file, a pipe or a block of memory, at any offset. Detecting a format takes several
 * passes, so an input has to be readable more than once. A regular file is read in place, in O(1)
 * memory. What a pipe has given is kept, so its memory is that of the input as it arrives, still
 * packed. */
#ifndef MKEC_GENERATORS_ORIGIN_H
#define MKEC_GENERATORS_ORIGIN_H

#include "util/failure.h"

#include <stddef.h>
#include <sys/types.h>

/* The bytes that each stage reads at a time: enough to make a call cheap, and few enough to stay in
 * the cache. It is also the usual capacity of a pipe. */
#define BLOCK (1 << 16)

typedef struct {
    const char *name; /* for messages; not owned */
    int descriptor;   /* -1 for memory */
    bool seekable;
    bool complete;              /* `size` is final */
    const unsigned char *bytes; /* the memory, or what a pipe has given so far */
    unsigned char *spool;       /* owns the bytes of a pipe */
    size_t capacity;
    uint64_t start, size; /* standard input may be a file that is partly read, and starts there */
} origin;

/* "-" is standard input. */
bool origin_open(origin *source, const char *path, failure *why);
origin origin_of_memory(const char *name, const void *bytes, size_t size);
void origin_close(origin *source);

/* The number of bytes read, 0 at the end, or -1. */
ssize_t origin_read(origin *source, uint64_t offset, void *buffer, size_t size, failure *why);

#endif
