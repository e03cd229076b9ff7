#include "scarce_new.h"

#include <cstddef>
#include <new>

namespace {

/* Nothing is freed singly, so a solver that was given up leaks nothing. */
std::max_align_t arena[(256 << 20) / sizeof(std::max_align_t)];
size_t used = 0;
uint64_t granted = UINT64_MAX;

} // namespace

void grant_allocations(uint64_t count) {
    /* What was made before main, such as CaDiCaL's static strings, lives to the end. */
    static const size_t lasting = used;
    used = lasting;
    granted = count;
}

void *operator new(size_t bytes, const std::nothrow_t &) noexcept {
    size_t cells = bytes / sizeof *arena + 1;
    if (granted == 0 || cells > sizeof arena / sizeof *arena - used) {
        return nullptr;
    }
    granted--;
    used += cells;
    return arena + used - cells;
}

void *operator new(size_t bytes) {
    void *block = operator new(bytes, std::nothrow);
    return block ? block : throw std::bad_alloc();
}

void *operator new[](size_t bytes) {
    return operator new(bytes);
}

void operator delete(void *) noexcept {
}

void operator delete(void *, size_t) noexcept {
}

void operator delete[](void *) noexcept {
}

void operator delete[](void *, size_t) noexcept {
}
