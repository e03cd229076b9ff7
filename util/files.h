/* Files, folders and paths. A file is written under a temporary name, flushed to the disk and then
 * renamed, which POSIX makes atomic. So a reader sees the old file or the whole new one, even if
 * the writer is killed. Every `char *` result is the caller's to free. */
#ifndef MKEC_UTIL_FILES_H
#define MKEC_UTIL_FILES_H

#include "util/failure.h"

#include <stdbool.h>
#include <stdint.h>
#include <stdio.h>

/* A file that appears under its name only when it is complete and on disk. A pipe, a device and
 * our own standard output, by whatever path, are written in place. */
typedef struct {
    FILE *stream;
    char *path, *temporary;
    int open_error; /* an error number, or 0 */
} new_file;

/* Does nothing if `from` is missing. A new file gets the permissions of the one that it replaces in
 * this way, so that a private file stays private. */
void file_copy_permissions(const char *from, const char *to);

/* The stream can always be written to. If the file could not be opened, what is written is thrown
 * away, and new_file_publish fails, as it does after a failed write. */
new_file new_file_open(const char *path);
/* Closes the file whatever happens. After a failure the path is as it was before. */
bool new_file_publish(new_file *file, failure *why);
/* The same if the file `is_complete`. Otherwise it is thrown away, and `why` keeps its cause. */
bool new_file_publish_if(new_file *file, bool is_complete, failure *why);

/* A writer that is killed leaves its temporary file behind. These are the two signs of that. */
typedef enum {
    WRITER_IS_GONE, /* for a folder of this machine, since the processes of others cannot be seen */
    AN_HOUR_OLD     /* no write takes that long; for a folder that several machines share */
} abandonment_sign;

void remove_abandoned_temporaries(const char *folder, abandonment_sign sign);

/* Writes a whole file in that way. */
bool file_publish(const char *path, const void *bytes, size_t size, failure *why);

/* All of a file or pipe, with a NUL after its *size bytes; NULL on failure. */
char *file_content(const char *path, size_t *size, failure *why);

/* 0 is no limit. */
typedef struct {
    double seconds;
    uint64_t mebibytes;
} read_limits;

/* The same for input that may never end. "-" is standard input. */
char *file_content_within(const char *path, read_limits limits, size_t *size, failure *why);

/* Of the whole numbers that a short file starts with, the one at this position, from 0. It is 0 if
 * there is no such number or no such file. */
uint64_t number_in_file(const char *path, int position);

/* For refusing a path before long work starts. Neither changes anything. */
bool file_check_readable(const char *path, failure *why);
bool file_check_writable(const char *path, failure *why);
/* Also refuses to replace the file that is being read. */
bool file_check_output(const char *path, const char *input, failure *why);

bool file_exists(const char *path);
bool is_folder(const char *path);
/* True for "-", a pipe or a device. */
bool is_read_once(const char *path);
/* Whether two paths are equal, or lead to one file. False if either is NULL. */
bool files_are_same(const char *a, const char *b);

/* Like mkdir -p, and checks that files can be made there. */
bool folder_create(const char *path, failure *why);

/* Waits for the lock on the file "lock" in a folder. It ends with folder_unlock or with the
 * process. Where the file system has no locks, the caller goes on without one. */
int folder_lock(const char *folder);
void folder_unlock(int lock);

/* "a/b" for "a/b/c", "." for "c". */
char *path_folder(const char *path);
/* "c" for "a/b/c", which points into the path. */
const char *base_name(const char *path);
/* `path` itself if it is absolute. */
char *path_join(const char *folder, const char *path);
char *path_absolute(const char *path);
/* $TMPDIR or /tmp, as an absolute path. */
char *temporary_folder(void);

#endif
