/* Fully dynamic maximum k-edge colouring: create an engine, feed it updates, ask for colours. */
#ifndef MKEC_MKEC_H
#define MKEC_MKEC_H

#include <mkec/algorithm.h>

typedef struct mkec_engine mkec_engine;

/* The built-in algorithms in table order; NULL past the last. */
MKEC_API const mkec_algorithm *mkec_algorithm_at(size_t index);

/* The built-in algorithm of this name, or NULL. */
MKEC_API const mkec_algorithm *mkec_algorithm_named(const char *name);

/* False for a blind algorithm, which colours as many edges as it can, whatever they weigh. */
MKEC_API bool mkec_uses_weights(const mkec_algorithm *algorithm);

/* mkec_create refuses an epsilon below this. 0 if any positive one will do. */
MKEC_API double mkec_least_epsilon(const mkec_algorithm *algorithm);

/* Reads options written as "colorer=dhz:repair=on" into values[0 .. MKEC_MAX_OPTIONS - 1], with
 * defaults for the rest. `text` may be NULL or empty. On MKEC_BAD_OPTION, *bad (unless `bad` is
 * NULL) points at the faulty item within `text`. */
MKEC_API mkec_status mkec_parse_options(const mkec_algorithm *algorithm, const char *text,
                                        uint32_t *values, const char **bad);

/* Starts `algorithm` on the empty graph. `options` is as for mkec_parse_options. */
MKEC_API mkec_status mkec_create(const mkec_algorithm *algorithm, const char *options,
                                 const mkec_parameters *parameters, mkec_engine **engine);

/* Accepts NULL. */
MKEC_API void mkec_destroy(mkec_engine *engine);

/* MKEC_EDGE_PRESENT, MKEC_EDGE_ABSENT and MKEC_INVALID_ARGUMENT (a loop, or a vertex out of range)
 * change nothing. After any other failure the engine can only be destroyed.
 * A bipartite variant answers MKEC_NOT_BIPARTITE when an odd cycle stops its colourer. */
MKEC_API mkec_status mkec_insert(mkec_engine *engine, uint32_t u, uint32_t v);
MKEC_API mkec_status mkec_delete(mkec_engine *engine, uint32_t u, uint32_t v);

/* The same as one call per update, but prefetches ahead. Stops at the first status other than
 * MKEC_OK and returns it; *applied (unless NULL) is the number of updates before it. */
MKEC_API mkec_status mkec_apply(mkec_engine *engine, const mkec_update *updates, size_t count,
                                size_t *applied);

/* Sets the weights of some pairs at once, and then repairs the colouring. Of two weights for one
 * pair the later counts. A blind algorithm gets the inserts and deletes among them.
 * MKEC_INVALID_ARGUMENT (a loop, or a vertex or weight out of range) changes nothing. After any
 * other failure the engine can only be destroyed: MKEC_TOO_LARGE tells of a total weight past
 * MKEC_MAX_WEIGHT. */
MKEC_API mkec_status mkec_step(mkec_engine *engine, const mkec_demand *demands, size_t count);

/* The edge's colour; MKEC_UNCOLORED if it has none or is absent. Expected O(1). */
MKEC_API int32_t mkec_color(const mkec_engine *engine, uint32_t u, uint32_t v);

/* O(1). */
MKEC_API uint32_t mkec_colored_count(const mkec_engine *engine);

/* O(1). False for a blind algorithm. */
MKEC_API bool mkec_colored_weight(const mkec_engine *engine, uint64_t *weight);

/* Which edge has this colour at v: *partner is its other end, or MKEC_NO_VERTEX. */
MKEC_API mkec_status mkec_partner(mkec_engine *engine, uint32_t v, uint32_t color,
                                  uint32_t *partner);

/* Turns the record of colour changes on or off. It is off at first, and then costs nothing. */
MKEC_API mkec_status mkec_track_changes(mkec_engine *engine, bool on);

/* The edges whose colour differs between the start and the end of the last mkec_insert,
 * mkec_delete, mkec_apply or mkec_step, each once, with u < v. An absent edge counts as
 * uncoloured. The array lasts until the next update. */
MKEC_API const mkec_change *mkec_changes(const mkec_engine *engine, size_t *count);

/* False if the algorithm does not keep this counter. */
MKEC_API bool mkec_count(const mkec_engine *engine, mkec_counter counter, uint64_t *value);

/* Whether the edge is in the algorithm's inner k-matching; where it keeps none, whether the edge
 * is coloured. */
MKEC_API bool mkec_in_matching(const mkec_engine *engine, uint32_t u, uint32_t v);

#endif
