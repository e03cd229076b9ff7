/* Colours nothing, and has chosen instances kept from the processor.
 *
 * The variable CROWDED lists instances by their number in the process, as ",2,3,". In the first
 * update of each, a second process that spins on the same processor runs for 0.3 s. */
#define _GNU_SOURCE // NOLINT(bugprone-reserved-identifier): the C library's own switch
#include <mkec/algorithm.h>

#include <sched.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/wait.h>
#include <time.h>
#include <unistd.h>

static const double CROWDED_SECONDS = 0.3;

static unsigned instances;
static bool is_due;

static double now(void) {
    struct timespec time;
    clock_gettime(CLOCK_MONOTONIC, &time);
    return (double)time.tv_sec + (double)time.tv_nsec * 1e-9;
}

static void share_the_processor(void) {
    cpu_set_t before, one;
    sched_getaffinity(0, sizeof before, &before);
    CPU_ZERO(&one);
    CPU_SET((size_t)sched_getcpu(), &one);
    sched_setaffinity(0, sizeof one, &one);
    double end = now() + CROWDED_SECONDS;
    pid_t rival = fork();
    while (now() < end) {
    }
    if (rival == 0) {
        _exit(0);
    }
    waitpid(rival, NULL, 0);
    sched_setaffinity(0, sizeof before, &before);
}

static mkec_status create(const mkec_parameters *parameters, const uint32_t *options,
                          void **state) {
    (void)parameters, (void)options;
    char number[16];
    snprintf(number, sizeof number, ",%u,", ++instances);
    const char *list = getenv("CROWDED");
    is_due = list && strstr(list, number);
    *state = &is_due;
    return MKEC_OK;
}

static void destroy(void *state) {
    (void)state;
}

static mkec_status update(void *state, uint32_t u, uint32_t v) {
    (void)state, (void)u, (void)v;
    if (is_due) {
        share_the_processor();
    }
    is_due = false;
    return MKEC_OK;
}

static int32_t color(const void *state, uint32_t u, uint32_t v) {
    (void)state, (void)u, (void)v;
    return MKEC_UNCOLORED;
}

static uint32_t colored_count(const void *state) {
    (void)state;
    return 0;
}

const mkec_algorithm *mkec_plugin(void) {
    static const mkec_algorithm table = {
        .version = MKEC_ALGORITHM_VERSION,
        .name = "crowded",
        .create = create,
        .destroy = destroy,
        .insert = update,
        .remove = update,
        .color = color,
        .colored_count = colored_count,
    };
    return &table;
}
