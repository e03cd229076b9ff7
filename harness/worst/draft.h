/* A draft is a stream that can be edited. An edit may leave updates that change nothing, such as
 * the delete of an edge whose insert has gone. Tidying drops those and closes the gaps between the
 * vertices' numbers, just as reading a file does. So an algorithm sees a tidy draft exactly as it
 * sees the file that is written from it. All functions take expected linear time. */
#ifndef MKEC_WORST_DRAFT_H
#define MKEC_WORST_DRAFT_H

#include "stream.h"

typedef struct {
    uint32_t u, v;
    uint64_t weight; /* the new one; 0 deletes */
    uint32_t step;   /* consecutive updates with the same number are one step */

    /* Set by tidying. */
    uint32_t pair; /* numbers the pairs of vertices in the order of their first insert */
    uint64_t weight_before;
} draft_update;

/* The form that tidying gives a draft. */
typedef struct {
    bool weighted;
    bool in_steps;       /* it is played by mkec_step, as every weighted stream is */
    bool has_long_steps; /* a step may have several updates */
    bool bipartite;      /* an edge that would close an odd cycle, at any time, is dropped */
} draft_form;

/* Starts as {.form = ...}. */
typedef struct {
    draft_form form;
    draft_update *updates;
    uint32_t count, capacity;
    /* Between two tidyings, these two only exceed every number that is in use. */
    uint32_t vertex_count, step_count;
    uint32_t pair_count; /* set by tidying */
} draft;

void draft_free(draft *self);

/* Each replaces the content of `to`, and leaves it tidy if the original is. */
void draft_copy(draft *to, const draft *from);
void draft_assign(draft *to, const draft_update *updates, uint32_t count);

/* The result is tidy. A weight becomes the whole number that an algorithm gets. */
draft draft_of_stream(const stream *updates, draft_form form);

/* The new update is a step of its own. */
void draft_insert(draft *self, uint32_t position, uint32_t u, uint32_t v, uint64_t weight);
void draft_append(draft *self, uint32_t u, uint32_t v, uint64_t weight);
void draft_remove(draft *self, uint32_t position, uint32_t count);

/* Gives the vertex `from` the number `to`, in all updates. */
void draft_rename(draft *self, uint32_t from, uint32_t to);

void draft_tidy(draft *self);

/* Keeps the first `count` updates, if there are more, and tidies them. */
void draft_cut(draft *self, uint32_t count);

/* All that follows needs a tidy draft. */

static inline bool draft_ends_step(const draft *self, uint32_t index) {
    return index + 1 == self->count || self->updates[index + 1].step != self->updates[index].step;
}

bool drafts_are_equal(const draft *one, const draft *other);
bool draft_is_bipartite(const draft *self);

/* A stream with all that replaying and writing need, but no hash, degrees or odd cycle. */
stream draft_as_stream(const draft *self);

/* Every pair that a draft ever joins, with its weight at some moment. Starts as {0}. */
typedef struct {
    mkec_demand *pairs; /* by their numbers; a weight of 0 is no edge */
    uint32_t count, capacity, vertex_count;
} pair_list;

void pair_list_free(pair_list *list);

/* The pairs that the first `count` updates have joined, with their weights after those. */
void draft_pairs_after(const draft *self, uint32_t count, pair_list *list);

#endif
