#include "process/workers.h"

#include "process/platform.h"
#include "process/process_tree.h"
#include "util/alloc.h"
#include "util/clock.h"

#include <fcntl.h>
#include <inttypes.h>
#include <math.h>
#include <poll.h>
#include <signal.h>
#include <stdatomic.h>
#include <stdlib.h>
#include <string.h>
#include <sys/mman.h>
#include <sys/wait.h>
#include <unistd.h>

enum {
    POLL_MS = 20,       /* between two looks at the workers, and so the precision of their limits */
    RESTART_MS = 200,   /* before a worker that was killed from outside is started again */
    CLEAN_UP_MS = 5000, /* the longest wait for a dead worker's command to be killed */
    READ_SIZE = 1 << 16,
    JOURNAL_BUFFER_SIZE = 1 << 14,
    MEBIBYTE = 1 << 20
};

/* A longer gap between two looks means that we were suspended, and the workers with us. */
static const double LONGEST_GAP_SECONDS = 1;

/* What a worker tells its parent through shared memory. */
typedef struct {
    atomic_bool limited, finished;
    _Atomic uint64_t resident_before, update, extension_ns;
    _Atomic pid_t child;
    char activity[32], timeout_explanation[192];
    /* The journal's whole buffers have gone through the pipe, and its last bytes are here. */
    _Atomic size_t journal_size;
    char journal_end[JOURNAL_BUFFER_SIZE];
} worker_notes;

typedef struct {
    pid_t pid; /* 0 for an idle place */
    int pipe;  /* -1 once it has ended */
    size_t job;
    bool second_try;
    worker_limits limits;
    double seconds; /* under the limits so far */
    double last_look, last_memory_look;
    worker_notes *notes;
    char *output;
    size_t output_size;
    worker_outcome outcome; /* has a reason once we have killed the worker */
} worker;

static worker_notes *own_notes;
static FILE *own_output;
static worker_limits own_limits;

uint64_t worker_memory_limit(void) {
    return own_limits.mebibytes;
}

void worker_limits_apply(bool on) {
    if (own_notes) {
        own_notes->resident_before =
            on ? platform_resident_bytes(getpid()) : own_notes->resident_before;
        own_notes->limited = on;
    }
}

void worker_extend_time_limit(double seconds) {
    if (own_notes) {
        own_notes->extension_ns += (uint64_t)(seconds * 1e9);
    }
}

void worker_doing(const char *activity) {
    if (own_notes) {
        own_notes->update = 0;
        snprintf(own_notes->activity, sizeof own_notes->activity, "%s", activity);
    }
}

void worker_at_update(uint64_t update) {
    if (own_notes) {
        atomic_store_explicit(&own_notes->update, update, memory_order_relaxed);
    }
}

void worker_explain_timeout(const char *text) {
    if (own_notes) {
        snprintf(own_notes->timeout_explanation, sizeof own_notes->timeout_explanation, "%s", text);
    }
}

/* A byte is counted only once it is safe: the last of a buffer when the buffer has been sent. */
void worker_journal(const void *bytes, size_t size) {
    for (size_t i = 0; own_notes && i < size; i++) {
        size_t count = atomic_load_explicit(&own_notes->journal_size, memory_order_relaxed);
        own_notes->journal_end[count++ % JOURNAL_BUFFER_SIZE] = ((const char *)bytes)[i];
        if (count % JOURNAL_BUFFER_SIZE == 0) {
            fwrite(own_notes->journal_end, 1, JOURNAL_BUFFER_SIZE, own_output);
            fflush(own_output);
        }
        atomic_store_explicit(&own_notes->journal_size, count, memory_order_release);
    }
}

void worker_has_child(pid_t child) {
    if (own_notes) {
        own_notes->child = child;
    }
}

static _Noreturn void be_worker(const job_list *jobs, const worker *self, pid_t parent, int pipe) {
    platform_signal_when_orphaned(parent, SIGKILL);
    signal(SIGINT, SIG_DFL);
    signal(SIGTERM, SIG_DFL);
    own_notes = self->notes;
    own_limits = self->limits;
    FILE *out = fdopen(pipe, "w");
    if (!out) {
        _exit(EXIT_FAILURE);
    }
    own_output = out;
    dup2(STDERR_FILENO, STDOUT_FILENO);
    jobs->work(jobs->context, self->job, out);
    own_notes->finished = fclose(out) == 0;
    fflush(stdout);
    _exit(EXIT_SUCCESS);
}

static bool start(const job_list *jobs, worker *place, failure *why) {
    memset(place->notes, 0, sizeof *place->notes);
    fflush(NULL);
    pid_t parent = getpid();
    forked_child child;
    if (!fork_with_pipe(CHILD_WRITES, &child, why)) {
        return false;
    }
    if (child.pid == 0) {
        be_worker(jobs, place, parent, child.pipe);
    }
    fcntl(child.pipe, F_SETFL, O_NONBLOCK);
    place->pid = child.pid;
    place->pipe = child.pipe;
    place->seconds = 0;
    place->last_look = clock_seconds();
    place->output_size = 0;
    place->outcome = (worker_outcome){0};
    return true;
}

static void close_pipe(worker *running) {
    if (running->pipe >= 0) {
        close(running->pipe);
        running->pipe = -1;
    }
}

static void drain(worker *running) {
    for (ssize_t size = 1; running->pipe >= 0 && size > 0;) {
        running->output = reallocate(running->output, running->output_size + READ_SIZE, 1);
        size = read(running->pipe, running->output + running->output_size, READ_SIZE);
        running->output_size += size > 0 ? (size_t)size : 0;
        if (size == 0) {
            close_pipe(running);
        }
    }
}

/* Resident memory is watched, and address space is not limited. Such a limit would count the pages
 * of a sparse array that are never touched, and reaching it would look like any other crash. */
static bool is_over_memory_limit(worker *running, double now) {
    uint64_t limit = running->limits.mebibytes;
    if (!limit || now - running->last_memory_look < PLATFORM_MEMORY_POLL_SECONDS) {
        return false;
    }
    running->last_memory_look = now;
    pid_t child = running->notes->child;
    uint64_t before = child ? 0 : running->notes->resident_before;
    uint64_t resident =
        child ? resident_bytes_of_descendants(child) : platform_resident_bytes(running->pid);
    return resident / MEBIBYTE > before / MEBIBYTE + limit;
}

static void enforce_limits(worker *running) {
    double now = clock_seconds();
    double elapsed = fmin(now - running->last_look, LONGEST_GAP_SECONDS);
    running->last_look = now;
    worker_outcome *outcome = &running->outcome;
    if (!running->notes->limited || *outcome->reason) {
        return;
    }
    running->seconds += elapsed;
    worker_limits limits = running->limits;
    if (is_over_memory_limit(running, now)) {
        snprintf(outcome->reason, sizeof outcome->reason,
                 "over the memory limit of %" PRIu64 " MiB", limits.mebibytes);
        outcome->over_memory = true;
    } else if (limits.seconds > 0 &&
               running->seconds > limits.seconds + (double)running->notes->extension_ns * 1e-9) {
        const char *explanation = running->notes->timeout_explanation;
        snprintf(outcome->reason, sizeof outcome->reason, "over the time limit of %g s%s%.191s",
                 limits.seconds, *explanation ? ": " : "", explanation);
        outcome->timed_out = true;
    } else {
        return;
    }
    kill(running->pid, SIGKILL);
}

static void describe_activity(const worker *running, char *text, size_t size) {
    const worker_notes *notes = running->notes;
    uint64_t update = notes->update;
    snprintf(text, size, update ? "%.31s, at update %" PRIu64 : "%.31s",
             *notes->activity ? notes->activity : "starting", update);
}

static bool killed_from_outside(const worker *ended, int status) {
    int number = WIFSIGNALED(status) && !*ended->outcome.reason ? WTERMSIG(status) : 0;
    return number == SIGKILL || number == SIGTERM || number == SIGINT || number == SIGHUP;
}

/* Puts the journal's end between its sent part and the output. A stray write in the worker may have
 * changed the journal's size, which is then taken as 0. */
static void split_output(worker *ended) {
    size_t size = ended->notes->journal_size, unsent = size % JOURNAL_BUFFER_SIZE;
    if (size - unsent > ended->output_size) {
        size = unsent = 0;
    }
    size_t sent = size - unsent, rest = ended->output_size - sent;
    ended->output = reallocate(ended->output, size + rest + 1, 1);
    memmove(ended->output + size, ended->output + sent, rest);
    memcpy(ended->output + sent, ended->notes->journal_end, unsent);
    ended->outcome.journal = ended->output;
    ended->outcome.journal_size = size;
    ended->outcome.output = ended->output + size;
    ended->outcome.output_size = rest;
}

static void explain_end(worker *ended, int status) {
    worker_outcome *outcome = &ended->outcome;
    split_output(ended);
    outcome->finished = ended->notes->finished && !*outcome->reason;
    if (outcome->finished || *outcome->reason) {
        return;
    }
    char activity[80];
    describe_activity(ended, activity, sizeof activity);
    outcome->killed = killed_from_outside(ended, status);
    if (!WIFSIGNALED(status)) {
        snprintf(outcome->reason, sizeof outcome->reason, "exited with status %d while %s",
                 WEXITSTATUS(status), activity);
    } else if (WTERMSIG(status) == SIGKILL) {
        snprintf(outcome->reason, sizeof outcome->reason, KILLED_REASON);
    } else {
        snprintf(outcome->reason, sizeof outcome->reason, "crashed with signal %d (%s) while %s",
                 WTERMSIG(status), strsignal(WTERMSIG(status)), activity);
    }
}

static bool poll_worker(const job_list *jobs, worker *running, failure *why) {
    int status = 0;
    bool ended = waitpid(running->pid, &status, WNOHANG) != 0;
    drain(running);
    if (!ended) {
        enforce_limits(running);
        return true;
    }
    running->pid = 0;
    /* If it was running a command, its supervisor holds the pipe until that command is dead. We
     * wait for this, so that the command does not slow the next job. */
    if (running->notes->child && running->pipe >= 0) {
        poll(&(struct pollfd){.fd = running->pipe, .events = POLLIN}, 1, CLEAN_UP_MS);
    }
    close_pipe(running);
    /* A signal from outside, as when Slurm cancels a job, is probably on its way to us too. So we
     * pause and try again, instead of recording it as a fault of the job. */
    if (killed_from_outside(running, status) && !running->second_try) {
        running->second_try = true;
        poll(NULL, 0, RESTART_MS);
        return start(jobs, running, why);
    }
    explain_end(running, status);
    return jobs->finish(jobs->context, running->job, &running->outcome, why);
}

/* Sleeps until a worker writes or ends, or it is time to look again. False if all are idle. */
static bool await_any(const job_list *jobs, const worker *places, size_t count) {
    struct pollfd *pipes = allocate(count, sizeof *pipes);
    const worker *shown = NULL;
    int timeout = POLL_MS;
    for (size_t i = 0; i < count; i++) {
        pipes[i] = (struct pollfd){.fd = places[i].pid ? places[i].pipe : -1, .events = POLLIN};
        shown = places[i].pid ? &places[i] : shown;
        timeout = places[i].pid && places[i].pipe < 0 ? 1 : timeout;
    }
    if (shown && jobs->show) {
        char activity[80];
        describe_activity(shown, activity, sizeof activity);
        jobs->show(jobs->context, shown->job, activity);
    }
    if (shown) {
        poll(pipes, (nfds_t)count, timeout);
    }
    free(pipes);
    return shown != NULL;
}

static bool fill_place(const job_list *jobs, worker *place, size_t *next, failure *why) {
    while (!place->pid && *next < jobs->count) {
        place->job = (*next)++;
        place->second_try = false;
        place->limits = (worker_limits){0};
        if (!jobs->prepare || jobs->prepare(jobs->context, place->job, &place->limits)) {
            return start(jobs, place, why);
        }
    }
    return true;
}

bool workers_run(const job_list *jobs, size_t parallel, failure *why) {
    worker_notes *notes = mmap(NULL, parallel * sizeof *notes, PROT_READ | PROT_WRITE,
                               MAP_SHARED | MAP_ANONYMOUS, -1, 0);
    if (notes == MAP_FAILED) {
        return fail(why, "out of memory");
    }
    signal(SIGCHLD, SIG_DFL); /* if we were started with it ignored, no status could be read */
    worker *places = allocate(parallel, sizeof *places);
    size_t next = 0;
    bool going = true;
    do {
        for (size_t i = 0; i < parallel && going; i++) {
            places[i].notes = &notes[i];
            going = (!places[i].pid || poll_worker(jobs, &places[i], why)) &&
                    fill_place(jobs, &places[i], &next, why);
        }
    } while (going && await_any(jobs, places, parallel));
    for (size_t i = 0; i < parallel; i++) {
        if (places[i].pid) {
            kill(places[i].pid, SIGKILL);
            waitpid(places[i].pid, NULL, 0);
            close_pipe(&places[i]);
        }
        free(places[i].output);
    }
    free(places);
    munmap(notes, parallel * sizeof *notes);
    return going;
}
