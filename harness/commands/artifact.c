/* `mkec artifact`: writes a folder from which mkec-check can confirm stored results, and records in
 * these what was certified. The folder is made under a hidden name beside its place, and renamed
 * when it is whole, so no failure leaves a part of one. */
#include "artifact/documents.h"
#include "artifact/programs.h"
#include "artifact/rebuild.h"
#include "artifact/replay.h"
#include "artifact/size.h"
#include "artifact/tables.h"
#include "cli/options.h"
#include "commands/commands.h"
#include "process/scratch_folder.h"
#include "results/certification.h"
#include "results/replace.h"
#include "suite/store.h"
#include "suite/suite_run.h"
#include "util/alloc.h"

#include <dirent.h>
#include <errno.h>
#include <math.h>
#include <string.h>

typedef struct {
    const char *folder;
    uint64_t jobs;
    bool dry_run, no_record;
    selection wanted;
    rebuild_request request;
    artifact made;
} artifact_command;

static bool is_empty_folder(const char *path) {
    DIR *entries = opendir(path);
    bool is_empty = entries != NULL;
    for (const struct dirent *entry; is_empty && (entry = readdir(entries));) {
        is_empty = text_equal(entry->d_name, ".") || text_equal(entry->d_name, "..");
    }
    if (entries) {
        closedir(entries);
    }
    return is_empty;
}

static bool check_flags(const artifact_command *command, failure *why) {
    const char *folder = command->folder;
    if (folder ? !*folder : !command->dry_run) {
        return fail_usage(why, "artifact needs a folder to write: -o DIR");
    }
    if (!check_job_count(command->jobs, why) || !selection_check(&command->wanted, why)) {
        return false;
    }
    for (size_t i = 0; i < command->request.folders.count; i++) {
        if (!is_folder(command->request.folders.items[i])) {
            return fail_usage(why, "--search needs a folder, and %s is none",
                              command->request.folders.items[i]);
        }
    }
    if (folder && files_are_same(folder, ".")) {
        return fail(why, "an artifact replaces its folder, so that cannot be the working folder");
    }
    return !folder || !file_exists(folder) || is_empty_folder(folder) ||
           fail(why, "%s exists, and an artifact is written only to a new or empty folder", folder);
}

static void list_runs(const artifact *made) {
    for (size_t i = 0; i < made->run_count; i++) {
        AUTO_FREE char *text = text_of_row(made->runs[i].row);
        puts(text);
    }
}

static bool tell_size(const artifact_command *command, failure *why) {
    const artifact *made = &command->made;
    double bytes = estimate_size(made);
    printf("%zu run%s and %zu optim%s: about %s\n", made->run_count,
           made->run_count == 1 ? "" : "s", made->optimum_count,
           made->optimum_count == 1 ? "um" : "a", text_of_bytes(bytes).text);
    fflush(stdout);
    size_t without_optima = 0, under_rules = 0;
    for (size_t i = 0; i < made->run_count; i++) {
        without_optima += !made->runs[i].baseline;
        under_rules += *made->runs[i].row->rules != '\0';
    }
    if (under_rules > 0) {
        notice("runs under rules, which mkec-check confirms only in part, since it knows no "
               "forecast, lag, delay or ports: %zu",
               under_rules);
    }
    if (without_optima > 0) {
        notice("runs without a baseline, which have sizes to check but no ratios: %zu",
               without_optima);
    }
    if (made->left_out_count > 0) {
        notice("runs that are not ok, which have no figures and are only listed: %zu",
               made->left_out_count);
    }
    return !command->folder || check_free_space(command->folder, bytes, why);
}

static bool fill_folder(artifact_command *command, const char *folder, failure *why) {
    static const char *const inner_folders[] = {"streams", "colorings", "optima", "certificates"};
    bool valid = true;
    for (size_t i = 0; valid && i < COUNT_OF(inner_folders); i++) {
        AUTO_FREE char *path = path_join(folder, inner_folders[i]);
        valid = folder_create(path, why);
    }
    return valid && artifact_replay(&command->made, folder, command->jobs, why) &&
           write_documents(&command->made, folder, why) &&
           write_tables(&command->made, folder, why);
}

/* The path that is renamed to: without a slash at its end, and past a symbolic link. */
static char *target_of(const char *folder) {
    char *target = realpath(folder, NULL);
    target = target ? target : text_copy(folder);
    for (size_t length = strlen(target); length > 1 && target[length - 1] == '/';) {
        target[--length] = '\0';
    }
    return target;
}

/* A rename replaces an empty folder, and fails on one that has been filled meanwhile. */
static bool write_folder(artifact_command *command, failure *why) {
    AUTO_FREE char *target = target_of(command->folder);
    AUTO_FREE char *parent = path_folder(target);
    scratch_folder scratch;
    if (!folder_create(parent, why) ||
        !scratch_folder_create(&scratch, parent, ".mkec-unfinished-", why)) {
        return false;
    }
    /* The scratch folder itself is closed to other users, which an artifact should not be. */
    AUTO_FREE char *unfinished = path_join(scratch.path, "artifact");
    bool written = fill_folder(command, unfinished, why) &&
                   (rename(unfinished, target) == 0 ||
                    fail(why, "cannot write %s: %s", command->folder, strerror(errno)));
    scratch_folder_remove(&scratch);
    return written;
}

/* The file is read anew under its folder's lock, since a suite may have added runs meanwhile. */
static void record_certification(const artifact *made, const char *path) {
    AUTO_FREE char *folder = path_folder(path);
    AUTO(results_free) results latest = {0};
    failure why;
    int lock = store_lock(folder);
    bool is_loaded = file_check_writable(path, &why) && results_load(path, &latest, &why) &&
                     results_preserve_unread(path, &latest, &why);
    certification_copy(&latest, &made->stored, OVERWRITE);
    if (is_loaded && results_save(path, &latest, &why)) {
        printf("added what is certified to %s\n", path);
    } else {
        notice("the results are left without what is certified: %s", why.message);
    }
    folder_unlock(lock);
}

static void print_summary(const artifact *made, const char *folder) {
    printf("artifact: %s, %s\n", folder, text_of_bytes(size_of_folder(folder)).text);
    if (made->optimum_count > 0) {
        /* It is rounded down, so that 100% means all. */
        double percent =
            floor(1e4 * (double)made->certified_count / (double)made->optimum_count) / 100;
        printf("certified optima: %zu of %zu (%.2f%%); the results call %zu proven\n",
               made->certified_count, made->optimum_count, percent, made->proven_count);
    }
    if (made->certified_with_ports > 0) {
        printf("%zu of the certified ones are under --ports, so mkec-check will not confirm them\n",
               made->certified_with_ports);
    }
    AUTO_FREE char *quoted = text_shell_word(folder);
    printf("to check its figures: mkec-check %s\n", quoted);
}

static bool carry_out(artifact_command *command, const char *operand, failure *why) {
    AUTO_FREE char *path = results_file_at(operand);
    command->request.results_path = path;
    artifact *made = &command->made;
    if (!check_flags(command, why) || !artifact_choose(made, path, &command->wanted, why)) {
        return false;
    }
    if (command->dry_run) {
        list_runs(made);
        notice_programs(made);
        return tell_size(command, why);
    }
    if (!tell_size(command, why) || !artifact_rebuild(made, &command->request, why) ||
        !write_folder(command, why)) {
        return false;
    }
    print_summary(made, command->folder);
    if (made->optimum_count > 0 && !command->no_record) {
        record_certification(made, path);
    }
    return true;
}

int command_artifact(int argc, char **argv) {
    artifact_command command = {.jobs = 1};
    rebuild_request *request = &command.request;
    const option options[] = {
        {"output", 'o', OPTION_TEXT, &command.folder, "DIR", "the folder to write; new or empty"},
        {"jobs", 'j', OPTION_COUNT, &command.jobs, "N", "replays at a time (1)"},
        {"dry-run", 0, OPTION_FLAG, &command.dry_run, NULL,
         "list the runs and tell the size, and run nothing"},
        {"no-record", 0, OPTION_FLAG, &command.no_record, NULL,
         "do not add what is certified to the results"},
        SELECTION_OPTIONS(command.wanted),
        {"trust", 0, OPTION_FLAG, &request->trusts_stored, NULL,
         "run the plugins and commands that the results name"},
        {"suite", 0, OPTION_TEXT, &request->suite, "FILE.yaml",
         "take inputs, plugins and commands from this suite"},
        {"search", 0, OPTION_TEXTS, &request->folders, "DIR",
         "look here for inputs and plugins that have moved"},
        {"input", 0, OPTION_TEXTS, &request->inputs, "WORKLOAD=FILE",
         "read this file for a workload"},
        {"plugin", 0, OPTION_TEXTS, &request->plugins, "FILE.so", "use this plugin for its runs"},
        {"stepwise", 0, OPTION_TEXTS, &request->stepwise, "NAME=COMMAND",
         "use this stepwise program for its runs"},
        {"command", 0, OPTION_TEXTS, &request->commands, "NAME=COMMAND",
         "use this program for its runs"},
        {"from-changes", 0, OPTION_TEXTS, &request->change_lists, "NAME=FILE",
         "use this list of changes for its runs"},
        {"time-limit", 0, OPTION_SETTING, &request->limits, "SECONDS", "for each replay (none)"},
        {"memory-limit", 0, OPTION_SETTING, &request->limits, "MIB",
         "for each replay (half of the machine's)"},
        {0},
    };
    const command_syntax syntax = {
        .usage = "artifact FILE.h5|DIR -o DIR [options]",
        .description = "Replays stored runs, and writes what a paper would deposit: the suite, the "
                       "streams, the\n"
                       "colourings, a certificate for each optimum, the stored figures and the "
                       "source of mkec-check,\n"
                       "which recomputes every size and ratio from them. It adds what is certified "
                       "to the results.",
        .example = "mkec artifact results/default --seed 1 -o artifact\n"
                   "mkec artifact results/mine --trust --search ~/traces -w mine -o artifact",
        .options = options,
        .min_operands = 1,
        .max_operands = 1,
    };
    command_call call = command_begin(&syntax, argc, argv);
    bool done = call.proceeds && carry_out(&command, call.operands.items[0], &call.why);
    artifact_free(&command.made);
    return command_end(&call, done);
}
