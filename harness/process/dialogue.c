#include "process/dialogue.h"

#include "util/alloc.h"

#include <errno.h>
#include <fcntl.h>
#include <poll.h>
#include <signal.h>
#include <string.h>
#include <unistd.h>

enum {
    READ_SIZE = 1 << 16 /* in bytes: all that a pipe holds on Linux */
};

static void close_end(int *end) {
    if (*end >= 0) {
        close(*end);
        *end = -1;
    }
}

static void close_pipes(command_pipes *pipes) {
    for (size_t i = 0; i < 2; i++) {
        close_end(&pipes->input[i]);
        close_end(&pipes->output[i]);
    }
}

static bool open_pipe(int ends[2], failure *why) {
    if (pipe(ends) != 0) {
        return fail(why, "cannot start a process: %s", strerror(errno));
    }
    fcntl(ends[0], F_SETFD, FD_CLOEXEC);
    fcntl(ends[1], F_SETFD, FD_CLOEXEC);
    return true;
}

/* The reading end of the command's input stays open here too, so that writing to a command that has
 * ended raises no SIGPIPE. */
bool dialogue_start(dialogue *self, char *const *arguments, failure *why) {
    *self = (dialogue){.pipes = {{-1, -1}, {-1, -1}}};
    command_pipes *pipes = &self->pipes;
    if (!open_pipe(pipes->input, why) || !open_pipe(pipes->output, why) ||
        !supervisor_start(&self->supervisor, arguments, pipes, why)) {
        close_pipes(pipes);
        return false;
    }
    close_end(&pipes->output[1]);
    fcntl(pipes->input[1], F_SETFL, O_NONBLOCK);
    return true;
}

/* Returns the place for so many more bytes. Bytes are moved only where that frees as many, so each
 * is moved O(1) times, amortised. */
static char *make_room(byte_queue *queue, size_t size) {
    size_t kept = byte_queue_size(queue);
    if (queue->start > 0 && queue->start >= kept) {
        memmove(queue->bytes, queue->bytes + queue->start, kept);
        queue->start = 0;
        queue->end = kept;
    }
    RESERVE(queue->bytes, queue->capacity, queue->end + size);
    return queue->bytes + queue->end;
}

void dialogue_send(dialogue *self, const char *bytes, size_t size) {
    memcpy(make_room(&self->unsent, size), bytes, size);
    self->unsent.end += size;
}

static void write_some(dialogue *self) {
    byte_queue *unsent = &self->unsent;
    if (byte_queue_size(unsent) > 0) {
        ssize_t size =
            write(self->pipes.input[1], unsent->bytes + unsent->start, byte_queue_size(unsent));
        unsent->start += size > 0 ? (size_t)size : 0;
    }
}

/* False at the end of the command's output. */
static bool read_some(dialogue *self) {
    ssize_t size = read(self->pipes.output[0], make_room(&self->received, READ_SIZE), READ_SIZE);
    self->received.end += size > 0 ? (size_t)size : 0;
    return size > 0 || (size < 0 && errno == EINTR);
}

/* NULL if no whole line has come. A NUL in it would hide its rest, and becomes a question mark. */
static char *take_line(dialogue *self) {
    byte_queue *received = &self->received;
    size_t size = byte_queue_size(received);
    if (size == self->searched) {
        return NULL;
    }
    char *line = received->bytes + received->start;
    char *end = memchr(line + self->searched, '\n', size - self->searched);
    self->searched = end ? 0 : size;
    if (!end) {
        return NULL;
    }
    received->start += (size_t)(end - line) + 1;
    for (char *at = line; (at = memchr(at, '\0', (size_t)(end - at)));) {
        *at = '?';
    }
    end -= end > line && end[-1] == '\r';
    *end = '\0';
    return line;
}

dialogue_event dialogue_receive(dialogue *self, int milliseconds, char **line) {
    while (!(*line = take_line(self))) {
        if (self->searched >> 20 >= DIALOGUE_LINE_MEBIBYTES) {
            return DIALOGUE_ENDLESS_LINE;
        }
        write_some(self);
        struct pollfd ends[] = {
            {.fd = self->pipes.output[0], .events = POLLIN},
            {.fd = self->supervisor.pipe, .events = POLLIN},
            {.fd = byte_queue_size(&self->unsent) ? self->pipes.input[1] : -1, .events = POLLOUT}};
        if (poll(ends, COUNT_OF(ends), milliseconds) == 0) {
            return DIALOGUE_SILENCE;
        }
        /* The command's last words may have come between the looks at the first two pipes. */
        bool has_output = ends[0].revents || (ends[1].revents && poll(ends, 1, 0) > 0);
        if (has_output ? !read_some(self) : ends[1].revents != 0) {
            if (self->searched == 0) {
                return DIALOGUE_END;
            }
            *make_room(&self->received, 1) = '\n'; /* which the last line lacks */
            self->received.end++;
        }
    }
    return DIALOGUE_LINE;
}

void dialogue_close_input(dialogue *self) {
    self->unsent.start = self->unsent.end;
    close_end(&self->pipes.input[1]);
}

bool dialogue_stop(dialogue *self, int milliseconds, command_outcome *end) {
    bool has_ended =
        poll(&(struct pollfd){.fd = self->supervisor.pipe, .events = POLLIN}, 1, milliseconds) > 0;
    if (!has_ended) {
        kill(self->supervisor.pid, SIGTERM);
    }
    *end = supervisor_finish(&self->supervisor);
    close_pipes(&self->pipes);
    free(self->unsent.bytes);
    free(self->received.bytes);
    *self = (dialogue){0};
    return has_ended;
}
