#include "core/builder.h"

#include "core/heap_memory.h"
#include "core/odd_cycle.h"

#include <inttypes.h>

/* Updates are checked in batches, so that the cache misses in the edge table overlap. */
enum {
    BATCH = 64
};

builder builder_start(void) {
    return (builder){.names = vertex_names_new()};
}

static void check_batch(builder *out) {
    for (size_t i = out->checked; i < out->count; i++) {
        key_table_prefetch(&out->live, edge_key(out->updates[i].u, out->updates[i].v));
    }
    for (size_t i = out->checked; i < out->count; i++) {
        mkec_update update = out->updates[i];
        if (update.u == update.v) {
            out->notes.loops++;
        } else if (key_table_set(&out->live, edge_key(update.u, update.v), update.insert) !=
                   update.insert) {
            out->updates[out->checked++] = update;
        } else if (update.insert) {
            out->notes.repeated_inserts++;
        } else {
            out->notes.absent_deletes++;
        }
        if (out->live.count > out->peak_edges) {
            out->peak_edges = out->live.count;
        }
    }
    out->count = out->checked;
}

void builder_add(builder *out, uint32_t u, uint32_t v, bool insert) {
    RESERVE(out->updates, out->capacity, out->count + 1);
    out->updates[out->count++] = (mkec_update){u, v, insert};
    if (out->count - out->checked == BATCH) {
        check_batch(out);
    }
}

static void renumber(stream *result) {
    uint32_t *ids = zeroed_array(vertex_names_count(result->names), sizeof *ids);
    for (size_t i = 0; i < result->update_count; i++) {
        ids[result->updates[i].u] = ids[result->updates[i].v] = 1;
    }
    result->vertex_count = vertex_names_compact(result->names, ids);
    for (size_t i = 0; i < result->update_count; i++) {
        result->updates[i].u = ids[result->updates[i].u];
        result->updates[i].v = ids[result->updates[i].v];
    }
    free(ids);
}

static void measure(stream *result) {
    uint32_t *degrees = zeroed_array(result->vertex_count, sizeof *degrees);
    uint64_t hash = 0x6d6b6563; /* "mkec" */
    for (size_t i = 0; i < result->update_count; i++) {
        mkec_update update = result->updates[i];
        uint32_t change = update.insert ? 1 : UINT32_MAX;
        uint32_t at_u = degrees[update.u] += change;
        uint32_t at_v = degrees[update.v] += change;
        uint32_t higher = at_u > at_v ? at_u : at_v;
        result->max_degree = higher > result->max_degree ? higher : result->max_degree;
        hash = scramble(hash + ((uint64_t)update.u << 32 | update.v << 1 | update.insert));
    }
    snprintf(result->hash, sizeof result->hash, "%016" PRIx64, hash);
    free(degrees);
}

bool builder_finish(builder *out, stream *result, failure *why) {
    check_batch(out);
    bool too_many_edges = out->peak_edges > MKEC_MAX_COUNT;
    if (too_many_edges || vertex_names_count(out->names) > MKEC_MAX_COUNT) {
        builder_discard(out);
        return fail(why, "the workload has more than the limit of %u %s", MKEC_MAX_COUNT,
                    too_many_edges ? "live edges" : "vertices");
    }
    *result = (stream){
        .updates = resized_array(out->updates, out->count, sizeof *out->updates),
        .update_count = out->count,
        .step_count = out->count,
        .final_weight = out->live.count,
        .final_edges = (uint32_t)out->live.count,
        .peak_edges = (uint32_t)out->peak_edges,
        .names = out->names,
        .notes = out->notes,
    };
    key_table_free(&out->live);
    *out = (builder){0};
    renumber(result);
    measure(result);
    find_odd_cycle(result);
    return true;
}

void builder_discard(builder *out) {
    free(out->updates);
    key_table_free(&out->live);
    vertex_names_free(out->names);
    *out = (builder){0};
}
