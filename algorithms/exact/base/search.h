/* What every part of the exact solver runs in: memory, the two limits, and the first failure. */
#ifndef MKEC_EXACT_SEARCH_H
#define MKEC_EXACT_SEARCH_H

#include "coloring/color_table.h"
#include "matching/incidence.h"

#define MKEC_NONE UINT32_MAX

typedef struct {
    mkec_workspace workspace; /* its work counter is the effort spent */
    uint32_t k;
    uint64_t work_limit;
    double deadline; /* on the monotonic clock; 0 for none */
    uint64_t next_clock_reading;
    bool timed_out;
    mkec_status status; /* a failure ends the search like a limit */
} mkec_search;

/* Holds any sum of prices and weights. */
__extension__ typedef __int128 mkec_wide;

/* The prices of a vertex's two copies in the double cover, each at most MKEC_MAX_WEIGHT. */
typedef struct {
    uint64_t copy[2];
} mkec_price;

/* A graph, its best colouring so far, and the interval around its optimum. */
typedef struct {
    mkec_graph graph;
    mkec_incidence incidence;
    int32_t *colors;
    uint64_t lower, upper;

    const uint64_t *weights; /* NULL if edges are counted */
    uint64_t unit;           /* divides all weights; 0 if none is known */

    /* See flow.h; NULL if there is no flow. An edge has a bit for each of its two arcs. */
    uint8_t *flow;
    mkec_price *prices;
} mkec_problem;

static inline uint64_t mkec_smaller(uint64_t a, uint64_t b) {
    return a < b ? a : b;
}

static inline uint64_t mkec_larger(uint64_t a, uint64_t b) {
    return a > b ? a : b;
}

static inline uint64_t mkec_edge_weight(const mkec_problem *problem, uint32_t edge) {
    return problem->weights ? problem->weights[edge] : 1;
}

/* The most that a colouring can weigh if it weighs at most `bound`. */
static inline uint64_t mkec_round_to_unit(const mkec_problem *problem, uint64_t bound) {
    return problem->unit > 1 ? bound - bound % problem->unit : bound;
}

/* The least that a colouring can weigh if it is better than the present one. */
static inline uint64_t mkec_next_better_weight(const mkec_problem *problem) {
    return problem->lower + mkec_larger(problem->unit, 1);
}

/* Lifts the limit on work, and starts the clock unless `seconds` is 0. */
void mkec_search_start(mkec_search *search, double seconds);

bool mkec_search_is_over(mkec_search *search);

uint64_t mkec_search_steps_left(const mkec_search *search);

/* From 1 up to INT_MAX, which also stands for no deadline. */
int mkec_search_milliseconds_left(const mkec_search *search);

/* Allows at most `steps` more, and returns the limit to restore afterwards. */
uint64_t mkec_search_restrict(mkec_search *search, uint64_t steps);

/* Records a failure; true if there has been none. */
bool mkec_search_check(mkec_search *search, mkec_status status);

/* Zeroed scratch memory, or NULL with the failure recorded. */
void *mkec_search_take(mkec_search *search, size_t count, size_t size);

/* The same, filled with a copy. */
void *mkec_search_copy(mkec_search *search, const void *source, size_t count, size_t size);

uint32_t mkec_count_colored(const int32_t *colors, uint32_t edge_count);

/* Of a colouring of the problem's graph. */
uint64_t mkec_weigh_coloring(const mkec_problem *problem, const int32_t *colors);

uint64_t mkec_total_weight(const mkec_problem *problem);

/* A table with slots over this colouring, in scratch memory. */
bool mkec_open_table(mkec_search *search, const mkec_graph *graph, int32_t *colors,
                     mkec_color_table *table);

/* The first free colour at v from a random one on; MKEC_ABSENT if it has none. */
static inline uint32_t mkec_draw_free_color(mkec_search *search, const mkec_color_table *table,
                                            uint32_t v) {
    uint32_t from = mkec_random_below(&search->workspace.random, table->palette_size);
    uint32_t color = mkec_table_common_color(table, v, v, from, table->palette_size);
    return color != MKEC_ABSENT ? color : mkec_table_free_color(table, v);
}

/* Their greatest common divisor. */
uint64_t mkec_common_unit(const uint64_t *weights, uint32_t count);

/* Puts the `rank`-th largest value, from 0, at that index, with none smaller before it. */
void mkec_select_rank(uint64_t *values, uint32_t count, uint32_t rank, mkec_random *random);

/* The problem of colouring the most edges, on the same arrays and with no bound yet. */
mkec_problem mkec_without_weights(const mkec_problem *problem);

/* Takes note that the optimum is at most `bound`, and of what follows from that by parity. */
void mkec_limit_optimum(const mkec_search *search, mkec_problem *problem, uint64_t bound);

/* Grows `matched` to a maximum k-matching unless the search ends first, and returns a bound on its
 * size that is exact in that case. */
uint32_t mkec_match_up_to_k(mkec_search *search, const mkec_graph *graph, bool *matched);

/* The same, starting from the coloured edges. */
uint32_t mkec_match_from_coloring(mkec_search *search, const mkec_problem *problem, bool *matched);

/* Copies a colouring of the same graph, unless it is worse. */
void mkec_adopt_coloring(mkec_problem *problem, const int32_t *colors);

/* The listed edges with their colours, weights and flow, as a problem in scratch memory whose
 * vertices are numbered in order of appearance. `names` has a 0 per vertex of `whole`, before and
 * after. */
bool mkec_extract(mkec_search *search, const mkec_problem *whole, const uint32_t *edges,
                  uint32_t count, uint32_t *names, mkec_problem *part);

/* The same for the flagged edges. Returns their list, or NULL. */
uint32_t *mkec_extract_flagged(mkec_search *search, const mkec_problem *whole, const bool *flags,
                               mkec_problem *part);

/* Gives `whole` the colouring of a part with these edges, and uncolours all others. */
void mkec_copy_colors_back(mkec_problem *whole, const uint32_t *edges, const mkec_problem *part);

/* Lists edges that are `available` in breadth-first order from `first`, up to `limit` of them, and
 * makes them unavailable. `reached` has a false per vertex, before and after. */
uint32_t mkec_collect_ball(const mkec_problem *problem, uint32_t first, uint32_t limit,
                           bool *available, bool *reached, uint32_t *edges);

#endif
