#include "process/process_tree.h"

#include "process/memory_limits.h"
#include "util/alloc.h"
#include "util/clock.h"

#include <errno.h>
#include <fcntl.h>
#include <glob.h>
#include <signal.h>
#include <spawn.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/prctl.h>
#include <sys/wait.h>
#include <unistd.h>

extern char **environ;

typedef struct {
    pid_t *items;
    size_t count;
} pid_list;

/* The file is a thread's list of its children. */
static void add_listed_children(FILE *file, pid_t parent, pid_list *children) {
    (void)parent;
    for (char child[24]; fscanf(file, "%23s", child) == 1;) {
        *APPEND(children->items, children->count) = (pid_t)strtol(child, NULL, 10);
    }
}

/* The file is "PID (NAME) STATE PARENT ...", and the name may hold brackets. */
static void add_if_child(FILE *file, pid_t parent, pid_list *children) {
    char line[256];
    line[fread(line, 1, sizeof line - 1, file)] = '\0';
    const char *name_end = strrchr(line, ')');
    if (name_end && strlen(name_end) > strlen(") S ") &&
        strtol(name_end + strlen(") S "), NULL, 10) == parent) {
        *APPEND(children->items, children->count) = (pid_t)strtol(line, NULL, 10);
    }
}

/* False if no file matches. */
static bool read_each(const char *pattern, void (*add)(FILE *, pid_t, pid_list *), pid_t parent,
                      pid_list *children) {
    glob_t paths;
    if (glob(pattern, GLOB_NOSORT, NULL, &paths) != 0) {
        return false;
    }
    for (size_t i = 0; i < paths.gl_pathc; i++) {
        FILE *file = fopen(paths.gl_pathv[i], "re");
        if (file) {
            add(file, parent, children);
            fclose(file);
        }
    }
    globfree(&paths);
    return true;
}

/* Not every kernel lists the children of a process. Then all processes are asked for their parent.
 */
static pid_list children_of(pid_t parent) {
    char lists[64];
    snprintf(lists, sizeof lists, "/proc/%ld/task/*/children", (long)parent);
    pid_list children = {0};
    if (!read_each(lists, add_listed_children, parent, &children)) {
        read_each("/proc/[0-9]*/stat", add_if_child, parent, &children);
    }
    return children;
}

uint64_t resident_bytes_of_descendants(pid_t pid) {
    pid_list children = children_of(pid);
    uint64_t total = 0;
    for (size_t i = 0; i < children.count; i++) {
        total +=
            resident_bytes(children.items[i]) + resident_bytes_of_descendants(children.items[i]);
    }
    free(children.items);
    return total;
}

/* Each round hands the next generation to us. A process that we may not kill is not waited for. */
static void kill_descendants(void) {
    for (size_t killed = 1; killed > 0;) {
        pid_list children = children_of(getpid());
        killed = 0;
        for (size_t i = 0; i < children.count; i++) {
            if (kill(children.items[i], SIGKILL) == 0) {
                children.items[killed++] = children.items[i];
            }
        }
        for (size_t i = 0; i < killed; i++) {
            waitpid(children.items[i], NULL, 0);
        }
        free(children.items);
    }
}

/* In a process group of its own. Returns an error number, or 0. */
static int spawn_shell(char *const *arguments, const sigset_t *blocked, pid_t *pid) {
    posix_spawnattr_t attributes;
    posix_spawn_file_actions_t actions;
    posix_spawnattr_init(&attributes);
    posix_spawnattr_setflags(&attributes, POSIX_SPAWN_SETPGROUP | POSIX_SPAWN_SETSIGMASK);
    posix_spawnattr_setsigmask(&attributes, blocked);
    posix_spawn_file_actions_init(&actions);
    posix_spawn_file_actions_addopen(&actions, STDIN_FILENO, "/dev/null", O_RDONLY, 0);
    int error = posix_spawn(pid, "/bin/sh", &actions, &attributes, arguments, environ);
    posix_spawn_file_actions_destroy(&actions);
    posix_spawnattr_destroy(&attributes);
    return error;
}

/* Reaps the others that have ended. The shell is left, so that its group's id stays ours. */
static bool shell_has_ended(pid_t shell, command_end *end) {
    siginfo_t child = {0};
    while (waitid(P_ALL, 0, &child, WEXITED | WNOHANG | WNOWAIT) == 0 && child.si_pid != 0) {
        if (child.si_pid == shell) {
            end->exited = child.si_code == CLD_EXITED;
            end->status = child.si_status;
            return true;
        }
        waitpid(child.si_pid, NULL, 0);
        child.si_pid = 0;
    }
    return false;
}

static _Noreturn void supervise(char *const *arguments, pid_t caller, int pipe) {
    sigset_t awaited, blocked_before;
    sigemptyset(&awaited);
    sigaddset(&awaited, SIGCHLD);
    sigaddset(&awaited, SIGTERM);
    sigprocmask(SIG_BLOCK, &awaited, &blocked_before);
    setpgid(0, 0); /* out of reach of Ctrl-C */
    prctl(PR_SET_CHILD_SUBREAPER, 1);
    prctl(PR_SET_PDEATHSIG, SIGTERM);
    if (getppid() != caller) {
        _exit(EXIT_FAILURE);
    }
    pid_t shell = 0;
    double start = clock_seconds();
    command_end end = {.start_error = spawn_shell(arguments, &blocked_before, &shell),
                       .status = SIGKILL};
    if (!end.start_error) {
        for (int number = 0; number != SIGTERM && !shell_has_ended(shell, &end);) {
            sigwait(&awaited, &number);
        }
        end.seconds = clock_seconds() - start;
        kill(-shell, SIGKILL);
        kill_descendants();
    }
    _exit(write(pipe, &end, sizeof end) == sizeof end ? EXIT_SUCCESS : EXIT_FAILURE);
}

bool supervisor_start(supervisor *self, char *const *arguments) {
    int ends[2];
    if (pipe(ends) != 0) {
        return false;
    }
    pid_t caller = getpid();
    *self = (supervisor){fork(), ends[0]};
    int cause = errno;
    if (self->pid == 0) {
        close(ends[0]);
        fcntl(ends[1], F_SETFD, FD_CLOEXEC);
        supervise(arguments, caller, ends[1]);
    }
    close(ends[1]);
    if (self->pid < 0) {
        close(ends[0]);
    }
    errno = cause;
    return self->pid > 0;
}

command_end supervisor_finish(const supervisor *self) {
    command_end end = {.status = SIGKILL}; /* stays if the supervisor itself was killed */
    while (read(self->pipe, &end, sizeof end) < 0 && errno == EINTR) {
    }
    close(self->pipe);
    waitpid(self->pid, NULL, 0);
    return end;
}
