/* Reads the memory limit of a control group, version 1 or 2, from its files. A limit holds for all
 * groups below its own, so the least one on the way from the root counts. */
#ifndef MKEC_HARNESS_CGROUPS_H
#define MKEC_HARNESS_CGROUPS_H

#include <stdint.h>

/* The lesser of two limits, where `other` is 0 if it could not be read. */
static inline uint64_t tighter_limit(uint64_t limit, uint64_t other) {
    return other && other < limit ? other : limit;
}

/* In bytes, or UINT64_MAX for none. `membership` is the file that lists a process's groups, and
 * `mount` the folder of their hierarchies. */
uint64_t cgroup_memory_limit(const char *membership, const char *mount);

#endif
