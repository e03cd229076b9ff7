#include "results/provenance.h"

#include "build_facts.h"
#include "process/memory_limits.h"
#include "process/platform.h"
#include "util/alloc.h"
#include "util/files.h"
#include "util/hash.h"
#include "util/text.h"

#include <mkec/exact.h>
#include <sys/utsname.h>
#include <time.h>
#include <unistd.h>

/* So many hexadecimal digits tell the machines of any report apart. They are too few to give away
 * the 128 random bits of a host's id, without which a guess at its name cannot be checked. */
#define MACHINE_DIGITS 12

static char *command_line;
static time_t started;

void provenance_record_command(int argc, char **argv) {
    started = time(NULL);
    for (int i = 0; i < argc; i++) {
        text_append_shell_word(&command_line, i ? " " : "", argv[i]);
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

/* A container often has no id of its own. The id of the kernel's start then stands in, which at
 * worst takes one machine for two. */
static uint64_t hash_host(uint64_t hash, const struct utsname *host) {
    const char *files[] = {"/etc/machine-id", platform_boot_id_file()};
    size_t size = 0;
    for (size_t i = 0; size <= 1 && i < COUNT_OF(files); i++) {
        failure ignored;
        AUTO_FREE char *id = file_content(files[i], &size, &ignored);
        size = id ? size : 0;
        hash = id ? hash_text(hash, id) : hash;
    }
    return hash_text(hash, host->nodename);
}

static char *name_machine(const struct utsname *host) {
    const char *given = getenv("MKEC_MACHINE");
    const char *cluster = getenv("SLURM_CLUSTER_NAME");
    uint64_t hash = hash_text(hash_text(HASH_START, platform_cpu_name()), host->machine);
    if (given && *given) {
        hash = hash_text(hash, given);
    } else if (cluster && *cluster) {
        hash = hash_word(hash_text(hash, cluster), (uint64_t)sysconf(_SC_NPROCESSORS_CONF));
    } else {
        hash = hash_host(hash, host);
    }
    return text_copy_part(text_of_hash(hash).text, MACHINE_DIGITS);
}

bool is_same_machine(const provenance_row *a, const provenance_row *b) {
    return text_equal(a->cpu, b->cpu) &&
           (*a->machine && *b->machine ? text_equal(a->machine, b->machine)
                                       : text_equal(a->system, b->system));
}

void rename_machines(results *all) {
    for (size_t i = 0; i < all->provenance_count; i++) {
        provenance_row *row = &all->provenance[i];
        uint64_t hash = hash_text(HASH_START, *row->machine ? row->machine : row->system);
        free(row->machine);
        row->machine = text_copy_part(text_of_hash(hash).text, MACHINE_DIGITS);
    }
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
        .machine = name_machine(&host),
    };
}
