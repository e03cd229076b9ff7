/* Fuzzes the checker. Beside the sanitizers' findings, a failure is an accepted certificate whose
 * bounds do not enclose the optimum, which brute force finds where the graph is small. */
#include "tests/checker/embedded.h"

/* Brute force then tries at most (MOST_EDGES + 1)! colourings, and mostly far fewer. */
enum {
    MOST_EDGES = 7
};

static bool clashes(const int *colors, size_t index) {
    const size_t *ends = edges.at[index].ends;
    for (size_t i = 0; i < index; i++) {
        const size_t *other = edges.at[i].ends;
        if (colors[i] == colors[index] && (other[0] == ends[0] || other[0] == ends[1] ||
                                           other[1] == ends[0] || other[1] == ends[1])) {
            return true;
        }
    }
    return false;
}

/* The most that the edges from `index` on can add, when the earlier ones use `used` colours. */
static wide heaviest(int *colors, size_t index, int used) {
    if (index == edges.count) {
        return 0;
    }
    wide best = 0;
    for (int color = -1; color <= used && color < k; color++) {
        colors[index] = color;
        if (color < 0 || !clashes(colors, index)) {
            wide weight = heaviest(colors, index + 1, used + (color == used));
            weight += color < 0 ? 0 : edges.at[index].weight;
            best = weight > best ? weight : best;
        }
    }
    return best;
}

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size) {
    if (size > 0 && accepts(data, size)) {
        int colors[MOST_EDGES];
        wide optimum = edges.count <= MOST_EDGES ? heaviest(colors, 0, 0) : lower;
        if (lower > optimum || upper < optimum) {
            abort();
        }
    }
    return 0;
}
