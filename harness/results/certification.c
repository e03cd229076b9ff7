#include "results/certification.h"

#include "util/alloc.h"
#include "util/hash.h"
#include "util/text.h"

#include <math.h>

size_t baseline_certified_count(const baseline_row *baseline) {
    size_t count = 0;
    for (size_t i = 0; i < baseline->optimum_count; i++) {
        const optimum_row *optimum = &baseline->optima[i];
        count += optimum->opt_lower == optimum->opt_upper &&
                 optimum->certified_lower == optimum->opt_lower &&
                 optimum->certified_upper == optimum->opt_upper;
    }
    return count;
}

double baseline_certified_share(const baseline_row *baseline) {
    return baseline->optimum_count == 0 || isnan(baseline->optima[0].certified_upper)
               ? NAN
               : (double)baseline_certified_count(baseline) / (double)baseline->optimum_count;
}

static void copy_value(double *to, double from, copy_rule rule) {
    if (!isnan(from) && (rule == OVERWRITE || isnan(*to))) {
        *to = from;
    }
}

static void copy_optima(baseline_row *to, const baseline_row *from, copy_rule rule) {
    for (size_t i = 0; i < to->optimum_count; i++) {
        copy_value(&to->optima[i].certified_lower, from->optima[i].certified_lower, rule);
        copy_value(&to->optima[i].certified_upper, from->optima[i].certified_upper, rule);
    }
}

void certification_copy_bounds(results *to, const results *from, copy_rule rule) {
    for (size_t i = 0; i < from->baseline_count; i++) {
        for (size_t j = 0; j < to->baseline_count; j++) {
            if (text_equal(to->baselines[j].baseline_key, from->baselines[i].baseline_key) &&
                to->baselines[j].optimum_count == from->baselines[i].optimum_count) {
                copy_optima(&to->baselines[j], &from->baselines[i], rule);
            }
        }
    }
}

typedef struct {
    uint64_t run;
    double share;
} keyed_share;

void certification_copy(results *to, const results *from, copy_rule rule) {
    certification_copy_bounds(to, from, rule);
    AUTO_FREE keyed_share *shares = allocate(from->run_count, sizeof *shares);
    size_t count = 0;
    for (size_t i = 0; i < from->run_count; i++) {
        const run_row *run = &from->runs[i];
        if (!isnan(run->certified_share)) {
            shares[count++] =
                (keyed_share){hash_text(HASH_START, run->run_key), run->certified_share};
        }
    }
    qsort(shares, count, sizeof *shares, compare_hashes);
    for (size_t i = 0; i < to->run_count; i++) {
        uint64_t key = hash_text(HASH_START, to->runs[i].run_key);
        const keyed_share *found = bsearch(&key, shares, count, sizeof *shares, compare_hashes);
        if (found && run_is_ok(&to->runs[i])) {
            copy_value(&to->runs[i].certified_share, found->share, rule);
        }
    }
}

void certification_clear(results *all) {
    for (size_t i = 0; i < all->run_count; i++) {
        all->runs[i].certified_share = NAN;
    }
    for (size_t i = 0; i < all->baseline_count; i++) {
        for (size_t j = 0; j < all->baselines[i].optimum_count; j++) {
            optimum_row *optimum = &all->baselines[i].optima[j];
            optimum->certified_lower = optimum->certified_upper = NAN;
        }
    }
}
