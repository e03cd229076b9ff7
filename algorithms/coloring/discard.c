/* From k + l colours to k, as in the paper's theorem "Coloring an Approximate k-Matching": by
 * averaging, the l least-used colours hold at most l / (k + l) of the edges. It takes a few sweeps
 * over the edges, and for l > 1 a binary search with O(k + l) time for each bit of a count. */
#include "coloring/colorer.h"

#include <string.h>

/* Orders by use, and equal uses from the higher colour down. */
static uint64_t rank_of(const uint32_t *uses, uint32_t color) {
    return (uint64_t)uses[color] << 32 | ~color;
}

/* The rank of the count-th least-used colour: a scan for one colour, else a binary search. */
static uint64_t highest_discarded_rank(const uint32_t *uses, uint32_t size, uint32_t count) {
    uint64_t low = UINT64_MAX;
    uint64_t high = 0;
    for (uint32_t color = 0; color < size; color++) {
        uint64_t rank = rank_of(uses, color);
        low = rank < low ? rank : low;
        high = rank > high ? rank : high;
    }
    while (count > 1 && low < high) {
        uint64_t middle = low + (high - low) / 2;
        uint32_t below = 0;
        for (uint32_t color = 0; color < size; color++) {
            below += rank_of(uses, color) <= middle;
        }
        if (below >= count) {
            high = middle;
        } else {
            low = middle + 1;
        }
    }
    return low;
}

/* `uses` and `renamed` have an entry at index -1, for uncoloured edges. */
static void discard(mkec_coloring_job *job, uint32_t k, uint32_t *uses, int32_t *renamed) {
    const uint32_t m = job->graph->edge_count;
    int32_t *colors = job->colors;
    for (uint32_t e = 0; e < m; e++) {
        uses[colors[e]]++;
    }
    uint64_t cutoff = highest_discarded_rank(uses, job->palette_size, job->palette_size - k);
    uint32_t vacant = 0;
    for (uint32_t color = 0; color < job->palette_size; color++) {
        if (rank_of(uses, color) <= cutoff) {
            renamed[color] = MKEC_UNCOLORED;
        } else if (color < k) {
            renamed[color] = (int32_t)color;
        } else {
            while (rank_of(uses, vacant) > cutoff) {
                vacant++;
            }
            renamed[color] = (int32_t)vacant++;
        }
    }
    renamed[MKEC_UNCOLORED] = MKEC_UNCOLORED;
    for (uint32_t e = 0; e < m; e++) {
        colors[e] = renamed[colors[e]];
    }
}

static uint32_t count_from(const mkec_coloring_job *job, int32_t lowest) {
    uint32_t count = 0;
    for (uint32_t e = 0; e < job->graph->edge_count; e++) {
        count += job->colors[e] >= lowest;
    }
    return count;
}

/* Whether each of the k colours has at least as many edges as the one spare colour. That is the
 * usual case, and the spare colour has few edges, so a short prefix of the edges mostly shows
 * it. */
static bool spare_is_rarest(mkec_workspace *workspace, const mkec_coloring_job *job, uint32_t k,
                            uint32_t spare_uses, uint32_t *uses) {
    uses[MKEC_UNCOLORED] = uses[k] = spare_uses;
    uint32_t behind = k;
    uint32_t e = 0;
    for (; e < job->graph->edge_count && behind > 0; e++) {
        behind -= ++uses[job->colors[e]] == spare_uses;
    }
    workspace->work += e;
    return behind == 0;
}

static void discard_spare(int32_t *colors, uint32_t edge_count, int32_t spare) {
    for (uint32_t e = 0; e < edge_count; e++) {
        colors[e] = colors[e] == spare ? MKEC_UNCOLORED : colors[e];
    }
}

mkec_status mkec_discard_least_used(mkec_workspace *workspace, mkec_coloring_job *job, uint32_t k) {
    if (job->palette_size <= k) {
        return MKEC_OK;
    }
    workspace->work += job->graph->edge_count;
    uint32_t beyond = count_from(job, (int32_t)k);
    if (beyond > 0) {
        size_t mark = mkec_scratch_mark(workspace);
        size_t count = (size_t)job->palette_size + 1;
        uint32_t *uses = mkec_scratch_filled(workspace, count, sizeof *uses, 0);
        int32_t *renamed = mkec_scratch(workspace, count, sizeof *renamed);
        if (uses && job->palette_size == k + 1 &&
            spare_is_rarest(workspace, job, k, beyond, uses + 1)) {
            discard_spare(job->colors, job->graph->edge_count, (int32_t)k);
            workspace->work += job->graph->edge_count;
        } else if (uses && renamed) {
            memset(uses, 0, count * sizeof *uses);
            discard(job, k, uses + 1, renamed + 1);
            workspace->work += 2 * (uint64_t)job->graph->edge_count;
        }
        mkec_scratch_rewind(workspace, mark);
        if (!uses || !renamed) {
            return MKEC_OUT_OF_MEMORY;
        }
    }
    job->palette_size = k;
    return MKEC_OK;
}
