/* Exchanges lines with a command through its standard input and output.
 *
 * Requests are queued, and are written only while an answer is awaited, as far as the pipe takes
 * them. Reading goes on meanwhile, so neither side can block the other, however much each writes.
 * The command runs under a supervisor (process_tree.h). It may hand its two pipes to a process that
 * is not its descendant, as long as it lives on itself. */
#ifndef MKEC_HARNESS_DIALOGUE_H
#define MKEC_HARNESS_DIALOGUE_H

#include "process/process_tree.h"

enum {
    DIALOGUE_LINE_MEBIBYTES = 16 /* the longest line, so that endless output takes bounded memory */
};

/* The bytes from `start` to `end` are still to be dealt with. */
typedef struct {
    char *bytes;
    size_t start, end, capacity;
} byte_queue;

typedef struct {
    forked_child supervisor; /* its pid is 0 while no command runs */
    command_pipes pipes;
    byte_queue unsent, received;
    size_t searched; /* so many of the received bytes are known to have no line break */
} dialogue;

typedef enum {
    DIALOGUE_LINE,
    DIALOGUE_SILENCE,
    DIALOGUE_END, /* the command has ended, or has closed its output */
    DIALOGUE_ENDLESS_LINE
} dialogue_event;

/* Runs /bin/sh with these arguments. */
bool dialogue_start(dialogue *self, char *const *arguments, failure *why);

void dialogue_send(dialogue *self, const char *bytes, size_t size);

/* Waits for a line, but no longer than so many milliseconds in which no byte moves. The line has no
 * line break, and lasts until the next call. */
dialogue_event dialogue_receive(dialogue *self, int milliseconds, char **line);

/* The command comes to the end of its input. What is unsent is dropped. */
void dialogue_close_input(dialogue *self);

/* Gives the command so long to end by itself, and then kills it with all its descendants. True if
 * it did end by itself, as *end then tells. */
bool dialogue_stop(dialogue *self, int milliseconds, command_outcome *end);

static inline size_t byte_queue_size(const byte_queue *queue) {
    return queue->end - queue->start;
}

#endif
