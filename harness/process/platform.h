/* Everything that the program needs from the system beyond POSIX. platform.c has each function
 * twice: for Linux, by prctl and /proc, and for any other system. The second kind is also built on
 * Linux if MKEC_POSIX_ONLY is defined, which is how it is tested. docs/install.md lists what it
 * does less well. */
#ifndef MKEC_HARNESS_PLATFORM_H
#define MKEC_HARNESS_PLATFORM_H

#include <stdint.h>
#include <sys/types.h>

/* Called once at the start with argv[0]. */
void platform_init(const char *program_name);

/* A path that opens the running program's file; "" if it is unknown. */
const char *platform_program_file(void);

/* The processor's model, or "unknown". */
const char *platform_cpu_name(void);

/* A file whose content differs from machine to machine and from one start to the next, or "". */
const char *platform_boot_id_file(void);

/* The least limit in bytes that a container or a scheduler has put on our memory, or UINT64_MAX. */
uint64_t platform_memory_limit(void);

/* Has this process get the signal when `parent` ends, even by SIGKILL. */
void platform_signal_when_orphaned(pid_t parent, int signal_number);

/* Makes this process the parent of each of its descendants whose own parent ends, if it can. */
void platform_adopt_orphans(void);

typedef struct {
    pid_t *items; /* the caller frees them */
    size_t count;
} pid_list;

pid_list platform_children(pid_t parent);

/* 0 for a process that has ended. */
uint64_t platform_resident_bytes(pid_t pid);

/* The seconds to leave between two readings of a worker's memory, so that they cost it no time. */
extern const double PLATFORM_MEMORY_POLL_SECONDS;

/* Takes room on the disk for the first bytes of an empty file. Returns an error number, or 0. */
int platform_reserve_room(int file, off_t bytes);

#endif
