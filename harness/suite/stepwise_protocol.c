#include "suite/stepwise_protocol.h"

#include "cli/messages.h"
#include "process/workers.h"
#include "util/alloc.h"
#include "util/utf8.h"

#include <inttypes.h>
#include <signal.h>
#include <stdlib.h>
#include <string.h>

enum {
    /* After so long a silence, a run that meets its time limit is said to have been waiting. */
    SILENCE_MS = 100,
    /* After so long a silence the user is told too, since the run may have no time limit. */
    WARNING_SECONDS = 5,
    /* The time that a program gets to exit, or to finish the report of an error. */
    GRACE_MS = 2000,
    KEPT_ERROR_BYTES = 4000,
    /* An error of more lines is taken to be endless. The deepest tracebacks have a few thousand. */
    MOST_ERROR_LINES = 100000,
    MOST_BLANK_LINES = 1000,  /* in a row; more are taken to be endless */
    QUOTED_ERROR_BYTES = 300, /* of the last error line, in the message */
    QUOTED_LINE_BYTES = 80,
    SHELL_CANNOT_EXECUTE = 126,
    SHELL_NOT_FOUND = 127
};

static const char BLANKS[] = " \t";
static const char FLUSH_HINT[] =
    "; it must flush its output after each 'done', and must not wait for more input before that";

static number_text text_of_request(const stepwise_session *self) {
    number_text out = {"'start'"};
    if (self->steps > 0) {
        snprintf(out.text, sizeof out.text, "step %" PRIu64, self->steps);
    }
    return out;
}

static bool stop(stepwise_session *self, int milliseconds, command_outcome *end) {
    bool has_ended = dialogue_stop(&self->process, milliseconds, end);
    worker_has_child(0);
    return has_ended;
}

bool session_fail(stepwise_session *self, stepwise_fault_kind kind) {
    self->fault.kind = kind;
    if (self->process.supervisor.pid) {
        stop(self, 0, &(command_outcome){0});
    }
    return false;
}

/* The start of a text as valid UTF-8, with dots if there is more. The caller frees it. */
static char *excerpt(const char *text, size_t most_bytes) {
    size_t length = strnlen(text, most_bytes);
    while (length > 0 && utf8_is_continuation(text[length])) {
        length--;
    }
    AUTO_FREE char *part = text_format("%.*s%s", (int)length, text, text[length] ? "..." : "");
    return text_as_utf8(part);
}

/* `line` is NULL if there is none to quote. */
static bool refuse_output(stepwise_session *self, const char *line, const char *complaint) {
    AUTO_FREE char *quoted = line ? excerpt(line, QUOTED_LINE_BYTES) : NULL;
    (void)fail(&self->fault.why, "in answer to %s, the program wrote %s%s%s%s",
               text_of_request(self).text, line ? "'" : "", line ? quoted : "", line ? "' " : "",
               complaint);
    snprintf(self->fault.cause, sizeof self->fault.cause, "%s", complaint);
    return session_fail(self, STEPWISE_ERROR);
}

static bool explain_end(stepwise_session *self) {
    failure *why = &self->fault.why;
    command_outcome end;
    bool has_ended = stop(self, GRACE_MS, &end);
    int signal_number = command_signal(&end);
    const char *hint = "";
    if (!has_ended) {
        (void)fail(why, "closed its standard output");
    } else if (end.start_error) {
        (void)fail(why, "found no shell (%s)", strerror(end.start_error));
    } else if (signal_number == SIGKILL) {
        (void)fail(why, "was " KILLED_REASON ",");
    } else if (signal_number) {
        (void)fail(why, "crashed with signal %d (%s)", signal_number, strsignal(signal_number));
    } else {
        (void)fail(why, "exited with status %d", end.status);
        hint = end.status == SHELL_NOT_FOUND        ? "; the shell did not find a command"
               : end.status == SHELL_CANNOT_EXECUTE ? "; the shell could not execute a command"
                                                    : "";
    }
    (void)fail(why, "the program %s while it was to answer %s%s", why->message,
               text_of_request(self).text, hint);
    self->fault.is_temporary = has_ended && (end.start_error || signal_number == SIGKILL);
    return session_fail(self, STEPWISE_ENDED);
}

/* What follows the word, if the line starts with it; else NULL. */
static char *after_word(char *line, const char *word) {
    line += strspn(line, BLANKS);
    size_t length = strlen(word);
    return strcspn(line, BLANKS) == length && strncmp(line, word, length) == 0
               ? line + length + (line[length] != '\0')
               : NULL;
}

static bool is_blank(const char *text) {
    return text[strspn(text, BLANKS)] == '\0';
}

static bool is_done(char *line) {
    const char *rest = after_word(line, "done");
    return rest && is_blank(rest);
}

/* Appends a line to `kept`, and drops as much of the start as it must, since a traceback names its
 * cause at its end. Dots stand for what is gone. */
static void keep_error_line(char **kept, const char *text) {
    AUTO_FREE char *valid = text_as_utf8(text);
    text_blank_controls(valid);
    text_append(kept, "%s\n", valid);
    size_t length = strlen(*kept);
    if (length > KEPT_ERROR_BYTES + 1) {
        const char *end = *kept + length - (KEPT_ERROR_BYTES + 1) + strlen("...");
        while (utf8_is_continuation(*end)) {
            end++;
        }
        char *shortened = text_format("...%s", end);
        free(*kept);
        *kept = shortened;
    }
}

/* Reads the other error lines of the answer. The message quotes the last that is not blank. */
static bool take_error(stepwise_session *self, char *line) {
    AUTO_FREE char *kept = NULL;
    AUTO_FREE char *last = text_copy("");
    size_t count = 0;
    do {
        const char *text = after_word(line, "error");
        if (text) {
            keep_error_line(&kept, text);
        }
        if (text && !is_blank(text)) {
            free(last);
            last = excerpt(text, QUOTED_ERROR_BYTES);
        }
    } while (++count < MOST_ERROR_LINES &&
             dialogue_receive(&self->process, GRACE_MS, &line) == DIALOGUE_LINE && !is_done(line));
    stepwise_fault *fault = &self->fault;
    (void)fail(&fault->why, "the program reported an error in %s%s%s", text_of_request(self).text,
               *last ? ": " : "", last);
    AUTO_FREE char *alone = text_format("%s\n", last);
    if (kept && !text_equal(kept, alone)) {
        snprintf(fault->why.details, sizeof fault->why.details, "%s", kept);
    }
    /* Such as the type of an exception, without the vertices that its text may name. */
    snprintf(fault->cause, sizeof fault->cause, "error %.*s", (int)strcspn(last, ":0123456789"),
             last);
    return session_fail(self, STEPWISE_ERROR);
}

/* Takes one whole number of 32 bits from the start of *text. */
static bool parse_field(const char **text, int32_t least, int32_t *value) {
    const char *start = *text + strspn(*text, BLANKS);
    const char *digits = start + (*start == '-'), *end = digits;
    int64_t size = 0;
    for (; *end >= '0' && *end <= '9' && size <= INT32_MAX; end++) {
        size = size * 10 + (*end - '0');
    }
    *text = end;
    if (end == digits || size > INT32_MAX || (*end && !strchr(BLANKS, *end))) {
        return false;
    }
    *value = (int32_t)(*start == '-' ? -size : size);
    return *value >= least;
}

static bool parse_change(const char *line, mkec_change *change) {
    int32_t u = 0, v = 0;
    bool valid = parse_field(&line, 0, &u) && parse_field(&line, 0, &v) &&
                 parse_field(&line, INT32_MIN, &change->before) &&
                 parse_field(&line, INT32_MIN, &change->after) && is_blank(line);
    change->u = (uint32_t)u;
    change->v = (uint32_t)v;
    return valid;
}

/* None for a Python class, for which one of the package's two commands does the flushing. */
static const char *advice_on_silence(const stepwise_session *self) {
    const char *command = self->program.command;
    return strstr(command, "mkec.stepwise") || strstr(command, "mkec/_connector.py") ? ""
                                                                                     : FLUSH_HINT;
}

static dialogue_event await_line(stepwise_session *self, char **line) {
    dialogue_event event = dialogue_receive(&self->process, SILENCE_MS, line);
    if (event != DIALOGUE_SILENCE) {
        return event;
    }
    AUTO_FREE char *hint = text_format("the program had not answered %s%s",
                                       text_of_request(self).text, advice_on_silence(self));
    worker_explain_timeout(hint);
    event = dialogue_receive(&self->process, WARNING_SECONDS * 1000, line);
    if (event == DIALOGUE_SILENCE && !self->has_warned) {
        self->has_warned = true;
        notice("%s has not answered %s for %d s, but may just be slow%s", self->program.name,
               text_of_request(self).text, WARNING_SECONDS, advice_on_silence(self));
    }
    if (event == DIALOGUE_SILENCE) {
        event = dialogue_receive(&self->process, -1, line);
    }
    worker_explain_timeout("");
    return event;
}

static bool refuse_endless_line(stepwise_session *self) {
    AUTO_FREE char *complaint = text_format("%d MiB without a line break", DIALOGUE_LINE_MEBIBYTES);
    return refuse_output(self, NULL, complaint);
}

/* `line` is NULL if only a part of one has come. */
static bool refuse_surplus(stepwise_session *self, char *line) {
    return line && after_word(line, "error")
               ? take_error(self, line)
               : refuse_output(self, line, line ? "after its 'done'" : "more after its 'done'");
}

/* Output that comes ahead of its request would be taken for the answer to a later one. So whatever
 * has come with a 'done' is refused here, and the rest by session_end. */
static bool accept_done(stepwise_session *self) {
    if (byte_queue_size(&self->process.unsent) > 0) {
        return refuse_output(self, "done", "before it had read all of the step");
    }
    if (byte_queue_size(&self->process.received) == 0) {
        return true;
    }
    char *line = NULL;
    dialogue_receive(&self->process, SILENCE_MS, &line);
    return refuse_surplus(self, line);
}

/* Blank lines are passed over, since printing an empty list of changes often gives one. */
static dialogue_event await_words(stepwise_session *self, char **line) {
    dialogue_event event = await_line(self, line);
    for (size_t blanks = 0; event == DIALOGUE_LINE && is_blank(*line) && blanks < MOST_BLANK_LINES;
         blanks++) {
        event = await_line(self, line);
    }
    return event;
}

static bool read_answer(stepwise_session *self, size_t most_changes) {
    for (self->change_count = 0; self->change_count <= most_changes; self->change_count++) {
        char *line = NULL;
        dialogue_event event = await_words(self, &line);
        if (event != DIALOGUE_LINE) {
            return event == DIALOGUE_END ? explain_end(self) : refuse_endless_line(self);
        }
        if (is_done(line)) {
            return accept_done(self);
        }
        if (after_word(line, "error")) {
            return take_error(self, line);
        }
        RESERVE(self->changes, self->change_capacity, self->change_count + 1);
        if (self->steps == 0 || !parse_change(line, &self->changes[self->change_count])) {
            return refuse_output(self, line,
                                 self->steps == 0
                                     ? "in place of 'done'; other output belongs on standard error"
                                     : "in place of 'u v before after' or 'done'; other output "
                                       "belongs on standard error");
        }
    }
    return true;
}

static bool run_command(stepwise_session *self) {
    AUTO_FREE char *folder = text_shell_word(self->program.folder);
    AUTO_FREE char *script = text_format("cd %s || exit; %s", folder, self->program.command);
    /* For a program that has its work done by a process that is not its descendant. */
    setenv("MKEC_MEMORY_LIMIT", text_of_number((double)worker_memory_limit()).text, 1);
    if (!dialogue_start(&self->process, (char *[]){"sh", "-c", script, NULL}, &self->fault.why)) {
        self->fault.is_temporary = true;
        return session_fail(self, STEPWISE_ENDED);
    }
    worker_has_child(self->process.supervisor.pid);
    return true;
}

bool session_start(stepwise_session *self, const mkec_parameters *parameters) {
    self->fault.kind = STEPWISE_NO_FAULT;
    self->fault.cause[0] = '\0';
    self->fault.is_temporary = false;
    self->steps = 0;
    if (!self->process.supervisor.pid && !run_command(self)) {
        return false;
    }
    const char *options = self->program.options;
    AUTO_FREE char *line =
        text_format("start %u %u %" PRIu64 "%s%s\n", parameters->vertex_count, parameters->k,
                    parameters->seed, *options ? " " : "", options);
    for (char *colon = line; (colon = strchr(colon, ':'));) {
        *colon = ' ';
    }
    dialogue_send(&self->process, line, strlen(line));
    return read_answer(self, 0);
}

bool session_step(stepwise_session *self, const mkec_demand *demands, size_t count,
                  size_t most_changes) {
    self->steps++;
    char line[64];
    int length = snprintf(line, sizeof line, "step %zu\n", count);
    dialogue_send(&self->process, line, (size_t)length);
    for (size_t i = 0; i < count; i++) {
        length = snprintf(line, sizeof line, "%u %u %" PRIu64 "\n", demands[i].u, demands[i].v,
                          demands[i].weight);
        dialogue_send(&self->process, line, (size_t)length);
    }
    return read_answer(self, most_changes);
}

/* Every answer has been verified, so the exit status says nothing more about them. */
bool session_end(stepwise_session *self) {
    free(self->changes);
    self->changes = NULL;
    if (!self->process.supervisor.pid) {
        return true;
    }
    dialogue_close_input(&self->process);
    char *line = NULL;
    dialogue_event event = dialogue_receive(&self->process, GRACE_MS, &line);
    if (event == DIALOGUE_ENDLESS_LINE) {
        return refuse_endless_line(self);
    }
    if (event == DIALOGUE_LINE) {
        return refuse_surplus(self, line);
    }
    stop(self, event == DIALOGUE_END ? GRACE_MS : 0, &(command_outcome){0});
    return true;
}
