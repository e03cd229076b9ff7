/* What the stages of mkec_grow_matching share; static_matching.c says how they fit together. Each
 * stage raises the job's size or lowers its certified upper bound, and the job is done once the two
 * are within 1 + epsilon. */
#ifndef MKEC_MATCHING_AUGMENTATION_H
#define MKEC_MATCHING_AUGMENTATION_H

#include "matching/incidence.h"
#include "matching/static_matching.h"

typedef struct {
    mkec_workspace *workspace;
    mkec_matching_job *job;
    uint32_t *room;       /* per vertex: its capacity less its matched edges */
    uint64_t cover_bound; /* of the job's cover */
    mkec_incidence incidence;
} mkec_augmentation;

static inline void mkec_tighten_bound(mkec_matching_job *job, uint64_t bound) {
    if (bound < job->upper_bound) {
        job->upper_bound = (uint32_t)bound;
    }
}

/* Tightens the job's bound by that of a cover (see warm_matching.h). Returns true if the job wants
 * a cover and this is the best so far: the caller then writes its weights to the job. */
static inline bool mkec_offer_cover(mkec_augmentation *state, uint64_t bound) {
    mkec_tighten_bound(state->job, bound);
    if (!state->job->cover || bound > state->cover_bound) {
        return false;
    }
    state->cover_bound = bound;
    state->job->has_cover = true;
    return true;
}

static inline bool mkec_matching_is_done(const mkec_matching_job *job) {
    MKEC_ASSERT(job->size <= job->upper_bound);
    return job->upper_bound - job->size <= job->epsilon * job->size ||
           (job->should_stop && job->should_stop(job->context));
}

/* Phases of augmenting trails that ignore blossoms, until the job is done or a phase finds none. */
mkec_status mkec_augment_in_layers(mkec_augmentation *state);

/* The same on the bipartite double cover of the job's graph, for at most `most_phases` phases.
 * Vertex v has a left copy, with room[2v], and a right one, with room[2v + 1]. Edge e has the flags
 * matched[2e] and matched[2e + 1], and the job's sizes and bounds count those. */
mkec_status mkec_augment_doubled_in_layers(mkec_augmentation *state, uint32_t most_phases);

/* Those phases from two copies of the matching, then the Euler rounding. It leaves `room` out of
 * date. */
mkec_status mkec_augment_double_cover(mkec_augmentation *state);

/* Edmonds' search, until the job is done. It leaves `room` out of date. */
mkec_status mkec_augment_with_blossoms(mkec_augmentation *state);

/* Reads the Gallai-Edmonds decomposition off a search that finds no augmenting path, in near-linear
 * time. Gives a vertex 2 if it is in the barrier, 0 if its capacity plays no part, and else 1. With
 * a maximum b-matching in the job, the Tutte-Berge formula for these sets gives its size. It needs
 * no `room`. */
mkec_status mkec_decompose_with_blossoms(mkec_augmentation *state, uint8_t *cover);

#endif
