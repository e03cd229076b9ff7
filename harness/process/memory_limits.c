#include "process/memory_limits.h"

#include "process/cgroups.h"
#include "process/platform.h"
#include "util/alloc.h"

#include <sys/resource.h>
#include <unistd.h>

uint64_t available_mebibytes(void) {
    static uint64_t bytes;
    if (!bytes) {
        bytes = (uint64_t)sysconf(_SC_PHYS_PAGES) * (uint64_t)sysconf(_SC_PAGESIZE);
        bytes = tighter_limit(bytes, platform_memory_limit());
        const int resources[] = {RLIMIT_AS, RLIMIT_DATA};
        for (size_t i = 0; i < COUNT_OF(resources); i++) {
            struct rlimit limit;
            bytes =
                getrlimit(resources[i], &limit) == 0 ? tighter_limit(bytes, limit.rlim_cur) : bytes;
        }
    }
    return bytes >> 20;
}

uint64_t default_memory_limit(void) {
    return available_mebibytes() / 2;
}
