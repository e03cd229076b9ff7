#include "util/files.h"

#include "util/alloc.h"
#include "util/clock.h"
#include "util/text.h"

#include <dirent.h>
#include <errno.h>
#include <fcntl.h>
#include <fnmatch.h>
#include <inttypes.h>
#include <limits.h>
#include <math.h>
#include <poll.h>
#include <signal.h>
#include <stdlib.h>
#include <string.h>
#include <sys/stat.h>
#include <unistd.h>

char *path_folder(const char *path) {
    const char *slash = strrchr(path, '/');
    if (!slash) {
        return text_copy(".");
    }
    return text_format("%.*s", slash == path ? 1 : (int)(slash - path), path);
}

const char *base_name(const char *path) {
    const char *slash = strrchr(path, '/');
    return slash ? slash + 1 : path;
}

char *path_join(const char *folder, const char *path) {
    if (path[0] == '/' || !*folder || strcmp(folder, ".") == 0) {
        return text_copy(path);
    }
    return text_format("%s%s%s", folder, folder[strlen(folder) - 1] == '/' ? "" : "/", path);
}

char *path_absolute(const char *path) {
    AUTO_FREE char *here = realpath(".", NULL);
    return path_join(here ? here : ".", path);
}

char *temporary_folder(void) {
    const char *variable = getenv("TMPDIR");
    return path_absolute(variable && *variable ? variable : "/tmp");
}

bool file_exists(const char *path) {
    return access(path, F_OK) == 0;
}

bool is_read_once(const char *path) {
    struct stat facts;
    return text_equal(path, "-") || (stat(path, &facts) == 0 && !S_ISREG(facts.st_mode));
}

bool files_are_same(const char *a, const char *b) {
    struct stat first, second;
    return a && b &&
           (text_equal(a, b) || (stat(a, &first) == 0 && stat(b, &second) == 0 &&
                                 first.st_dev == second.st_dev && first.st_ino == second.st_ino));
}

bool is_folder(const char *path) {
    struct stat facts;
    return stat(path, &facts) == 0 && S_ISDIR(facts.st_mode);
}

static bool is_open_as(int descriptor, const struct stat *facts) {
    struct stat opened;
    return fstat(descriptor, &opened) == 0 && opened.st_dev == facts->st_dev &&
           opened.st_ino == facts->st_ino;
}

/* The descriptor that we were started with and that the path stands for, or -1. Opening the path
 * anew would give a position of its own in a file that the shell also writes, and renaming onto it
 * would replace that file. */
static int inherited_descriptor(const char *path) {
    static const char *const folders[] = {"/dev/fd/", "/proc/self/fd/"};
    uint64_t number = 0;
    for (size_t i = 0; i < COUNT_OF(folders); i++) {
        size_t length = strlen(folders[i]);
        if (strncmp(path, folders[i], length) == 0 && text_to_count(path + length, &number) &&
            number <= INT_MAX) {
            return (int)number;
        }
    }
    struct stat facts;
    if (stat(path, &facts) != 0) {
        return -1;
    }
    return is_open_as(STDOUT_FILENO, &facts)   ? STDOUT_FILENO
           : is_open_as(STDERR_FILENO, &facts) ? STDERR_FILENO
                                               : -1;
}

static bool is_written_in_place(const char *path) {
    struct stat facts;
    return stat(path, &facts) == 0 && (!S_ISREG(facts.st_mode) || inherited_descriptor(path) >= 0);
}

static FILE *open_in_place(const char *path) {
    int descriptor = inherited_descriptor(path);
    if (descriptor < 0) {
        return fopen(path, "ae");
    }
    fflush(NULL); /* what has been printed comes first */
    int copy = fcntl(descriptor, F_DUPFD_CLOEXEC, 0);
    FILE *stream = copy < 0 ? NULL : fdopen(copy, "w");
    if (copy >= 0 && !stream) {
        close(copy);
    }
    return stream;
}

static bool cannot_write(const char *path, int cause, failure *why) {
    return *path ? fail(why, "cannot write %s: %s", path, strerror(cause ? cause : EIO))
                 : fail(why, "cannot write a file with an empty name");
}

/* The name is that of a temporary file, ".mkec-PID-TIME.tmp". */
static bool is_abandoned(int folder, const char *name, abandonment_sign sign) {
    if (sign == WRITER_IS_GONE) {
        long writer = strtol(strchr(name, '-') + 1, NULL, 10);
        return writer > 0 && kill((pid_t)writer, 0) != 0 && errno == ESRCH;
    }
    const double hour = 3600;
    struct stat facts;
    return fstatat(folder, name, &facts, 0) == 0 && difftime(time(NULL), facts.st_mtime) > hour;
}

void remove_abandoned_temporaries(const char *folder, abandonment_sign sign) {
    DIR *entries = opendir(folder);
    if (!entries) {
        return;
    }
    for (const struct dirent *entry; (entry = readdir(entries));) {
        if (fnmatch(".mkec-*.tmp", entry->d_name, 0) == 0 &&
            is_abandoned(dirfd(entries), entry->d_name, sign)) {
            unlinkat(dirfd(entries), entry->d_name, 0);
        }
    }
    closedir(entries);
}

void file_copy_permissions(const char *from, const char *to) {
    struct stat status;
    if (stat(from, &status) == 0) {
        chmod(to, status.st_mode & (S_IRWXU | S_IRWXG | S_IRWXO));
    }
}

new_file new_file_open(const char *path) {
    new_file file = {0};
    if (!*path || is_written_in_place(path)) {
        file.path = text_copy(path);
        file.stream = open_in_place(path);
    } else {
        /* A symbolic link stays one. The clock tells apart equal process ids on two machines. */
        char *target = realpath(path, NULL);
        file.path = target ? target : text_copy(path);
        AUTO_FREE char *folder = path_folder(file.path);
        file.temporary = text_format("%s/.mkec-%ld-%llx.tmp", folder, (long)getpid(),
                                     (unsigned long long)clock_ns());
        file.stream = fopen(file.temporary, "wxe");
        if (file.stream) {
            file_copy_permissions(file.path, file.temporary);
        }
    }
    if (!file.stream) {
        file.open_error = errno ? errno : EIO;
        if (!(file.stream = fmemopen(NULL, 1, "w+"))) {
            exit_out_of_memory();
        }
    }
    return file;
}

/* With `keep`, the temporary file is renamed to the path; without, it is removed. */
static bool close_new_file(new_file *file, bool keep, failure *why) {
    bool renames = keep && file->temporary;
    bool written = !file->open_error && fflush(file->stream) == 0 && !ferror(file->stream) &&
                   (!renames || fsync(fileno(file->stream)) == 0);
    int cause = file->open_error ? file->open_error : errno;
    bool closed = fclose(file->stream) == 0;
    if (written && (!closed || (renames && rename(file->temporary, file->path) != 0))) {
        written = false;
        cause = errno;
    }
    if (!written) {
        cannot_write(file->path, cause, why);
    }
    if (file->temporary && !(written && keep)) {
        unlink(file->temporary);
    }
    free(file->temporary);
    free(file->path);
    return written;
}

bool new_file_publish(new_file *file, failure *why) {
    return close_new_file(file, true, why);
}

bool new_file_publish_if(new_file *file, bool is_complete, failure *why) {
    failure unused;
    return close_new_file(file, is_complete, is_complete ? why : &unused) && is_complete;
}

bool file_publish(const char *path, const void *bytes, size_t size, failure *why) {
    new_file file = new_file_open(path);
    fwrite(bytes, 1, size, file.stream);
    return new_file_publish(&file, why);
}

/* False if the deadline passes before there is more to read, or an end. */
static bool await_input(int file, double deadline) {
    const double longest_wait = 60;
    for (int ready = 0; ready <= 0;) {
        double left = deadline - clock_seconds();
        if (left <= 0) {
            return false;
        }
        ready = poll(&(struct pollfd){.fd = file, .events = POLLIN}, 1,
                     (int)ceil(1000 * fmin(left, longest_wait)));
    }
    return true;
}

static bool read_all(int file, read_limits limits, char **content, size_t *size, failure *why) {
    const size_t most_bytes = limits.mebibytes ? limits.mebibytes << 20 : SIZE_MAX - 2;
    const double deadline = limits.seconds > 0 ? clock_seconds() + limits.seconds : INFINITY;
    size_t capacity = 0;
    for (ssize_t got = -1; got != 0;) {
        if (*size > most_bytes) {
            return fail(why, "it is over the limit of %" PRIu64 " MiB", limits.mebibytes);
        }
        if (*size == capacity) {
            capacity = capacity < most_bytes / 2 ? 2 * capacity + BUFSIZ : most_bytes + 1;
            *content = reallocate(*content, capacity + 1, 1);
        }
        if (!await_input(file, deadline)) {
            return fail(why, "it has not ended within the limit of %g s", limits.seconds);
        }
        got = read(file, *content + *size, capacity - *size);
        if (got < 0 && errno != EAGAIN && errno != EINTR) {
            return fail(why, "%s", strerror(errno));
        }
        *size += got > 0 ? (size_t)got : 0;
    }
    (*content)[*size] = '\0';
    return true;
}

char *file_content_within(const char *path, read_limits limits, size_t *size, failure *why) {
    /* Without O_NONBLOCK, opening a named pipe would wait for a writer beyond any limit. */
    int file = text_equal(path, "-") ? fcntl(STDIN_FILENO, F_DUPFD_CLOEXEC, 0)
                                     : open(path, O_RDONLY | O_NONBLOCK | O_CLOEXEC);
    char *content = NULL;
    *size = 0;
    if (file < 0 ? !fail(why, "%s", strerror(errno))
                 : !read_all(file, limits, &content, size, why)) {
        fail(why, "cannot read %s: %s", path, why->message);
        free(content);
        content = NULL;
    }
    if (file >= 0) {
        close(file);
    }
    return content;
}

char *file_content(const char *path, size_t *size, failure *why) {
    return file_content_within(path, (read_limits){0}, size, why);
}

uint64_t number_in_file(const char *path, int position) {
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

bool file_check_readable(const char *path, failure *why) {
    if (access(path, R_OK) != 0) {
        return fail(why, "cannot read %s: %s", path, strerror(errno));
    }
    return !is_folder(path) || fail(why, "cannot read %s: %s", path, strerror(EISDIR));
}

bool file_check_writable(const char *path, failure *why) {
    if (text_equal(path, "-")) {
        return fail_usage(why, "this output needs the name of a file, and '-' is none");
    }
    if (is_folder(path)) {
        return cannot_write(path, EISDIR, why);
    }
    if (access(path, W_OK) != 0 && errno != ENOENT) {
        return cannot_write(path, errno, why);
    }
    if (is_written_in_place(path)) {
        return true;
    }
    new_file trial = new_file_open(path);
    return close_new_file(&trial, false, why);
}

bool file_check_output(const char *path, const char *input, failure *why) {
    return file_exists(path) && files_are_same(path, input)
               ? fail(why, "cannot write %s: it is the input", path)
               : file_check_writable(path, why);
}

bool folder_create(const char *path, failure *why) {
    AUTO_FREE char *partial = text_format("%s/", path);
    int cause = *path ? 0 : ENOENT;
    for (char *slash = partial; !cause && (slash = strchr(slash + 1, '/'));) {
        *slash = '\0';
        if (mkdir(partial, 0777) != 0) {
            int error = errno == EEXIST ? ENOTDIR : errno;
            cause = is_folder(partial) ? 0 : error;
        }
        *slash = '/';
    }
    if (!cause && access(path, W_OK | X_OK) != 0) {
        cause = errno;
    }
    return !cause || fail(why, "cannot use the folder %s: %s", path, strerror(cause));
}

int folder_lock(const char *folder) {
    AUTO_FREE char *path = path_join(folder, "lock");
    int lock = open(path, O_RDWR | O_CREAT | O_CLOEXEC, 0666);
    if (lock >= 0) {
        fcntl(lock, F_SETLKW, &(struct flock){.l_type = F_WRLCK, .l_whence = SEEK_SET});
    }
    return lock;
}

void folder_unlock(int lock) {
    if (lock >= 0) {
        close(lock);
    }
}
