/* Dinic's phases (as in Hopcroft and Karp's algorithm) for a b-matching. A phase sorts the graph
 * into breadth-first layers from the vertices with room, and then augments along trails through the
 * layers. It takes O(n + m) time.
 *
 * A trail reaches v either over a matched edge, so that v is *outer* and is left by an unmatched
 * one, or over an unmatched edge, so that v is *inner*. These two states per vertex are the nodes
 * of the bipartite double cover, so every cut between two layers bounds the fractional optimum. On
 * a bipartite graph the phases reach the maximum; elsewhere they can miss a trail through a
 * blossom.
 *
 * With `doubled`, the two nodes of a vertex have room of their own, and the two directions of an
 * edge a flag of their own: the phases then match the double cover itself. That parameter is a
 * constant wherever the functions are inlined. */
#include "matching/augmentation.h"

#include <string.h>

#define UNREACHED UINT32_MAX

/* Node 2v is v as an outer vertex, and node 2v + 1 is v as an inner one. */
typedef struct {
    mkec_augmentation *state;
    uint32_t *layer;
    uint32_t *cursor; /* the first entry that may still lead to a vertex with room */
    uint32_t *nodes;  /* the queue of the layering, then the stack of the trail */
} phase;

static uint32_t node_after(uint32_t node, uint32_t neighbor) {
    return 2 * neighbor + (~node & 1);
}

/* The index in `matched` of the edge by which a trail leaves this node. */
MKEC_INLINE uint32_t flag_of(uint32_t node, mkec_incident entry, bool doubled) {
    return doubled ? 2 * entry.edge + ((node / 2 < entry.neighbor) ^ (node & 1)) : entry.edge;
}

MKEC_INLINE uint32_t *room_of(const phase *p, uint32_t node, bool doubled) {
    return &p->state->room[doubled ? node : node / 2];
}

/* Queues the unreached successors of a node, and counts its edges into the next layer. */
MKEC_INLINE uint32_t expand(phase *p, uint32_t node, uint32_t *tail, bool doubled) {
    const mkec_incidence incidence = p->state->incidence;
    const bool *matched = p->state->job->matched;
    uint32_t next_layer = p->layer[node] + 1;
    uint32_t forward = 0;
    p->cursor[node] = incidence.start[node / 2];
    for (uint32_t i = p->cursor[node], end = incidence.start[node / 2 + 1]; i < end; i++) {
        mkec_incident entry = incidence.entries[i];
        uint32_t next = node_after(node, entry.neighbor);
        if ((matched[flag_of(node, entry, doubled)] == (node & 1)) &
            (p->layer[next] >= next_layer)) {
            forward++;
            p->nodes[*tail] = next;
            *tail += p->layer[next] == UNREACHED;
            p->layer[next] = next_layer;
        }
    }
    p->state->workspace->work += mkec_incident_count(&incidence, node / 2);
    return forward;
}

/* Also offers each cut as a bound. A further trail ends at a node with room up to this layer, or
 * crosses an edge into the next one. */
MKEC_INLINE void build_layers(phase *p, bool doubled) {
    mkec_matching_job *job = p->state->job;
    uint32_t n = job->graph->vertex_count;
    memset(p->layer, 0xff, 2 * (size_t)n * sizeof *p->layer);
    uint32_t tail = 0;
    for (uint32_t v = 0; v < n; v++) {
        if (*room_of(p, 2 * v, doubled) > 0) {
            p->layer[2 * v] = 0;
            p->nodes[tail++] = 2 * v;
        }
    }
    uint64_t room_reached = 0;
    uint32_t best_cut = UNREACHED;
    for (uint32_t head = 0, layer = 0; head < tail; layer++) {
        uint64_t forward = 0;
        for (uint32_t end = tail; head < end; head++) {
            uint32_t node = p->nodes[head];
            room_reached += node & 1 ? *room_of(p, node, doubled) : 0;
            forward += expand(p, node, &tail, doubled);
        }
        if (mkec_offer_cover(p->state, job->size + (room_reached + forward) / (doubled ? 1 : 2))) {
            best_cut = layer;
        }
    }
    for (uint32_t v = 0; best_cut != UNREACHED && v < n; v++) {
        job->cover[v] = (uint8_t)((p->layer[2 * v] > best_cut) + (p->layer[2 * v + 1] <= best_cut));
    }
}

/* Moves the node's cursor to an edge into the next layer; false if none is left. */
MKEC_INLINE bool advance(phase *p, uint32_t node, bool doubled) {
    const mkec_incidence incidence = p->state->incidence;
    const bool *matched = p->state->job->matched;
    uint32_t end = incidence.start[node / 2 + 1];
    uint32_t i = p->cursor[node];
    while (i < end &&
           (matched[flag_of(node, incidence.entries[i], doubled)] != (node & 1) ||
            p->layer[node_after(node, incidence.entries[i].neighbor)] != p->layer[node] + 1)) {
        i++;
    }
    p->state->workspace->work += i - p->cursor[node] + 1;
    p->cursor[node] = i;
    return i < end;
}

/* Edges are flipped on the way and flipped back on retreat, so the degrees stay right even if the
 * trail meets itself. */
MKEC_INLINE bool augment_from(phase *p, uint32_t root, bool doubled) {
    const mkec_incident *entries = p->state->incidence.entries;
    bool *matched = p->state->job->matched;
    uint32_t depth = 0;
    --*room_of(p, 2 * root, doubled);
    for (uint32_t node = 2 * root;;) {
        if ((node & 1) && *room_of(p, node, doubled) > 0) {
            --*room_of(p, node, doubled);
            return true;
        }
        if (advance(p, node, doubled)) {
            mkec_incident entry = entries[p->cursor[node]];
            uint32_t flag = flag_of(node, entry, doubled);
            matched[flag] = !matched[flag];
            p->nodes[depth++] = node;
            node = node_after(node, entry.neighbor);
        } else if (depth > 0) {
            node = p->nodes[--depth];
            uint32_t flag = flag_of(node, entries[p->cursor[node]++], doubled);
            matched[flag] = !matched[flag];
        } else {
            ++*room_of(p, 2 * root, doubled);
            return false;
        }
    }
}

MKEC_INLINE mkec_status run_phases(mkec_augmentation *state, uint32_t most_phases, bool doubled) {
    mkec_matching_job *job = state->job;
    uint32_t n = job->graph->vertex_count;
    phase p = {state, mkec_scratch(state->workspace, 2 * (size_t)n, sizeof *p.layer),
               mkec_scratch(state->workspace, 2 * (size_t)n, sizeof *p.cursor),
               mkec_scratch(state->workspace, 2 * (size_t)n + 1, sizeof *p.nodes)};
    if (!p.layer || !p.cursor || !p.nodes) {
        return MKEC_OUT_OF_MEMORY;
    }
    uint32_t before;
    do {
        before = job->size;
        build_layers(&p, doubled);
        if (mkec_matching_is_done(job)) {
            break;
        }
        for (uint32_t v = 0; v < n; v++) {
            while (*room_of(&p, 2 * v, doubled) > 0 && augment_from(&p, v, doubled)) {
                job->size++;
            }
        }
    } while (job->size > before && --most_phases > 0 && !mkec_matching_is_done(job));
    return MKEC_OK;
}

mkec_status mkec_augment_in_layers(mkec_augmentation *state) {
    return run_phases(state, UINT32_MAX, false);
}

mkec_status mkec_augment_doubled_in_layers(mkec_augmentation *state, uint32_t most_phases) {
    return run_phases(state, most_phases, true);
}
