/* How much memory this process may use. The answer is worked out once, and kept. */
#ifndef MKEC_HARNESS_MEMORY_LIMITS_H
#define MKEC_HARNESS_MEMORY_LIMITS_H

#include <stdint.h>

/* The least of the machine's memory, the limits of our cgroups and our resource limits, in MiB. */
uint64_t available_mebibytes(void);

/* The limit on a run for which the user has set none: half of that. */
uint64_t default_memory_limit(void);

#endif
