#include "process/process_tree.h"

#include "process/platform.h"
#include "util/clock.h"

#include <errno.h>
#include <fcntl.h>
#include <signal.h>
#include <spawn.h>
#include <stdlib.h>
#include <sys/wait.h>
#include <unistd.h>

extern char **environ;

enum {
    SHELL_SIGNAL_BASE = 128, /* the shell's exit status after a signal is this plus its number */
    STANDARD_SIGNALS = 31    /* a higher status is more likely a program's own, such as 255 */
};

int command_signal(const command_outcome *end) {
    int number = end->status - SHELL_SIGNAL_BASE;
    return !end->exited ? end->status : number > 0 && number <= STANDARD_SIGNALS ? number : 0;
}

uint64_t resident_bytes_of_descendants(pid_t pid) {
    pid_list children = platform_children(pid);
    uint64_t total = 0;
    for (size_t i = 0; i < children.count; i++) {
        total += platform_resident_bytes(children.items[i]) +
                 resident_bytes_of_descendants(children.items[i]);
    }
    free(children.items);
    return total;
}

/* When our children die, theirs become ours, so each round kills one generation. A process that we
 * may not kill is not waited for. */
static void kill_descendants(void) {
    for (size_t killed = 1; killed > 0;) {
        pid_list children = platform_children(getpid());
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
static int spawn_shell(char *const *arguments, const command_pipes *pipes, const sigset_t *blocked,
                       pid_t *pid) {
    posix_spawnattr_t attributes;
    posix_spawn_file_actions_t actions;
    posix_spawnattr_init(&attributes);
    posix_spawnattr_setflags(&attributes, POSIX_SPAWN_SETPGROUP | POSIX_SPAWN_SETSIGMASK);
    posix_spawnattr_setsigmask(&attributes, blocked);
    posix_spawn_file_actions_init(&actions);
    if (pipes) {
        posix_spawn_file_actions_adddup2(&actions, pipes->input[0], STDIN_FILENO);
        posix_spawn_file_actions_adddup2(&actions, pipes->output[1], STDOUT_FILENO);
    } else {
        posix_spawn_file_actions_addopen(&actions, STDIN_FILENO, "/dev/null", O_RDONLY, 0);
    }
    int error = posix_spawn(pid, "/bin/sh", &actions, &attributes, arguments, environ);
    posix_spawn_file_actions_destroy(&actions);
    posix_spawnattr_destroy(&attributes);
    for (size_t i = 0; pipes && i < 2; i++) {
        close(pipes->input[i]);
        close(pipes->output[i]);
    }
    return error;
}

/* Also reaps the adopted processes that have ended. The shell itself is not reaped yet, since the
 * id of its process group could then go to a stranger before we have killed that group. */
static bool shell_has_ended(pid_t shell, command_outcome *end) {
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

static void do_nothing(int signal_number) {
    (void)signal_number;
}

static _Noreturn void supervise(char *const *arguments, const command_pipes *pipes, pid_t caller,
                                int pipe) {
    sigset_t awaited, blocked_before;
    sigemptyset(&awaited);
    sigaddset(&awaited, SIGCHLD);
    sigaddset(&awaited, SIGTERM);
    sigprocmask(SIG_BLOCK, &awaited, &blocked_before);
    setpgid(0, 0); /* out of reach of Ctrl-C */
    /* Without a handler, POSIX lets a system discard SIGCHLD although it is blocked. */
    sigaction(SIGCHLD, &(struct sigaction){.sa_handler = do_nothing}, NULL);
    platform_adopt_orphans();
    platform_signal_when_orphaned(caller, SIGTERM);
    pid_t shell = 0;
    double start = clock_seconds();
    command_outcome end = {.start_error = spawn_shell(arguments, pipes, &blocked_before, &shell),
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

bool supervisor_start(forked_child *supervisor, char *const *arguments, const command_pipes *pipes,
                      failure *why) {
    pid_t caller = getpid();
    bool started = fork_with_pipe(CHILD_WRITES, supervisor, why);
    if (started && supervisor->pid == 0) {
        supervise(arguments, pipes, caller, supervisor->pipe);
    }
    return started;
}

command_outcome supervisor_finish(const forked_child *supervisor) {
    command_outcome end = {.status = SIGKILL}; /* stays if the supervisor itself was killed */
    while (read(supervisor->pipe, &end, sizeof end) < 0 && errno == EINTR) {
    }
    close(supervisor->pipe);
    waitpid(supervisor->pid, NULL, 0);
    return end;
}
