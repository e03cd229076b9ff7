/* A pool of forked processes, each of which does one job under limits on time and memory.
 *
 * A worker hands back nothing but bytes, which it writes to a pipe or its journal, so a crash or a
 * stray write in it cannot harm the parent or another job. The parent polls the workers, and kills
 * one that is over a limit. A worker dies with its parent. */
#ifndef MKEC_HARNESS_WORKERS_H
#define MKEC_HARNESS_WORKERS_H

#include "util/failure.h"
#include "util/text.h"

#include <sys/types.h>

#define KILLED_REASON "killed by signal 9, as the system does when it is out of memory"

/* 0 is no limit. Memory is what a worker has resident beyond what it had when the limits began. */
typedef struct {
    double seconds;
    uint64_t mebibytes;
} worker_limits;

typedef struct {
    bool finished; /* otherwise `reason` says what became of it */
    bool timed_out, over_memory;
    bool killed; /* from outside, twice */
    char reason[256];
    const char *output;
    size_t output_size;
    const char *journal; /* all that was given to worker_journal, also if the worker died */
    size_t journal_size;
} worker_outcome;

typedef struct {
    size_t count;
    void *context;
    /* Optional. False passes over the job. */
    bool (*prepare)(void *context, size_t job, worker_limits *limits);
    /* In the worker, where standard output goes to standard error. */
    void (*work)(void *context, size_t job, FILE *out);
    /* False stops all jobs. */
    bool (*finish)(void *context, size_t job, const worker_outcome *outcome, failure *why);
    /* Optional. Called many times a second, with what one of the workers is doing. */
    void (*show)(void *context, size_t job, const char *activity);
} job_list;

/* Starts the jobs in order, `parallel` at a time. */
bool workers_run(const job_list *jobs, size_t parallel, failure *why);

/* In MiB; 0 if there is none, or outside a worker. */
uint64_t worker_memory_limit(void);

/* For the code in a worker; elsewhere they do nothing. Limits are off at first, and time adds up
 * while they are on. */
void worker_limits_apply(bool on);
void worker_extend_time_limit(double seconds);
void worker_doing(const char *activity);
void worker_at_update(uint64_t update);
/* Until it is "" again, the text is added to the reason if the time limit is met. */
void worker_explain_timeout(const char *text);
/* Records a few bytes so that they outlast a crash, mostly without a system call. All calls come
 * before the job's first output. */
void worker_journal(const void *bytes, size_t size);
/* Until it is 0 again, the memory limit is on the descendants of this process. */
void worker_has_child(pid_t child);

#endif
