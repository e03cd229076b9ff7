#include "suite/external_program.h"

#include "measure/change_list.h"
#include "util/clock.h"
#include "util/files.h"
#include "util/workers.h"

#include <errno.h>
#include <fcntl.h>
#include <ftw.h>
#include <inttypes.h>
#include <signal.h>
#include <spawn.h>
#include <stdlib.h>
#include <string.h>
#include <sys/wait.h>
#include <unistd.h>

extern char **environ;

enum {
    OPEN_FOLDERS = 8,
    SHELL_SIGNAL_BASE = 128 /* the shell's exit status after a signal is this plus its number */
};

/* A process that cleans up when the worker ends, which may be by SIGKILL. It learns of the end by
 * a pipe, through which it is also told the command's process group. */
typedef struct {
    pid_t pid;
    int pipe;
} cleaner;

static int remove_entry(const char *path, const struct stat *facts, int kind, struct FTW *place) {
    (void)facts, (void)kind, (void)place;
    remove(path);
    return 0;
}

static void remove_folder(const char *folder) {
    nftw(folder, remove_entry, OPEN_FOLDERS, FTW_DEPTH | FTW_PHYS);
}

static _Noreturn void clean_up_after(int pipe, const char *folder) {
    setpgid(0, 0); /* out of reach of Ctrl-C */
    signal(SIGTERM, SIG_IGN);
    pid_t group = 0;
    for (pid_t told; read(pipe, &told, sizeof told) == sizeof told;) {
        group = told;
    }
    if (group > 0) {
        kill(-group, SIGKILL);
    }
    remove_folder(folder);
    _exit(EXIT_SUCCESS);
}

static bool cleaner_start(cleaner *self, const char *folder, failure *why) {
    int ends[2];
    if (pipe(ends) != 0) {
        return fail(why, "cannot start a process: %s", strerror(errno));
    }
    *self = (cleaner){fork(), ends[1]};
    int cause = errno;
    if (self->pid == 0) {
        close(ends[1]);
        clean_up_after(ends[0], folder);
    }
    close(ends[0]);
    fcntl(self->pipe, F_SETFD, FD_CLOEXEC);
    if (self->pid < 0) {
        close(self->pipe);
        return fail(why, "cannot start a process: %s", strerror(cause));
    }
    return true;
}

static void cleaner_tell(const cleaner *self, pid_t group) {
    ssize_t ignored = write(self->pipe, &group, sizeof group);
    (void)ignored;
}

static void cleaner_finish(const cleaner *self) {
    close(self->pipe);
    waitpid(self->pid, NULL, 0);
}

static bool write_stream(const stream *updates, const char *path, failure *why) {
    new_file file;
    if (!new_file_open(&file, path, why)) {
        return false;
    }
    stream_write(updates, file.stream);
    return new_file_publish(&file, why);
}

/* In a process group of its own, and with nothing to read. Returns an error number, or 0. */
static int spawn_shell(char *const *arguments, pid_t *pid) {
    posix_spawnattr_t attributes;
    posix_spawn_file_actions_t actions;
    posix_spawnattr_init(&attributes);
    posix_spawnattr_setflags(&attributes, POSIX_SPAWN_SETPGROUP);
    posix_spawn_file_actions_init(&actions);
    posix_spawn_file_actions_addopen(&actions, STDIN_FILENO, "/dev/null", O_RDONLY, 0);
    int error = posix_spawn(pid, "/bin/sh", &actions, &attributes, arguments, environ);
    posix_spawn_file_actions_destroy(&actions);
    posix_spawnattr_destroy(&attributes);
    return error;
}

static bool check_end(const siginfo_t *end, run_row *run, failure *why) {
    bool exited = end->si_code == CLD_EXITED;
    if (end->si_status == SIGKILL + (exited ? SHELL_SIGNAL_BASE : 0)) {
        run->interrupted = true;
        return fail(why, "the command was " KILLED_REASON);
    }
    if (!exited) {
        return fail(why, "the command crashed with signal %d (%s)", end->si_status,
                    strsignal(end->si_status));
    }
    return end->si_status == 0 || fail(why, "the command exited with status %d", end->si_status);
}

static bool run_shell(char *const *arguments, const cleaner *tidy, run_row *run, failure *why) {
    worker_doing("running the command");
    pid_t pid = 0;
    double start = clock_seconds();
    int error = spawn_shell(arguments, &pid);
    if (error) {
        return fail(why, "cannot start the shell: %s", strerror(error));
    }
    cleaner_tell(tidy, pid);
    worker_has_child(pid);
    worker_limits_apply(true);
    /* It is reaped later, so that its group's id stays ours until the group has been ended. */
    siginfo_t end = {0};
    while (waitid(P_PID, (id_t)pid, &end, WEXITED | WNOWAIT) != 0 && errno == EINTR) {
    }
    run->command_seconds = clock_seconds() - start;
    worker_limits_apply(false);
    worker_has_child(0);
    kill(-pid, SIGKILL);
    cleaner_tell(tidy, 0);
    waitpid(pid, NULL, 0);
    return check_end(&end, run, why);
}

static bool score_file(const char *path, const measurement *task, run_row *run, failure *why) {
    change_list list = {fopen(path, "re"), "changes.tsv", true};
    if (!list.file) {
        return fail(why, "the command wrote no file of changes: that is its third argument");
    }
    bool valid = change_list_score(&list, task, run, why);
    fclose(list.file);
    return valid;
}

static bool run_in(const char *scratch, const cleaner *tidy, char *script, const measurement *task,
                   run_row *run, failure *why) {
    char *input = path_join(scratch, task->updates->demands ? "stream.txt" : "stream.seq");
    char *output = path_join(scratch, "changes.tsv");
    char k[16], seed[24];
    snprintf(k, sizeof k, "%u", task->tested.parameters.k);
    snprintf(seed, sizeof seed, "%" PRIu64, task->tested.parameters.seed);
    setenv("MKEC_SEED", seed, 1);
    bool valid =
        write_stream(task->updates, input, why) &&
        run_shell((char *[]){"sh", "-c", script, "sh", input, k, output, NULL}, tidy, run, why) &&
        score_file(output, task, run, why);
    free(input);
    free(output);
    return valid;
}

bool external_program_run(const char *command, const char *folder, const measurement *task,
                          run_row *run, failure *why) {
    const char *variable = getenv("TMPDIR");
    char *parent = path_absolute(variable && *variable ? variable : "/tmp");
    char *scratch = path_join(parent, "mkec-XXXXXX");
    char *quoted = text_shell_word(folder);
    char *script = text_format("cd %s || exit; %s \"$@\"", quoted, command);
    cleaner tidy;
    bool valid = false;
    if (!mkdtemp(scratch)) {
        run->interrupted = true;
        fail(why, "cannot make a folder in %s: %s", parent, strerror(errno));
    } else if (cleaner_start(&tidy, scratch, why)) {
        valid = run_in(scratch, &tidy, script, task, run, why);
        cleaner_finish(&tidy);
    } else {
        remove_folder(scratch);
    }
    free(script);
    free(quoted);
    free(scratch);
    free(parent);
    return valid;
}
