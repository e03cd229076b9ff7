#include "results/provenance.h"

#include "build_facts.h"
#include "process/memory_limits.h"
#include "process/platform.h"
#include "results/results.h"
#include "util/alloc.h"
#include "util/hash.h"
#include "util/text.h"

#include <mkec/exact.h>
#include <sys/utsname.h>
#include <time.h>

static char *command_line;
static time_t started;

void provenance_record_command(int argc, char **argv) {
    started = time(NULL);
    for (int i = 0; i < argc; i++) {
        AUTO_FREE char *word = text_shell_word(argv[i]);
        text_append(&command_line, "%s%s", i ? " " : "", word);
    }
}

const char *provenance_commit(void) {
    return BUILD_COMMIT;
}

const char *provenance_code_hash(void) {
    static hash_digits digits;
    if (!*digits.text) {
        uint64_t hash = 0;
        if (!hash_file(platform_program_file(), &hash)) {
            hash = hash_text(HASH_START, BUILD_COMMIT BUILD_COMPILER BUILD_FLAGS);
        }
        digits = text_of_hash(hash);
    }
    return digits.text;
}

void results_add_provenance(results *all, uint64_t jobs) {
    struct utsname host = {0};
    uname(&host);
    struct tm utc;
    char date[32] = "";
    strftime(date, sizeof date, "%Y-%m-%dT%H:%M:%SZ", gmtime_r(&started, &utc));
    *APPEND(all->provenance, all->provenance_count) = (provenance_row){
        .version = text_copy(mkec_version()),
        .commit = text_copy(BUILD_COMMIT),
        .compiler = text_copy(BUILD_COMPILER),
        .flags = text_copy(BUILD_FLAGS),
        .libraries = text_format("%s, %s", BUILD_LIBRARIES, mkec_exact_solvers()),
        .cpu = text_copy(platform_cpu_name()),
        .system = text_format("%s %s %s", host.sysname, host.release, host.machine),
        .command = text_copy(command_line),
        .started = text_copy(date),
        .code_hash = text_copy(provenance_code_hash()),
        .jobs = jobs,
        .memory_mib = available_mebibytes(),
        .source_key = text_copy(""),
    };
}
