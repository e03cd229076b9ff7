/* How much memory this process may use, and how much one has taken. */
#ifndef MKEC_HARNESS_MEMORY_LIMITS_H
#define MKEC_HARNESS_MEMORY_LIMITS_H

#include <stdint.h>
#include <sys/types.h>

/* The least of the machine's memory, the limits of our cgroups and our resource limits, in MiB. */
uint64_t available_mebibytes(void);

/* Half of that. */
uint64_t default_memory_limit(void);

/* The least limit in bytes on the groups that `membership`, a file like /proc/self/cgroup, names
 * under `mount`, and on all groups above them. UINT64_MAX for none. */
uint64_t cgroup_memory_limit(const char *membership, const char *mount);

uint64_t resident_bytes(pid_t pid);

#endif
