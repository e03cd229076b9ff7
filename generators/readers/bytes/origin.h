/* The bytes of a file, a pipe or a block of memory, readable any number of times. */
#ifndef MKEC_GENERATORS_ORIGIN_H
#define MKEC_GENERATORS_ORIGIN_H

#include "util/failure.h"

#include <stddef.h>
#include <sys/types.h>

typedef struct {
    const char *name; /* for messages; not owned */
    int descriptor;   /* -1 for memory */
    bool seekable;
    bool complete;              /* `size` is final */
    const unsigned char *bytes; /* the memory, or what a pipe has given so far */
    unsigned char *spool;
    size_t capacity;
    uint64_t start, size;
} origin;

/* "-" is standard input. */
bool origin_open(origin *source, const char *path, failure *why);
origin origin_of_memory(const char *name, const void *bytes, size_t size);
void origin_close(origin *source);

/* The number of bytes read, 0 at the end, or -1. */
ssize_t origin_read(origin *source, uint64_t offset, void *buffer, size_t size, failure *why);

#endif
