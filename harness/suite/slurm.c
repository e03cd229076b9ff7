#include "suite/slurm.h"

#include "cli/messages.h"
#include "suite/slurm_commands.h"
#include "suite/slurm_options.h"
#include "util/alloc.h"
#include "util/files.h"
#include "util/hash.h"

#include <inttypes.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>

typedef struct {
    const slurm_request *request;
    slurm_options options;
    char *folder; /* DIR/slurm, absolute */
    char *record; /* the file that keeps the two ids and the cluster for the next command */
    /* The clusters that the user allows, or NULL for the local one. Once the array is queued, it is
     * the array's cluster, since a job's id, and so a dependency on it, is valid only there. */
    char *clusters;
    uint64_t array, merge; /* the ids of jobs that are in the queue, or 0 */
    bool is_merged;        /* the array's only task writes results.h5 itself */
} submission;

static uint64_t least(uint64_t a, uint64_t b) {
    return a < b ? a : b;
}

/* One record for each choice of runs, so that `-w a` does not hold up `-w b`. */
static char *record_path(const submission *jobs) {
    uint64_t hash = HASH_START;
    const text_list *command = jobs->request->command;
    for (size_t i = 0; i < command->count; i++) {
        const char *word = command->items[i];
        if (strstr(word, "--algorithm=") == word || strstr(word, "--workload=") == word) {
            hash = hash_text(hash, word);
        } else if (word[0] == '/') {
            AUTO_FREE char *real = realpath(word, NULL);
            hash = hash_text(hash, real ? real : word);
        }
    }
    return text_format("%s/submitted-%s", jobs->folder, text_of_hash(hash).text);
}

static bool write_record(const submission *jobs, failure *why) {
    AUTO_FREE char *text = text_format("%" PRIu64 " %" PRIu64 " %s\n", jobs->array, jobs->merge,
                                       jobs->clusters ? jobs->clusters : "");
    return file_publish(jobs->record, text, strlen(text), why);
}

static bool find_queued_jobs(submission *jobs, failure *why) {
    FILE *file = fopen(jobs->record, "re");
    if (!file) {
        return true;
    }
    char array[24] = "0", merge[24] = "0", cluster[256] = "";
    bool whole = fscanf(file, "%23s %23s %255s", array, merge, cluster) >= 2;
    fclose(file);
    text_list queued = {0};
    bool known = slurm_queued_jobs(*cluster ? cluster : jobs->clusters, &queued);
    if (whole && text_list_contains(&queued, array)) {
        jobs->array = strtoull(array, NULL, 10);
        jobs->merge = text_list_contains(&queued, merge) ? strtoull(merge, NULL, 10) : 0;
        if (*cluster) {
            text_set(&jobs->clusters, cluster);
        }
    }
    text_list_free(&queued);
    return known || fail(why, "squeue cannot tell whether job %s has ended; if it has, delete %s",
                         array, jobs->record);
}

/* Slurm opens the log itself, so that its own messages, as of a time limit, are in it too. It
 * expands no pattern in a path with a backslash, so there all tasks add to one log. */
static char *log_option(const submission *jobs, const char *name, const char *pattern) {
    bool literal = strchr(jobs->folder, '\\');
    char *option = text_copy("--output=");
    for (const char *at = jobs->folder; *at; at++) {
        text_append(&option, *at == (literal ? '\\' : '%') ? "%c%c" : "%c", *at, *at);
    }
    text_append(&option, "/%s%s.log", name, literal ? "" : pattern);
    return option;
}

/* The user's options come after our defaults, and so override them. */
static text_list options_for(const submission *jobs, const char *name, const char *log_pattern) {
    text_list words = {0};
    text_list_add_format(&words, "--job-name=mkec-%s", name);
    *APPEND(words.items, words.count) = log_option(jobs, name, log_pattern);
    text_list_add(&words, "--open-mode=append");
    text_list_add_format(&words, "--cpus-per-task=%" PRIu64, jobs->request->cpus_per_task);
    for (size_t i = 0; i < jobs->options.shared.count; i++) {
        text_list_add(&words, jobs->options.shared.items[i]);
    }
    if (jobs->clusters) {
        text_list_add_format(&words, "--clusters=%s", jobs->clusters);
    }
    return words;
}

/* Submits the suite's command with more `flags`. `binding_option` overrides the user's options. */
static bool submit(submission *jobs, const char *name, const char *log_pattern,
                   const char *binding_option, const char *flags, uint64_t *job, failure *why) {
    AUTO_FREE char *here = realpath(".", NULL);
    AUTO_FREE char *script = text_copy("#!/bin/sh\nset -e\ncd");
    append_shell_word(&script, here ? here : ".");
    text_append(&script, "\nexec");
    append_shell_words(&script, jobs->request->command);
    text_append(&script, " %s\n", flags);
    AUTO_FREE char *path = text_format("%s/%s.sh", jobs->folder, name);
    AUTO(text_list_free) text_list arguments = options_for(jobs, name, log_pattern);
    text_list_add(&arguments, binding_option);
    text_list_add(&arguments, path);
    bool submitted = file_publish(path, script, strlen(script), why);
    if (submitted) {
        *job = slurm_sbatch(&arguments, &jobs->clusters);
        submitted = *job > 0 || fail(why, "sbatch did not accept %s", path);
    }
    return submitted;
}

/* The most tasks that the suite, the user and the cluster allow, with room for the merge job. */
static bool choose_task_count(submission *jobs, uint64_t *tasks, failure *why) {
    uint64_t array_size = slurm_array_size(jobs->clusters);
    if (array_size == 0) {
        return fail(why, "this cluster allows no job arrays; submit --shard I/N jobs");
    }
    *tasks = least(least(jobs->request->shard_count, jobs->request->most_tasks),
                   least(jobs->options.most_tasks, array_size));
    uint64_t wanted = least(*tasks + 1, array_size);
    text_list arguments = options_for(jobs, "runs", "");
    uint64_t allowed = slurm_free_jobs(&arguments, wanted);
    text_list_free(&arguments);
    if (allowed == 0) {
        return fail(why, "Slurm's limit on submitted jobs (MaxSubmitJobs) is reached; try again "
                         "when some of your jobs have ended");
    }
    if (allowed < wanted) {
        notice("Slurm's limit on submitted jobs (MaxSubmitJobs) leaves room for %" PRIu64, allowed);
        jobs->is_merged = allowed == 1;
        *tasks = jobs->is_merged ? 1 : allowed - 1;
    }
    return true;
}

/* As "--array=0-3,7%2", for the tasks that have open runs. */
static char *array_option(const submission *jobs, size_t tasks, size_t *count) {
    AUTO_FREE bool *open = allocate(tasks + 1, sizeof *open);
    for (size_t shard = 0; shard < jobs->request->shard_count; shard++) {
        open[shard % tasks] |= jobs->request->open[shard];
    }
    char *text = text_copy("--array");
    *count = 0;
    for (size_t first = 0; first < tasks; first++) {
        if (open[first]) {
            size_t last = first;
            while (open[last + 1]) {
                last++;
            }
            text_append(&text, last > first ? "%c%zu-%zu" : "%c%zu", *count ? ',' : '=', first,
                        last);
            *count += last - first + 1;
            first = last;
        }
    }
    if (jobs->options.tasks_at_once > 0) {
        text_append(&text, "%%%" PRIu64, jobs->options.tasks_at_once);
    }
    return text;
}

static bool submit_array(submission *jobs, failure *why) {
    uint64_t tasks = 0;
    if (!choose_task_count(jobs, &tasks, why)) {
        return false;
    }
    jobs->request->prepare(jobs->request->context);
    size_t count = 0;
    AUTO_FREE char *flags =
        text_format("--stage run --shard \"$((SLURM_ARRAY_TASK_ID + 1))/%" PRIu64 "\"", tasks);
    AUTO_FREE char *option = array_option(jobs, tasks, &count);
    bool submitted =
        submit(jobs, "runs", "-%A-%a", option, jobs->is_merged ? "" : flags, &jobs->array, why);
    if (submitted) {
        printf("submitted job array %" PRIu64 " with %zu tasks; logs are in %s\n", jobs->array,
               count, jobs->folder);
    }
    return submitted;
}

static bool submit_merge(submission *jobs, failure *why) {
    AUTO_FREE char *option = text_format("--dependency=afterany:%" PRIu64, jobs->array);
    bool submitted =
        submit(jobs, "merge", "-%j", option, "--stage merge", &jobs->merge, why) ||
        fail(why, "%s; give the same command again when some tasks have ended", why->message);
    if (submitted) {
        printf("submitted job %" PRIu64 ", which then writes results.h5\n", jobs->merge);
    }
    return submitted;
}

static bool submit_missing_jobs(submission *jobs, failure *why) {
    if (!find_queued_jobs(jobs, why)) {
        return false;
    }
    if (jobs->array > 0) {
        printf("job array %" PRIu64 " is still in the queue for these runs; logs are in %s\n",
               jobs->array, jobs->folder);
    } else if (!submit_array(jobs, why)) {
        return false;
    } else if (jobs->is_merged) {
        jobs->merge = jobs->array;
    }
    return write_record(jobs, why) &&
           (jobs->merge > 0 || (submit_merge(jobs, why) && write_record(jobs, why)));
}

/* sbatch's own --wait would hold back the merge job, and cannot wait for an earlier array. */
static bool wait_for_jobs(const submission *jobs, failure *why) {
    /* The pause between two questions grows by a second every few rounds, to spare the controller.
     */
    const unsigned rounds_per_second = 4, longest_pause = 30, most_failures = 10;
    AUTO_FREE char *merge = text_format("%" PRIu64, jobs->merge);
    AUTO_FREE char *array = text_format("%" PRIu64, jobs->array);
    unsigned failures = 0;
    bool queued = true;
    for (unsigned round = 0; queued && failures < most_failures; round++) {
        sleep((unsigned)least(1 + round / rounds_per_second, longest_pause));
        AUTO(text_list_free) text_list ids = {0};
        failures = slurm_queued_jobs(jobs->clusters, &ids) ? 0 : failures + 1;
        queued = failures > 0 || text_list_contains(&ids, merge) || text_list_contains(&ids, array);
    }
    return !queued || fail(why, "squeue does not answer; the jobs go on without this command");
}

bool slurm_submit(const slurm_request *request, bool *waited, failure *why) {
    AUTO_FREE char *relative = path_join(request->folder, "slurm");
    submission jobs = {.request = request, .folder = path_absolute(relative)};
    jobs.record = record_path(&jobs);
    bool done = slurm_options_read(request->sbatch_options, &jobs.options, why) &&
                (slurm_is_installed() ||
                 fail(why, "--slurm needs sbatch on the PATH; --shard serves other schedulers")) &&
                folder_create(jobs.folder, why);
    if (done) {
        jobs.clusters = jobs.options.clusters ? text_copy(jobs.options.clusters) : NULL;
        /* Two commands at once must not both find the queue empty. */
        int lock = folder_lock(jobs.folder);
        done = submit_missing_jobs(&jobs, why);
        folder_unlock(lock);
    }
    *waited = done && jobs.options.wait;
    done = done && (!*waited || wait_for_jobs(&jobs, why));
    slurm_options_free(&jobs.options);
    free(jobs.clusters);
    free(jobs.record);
    free(jobs.folder);
    return done;
}
