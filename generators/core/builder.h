/* Makes a stream from raw updates: drops and counts those that change nothing, then renumbers the
 * vertices and works out the stream's facts. */
#ifndef MKEC_GENERATORS_BUILDER_H
#define MKEC_GENERATORS_BUILDER_H

#include "core/steps.h"
#include "core/vertex_names.h"
#include "stream.h"
#include "util/failure.h"

typedef struct {
    mkec_update *updates;
    size_t count, capacity;
    size_t checked; /* the updates before this index are effective */
    key_table live;

    /* A stream in steps is collected here instead. */
    bool in_steps, weighted;
    int weight_exponent;
    step_list steps;

    vertex_names *names;
    stream_notes notes;
} builder;

builder builder_start(void);

/* The vertices are ids from `names`. */
void builder_add(builder *out, uint32_t u, uint32_t v, bool insert);

/* Frees the builder either way. Fails only past a limit. */
bool builder_finish(builder *out, stream *result, failure *why);
void builder_discard(builder *out);

#endif
