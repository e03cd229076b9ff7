#include "util/alloc.h"

#include <stdint.h>
#include <stdio.h>
#include <string.h>
#include <sys/mman.h>

void exit_out_of_memory(void) {
    fputs("mkec: out of memory\n", stderr);
    fflush(stdout);
    _Exit(EXIT_FAILURE);
}

static void *or_exit(void *memory) {
    if (!memory) {
        exit_out_of_memory();
    }
    return memory;
}

void *allocate(size_t count, size_t size) {
    return or_exit(calloc(count ? count : 1, size));
}

void *allocate_table(size_t count, size_t size) {
    char *memory = allocate(count, size);
#ifdef MADV_HUGEPAGE
    const size_t huge = 2 << 20, lead = -(uintptr_t)memory % huge, bytes = count * size;
    if (bytes >= 2 * huge) {
        madvise(memory + lead, (bytes - lead) / huge * huge, MADV_HUGEPAGE);
    }
#endif
    return memory;
}

void *reallocate(void *items, size_t count, size_t size) {
    return or_exit(count <= SIZE_MAX / size ? realloc(items, (count ? count : 1) * size) : NULL);
}

void *duplicate(const void *items, size_t count, size_t size) {
    void *copy = allocate(count, size);
    return count ? memcpy(copy, items, count * size) : copy;
}

void free_pointer_at(void *address) {
    void *pointer = NULL;
    memcpy(&pointer, address, sizeof pointer);
    free(pointer);
}

void *grow_by_one(void *items, size_t count, size_t size) {
    if ((count & (count - 1)) == 0) {
        items = reallocate(items, count ? 2 * count : 1, size);
    }
    memset((char *)items + count * size, 0, size);
    return items;
}
