/* The algorithm that an adversary plays against. */
#ifndef MKEC_GENERATORS_OPPONENT_H
#define MKEC_GENERATORS_OPPONENT_H

#include <mkec/algorithm.h>

typedef struct {
    const mkec_algorithm *algorithm;
    const char *options;        /* as for mkec_create */
    mkec_parameters parameters; /* vertex_count is ignored: the stream's is used */
} opponent;

#endif
