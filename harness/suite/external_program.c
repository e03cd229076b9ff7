#include "suite/external_program.h"

#include "measure/change_list.h"
#include "measure/fabric_room.h"
#include "process/platform.h"
#include "process/process_tree.h"
#include "process/scratch_folder.h"
#include "process/workers.h"
#include "suite/program_options.h"
#include "util/alloc.h"
#include "util/files.h"

#include <errno.h>
#include <inttypes.h>
#include <signal.h>
#include <stdlib.h>
#include <string.h>
#include <sys/stat.h>
#include <unistd.h>

enum {
    /* A disk with fewer free bytes is full, so the command's list may have been cut short. */
    LEAST_ROOM = 4096,
    /* With less than this, a command that failed may have filled the disk and then tidied up. */
    AMPLE_ROOM = 16 << 20
};

static bool write_stream(const stream *updates, const char *path, failure *why) {
    new_file file = new_file_open(path);
    stream_write(updates, file.stream);
    return new_file_publish(&file, why);
}

/* Marks the failure as temporary, such as a full disk, so that the next command tries the run
 * again. Returns false, as `fail` does. */
static bool as_temporary(run_row *run) {
    run->interrupted = true;
    return false;
}

static bool check_end(const command_outcome *end, run_row *run, failure *why) {
    if (end->start_error) {
        fail(why, "cannot start the shell: %s", strerror(end->start_error));
        return as_temporary(run);
    }
    if (command_signal(end) == SIGKILL) {
        fail(why, "the command was " KILLED_REASON);
        return as_temporary(run);
    }
    if (!end->exited) {
        return fail(why, "the command crashed with signal %d (%s)", end->status,
                    strsignal(end->status));
    }
    return end->status == 0 || fail(why, "the command exited with status %d", end->status);
}

static bool run_shell(char *const *arguments, run_row *run, failure *why) {
    worker_doing("running the command");
    forked_child command;
    if (!supervisor_start(&command, arguments, NULL, why)) {
        return as_temporary(run);
    }
    worker_has_child(command.pid);
    worker_limits_apply(true);
    command_outcome end = supervisor_finish(&command);
    worker_limits_apply(false);
    worker_has_child(0);
    run->command_seconds = end.seconds;
    return check_end(&end, run, why);
}

/* The error number with which the disk or a quota refuses so many bytes in the folder, or 0. */
static int lack_of_room(const char *folder, off_t bytes) {
    AUTO_FREE char *path = path_join(folder, "room-XXXXXX");
    int file = mkstemp(path);
    int error = file < 0 ? errno : platform_reserve_room(file, bytes);
    if (file >= 0) {
        close(file);
        unlink(path);
    }
    return error == ENOSPC || error == EDQUOT || error == EFBIG ? error : 0;
}

/* The command has ended, so a pipe would have no writer, and a device might have no end. */
static bool score_file(const char *path, const measurement *task, run_row *run, failure *why) {
    struct stat facts;
    if (stat(path, &facts) != 0) {
        return fail(why, "the command wrote no file of changes: that is its third argument");
    }
    if (!S_ISREG(facts.st_mode)) {
        return fail(why, "the command's list of changes is a pipe, device or folder, not a file");
    }
    change_list list = {fopen(path, "re"), "changes.tsv", true};
    if (!list.file) {
        return fail(why, "cannot read the command's list of changes: %s", strerror(errno));
    }
    bool valid = change_list_score(&list, task, run, why);
    fclose(list.file);
    return valid;
}

/* Many programs exit with 0 although a write failed, and a list that is cut short can be valid. */
static bool check_room(const char *scratch, bool succeeded, run_row *run, failure *why) {
    int error = lack_of_room(scratch, succeeded ? LEAST_ROOM : AMPLE_ROOM);
    if (!error) {
        return succeeded;
    }
    fail(why, "%s, and TMPDIR is full or nearly so: %s",
         succeeded ? "the command's list may be cut short" : why->message, strerror(error));
    return as_temporary(run);
}

/* NULL unsets the variable, which the user's own environment may have. */
static void tell(const char *variable, const char *value) {
    if (value) {
        setenv(variable, value, 1);
    } else {
        unsetenv(variable);
    }
}

static bool tell_rules(const char *scratch, const fabric *rules, failure *why) {
    AUTO_FREE char *ports = rules && rules->port_count ? path_join(scratch, "ports.txt") : NULL;
    AUTO_FREE char *start = rules && rules->start_count ? path_join(scratch, "start.txt") : NULL;
    tell("MKEC_RACKS", rules ? text_of_number(rules->given->vertex_count).text : NULL);
    tell("MKEC_RATE", rules && rules->rules.rate
                          ? stream_weight_text(rules->given, rules->rules.rate).text
                          : NULL);
    tell("MKEC_LAG", rules ? text_of_number(rules->rules.lag).text : NULL);
    tell("MKEC_DELAY", rules ? text_of_number(rules->rules.delay).text : NULL);
    tell("MKEC_PORTS", ports);
    tell("MKEC_START", start);
    return (!ports || fabric_save_ports(rules, ports, why)) &&
           (!start || fabric_save_start(rules, start, why));
}

static bool run_in(const char *scratch, char *script, const measurement *task, run_row *run,
                   failure *why) {
    AUTO_FREE char *input =
        path_join(scratch, task->updates->demands ? "stream.txt" : "stream.seq");
    AUTO_FREE char *output = path_join(scratch, "changes.tsv");
    char k[16], seed[24];
    snprintf(k, sizeof k, "%u", task->tested.parameters.k);
    snprintf(seed, sizeof seed, "%" PRIu64, task->tested.parameters.seed);
    setenv("MKEC_SEED", seed, 1);
    program_options_export(task->tested.options);
    bool valid =
        (write_stream(task->updates, input, why) && tell_rules(scratch, task->rules, why)) ||
        as_temporary(run);
    if (valid) {
        valid = run_shell((char *[]){"sh", "-c", script, "sh", input, k, output, NULL}, run, why) &&
                score_file(output, task, run, why);
        valid = check_room(scratch, valid, run, why);
    }
    return valid;
}

bool external_program_run(const char *command, const char *folder, const measurement *task,
                          run_row *run, failure *why) {
    AUTO_FREE char *parent = temporary_folder();
    AUTO_FREE char *quoted = text_shell_word(folder);
    AUTO_FREE char *script = text_format("cd %s || exit; %s \"$@\"", quoted, command);
    scratch_folder scratch;
    if (!scratch_folder_create(&scratch, parent, "mkec-", why)) {
        return as_temporary(run);
    }
    bool valid = run_in(scratch.path, script, task, run, why);
    scratch_folder_remove(&scratch);
    return valid;
}
