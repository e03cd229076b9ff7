/* The context in which every method of the exact solver runs: scratch memory, random numbers, the
 * limits on work and time, and the first failure.
 *
 * Each method counts its own work, in units of about 10 to 20 ns, and asks now and then whether the
 * search is over. Work is counted and not timed, so the same effort gives the same result on every
 * machine. Asking takes constant time. */
#ifndef MKEC_EXACT_BASE_SEARCH_H
#define MKEC_EXACT_BASE_SEARCH_H

#include "core/check.h"
#include "core/workspace.h"

#define MKEC_NONE UINT32_MAX

/* Holds any sum of prices and weights. */
__extension__ typedef __int128 mkec_wide;

typedef struct mkec_entry mkec_entry;
typedef struct mkec_proof mkec_proof;

/* A line of the proof log (proof.h), counted from 1. */
typedef uint32_t mkec_line;
#define MKEC_NO_LINE 0

typedef struct {
    mkec_workspace workspace; /* its work counter is the effort spent */
    uint32_t k;
    uint64_t work_limit;
    double deadline; /* in seconds on the monotonic clock; 0 for none */
    uint64_t next_clock_reading;
    bool timed_out;
    mkec_status status; /* a failure ends the search like a limit */

    mkec_proof *proof; /* NULL unless the search certifies */

    /* Is shown each entry of the ledger (ledger.h), unless it is NULL. */
    void (*observe)(void *observer, const mkec_entry *entry);
    void *observer;
} mkec_search;

static inline uint64_t mkec_smaller(uint64_t a, uint64_t b) {
    return a < b ? a : b;
}

static inline uint64_t mkec_larger(uint64_t a, uint64_t b) {
    return a > b ? a : b;
}

/* a - b, or 0 if that is negative. */
static inline uint64_t mkec_difference(uint64_t a, uint64_t b) {
    return a - mkec_smaller(a, b);
}

/* A random number below `bound`. */
static inline uint32_t mkec_draw(mkec_search *search, uint32_t bound) {
    return mkec_random_below(&search->workspace.random, bound);
}

/* Lifts the limit on work, and starts the clock unless `seconds` is 0. */
void mkec_search_start(mkec_search *search, double seconds);

/* True once the work or the time has run out, or something has failed. */
bool mkec_search_is_over(mkec_search *search);

uint64_t mkec_search_effort_left(const mkec_search *search);

/* From 1 up to INT_MAX, which also stands for no deadline. */
int mkec_search_milliseconds_left(const mkec_search *search);

/* Allows at most `effort` more work, and returns the `work_limit` to restore afterwards. */
uint64_t mkec_search_restrict(mkec_search *search, uint64_t effort);

/* Records `status` if it is the first failure. True if there has been none. */
bool mkec_search_check(mkec_search *search, mkec_status status);

/* Zeroed scratch memory, or NULL with the failure recorded. So after taking several arrays, it is
 * enough to test the search's status. */
void *mkec_search_take(mkec_search *search, size_t count, size_t size);

/* The same, filled with a copy of `source`. */
void *mkec_search_copy(mkec_search *search, const void *source, size_t count, size_t size);

/* Gives back, on every way out of the enclosing block, the scratch memory taken since this line. */
#define MKEC_SCRATCH_SCOPE(search)                                                                 \
    __attribute__((cleanup(mkec_leave_scope), unused))                                             \
    const mkec_scope scope = {&(search)->workspace, mkec_scratch_mark(&(search)->workspace)}

typedef struct {
    mkec_workspace *workspace;
    size_t mark;
} mkec_scope;

static inline void mkec_leave_scope(const mkec_scope *scope) {
    mkec_scratch_rewind(scope->workspace, scope->mark);
}

/* Something to sort by `key`, and then by `index`, so that no order is left to the C library. */
typedef struct {
    uint64_t key;
    uint32_t index;
} mkec_ranked;

/* Sorts items that start with an mkec_ranked, the least key first. */
void mkec_sort(void *items, size_t count, size_t size);

/* Quickselect, in expected linear time: puts the `rank`-th largest value, counted from 0, at that
 * index, with no smaller one before it. */
void mkec_select_rank(mkec_search *search, uint64_t *values, uint32_t count, uint32_t rank);

#endif
