#include "process/cgroups.h"

#include "util/alloc.h"
#include "util/files.h"
#include "util/text.h"

#include <string.h>

/* The least limit on any group from the root down to ours. Slurm and systemd put theirs on a group
 * in between, and in a container only the upper part of the path may exist. */
static uint64_t limit_along(const char *mount, const char *group, const char *name) {
    uint64_t limit = UINT64_MAX;
    for (size_t length = 0; length <= strlen(group); length++) {
        if (group[length] == '/' || !group[length]) {
            AUTO_FREE char *path = text_format("%s%.*s/%s", mount, (int)length, group, name);
            limit = tighter_limit(limit, number_in_file(path, 0));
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
        return tighter_limit(limit_along(mount, group, "memory.max"),
                             limit_along(mount, group, "memory.high"));
    }
    AUTO_FREE char *hierarchy = text_format("%s/%s", mount, controllers);
    return limit_along(hierarchy, group, "memory.limit_in_bytes");
}

uint64_t cgroup_memory_limit(const char *membership, const char *mount) {
    uint64_t limit = limit_along(mount, "", "memory.max");
    FILE *file = fopen(membership, "re");
    if (!file) {
        return limit;
    }
    AUTO_FREE char *line = NULL;
    for (size_t capacity = 0; getline(&line, &capacity, file) > 0;) {
        limit = tighter_limit(limit, limit_of_line(line, mount));
    }
    fclose(file);
    return limit;
}
