#include "process/spawn.h"

#include "util/text.h"

#include <errno.h>
#include <fcntl.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>

bool fork_with_pipe(pipe_direction direction, forked_child *child, failure *why) {
    int ends[2];
    if (pipe(ends) != 0) {
        return fail(why, "cannot start a process: %s", strerror(errno));
    }
    pid_t pid = fork();
    int cause = errno;
    bool writes = (pid == 0) == (direction == CHILD_WRITES);
    close(ends[!writes]);
    if (pid < 0) {
        close(ends[writes]);
        return fail(why, "cannot start a process: %s", strerror(cause));
    }
    fcntl(ends[writes], F_SETFD, FD_CLOEXEC);
    *child = (forked_child){pid, ends[writes]};
    return true;
}

char *shell_output(char *command, bool *succeeded) {
    char *output = text_copy("");
    fflush(NULL);
    FILE *pipe = popen(command, "r");
    char line[1024];
    while (pipe && fgets(line, sizeof line, pipe)) {
        text_append(&output, "%s", line);
    }
    bool exited_with_zero = pipe && pclose(pipe) == 0;
    if (succeeded) {
        *succeeded = exited_with_zero;
    }
    free(command);
    return output;
}
