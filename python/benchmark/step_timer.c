/* The C side of steps.py. */
#include <mkec/mkec.h>

#include <time.h>

static double processor_seconds(void) {
    struct timespec now;
    clock_gettime(CLOCK_THREAD_CPUTIME_ID, &now);
    return (double)now.tv_sec + 1e-9 * (double)now.tv_nsec;
}

/* Takes `count` demands in steps of `size`. Gives the seconds, or -1 after a failure. */
MKEC_API double time_steps(const char *name, uint32_t vertex_count, uint32_t k, bool tracks,
                           const mkec_demand *demands, size_t count, size_t size,
                           uint32_t *colored) {
    mkec_parameters parameters = {vertex_count, k, 0.1, 1};
    mkec_engine *engine = NULL;
    if (mkec_create(mkec_algorithm_named(name), NULL, &parameters, &engine) != MKEC_OK) {
        return -1;
    }
    mkec_status status = mkec_track_changes(engine, tracks);
    double started = processor_seconds();
    for (size_t first = 0; first + size <= count && status == MKEC_OK; first += size) {
        status = mkec_step(engine, demands + first, size);
    }
    double seconds = processor_seconds() - started;
    *colored = status == MKEC_OK ? mkec_colored_count(engine) : 0;
    mkec_destroy(engine);
    return status == MKEC_OK ? seconds : -1;
}
