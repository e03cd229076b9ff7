/* Tries to refute the potential of the tight levels, with random, adaptive and searched-for streams
 * on uneven capacities. */
#include "claims/cases.h"
#include "claims/potential.h"
#include "core/random.h"

enum {
    UPDATES = 1200,
    SEEDS = 3,
    SEARCH_VERTICES = 8,
    SEARCH_UPDATES = 100,
    SEARCH_CAPACITY = 4,
    SEARCH_ROUNDS = 300
};

typedef void stream_strategy(potential_check *check, mkec_random *random);

typedef struct {
    const claim_parts *parts;
    claim *any_move, *fall;
} potential_claims;

static void observe(const potential_claims *rows, const potential_check *check, const char *kind,
                    uint64_t seed) {
    AUTO_FREE char *case_text = text_format("%s stream; n=%u epsilon=1/%u seed=%u", kind,
                                            check->vertex_count, check->base.q, (unsigned)seed);
    claim_observe(rows->any_move, exactly(check->least_release), 1, "%s", case_text);
    claim_observe(rows->fall, exactly(check->least_fall_release), 2, "%s", case_text);
}

/* The graph fills and empties in turn, so that vertices fall as often as they rise. */
static void random_stream(potential_check *check, mkec_random *random) {
    const uint32_t n = check->vertex_count;
    for (uint32_t update = 0; update < UPDATES; update++) {
        uint32_t u = mkec_random_below(random, n);
        uint32_t v = mkec_random_below(random, n);
        bool filling = update / (n * n / 3) % 2 == 0;
        if (potential_has_edge(check, u, v) != filling || mkec_random_below(random, 8) == 0) {
            potential_toggle(check, u, v);
        }
    }
}

/* The lowest of v's neighbours, or of the others: that edge changes v's load most. v if none. */
static uint32_t lowest_vertex(const potential_check *check, uint32_t v, bool adjacent,
                              uint32_t first) {
    uint32_t lowest = v;
    for (uint32_t i = first; i < first + check->vertex_count; i++) {
        uint32_t u = i % check->vertex_count;
        if (u != v && potential_has_edge(check, u, v) == adjacent &&
            (lowest == v || check->levels[u] < check->levels[lowest])) {
            lowest = u;
        }
    }
    return lowest;
}

/* Watches the levels, and drives one vertex after another to and fro with the fewest updates. */
static void adaptive_stream(potential_check *check, mkec_random *random) {
    const uint32_t n = check->vertex_count;
    uint32_t target = 0;
    bool lifting = true;
    for (uint32_t update = 0; update < UPDATES; update++) {
        const int before = check->levels[target];
        uint32_t other = lowest_vertex(check, target, !lifting, mkec_random_below(random, n));
        potential_toggle(check, target, other);
        if (other == target || check->levels[target] != before) {
            lifting = !lifting;
            target = mkec_random_below(random, 4) == 0 ? mkec_random_below(random, n) : target;
        }
    }
}

static void run_stream(potential_check *check, const claim_parts *parts, stream_strategy *strategy,
                       uint32_t n, uint32_t q, uint64_t seed) {
    AUTO_FREE uint32_t *capacities = case_capacities(n, 1, n / 4, seed);
    mkec_random random = mkec_random_seeded(seed);
    potential_start(check, parts, n, capacities, q);
    strategy(check, &random);
    potential_finish(check);
}

typedef struct {
    uint32_t capacities[SEARCH_VERTICES];
    mkec_edge toggled[SEARCH_UPDATES];
} candidate_stream;

static void mutate(candidate_stream *candidate, mkec_random *random) {
    uint32_t at = mkec_random_below(random, SEARCH_UPDATES + SEARCH_VERTICES);
    if (at < SEARCH_UPDATES) {
        candidate->toggled[at].u = mkec_random_below(random, SEARCH_VERTICES);
        candidate->toggled[at].v = mkec_random_below(random, SEARCH_VERTICES);
    } else {
        candidate->capacities[at - SEARCH_UPDATES] = 1 + mkec_random_below(random, SEARCH_CAPACITY);
    }
}

/* Hill climbing, towards the fall that releases least or towards the most work. A rise already
 * meets its bound on most streams. */
static void search(const potential_claims *rows, uint32_t q, bool for_work, uint64_t seed) {
    mkec_random random = mkec_random_seeded(seed);
    candidate_stream best = {0};
    for (uint32_t v = 0; v < SEARCH_VERTICES; v++) {
        best.capacities[v] = 1;
    }
    double best_score = -INFINITY;
    for (uint32_t round = 0; round < SEARCH_ROUNDS; round++) {
        candidate_stream candidate = best;
        for (uint32_t i = round == 0 ? 4 * SEARCH_UPDATES : 1 + round % 3; i > 0; i--) {
            mutate(&candidate, &random);
        }
        potential_check check;
        potential_start(&check, rows->parts, SEARCH_VERTICES, candidate.capacities, q);
        for (uint32_t i = 0; i < SEARCH_UPDATES; i++) {
            potential_toggle(&check, candidate.toggled[i].u, candidate.toggled[i].v);
        }
        potential_finish(&check);
        observe(rows, &check, "searched", seed);
        double score = for_work ? (double)check.touched : -check.least_fall_release;
        if (score >= best_score) {
            best = candidate;
            best_score = score;
        }
    }
}

void check_potential(const claim_parts *parts, claim_table *table) {
    static const uint32_t QS[] = {3, 10, POTENTIAL_MOST_Q};
    potential_claims rows = {.parts = parts};
    rows.any_move =
        claim_add(table, "b-matching/tight-potential", AT_LEAST,
                  "potential released by a move / (ε · edges touched), in exact arithmetic");
    rows.fall =
        claim_add(table, "b-matching/tight-potential-fall", AT_LEAST, "the same for a fall");
    for (size_t i = 0; i < COUNT_OF(QS); i++) {
        for (uint32_t seed = 1; seed <= SEEDS; seed++) {
            const uint32_t n = POTENTIAL_MOST_VERTICES >> (seed - 1);
            potential_check check;
            run_stream(&check, parts, random_stream, n, QS[i], seed);
            observe(&rows, &check, "random", seed);
            run_stream(&check, parts, adaptive_stream, n, QS[i], seed);
            observe(&rows, &check, "adaptive", seed);
        }
    }
    search(&rows, 3, false, 1);
    search(&rows, 3, true, 2);
    search(&rows, 8, false, 3);
    search(&rows, 8, true, 4);
}

bool tight_levels_may_run(const claim_parts *parts, claim *row) {
    potential_check check;
    run_stream(&check, parts, adaptive_stream, POTENTIAL_MOST_VERTICES / 2, 10, 1);
    if (!potential_holds(&check)) {
        claim_observe(row, exactly(NAN), 0,
                      "not run: without the potential an update need not end");
    }
    return potential_holds(&check);
}
