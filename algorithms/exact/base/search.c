#include "exact/base/search.h"

#include <limits.h>
#include <math.h>
#include <stdlib.h>
#include <string.h>
#include <time.h>

enum {
    WORK_BETWEEN_CLOCK_READINGS = 10000, /* about 0.1 ms, beside which a reading costs nothing */
    ENTRIES_CLEARED_PER_WORK = 16
};

static double seconds_now(void) {
    struct timespec now;
    clock_gettime(CLOCK_MONOTONIC, &now);
    return (double)now.tv_sec + 1e-9 * (double)now.tv_nsec;
}

void mkec_search_start(mkec_search *search, double seconds) {
    search->work_limit = UINT64_MAX;
    search->deadline = seconds > 0 ? seconds_now() + seconds : 0;
    search->next_clock_reading = 0;
    search->timed_out = false;
    search->status = MKEC_OK;
}

bool mkec_search_is_over(mkec_search *search) {
    uint64_t work = search->workspace.work;
    if (search->deadline > 0 && work >= search->next_clock_reading) {
        search->next_clock_reading = work + WORK_BETWEEN_CLOCK_READINGS;
        search->timed_out = seconds_now() >= search->deadline;
    }
    return search->timed_out || work >= search->work_limit || search->status != MKEC_OK;
}

uint64_t mkec_search_effort_left(const mkec_search *search) {
    uint64_t work = search->workspace.work;
    return work < search->work_limit ? search->work_limit - work : 0;
}

int mkec_search_milliseconds_left(const mkec_search *search) {
    double left = search->deadline > 0 ? 1000 * (search->deadline - seconds_now()) : INT_MAX;
    return (int)fmin(fmax(left, 0) + 1, INT_MAX);
}

uint64_t mkec_search_restrict(mkec_search *search, uint64_t effort) {
    uint64_t limit = search->work_limit;
    if (effort < mkec_search_effort_left(search)) {
        search->work_limit = search->workspace.work + effort;
    }
    return limit;
}

bool mkec_search_check(mkec_search *search, mkec_status status) {
    if (search->status == MKEC_OK) {
        search->status = status;
    }
    return search->status == MKEC_OK;
}

void *mkec_search_take(mkec_search *search, size_t count, size_t size) {
    void *piece = mkec_scratch_filled(&search->workspace, count, size, 0);
    mkec_search_check(search, mkec_status_of(piece));
    search->workspace.work += 1 + count / ENTRIES_CLEARED_PER_WORK;
    return piece;
}

void *mkec_search_copy(mkec_search *search, const void *source, size_t count, size_t size) {
    void *piece = mkec_search_take(search, count, size);
    return piece && count > 0 ? memcpy(piece, source, count * size) : piece;
}

static int compare_ranked(const void *a, const void *b) {
    const mkec_ranked *x = a, *y = b;
    return x->key != y->key ? (x->key > y->key) - (x->key < y->key)
                            : (x->index > y->index) - (x->index < y->index);
}

void mkec_sort(void *items, size_t count, size_t size) {
    if (count > 0) { /* `items` may be NULL otherwise */
        qsort(items, count, size, compare_ranked);
    }
}

void mkec_select_rank(mkec_search *search, uint64_t *values, uint32_t count, uint32_t rank) {
    for (int64_t low = 0, high = (int64_t)count - 1; low < high;) {
        uint64_t pivot = values[low + mkec_draw(search, (uint32_t)(high - low + 1))];
        int64_t i = low;
        int64_t j = high;
        while (i <= j) {
            for (; values[i] > pivot; i++) {
            }
            for (; values[j] < pivot; j--) {
            }
            if (i <= j) {
                uint64_t moved = values[i];
                values[i++] = values[j];
                values[j--] = moved;
            }
        }
        low = rank > j ? i : low;
        high = rank < i ? j : high;
    }
}
