#include "process/scratch_folder.h"

#include "util/alloc.h"
#include "util/files.h"
#include "util/text.h"

#include <errno.h>
#include <ftw.h>
#include <signal.h>
#include <string.h>
#include <sys/wait.h>
#include <unistd.h>

enum {
    OPEN_FOLDERS = 8 /* the descriptors that nftw may use */
};

static int remove_entry(const char *path, const struct stat *facts, int kind, struct FTW *place) {
    (void)facts, (void)kind, (void)place;
    remove(path);
    return 0;
}

static void remove_folder(const char *folder) {
    nftw(folder, remove_entry, OPEN_FOLDERS, FTW_DEPTH | FTW_PHYS);
}

static bool cleaner_start(forked_child *cleaner, const char *folder, failure *why) {
    bool started = fork_with_pipe(CHILD_READS, cleaner, why);
    if (!started || cleaner->pid != 0) {
        return started;
    }
    setpgid(0, 0); /* out of reach of Ctrl-C */
    signal(SIGTERM, SIG_IGN);
    for (char unused; read(cleaner->pipe, &unused, 1) < 0 && errno == EINTR;) {
    }
    remove_folder(folder);
    _exit(EXIT_SUCCESS);
}

bool scratch_folder_create(scratch_folder *scratch, const char *parent, const char *prefix,
                           failure *why) {
    AUTO_FREE char *name = text_format("%sXXXXXX", prefix);
    scratch->path = path_join(parent, name);
    if (!mkdtemp(scratch->path)) {
        fail(why, "cannot make a folder in %s: %s", parent, strerror(errno));
    } else if (cleaner_start(&scratch->cleaner, scratch->path, why)) {
        return true;
    } else {
        remove_folder(scratch->path);
    }
    free(scratch->path);
    return false;
}

void scratch_folder_remove(scratch_folder *scratch) {
    close(scratch->cleaner.pipe);
    waitpid(scratch->cleaner.pid, NULL, 0);
    free(scratch->path);
}
