#include "suite/slurm_commands.h"

#include "process/spawn.h"
#include "util/alloc.h"

#include <inttypes.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>

enum {
    DEFAULT_ARRAY_SIZE = 1001 /* Slurm's own default for MaxArraySize */
};

void append_shell_word(char **line, const char *word) {
    text_append_shell_word(line, *line ? " " : "", word);
}

void append_shell_words(char **line, const text_list *words) {
    for (size_t i = 0; i < words->count; i++) {
        append_shell_word(line, words->items[i]);
    }
}

bool slurm_is_installed(void) {
    bool found = false;
    free(shell_output(text_copy("command -v sbatch"), &found));
    return found;
}

static uint64_t setting_in(const char *config, const char *name, uint64_t otherwise) {
    const char *at = strstr(config, name);
    const char *equals = at ? strchr(at, '=') : NULL;
    return equals ? strtoull(equals + 1, NULL, 10) : otherwise;
}

static void append_clusters(char **command, const char *clusters) {
    if (clusters) {
        AUTO_FREE char *option = text_format("--clusters=%s", clusters);
        append_shell_word(command, option);
    }
}

static uint64_t array_size_on(const char *cluster) {
    char *command = text_copy("command -v scontrol >/dev/null && scontrol");
    append_clusters(&command, cluster);
    text_append(&command, " show config");
    AUTO_FREE char *config = shell_output(command, NULL);
    uint64_t size = setting_in(config, "MaxArraySize", DEFAULT_ARRAY_SIZE);
    uint64_t tasks = setting_in(config, "max_array_tasks", size);
    uint64_t jobs = setting_in(config, "MaxJobCount", UINT64_MAX) - 1; /* one job merges */
    size = tasks < size ? tasks : size;
    return jobs < size ? jobs : size;
}

/* scontrol takes one cluster at a time. */
uint64_t slurm_array_size(const char *clusters) {
    if (!clusters) {
        return array_size_on(NULL);
    }
    AUTO(text_list_free) text_list names = {0};
    text_list_add_split(&names, clusters, ',');
    uint64_t least = UINT64_MAX;
    for (size_t i = 0; i < names.count; i++) {
        uint64_t size = array_size_on(names.items[i]);
        least = size < least ? size : least;
    }
    return least;
}

/* slurm_options_read has already read these two variables. They are unset here, since sbatch would
 * apply them to the merge job too. */
static char *sbatch_command(const char *first_options, const text_list *arguments) {
    char *command = text_format("unset SBATCH_ARRAY_INX SBATCH_WAIT; sbatch %s", first_options);
    append_shell_words(&command, arguments);
    return command;
}

/* The limit may be the association's, a parent account's, or that of the job's or the partition's
 * QOS, less what is queued. Only the controller knows which holds, so it is asked. The names of all
 * these reasons contain "SubmitJob". Any other refusal is left for the real submission to show. */
static bool is_over_limit(const text_list *arguments, uint64_t jobs) {
    AUTO_FREE char *trial = text_format("--test-only --wrap=true --array=0-%" PRIu64, jobs - 1);
    char *command = sbatch_command(trial, arguments);
    text_append(&command, " 2>&1");
    bool accepted = false;
    AUTO_FREE char *output = shell_output(command, &accepted);
    return !accepted && strstr(output, "SubmitJob");
}

/* A binary search with trial submissions. */
uint64_t slurm_free_jobs(const text_list *arguments, uint64_t most) {
    if (!is_over_limit(arguments, most)) {
        return most;
    }
    uint64_t allowed = 0, refused = most;
    while (refused - allowed > 1) {
        uint64_t middle = allowed + (refused - allowed) / 2;
        *(is_over_limit(arguments, middle) ? &refused : &allowed) = middle;
    }
    return allowed;
}

bool slurm_queued_jobs(const char *clusters, text_list *ids) {
    /* The user's own defaults for squeue could hide jobs. */
    char *command = text_format("unset SQUEUE_ACCOUNT SQUEUE_FORMAT2 SQUEUE_LICENSES SQUEUE_NAMES "
                                "SQUEUE_PARTITION SQUEUE_QOS SQUEUE_STATES; "
                                "squeue --noheader --all --format=%%F --user=%lu",
                                (unsigned long)getuid());
    append_clusters(&command, clusters);
    bool answered = false;
    AUTO_FREE char *output = shell_output(command, &answered);
    text_list_add_split(ids, output, '\n');
    return answered;
}

uint64_t slurm_sbatch(const text_list *arguments, char **cluster) {
    bool accepted = false;
    AUTO_FREE char *output = shell_output(sbatch_command("--parsable", arguments), &accepted);
    /* A site's filters may print lines of their own. The id's line is "ID" or "ID;CLUSTER". */
    AUTO(text_list_free) text_list lines = {0};
    text_list_add_split(&lines, output, '\n');
    uint64_t job = 0;
    for (size_t i = 0; i < lines.count; i++) {
        char *end = NULL;
        uint64_t number = strtoull(lines.items[i], &end, 10);
        job = number > 0 && (!*end || *end == ';') ? number : job;
        if (number > 0 && *end == ';') {
            text_set(cluster, end + 1);
        }
    }
    return job;
}
