#include "process/platform.h"

#include "process/cgroups.h"
#include "process/spawn.h"
#include "util/alloc.h"
#include "util/files.h"
#include "util/text.h"

#include <errno.h>
#include <fcntl.h>
#include <signal.h>
#include <string.h>
#include <unistd.h>

#if defined(__linux__) && !defined(MKEC_POSIX_ONLY)

#include <glob.h>
#include <sys/prctl.h>

const double PLATFORM_MEMORY_POLL_SECONDS = 0;

void platform_init(const char *program_name) {
    (void)program_name;
}

/* This link opens the running code even after a new build has replaced the file. */
const char *platform_program_file(void) {
    return "/proc/self/exe";
}

const char *platform_cpu_name(void) {
    static char *name;
    FILE *file = name ? NULL : fopen("/proc/cpuinfo", "re");
    char line[512];
    while (file && !name && fgets(line, sizeof line, file)) {
        const char *value = strstr(line, ": ");
        if (value && strncmp(line, "model name", 10) == 0) {
            name = text_format("%.*s", (int)strcspn(value + 2, "\n"), value + 2);
        }
    }
    if (file) {
        fclose(file);
    }
    return name ? name : "unknown";
}

const char *platform_boot_id_file(void) {
    return "/proc/sys/kernel/random/boot_id";
}

uint64_t platform_memory_limit(void) {
    return cgroup_memory_limit("/proc/self/cgroup", "/sys/fs/cgroup");
}

void platform_signal_when_orphaned(pid_t parent, int signal_number) {
    prctl(PR_SET_PDEATHSIG, signal_number);
    if (getppid() != parent) { /* it ended before that call */
        raise(signal_number);
    }
}

void platform_adopt_orphans(void) {
    prctl(PR_SET_CHILD_SUBREAPER, 1);
}

/* The file is a thread's list of its children. */
static void add_listed_children(FILE *file, pid_t parent, pid_list *children) {
    (void)parent;
    for (char child[24]; fscanf(file, "%23s", child) == 1;) {
        *APPEND(children->items, children->count) = (pid_t)strtol(child, NULL, 10);
    }
}

/* The file is "PID (NAME) STATE PARENT ...", and the name may hold brackets. */
static void add_if_child(FILE *file, pid_t parent, pid_list *children) {
    char line[256];
    line[fread(line, 1, sizeof line - 1, file)] = '\0';
    const char *name_end = strrchr(line, ')');
    if (name_end && strlen(name_end) > strlen(") S ") &&
        strtol(name_end + strlen(") S "), NULL, 10) == parent) {
        *APPEND(children->items, children->count) = (pid_t)strtol(line, NULL, 10);
    }
}

/* Calls `add` with each file that matches the pattern. False if there is none. */
static bool read_each(const char *pattern, void (*add)(FILE *, pid_t, pid_list *), pid_t parent,
                      pid_list *children) {
    glob_t paths;
    if (glob(pattern, GLOB_NOSORT, NULL, &paths) != 0) {
        return false;
    }
    for (size_t i = 0; i < paths.gl_pathc; i++) {
        FILE *file = fopen(paths.gl_pathv[i], "re");
        if (file) {
            add(file, parent, children);
            fclose(file);
        }
    }
    globfree(&paths);
    return true;
}

/* Where the kernel does not list a process's children, all processes are asked for their parent. */
pid_list platform_children(pid_t parent) {
    char lists[64];
    snprintf(lists, sizeof lists, "/proc/%ld/task/*/children", (long)parent);
    pid_list children = {0};
    if (!read_each(lists, add_listed_children, parent, &children)) {
        read_each("/proc/[0-9]*/stat", add_if_child, parent, &children);
    }
    return children;
}

uint64_t platform_resident_bytes(pid_t pid) {
    char path[64];
    snprintf(path, sizeof path, "/proc/%ld/statm", (long)pid);
    return number_in_file(path, 1) * (uint64_t)sysconf(_SC_PAGESIZE);
}

int platform_reserve_room(int file, off_t bytes) {
    return posix_fallocate(file, 0, bytes);
}

#else

#include <pthread.h>

/* Each reading starts the program ps, which takes milliseconds. */
const double PLATFORM_MEMORY_POLL_SECONDS = 1;

static char *program_file;

/* Looks for the program as the shell did that started it. */
void platform_init(const char *program_name) {
    const char *search_path = strchr(program_name, '/') ? NULL : getenv("PATH");
    AUTO(text_list_free) text_list folders = {0};
    text_list_add_split(&folders, search_path ? search_path : ".", ':');
    for (size_t i = 0; i < folders.count && !program_file; i++) {
        AUTO_FREE char *path = path_join(folders.items[i], program_name);
        program_file = access(path, X_OK) == 0 && !is_folder(path) ? realpath(path, NULL) : NULL;
    }
}

const char *platform_program_file(void) {
    return program_file ? program_file : "";
}

const char *platform_cpu_name(void) {
    return "unknown";
}

const char *platform_boot_id_file(void) {
    return "";
}

uint64_t platform_memory_limit(void) {
    return UINT64_MAX;
}

static pid_t watched_parent;
static int orphan_signal;

static void *watch_parent(void *unused) {
    while (getppid() == watched_parent) {
        sleep(1);
    }
    kill(getpid(), orphan_signal);
    return unused;
}

void platform_signal_when_orphaned(pid_t parent, int signal_number) {
    watched_parent = parent;
    orphan_signal = signal_number;
    pthread_t watcher;
    if (pthread_create(&watcher, NULL, watch_parent, NULL) == 0) {
        pthread_detach(watcher);
    }
}

void platform_adopt_orphans(void) {
}

/* The shell that runs this pipeline is our own child. $$ is its id, by which it is left out. */
pid_list platform_children(pid_t parent) {
    AUTO_FREE char *output = shell_output(
        text_format("ps -A -o pid= -o ppid= | awk -v own=$$ '$2 == %ld && $1 != own {print $1}'",
                    (long)parent),
        NULL);
    pid_list children = {0};
    char *rest = output;
    for (long child; (child = strtol(rest, &rest, 10)) > 0;) {
        *APPEND(children.items, children.count) = (pid_t)child;
    }
    return children;
}

/* The column rss, in KiB, is not in POSIX, but the ps of macOS and of the BSDs has it. */
uint64_t platform_resident_bytes(pid_t pid) {
    AUTO_FREE char *output = shell_output(text_format("ps -o rss= -p %ld", (long)pid), NULL);
    return strtoull(output, NULL, 10) << 10;
}

/* macOS has no posix_fallocate. A write that stops short is followed by one that tells why. */
int platform_reserve_room(int file, off_t bytes) {
    static const char zeros[4096];
    ssize_t written = 0;
    while (bytes > 0 && (written = write(file, zeros, sizeof zeros)) > 0) {
        bytes -= written;
    }
    return written < 0 || fsync(file) != 0 ? errno : 0;
}

#endif
