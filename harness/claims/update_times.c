/* The update times of Table 1, as slopes of log(counted work per update) against log(parameter).
 *
 * An O() bound has no slope of its own, so each is read as a limit on one: an exponent that the
 * paper gives, with an allowance for lower-order terms, or for "polylogarithmic" the slope that
 * log^3 has over the same range. */
#include "claims/cases.h"

enum {
    POINTS = 5,
    SEEDS = 2,
    STAR_UPDATES = 10000
};

static const double ALLOWANCE = 0.1; /* added to an exponent, for lower-order terms */
static const double POLYLOG_DEGREE = 3;
/* "Polynomial in 1/epsilon" is read as of at most this degree. */
static const double EPSILON_DEGREE = 4;

typedef enum {
    AGAINST_N,
    AGAINST_DEGREE,
    AGAINST_HUB,
    AGAINST_SAMPLED_HUBS,
    AGAINST_K,
    AGAINST_EPSILON,
    SWEEP_COUNT
} sweep_id;

static const struct {
    const char *name, *parameter;
    uint32_t first, factor;
} SWEEPS[] = {
    [AGAINST_N] = {"n", "n, at a fixed mean degree", 250, 2},
    [AGAINST_DEGREE] = {"degree", "the mean degree, at a fixed n", 8, 2},
    [AGAINST_HUB] = {"hub", "Δ on the star family", 128, 2},
    [AGAINST_SAMPLED_HUBS] = {"sampled-hubs", "Δ where the sparsifier drops edges", 256, 2},
    [AGAINST_K] = {"k", "k", 2, 2},
    [AGAINST_EPSILON] = {"epsilon", "1/ε", 3, 2},
};

typedef struct {
    char settings[128];
    uint32_t k;
    double epsilon;
    size_t tail; /* the last updates, which alone are counted; 0 for all */
} sweep_point;

/* Greedy and MatchA meet an adaptive adversary, and MatchO, whose bound needs it, an oblivious one.
 */
static sweep_point point_of(sweep_id sweep, algorithm_id id, uint32_t x) {
    sweep_point point = {.k = sweep == AGAINST_K ? x : 4,
                         .epsilon = sweep == AGAINST_EPSILON ? 1.0 / x : 0.1};
    if (sweep == AGAINST_HUB) {
        point.tail = STAR_UPDATES;
        snprintf(point.settings, sizeof point.settings, "stars colors=4 degree=%u updates=%d", x,
                 STAR_UPDATES);
        return point;
    }
    if (sweep == AGAINST_SAMPLED_HUBS) {
        point.epsilon = 1.0 / 3;
        snprintf(point.settings, sizeof point.settings,
                 "bipartite n=%u left=8 m=%u adversary=delete-matched updates=%u", 2 * x, 8 * x,
                 16 * x);
        return point;
    }
    uint32_t n = sweep == AGAINST_N ? x : 300;
    uint32_t degree = sweep == AGAINST_DEGREE ? x : sweep == AGAINST_K ? 64 : 16;
    bool bipartite = TESTED_ALGORITHMS[id].bipartite;
    bool oblivious = TESTED_ALGORITHMS[id].family == FAMILY_MATCH_O;
    snprintf(point.settings, sizeof point.settings, "%s n=%u m=%u %s live=0.9 updates=%u",
             bipartite ? "bipartite" : "gnm", n, n * degree / 2,
             oblivious ? "model=churn" : "adversary=delete-matched", n * degree);
    return point;
}

static double work_per_update(const claim_parts *parts, algorithm_id id, const sweep_point *point,
                              uint64_t seed) {
    opponent tested = {parts->algorithms[id],
                       TESTED_ALGORITHMS[id].options,
                       {0, point->k, point->epsilon, seed},
                       NULL};
    stream updates = case_stream(point->settings, seed, &tested);
    size_t counted = point->tail > 0 ? point->tail : updates.update_count;
    mkec_engine *engine = case_engine(&tested, &updates);
    uint64_t before = 0;
    uint64_t after = 0;
    for (size_t i = 0; i < updates.update_count; i++) {
        if (i + counted == updates.update_count) {
            mkec_count(engine, MKEC_COUNT_WORK, &before);
        }
        case_update(engine, updates.updates[i]);
    }
    bool counts = mkec_count(engine, MKEC_COUNT_WORK, &after);
    mkec_destroy(engine);
    stream_free(&updates);
    return counts ? (double)(after - before) / (double)counted : NAN;
}

static double slope_bound(sweep_id sweep, algorithm_id id, double first, double last) {
    if (sweep == AGAINST_EPSILON) {
        return EPSILON_DEGREE;
    }
    /* Below Duan-He-Zhang's threshold, k hides in the amortised algorithms' polynomial. */
    if (sweep == AGAINST_K) {
        return 1 + ALLOWANCE;
    }
    if (id == TESTED_GREEDY) {
        return (sweep == AGAINST_N ? 0 : 1) + ALLOWANCE;
    }
    /* Up to a degree of about 4 ln(2 / epsilon) / epsilon^2, H is the whole graph, and the degree
     * hides in MatchA's polynomial in 1 / epsilon. */
    if (sweep == AGAINST_DEGREE && TESTED_ALGORITHMS[id].family == FAMILY_MATCH_A) {
        return 1 + ALLOWANCE;
    }
    /* At a fixed n, only the number of levels may grow with the degree. */
    double degree = sweep == AGAINST_DEGREE ? 1 : POLYLOG_DEGREE;
    return degree * log(log(last) / log(first)) / log(last / first);
}

static void check_sweep(sweep_id sweep, algorithm_id id, const claim_parts *parts,
                        claim_table *table) {
    AUTO_FREE char *name =
        text_format("time/%s/%s", TESTED_ALGORITHMS[id].label, SWEEPS[sweep].name);
    char *statement =
        text_format("log-log slope of work per update against %s", SWEEPS[sweep].parameter);
    claim *row = claim_add(table, name, AT_MOST, statement);
    free(statement);
    if (TESTED_ALGORITHMS[id].tight && !tight_levels_may_run(parts, row)) {
        return;
    }
    double log_x[POINTS * SEEDS];
    double log_work[POINTS * SEEDS];
    uint32_t x = SWEEPS[sweep].first;
    sweep_point point;
    for (size_t i = 0; i < COUNT_OF(log_x); i++) {
        x *= i > 0 && i % SEEDS == 0 ? SWEEPS[sweep].factor : 1;
        point = point_of(sweep, id, x);
        log_x[i] = log(x);
        log_work[i] = log(work_per_update(parts, id, &point, 1 + i % SEEDS));
    }
    estimate slope = slope_of(log_x, log_work, COUNT_OF(log_x));
    AUTO_FREE char *case_text =
        text_format("%u to %u, ending with %s", SWEEPS[sweep].first, x, point.settings);
    claim_observe(row, slope, slope_bound(sweep, id, SWEEPS[sweep].first, x), "%s", case_text);
    if (id == TESTED_GREEDY && sweep == AGAINST_HUB) {
        claim_observe(claim_add(table, "time/greedy/hub-is-tight", AT_LEAST, row->statement), slope,
                      1 - ALLOWANCE, "%s", case_text);
    }
}

static bool applies(sweep_id sweep, algorithm_id id) {
    if (id == TESTED_GREEDY_ORIENTED) {
        return sweep == AGAINST_HUB;
    }
    if (id == TESTED_MATCH_A_BIPARTITE_TIGHT) {
        return false; /* its levels and phases are those of the general variant */
    }
    if (sweep == AGAINST_SAMPLED_HUBS) {
        return TESTED_ALGORITHMS[id].family == FAMILY_MATCH_A;
    }
    return sweep != AGAINST_EPSILON || id != TESTED_GREEDY;
}

void check_update_times(const claim_parts *parts, claim_table *table) {
    for (algorithm_id id = 0; id < TESTED_COUNT; id++) {
        for (sweep_id sweep = 0; parts->algorithms[id] && sweep < SWEEP_COUNT; sweep++) {
            if (applies(sweep, id)) {
                check_sweep(sweep, id, parts, table);
            }
        }
    }
}
