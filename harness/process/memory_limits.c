#include "process/memory_limits.h"

#include "util/alloc.h"
#include "util/text.h"

#include <stdlib.h>
#include <string.h>
#include <sys/resource.h>
#include <unistd.h>

/* The number at a position in a file's first line, or 0. */
static uint64_t number_in_file(const char *path, int position) {
    char line[128] = "";
    FILE *file = fopen(path, "re");
    if (file) {
        line[fread(line, 1, sizeof line - 1, file)] = '\0';
        fclose(file);
    }
    uint64_t number = 0;
    for (char *rest = line; position >= 0; position--) {
        number = strtoull(rest, &rest, 10);
    }
    return number;
}

static uint64_t tighter(uint64_t limit, uint64_t other) {
    return other && other < limit ? other : limit;
}

/* Slurm and systemd limit a group between ours and the root. In a container, only the upper part
 * of the path may exist. */
static uint64_t limit_along(const char *mount, const char *group, const char *name) {
    uint64_t limit = UINT64_MAX;
    for (size_t length = 0; length <= strlen(group); length++) {
        if (group[length] == '/' || !group[length]) {
            char *path = text_format("%s%.*s/%s", mount, (int)length, group, name);
            limit = tighter(limit, number_in_file(path, 0));
            free(path);
        }
    }
    return limit;
}

/* A line is "ID:CONTROLLERS:PATH". Version 2 names no controllers. */
static uint64_t limit_of_line(char *line, const char *mount) {
    strsep(&line, ":");
    const char *controllers = strsep(&line, ":");
    const char *group = strsep(&line, "\n");
    if (!group) {
        return UINT64_MAX;
    }
    if (!*controllers) {
        return tighter(limit_along(mount, group, "memory.max"),
                       limit_along(mount, group, "memory.high"));
    }
    char *hierarchy = text_format("%s/%s", mount, controllers);
    uint64_t limit = limit_along(hierarchy, group, "memory.limit_in_bytes");
    free(hierarchy);
    return limit;
}

uint64_t cgroup_memory_limit(const char *membership, const char *mount) {
    uint64_t limit = limit_along(mount, "", "memory.max");
    FILE *file = fopen(membership, "re");
    if (!file) {
        return limit;
    }
    char *line = NULL;
    for (size_t capacity = 0; getline(&line, &capacity, file) > 0;) {
        limit = tighter(limit, limit_of_line(line, mount));
    }
    free(line);
    fclose(file);
    return limit;
}

uint64_t available_mebibytes(void) {
    static uint64_t bytes;
    if (!bytes) {
        bytes = (uint64_t)sysconf(_SC_PHYS_PAGES) * (uint64_t)sysconf(_SC_PAGESIZE);
        bytes = tighter(bytes, cgroup_memory_limit("/proc/self/cgroup", "/sys/fs/cgroup"));
        const int resources[] = {RLIMIT_AS, RLIMIT_DATA};
        for (size_t i = 0; i < COUNT_OF(resources); i++) {
            struct rlimit limit;
            bytes = getrlimit(resources[i], &limit) == 0 ? tighter(bytes, limit.rlim_cur) : bytes;
        }
    }
    return bytes >> 20;
}

uint64_t default_memory_limit(void) {
    return available_mebibytes() / 2;
}

uint64_t resident_bytes(pid_t pid) {
    char path[64];
    snprintf(path, sizeof path, "/proc/%ld/statm", (long)pid);
    return number_in_file(path, 1) * (uint64_t)sysconf(_SC_PAGESIZE);
}
