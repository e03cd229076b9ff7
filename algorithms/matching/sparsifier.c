/* The paper's section "The Sparsification Scheme" on the dynamic fractional k-matching, and its
 * theorem "Sparsify and Round": MatchA's source. It draws a sparse subgraph H, which in expectation
 * holds nearly as large a fractional k-matching as the whole graph (the lemma "Sparsification").
 *
 * Update scheme (file_unsettled): an edge of level l lies in the paper's bucket l + 1. Buckets with
 * d >= (1 + epsilon)^l go into H whole, so their edges stay there. The others are kept coloured
 * (buckets.h), in expected O(1) time for each change of weight.
 *
 * Request scheme (request): H gains the edges of 3 * ceil(k * d) fresh random colours from each
 * coloured bucket. sparsify_and_round then finds a k-matching within 1 + epsilon of H's maximum.
 *
 * The file ends with the public interface of the fractional b-matching. */
#include "matching/sparsifier.h"

#include <math.h>

#include "matching/buckets.h"
#include "matching/warm_matching.h"

/* Where an edge is; 0 for an id that is not in use. */
enum {
    WHOLE = 1,
    COLORED,
    UNSETTLED
};

typedef struct {
    mkec_host *host;
    mkec_levels levels;
    mkec_buckets buckets;
    uint32_t sampled_colors;
    mkec_warm_matching h; /* the whole buckets, and during a request the sample after them */
    uint32_t sample_size;
    uint8_t *homes;      /* by id */
    uint32_t *unsettled; /* the edges that wait for the levels to settle */
    uint32_t unsettled_count;
} sparsifier_state;

static mkec_edge ends_of(const sparsifier_state *state, uint32_t id) {
    return (mkec_edge){state->levels.edges[id].ends[0], state->levels.edges[id].ends[1]};
}

static void take_out(sparsifier_state *state, uint32_t id) {
    if (state->homes[id] == WHOLE) {
        mkec_warm_drop(&state->h, mkec_subgraph_place(&state->h.candidates, id));
    } else if (state->homes[id] == COLORED) {
        mkec_buckets_remove(&state->buckets, id, ends_of(state, id));
    }
    state->homes[id] = 0;
}

static void unsettle(void *context, uint32_t id) {
    sparsifier_state *state = context;
    if (state->homes[id] != UNSETTLED) {
        take_out(state, id);
        state->homes[id] = UNSETTLED;
        state->unsettled[state->unsettled_count++] = id;
    }
}

/* An edge that was in the last matching enters H as matched, so that the next matching starts from
 * the last one. */
static void add_to_h(void *context, uint32_t id) {
    sparsifier_state *state = context;
    const mkec_subgraph *choice = state->host->choice;
    uint32_t place = choice ? mkec_subgraph_place(choice, id) : MKEC_OUTSIDE;
    mkec_warm_add(&state->h, id, ends_of(state, id),
                  place != MKEC_OUTSIDE && choice->chosen[place]);
}

/* Puts the edges whose level has changed into their buckets. That waits until the levels have
 * settled, since only then does the degree bound of a bucket hold again. */
static bool file_unsettled(sparsifier_state *state) {
    while (state->unsettled_count > 0) {
        uint32_t id = state->unsettled[--state->unsettled_count];
        uint32_t level = mkec_edge_level(&state->levels, id);
        state->homes[id] = level < state->levels.watched_level ? WHOLE : COLORED;
        if (state->homes[id] == WHOLE) {
            add_to_h(state, id);
        } else if (!mkec_buckets_add(&state->buckets, id, ends_of(state, id), level)) {
            return false;
        }
    }
    return true;
}

static void drop_sample(sparsifier_state *state) {
    state->host->workspace.work += state->sample_size;
    for (; state->sample_size > 0; state->sample_size--) {
        mkec_warm_drop(&state->h, state->h.candidates.count - 1);
    }
}

static void request(sparsifier_state *state) {
    drop_sample(state);
    uint32_t whole = state->h.candidates.count;
    mkec_buckets_sample(&state->buckets, state->sampled_colors, add_to_h, state);
    state->sample_size = state->h.candidates.count - whole;
}

static bool insert_edge(void *context, uint32_t id, mkec_edge edge) {
    sparsifier_state *state = context;
    drop_sample(state);
    unsettle(state, id);
    return mkec_levels_insert(&state->levels, id, edge) && file_unsettled(state);
}

static bool remove_edge(void *context, uint32_t id) {
    sparsifier_state *state = context;
    MKEC_PREFETCH(&state->levels.edges[id]);
    MKEC_PREFETCH(&state->h.candidates.places[id]);
    drop_sample(state);
    take_out(state, id);
    return mkec_levels_remove(&state->levels, id) && file_unsettled(state);
}

static mkec_status sparsify_and_round(void *context) {
    sparsifier_state *state = context;
    mkec_host *host = state->host;
    request(state);
    host->sparsifier_edges += state->h.candidates.count;
    host->sparsifier_graph_edges += host->index.ids.count;
    if (state->h.candidates.count < host->index.ids.count) {
        mkec_subgraph *choice = host->choice;
        for (uint32_t e = 0; e < choice->count; e++) {
            choice->chosen[e] &=
                mkec_subgraph_place(&state->h.candidates, choice->ids[e]) != MKEC_OUTSIDE;
        }
        host->workspace.work += choice->count;
    }
    return mkec_warm_grow(&state->h, host->epsilon);
}

/* The paper's parameter d. Its lemmas allow any larger value, and it is raised to 1 where a large k
 * makes it less. Otherwise even edges of weight 1 would be dropped, and no edge of H could make up
 * for them. */
static void set_sampling_rate(sparsifier_state *state, uint32_t k, double epsilon) {
    double d = fmax(1, fmax(1 / (k * epsilon), 4 * log(2 / epsilon) / (k * epsilon * epsilon)));
    state->sampled_colors = (uint32_t)fmin(3 * ceil(k * d), UINT32_MAX);
    state->levels.watched_level = (uint32_t)fmin(floor(log(d) / log1p(epsilon)) + 1, UINT32_MAX);
    state->levels.watcher = unsettle;
    state->levels.watcher_context = state;
}

static void *create(mkec_host *host, const uint32_t *capacities) {
    sparsifier_state *state = mkec_allocate(&host->workspace.memory, 1, sizeof *state);
    if (!state || !mkec_warm_init(&state->h, host) ||
        !mkec_levels_init(&state->levels, &host->workspace, host->vertex_count, capacities, host->k,
                          host->epsilon)) {
        return NULL;
    }
    state->host = host;
    mkec_buckets_init(&state->buckets, &host->workspace, host->k, host->epsilon);
    if (host->k > 0) {
        set_sampling_rate(state, host->k, host->epsilon);
    }
    return state;
}

static bool reserve(void *context, uint32_t capacity) {
    sparsifier_state *state = context;
    mkec_memory *memory = &state->host->workspace.memory;
    state->homes = mkec_resize(memory, state->homes, capacity, sizeof *state->homes);
    mkec_release(memory, state->unsettled);
    state->unsettled = mkec_allocate(memory, capacity, sizeof *state->unsettled);
    return state->homes && state->unsettled && mkec_levels_reserve(&state->levels, capacity) &&
           mkec_subgraph_reserve(&state->h.candidates, memory, capacity);
}

static void prefetch(const void *context, mkec_edge soon, mkec_edge later) {
    const sparsifier_state *state = context;
    MKEC_PREFETCH(&state->levels.vertices[later.u]);
    MKEC_PREFETCH(&state->levels.vertices[later.v]);
    MKEC_PREFETCH(&state->h.vertices[later.u]);
    MKEC_PREFETCH(&state->h.vertices[later.v]);
    MKEC_PREFETCH(state->levels.vertices[soon.u].heap);
    MKEC_PREFETCH(state->levels.vertices[soon.v].heap);
}

const mkec_source mkec_sparsified_source = {
    create, reserve, insert_edge, remove_edge, sparsify_and_round, prefetch};

mkec_levels *mkec_sparsifier_levels(const mkec_host *host) {
    sparsifier_state *state = host->state;
    return &state->levels;
}

void mkec_sparsifier_match_in_phases(mkec_host *host) {
    sparsifier_state *state = host->state;
    state->h.in_phases = true;
}

mkec_status mkec_fractional_create(uint32_t vertex_count, const uint32_t *capacities,
                                   double epsilon, uint64_t seed, mkec_fractional **matching) {
    if (!matching) {
        return MKEC_INVALID_ARGUMENT;
    }
    *matching = NULL;
    if (epsilon < MKEC_LEVELS_LEAST_EPSILON) {
        return MKEC_INVALID_ARGUMENT;
    }
    void *host;
    mkec_parameters parameters = {.vertex_count = vertex_count, .epsilon = epsilon, .seed = seed};
    mkec_status status = mkec_host_create(&mkec_sparsified_source, &parameters, capacities,
                                          sizeof **matching, &host);
    *matching = host;
    return status;
}

mkec_status mkec_fractional_create_tight(uint32_t vertex_count, const uint32_t *capacities,
                                         double epsilon, uint64_t seed,
                                         mkec_fractional **matching) {
    mkec_status status = mkec_fractional_create(vertex_count, capacities, epsilon, seed, matching);
    if (status == MKEC_OK) {
        mkec_levels_set_lambda(mkec_sparsifier_levels(&(*matching)->host),
                               mkec_tight_lambda(epsilon));
    }
    return status;
}

void mkec_fractional_destroy(mkec_fractional *matching) {
    mkec_destroy_owner(matching);
}

mkec_status mkec_fractional_insert(mkec_fractional *matching, uint32_t u, uint32_t v) {
    uint32_t id;
    return mkec_host_insert(&matching->host, (mkec_edge){u, v}, &id);
}

mkec_status mkec_fractional_delete(mkec_fractional *matching, uint32_t u, uint32_t v) {
    uint32_t id;
    return mkec_host_remove(&matching->host, (mkec_edge){u, v}, &id);
}

double mkec_fractional_weight(const mkec_fractional *matching, uint32_t u, uint32_t v) {
    const mkec_levels *levels = mkec_sparsifier_levels(&matching->host);
    uint32_t id = mkec_host_find(&matching->host, (mkec_edge){u, v});
    return id == MKEC_NOT_FOUND
               ? 0
               : (double)levels->weights[mkec_edge_level(levels, id)] / (double)levels->weights[0];
}

double mkec_fractional_value(const mkec_fractional *matching) {
    const mkec_levels *levels = mkec_sparsifier_levels(&matching->host);
    double twice = 0;
    for (uint32_t v = 0; v < matching->host.vertex_count; v++) {
        twice += (double)levels->vertices[v].load;
    }
    return twice / (double)levels->weights[0] / 2;
}

int32_t mkec_fractional_level(const mkec_fractional *matching, uint32_t v) {
    return v < matching->host.vertex_count
               ? (int32_t)mkec_sparsifier_levels(&matching->host)->vertices[v].level
               : 0;
}

mkec_status mkec_fractional_sparsify(mkec_fractional *matching, mkec_graph *sparsifier) {
    sparsifier_state *state = matching->host.state;
    if (!sparsifier) {
        return MKEC_INVALID_ARGUMENT;
    }
    if (matching->host.k == 0) {
        return MKEC_UNSUPPORTED;
    }
    request(state);
    *sparsifier = (mkec_graph){matching->host.vertex_count, state->h.candidates.count,
                               state->h.candidates.edges};
    return MKEC_OK;
}
