#include "suite/grid.h"

#include "suite/option_lists.h"
#include "util/alloc.h"

#include <inttypes.h>
#include <mkec/mkec.h>
#include <stdlib.h>
#include <string.h>

enum {
    MAX_REPETITIONS = 1000
};

const char *const GRID_KEYS[] = {"algorithms",   "k",        "epsilon",     "seeds",
                                 "checkpoints",  "baseline", "repetitions", "time-limit",
                                 "memory-limit", RULE_KEYS};
const size_t GRID_KEY_COUNT = COUNT_OF(GRID_KEYS);

grid grid_default(void) {
    grid settings = {.repetitions = 1, .baseline = BASELINE_AUTO};
    text_list_add(&settings.epsilons, "0.1");
    text_list_add(&settings.seeds, "1");
    return settings;
}

grid grid_copy(const grid *original) {
    grid copy = *original;
    copy.algorithms = text_list_copy(&original->algorithms);
    copy.ks = text_list_copy(&original->ks);
    copy.epsilons = text_list_copy(&original->epsilons);
    copy.seeds = text_list_copy(&original->seeds);
    copy.rules = rule_grid_copy(&original->rules);
    return copy;
}

void grid_free(grid *settings) {
    text_list_free(&settings->algorithms);
    text_list_free(&settings->ks);
    text_list_free(&settings->epsilons);
    text_list_free(&settings->seeds);
    rule_grid_free(&settings->rules);
}

bool grid_has_key(const char *key) {
    return strcmp(key, text_nearest(key, GRID_KEYS, GRID_KEY_COUNT)) == 0;
}

static bool parse_count(const char *what, const char *text, uint64_t least, uint64_t most,
                        uint64_t *value, failure *why) {
    return (text_to_count(text, value) && *value >= least && *value <= most) ||
           fail_usage(why, "%s must be a whole number from %" PRIu64 " to %" PRIu64 ", not '%s'",
                      what, least, most, text);
}

bool parse_k(const char *text, uint32_t *k, failure *why) {
    uint64_t value = 0;
    if (text_to_count(text, &value) && value > MKEC_MAX_K) {
        return fail(why, "k = %s is past the limit of %u colours", text, MKEC_MAX_K);
    }
    bool valid = parse_count("k", text, 1, MKEC_MAX_K, &value, why);
    *k = (uint32_t)value;
    return valid;
}

/* Fractions are read too, since no decimal is 1/3. */
static bool parse_epsilon(const char *text, double *epsilon, failure *why) {
    char *end = NULL;
    *epsilon = strtod(text, &end);
    double divisor = 1;
    bool read = *end == '\0' || (*end == '/' && text_to_number(end + 1, &divisor) && divisor > 0);
    *epsilon /= read ? divisor : 1;
    return (read && *epsilon > 0 && *epsilon <= 1.0 / 3) ||
           fail_usage(why, "epsilon must lie in (0, 1/3], not '%s'", text);
}

/* Checks a value of a list, and returns its canonical spelling, by which repeats are found, or
 * NULL. The caller frees it. */
static char *checked_value(const algorithm_set *known, const char *key, const char *text,
                           failure *why) {
    if (text_equal(key, "k")) {
        uint32_t k = 0;
        return parse_k(text, &k, why) ? text_format("%u", k) : NULL;
    }
    if (text_equal(key, "epsilon")) {
        double epsilon = 0;
        return parse_epsilon(text, &epsilon, why) ? text_copy(text_of_number(epsilon).text) : NULL;
    }
    if (text_equal(key, "seeds")) {
        uint64_t seed = 0;
        return parse_count("a seed", text, 0, UINT64_MAX, &seed, why)
                   ? text_format("%" PRIu64, seed)
                   : NULL;
    }
    algorithm_choice choice;
    if (!algorithm_choice_parse(known, text, &choice, why)) {
        return NULL;
    }
    algorithm_choice_free(&choice);
    return text_copy(text);
}

static bool set_single(grid *settings, const char *key, const char *text, failure *why) {
    if (text_equal(key, "baseline")) {
        settings->baseline = text_equal(text, "auto")        ? BASELINE_AUTO
                             : text_equal(text, "certified") ? BASELINE_CERTIFIED
                                                             : BASELINE_NONE;
        return settings->baseline != BASELINE_NONE || text_equal(text, "none") ||
               fail_usage(why, "baseline must be auto, certified or none, not '%s'", text);
    }
    if (text_equal(key, "time-limit")) {
        return (text_to_number(text, &settings->limits.seconds) && settings->limits.seconds > 0) ||
               fail_usage(why, "time-limit must be a positive number of seconds, not '%s'", text);
    }
    if (text_equal(key, "memory-limit")) {
        return parse_count("memory-limit, in MiB,", text, 1, UINT32_MAX,
                           &settings->limits.mebibytes, why);
    }
    if (text_equal(key, "repetitions")) {
        return parse_count(key, text, 1, MAX_REPETITIONS, &settings->repetitions, why);
    }
    return parse_count(key, text, 1, UINT32_MAX, &settings->checkpoints, why);
}

bool grid_set(grid *settings, const algorithm_set *known, const char *key, const text_list *values,
              const char *folder, size_t *culprit, failure *why) {
    if (is_rule_key(key)) {
        return rule_grid_set(&settings->rules, key, values, folder, culprit, why);
    }
    /* These belong to the first four GRID_KEYS, in order. The other keys take one value. */
    text_list *lists[] = {&settings->algorithms, &settings->ks, &settings->epsilons,
                          &settings->seeds};
    size_t index = 0;
    while (index < COUNT_OF(lists) && !text_equal(key, GRID_KEYS[index])) {
        index++;
    }
    *culprit = 0;
    if (index == COUNT_OF(lists)) {
        return values->count == 1 ? set_single(settings, key, values->items[0], why)
                                  : fail_usage(why, "%s needs exactly one value", key);
    }
    if (values->count == 0) {
        return fail_usage(why, "%s needs at least one value", key);
    }
    text_list *list = lists[index];
    text_list_free(list);
    for (; *culprit < values->count; ++*culprit) {
        char *value = checked_value(known, key, values->items[*culprit], why);
        if (!value) {
            return false;
        }
        text_list_add_once(list, value);
        free(value);
    }
    return true;
}

/* Replaces the parts of a flag by the labels that they stand for. */
static bool expand_option_lists(const algorithm_set *known, text_list *parts, failure *why) {
    AUTO(text_list_free) text_list names = algorithm_set_names(known);
    label_list expanded = {0};
    bool valid = label_list_add_texts(&expanded, parts, NULL, &names, known, why);
    text_list_free(parts);
    *parts = expanded.labels;
    return valid;
}

bool grid_set_flags(grid *settings, const algorithm_set *known, const text_list *flags,
                    failure *why) {
    bool valid = true;
    for (size_t i = 0; i < GRID_KEY_COUNT && valid; i++) {
        AUTO(text_list_free) text_list values = {0};
        for (size_t j = 0; j < flags->count; j++) {
            /* A flag may lack the plural of its key: --seed for seeds. */
            size_t length = strcspn(flags->items[j], "=");
            if (strncmp(flags->items[j], GRID_KEYS[i], length) == 0) {
                const char *value = flags->items[j] + length + 1;
                if (is_rule_file_key(GRID_KEYS[i])) {
                    text_list_add(&values, value); /* a path may have commas */
                } else {
                    text_list_add_split(&values, value, ',');
                }
            }
        }
        size_t culprit = 0;
        valid = values.count == 0 ||
                ((!text_equal(GRID_KEYS[i], "algorithms") ||
                  expand_option_lists(known, &values, why)) &&
                 grid_set(settings, known, GRID_KEYS[i], &values, NULL, &culprit, why));
    }
    return valid;
}

bool grid_names(const grid *settings, const char *name) {
    for (size_t i = 0; i < settings->algorithms.count; i++) {
        const char *label = settings->algorithms.items[i];
        if (strcspn(label, ":") == strlen(name) && strncmp(label, name, strlen(name)) == 0) {
            return true;
        }
    }
    return false;
}

bool grid_check(const grid *settings, const algorithm_set *known, failure *why) {
    const mkec_algorithm *algorithm = NULL;
    for (size_t a = 0; (algorithm = algorithm_set_at(known, a)); a++) {
        bool is_used =
            algorithm->flags & MKEC_USES_EPSILON && grid_names(settings, algorithm->name);
        for (size_t i = 0; is_used && i < settings->epsilons.count; i++) {
            if (strtod(settings->epsilons.items[i], NULL) < mkec_least_epsilon(algorithm)) {
                return fail_usage(why, "%s needs an epsilon of at least %g, not %s",
                                  algorithm->name, mkec_least_epsilon(algorithm),
                                  settings->epsilons.items[i]);
            }
        }
    }
    return rule_grid_check_ks(&settings->rules, &settings->ks, why);
}
