/* The algorithm that an adversary plays against. */
#ifndef MKEC_GENERATORS_OPPONENT_H
#define MKEC_GENERATORS_OPPONENT_H

#include <mkec/algorithm.h>

typedef struct {
    const mkec_algorithm *algorithm;
    const char *options;        /* as for mkec_create */
    mkec_parameters parameters; /* vertex_count is ignored: the stream's is used */
    /* Optional. Gets the engine's mkec_parameters, and then each mkec_update before the engine
     * does, so that a game outlasts an algorithm that crashes in it. */
    void (*record)(const void *bytes, size_t size);
} opponent;

#endif
