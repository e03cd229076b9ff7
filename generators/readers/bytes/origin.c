#include "readers/bytes/origin.h"

#include "util/alloc.h"

#include <errno.h>
#include <fcntl.h>
#include <string.h>
#include <sys/stat.h>
#include <unistd.h>

static bool cannot_read(const char *path, int cause, failure *why) {
    return fail(why, "cannot read %s: %s", path, strerror(cause));
}

bool origin_open(origin *source, const char *path, failure *why) {
    bool standard = !strcmp(path, "-");
    *source = (origin){standard ? "stdin" : path,
                       .descriptor = standard ? dup(STDIN_FILENO) : open(path, O_RDONLY)};
    struct stat facts;
    if (source->descriptor < 0 || fstat(source->descriptor, &facts)) {
        cannot_read(source->name, errno, why);
        origin_close(source);
        return false;
    }
    off_t start = lseek(source->descriptor, 0, SEEK_CUR);
    if (S_ISREG(facts.st_mode) && start >= 0 && facts.st_size > start) {
        source->seekable = source->complete = true;
        source->start = (uint64_t)start;
        source->size = (uint64_t)(facts.st_size - start);
    }
    return true;
}

origin origin_of_memory(const char *name, const void *bytes, size_t size) {
    return (origin){name, -1, .complete = true, .bytes = bytes, .size = size};
}

void origin_close(origin *source) {
    if (source->descriptor >= 0) {
        close(source->descriptor);
    }
    free(source->spool);
    *source = (origin){.descriptor = -1};
}

static bool spool_up_to(origin *source, uint64_t size, failure *why) {
    while (!source->complete && source->size < size) {
        RESERVE(source->spool, source->capacity, source->size + BLOCK);
        source->bytes = source->spool;
        ssize_t got = read(source->descriptor, source->spool + source->size, BLOCK);
        if (got < 0 && errno != EINTR) {
            return cannot_read(source->name, errno, why);
        }
        source->complete = got == 0;
        source->size += got > 0 ? (uint64_t)got : 0;
    }
    return true;
}

ssize_t origin_read(origin *source, uint64_t offset, void *buffer, size_t size, failure *why) {
    if (source->seekable) {
        ssize_t got = pread(source->descriptor, buffer, size, (off_t)(source->start + offset));
        if (got < 0) {
            cannot_read(source->name, errno, why);
        }
        return got;
    }
    if (!spool_up_to(source, offset + size, why)) {
        return -1;
    }
    if (offset >= source->size) {
        return 0;
    }
    size = size < source->size - offset ? size : (size_t)(source->size - offset);
    memcpy(buffer, source->bytes + offset, size);
    return (ssize_t)size;
}
