/* Constructions that are hard on purpose, each in time linear in its stream and without random
 * numbers.
 * - Odd cliques on k + 1 vertices are k-regular, but each colour misses a vertex, so only k / (k +
 *   1) of their edges can be coloured. They separate a k-matching from a colouring.
 * - Greedy's worst case leads first-fit to block most of a k-regular bipartite graph, all of which
 *   could be coloured by Koenig's theorem.
 * - Stars make Greedy scan a hub's whole neighbourhood in vain after each deletion. */
#include "synthetic/families.h"

/* Without `updates`, the stars get this many for each insert that builds them, so that the vain
 * scans outweigh the building. */
#define UPDATES_PER_SETUP_UPDATE 4

bool make_cliques(const settings *values, uint32_t m, rng *random, edge_list *graph, failure *why) {
    (void)m, (void)random, (void)why;
    uint32_t size = setting_count(values, KEY_SIZE);
    for (uint32_t u = 0; u < size * setting_count(values, KEY_COPIES); u++) {
        for (uint32_t v = u + 1; v % size; v++) {
            edge_list_add(graph, u, v);
        }
        /* A link joins a clique's first vertex to the last of the one before. */
        if (u && u % size == 0 && setting_on(values, KEY_CHAINED)) {
            edge_list_add(graph, u - 1, u);
        }
    }
    return true;
}

/* The a that maximises optimum / coloured = k (k + q) / (k a + q^2), where q = k - a. */
static uint32_t worst_low(uint32_t k) {
    uint32_t best = 1;
    double highest = 0;
    for (uint32_t a = 1; a < k; a++) {
        double q = k - a, ratio = (k + q) / (k * a + q * q);
        if (ratio > highest) {
            highest = ratio;
            best = a;
        }
    }
    return best;
}

/* Each of two sides has k low and q high vertices, from the number `first` on. First-fit is led to
 * give the low ones the colours below a, and the high ones all others. The edges between low and
 * high vertices come last, and find no colour that is free at both ends. */
static void add_worst_case(builder *out, uint32_t k, uint32_t a, uint32_t first) {
    uint32_t q = k - a;
    uint32_t low[2] = {first, first + k + q}, high[2] = {low[0] + k, low[1] + k};
    uint32_t pendants = high[1] + q;
    for (uint32_t color = 0; color < a; color++) {
        for (uint32_t i = 0; i < k; i++) {
            add_numbered(out, low[0] + i, low[1] + (i + color) % k, true);
        }
    }
    for (uint32_t i = 0; i < q; i++) {
        /* Pendant edges hold the low colours while this vertex gets its edges. */
        for (uint32_t j = 0; j < a; j++) {
            add_numbered(out, high[0] + i, pendants + j, true);
        }
        for (uint32_t shift = 0; shift < q; shift++) {
            add_numbered(out, high[0] + i, high[1] + (i + shift) % q, true);
        }
        for (uint32_t j = 0; j < a; j++) {
            add_numbered(out, high[0] + i, pendants + j, false);
        }
    }
    for (uint32_t i = 0; i < k; i++) {
        for (uint32_t j = 0; j < q; j++) {
            add_numbered(out, low[0] + i, high[1] + j, true);
            add_numbered(out, high[0] + j, low[1] + i, true);
        }
    }
}

bool make_greedy_worst(const settings *values, rng *random, builder *out, failure *why) {
    (void)random, (void)why;
    uint32_t k = setting_count(values, KEY_COLORS);
    uint32_t a = (uint32_t)setting_or(values, KEY_LOW, worst_low(k));
    for (uint32_t copy = 0; copy < setting_count(values, KEY_COPIES); copy++) {
        /* A copy has 2 (k + q) vertices and a pendant ones, which makes 4k - a. */
        add_worst_case(out, k, a, copy * (4 * k - a));
    }
    return true;
}

/* Each leaf spends its k colours on pendant edges before it joins the hub. One more edge at the hub
 * then comes and goes: it is coloured each time, and no other edge there can take its colour. */
bool make_stars(const settings *values, rng *random, builder *out, failure *why) {
    (void)random, (void)why;
    uint32_t k = setting_count(values, KEY_COLORS), copies = setting_count(values, KEY_COPIES);
    uint32_t star = 2 + setting_count(values, KEY_DEGREE) * (k + 1);
    for (uint32_t hub = 0; hub < copies * star; hub += star) {
        for (uint32_t leaf = hub + 2; leaf < hub + star; leaf += k + 1) {
            for (uint32_t j = 1; j <= k; j++) {
                add_numbered(out, leaf, leaf + j, true);
            }
            add_numbered(out, hub, leaf, true);
        }
    }
    uint64_t updates =
        setting_or(values, KEY_UPDATES, UPDATES_PER_SETUP_UPDATE * (uint64_t)copies * (star - 2));
    for (uint64_t i = 0, copy = 0; i < updates; i++) {
        uint32_t hub = (uint32_t)copy * star;
        add_numbered(out, hub, hub + 1, i % 2 == 0);
        copy += i % 2;
        copy = copy < copies ? copy : 0;
    }
    return true;
}
