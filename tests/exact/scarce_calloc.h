/* Refuses one chosen call of calloc, from which the library takes all but its largest blocks. A
 * test program includes this once, and is linked with --wrap=calloc. */
#ifndef MKEC_TESTS_EXACT_SCARCE_CALLOC_H
#define MKEC_TESTS_EXACT_SCARCE_CALLOC_H

#include <stddef.h>
#include <stdint.h>

static uint64_t calls, refused_call = UINT64_MAX;

// NOLINTBEGIN(bugprone-reserved-identifier): the linker fixes these names
void *__real_calloc(size_t count, size_t size);
void *__wrap_calloc(size_t count, size_t size);

void *__wrap_calloc(size_t count, size_t size) {
    return calls++ == refused_call ? NULL : __real_calloc(count, size);
}
// NOLINTEND(bugprone-reserved-identifier)

#endif
