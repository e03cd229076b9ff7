#include "suite/option_lists.h"

#include "results/option_pairs.h"
#include "util/alloc.h"

#include <stdlib.h>
#include <string.h>

/* No algorithm takes so many, and checking them takes quadratic time. */
#define MAX_OPTION_COUNT 256

option_list *option_lists_add(option_lists *lists, const char *name, uint64_t line) {
    option_list *option = APPEND(lists->options, lists->option_count);
    *option = (option_list){.name = text_copy(name), .line = line};
    return option;
}

static char *without_outer_blanks(const char *text, size_t length) {
    for (; length > 0 && *text == ' '; length--) {
        text++;
    }
    while (length > 0 && text[length - 1] == ' ') {
        length--;
    }
    return text_copy_part(text, length);
}

void option_list_add_values(option_list *option, const char *text, uint64_t line) {
    size_t length = strlen(text);
    bool has_brackets = length > 1 && text[0] == '[' && text[length - 1] == ']';
    AUTO_FREE char *inner =
        has_brackets ? without_outer_blanks(text + 1, length - 2) : text_copy(text);
    AUTO(text_list_free) text_list parts = {0};
    if (*inner) {
        text_list_add_split(&parts, inner, ',');
    }
    for (size_t i = 0; i < parts.count; i++) {
        AUTO_FREE char *value = without_outer_blanks(parts.items[i], strlen(parts.items[i]));
        size_t count = option->values.count;
        *APPEND(option->value_lines, count) = line;
        text_list_add(&option->values, value);
    }
}

bool option_lists_parse(const char *text, uint64_t line, option_lists *lists, failure *why) {
    size_t length = strcspn(text, ":");
    *lists = (option_lists){.algorithm = text_copy_part(text, length), .line = line};
    AUTO(option_pairs_free)
    option_pairs pairs = option_pairs_of(text + length + (text[length] == ':'));
    for (size_t i = 0; i < pairs.names.count; i++) {
        const char *name = pairs.names.items[i], *value = pairs.values.items[i];
        if (*value == '[' && value[strlen(value) - 1] != ']') {
            return fail_usage(why,
                              "the list of '%s' does not end with ]; write %s:%s=[A,B], with a "
                              "colon before any further option",
                              name, lists->algorithm, name);
        }
        option_list_add_values(option_lists_add(lists, name, line), value, line);
    }
    return true;
}

void option_lists_free(option_lists *lists) {
    for (size_t i = 0; i < lists->option_count; i++) {
        free(lists->options[i].name);
        text_list_free(&lists->options[i].values);
        free(lists->options[i].value_lines);
    }
    free(lists->options);
    free(lists->algorithm);
    *lists = (option_lists){0};
}

void label_list_free(label_list *list) {
    text_list_free(&list->labels);
}

/* Refuses what would read as other options once it is part of a label. */
static bool check_spelling(const option_lists *lists, size_t index, uint64_t *line, failure *why) {
    const option_list *option = &lists->options[index];
    *line = option->line;
    if (strpbrk(option->name, ":=")) {
        return fail_usage(why, "bad option '%s': a name has no colon or equals sign", option->name);
    }
    if (option->values.count == 0) {
        return fail_usage(why, "the option '%s' of %s needs at least one value", option->name,
                          lists->algorithm);
    }
    for (size_t i = 0; i < index; i++) {
        if (text_equal(lists->options[i].name, option->name)) {
            return fail_usage(why, "the option '%s' is given twice", option->name);
        }
    }
    for (size_t i = 0; i < option->values.count; i++) {
        *line = option->value_lines[i];
        if (strchr(option->values.items[i], ':')) {
            return fail_usage(why, "bad option '%s=%s': a value has no colon", option->name,
                              option->values.items[i]);
        }
    }
    return true;
}

/* It is a double, since the product of a few lists can pass any integer. */
static double count_combinations(const option_lists *lists) {
    double count = 1;
    for (size_t i = 0; i < lists->option_count; i++) {
        count *= (double)lists->options[i].values.count;
    }
    return count;
}

/* Which of its values an option has in a combination. */
static size_t value_index(const option_lists *lists, size_t option, size_t combination) {
    for (size_t later = lists->option_count - 1; later > option; later--) {
        combination /= lists->options[later].values.count;
    }
    return combination % lists->options[option].values.count;
}

/* With the first `option_count` options. */
static char *label_of(const option_lists *lists, size_t combination, size_t option_count) {
    char *label = text_copy(lists->algorithm);
    for (size_t i = 0; i < option_count; i++) {
        const option_list *option = &lists->options[i];
        text_append(&label, ":%s=%s", option->name,
                    option->values.items[value_index(lists, i, combination)]);
    }
    return label;
}

static bool is_valid_label(const algorithm_set *known, const char *label, failure *why) {
    AUTO(algorithm_choice_free) algorithm_choice choice = {0};
    return algorithm_choice_parse(known, label, &choice, why);
}

/* The line of the first value with which the label of a combination is no longer valid. */
static uint64_t line_of_fault(const option_lists *lists, size_t combination,
                              const algorithm_set *known) {
    uint64_t line = lists->line;
    for (size_t i = 0; i < lists->option_count; i++) {
        AUTO_FREE char *start = label_of(lists, combination, i);
        if (!is_valid_label(known, start, &(failure){0})) {
            break;
        }
        line = lists->options[i].value_lines[value_index(lists, i, combination)];
    }
    return line;
}

/* Two combinations mean the same. If they differ in an option, that has a value twice. */
static bool check_no_repeat(const option_lists *lists, size_t earlier, size_t later, uint64_t *line,
                            failure *why) {
    for (size_t i = 0; i < lists->option_count; i++) {
        const option_list *option = &lists->options[i];
        size_t first = value_index(lists, i, earlier), second = value_index(lists, i, later);
        if (first != second) {
            *line = option->value_lines[second];
            return fail_usage(why, "the option '%s' of %s has the value %s twice", option->name,
                              lists->algorithm, option->values.items[first]);
        }
    }
    return true;
}

/* `meanings` has the parsed options of the earlier combinations, in which 1 and 1.0 are equal. */
static bool check_combination(const option_lists *lists, const char *label,
                              const algorithm_set *known, text_list *meanings, uint64_t *line,
                              failure *why) {
    size_t combination = meanings->count;
    AUTO(algorithm_choice_free) algorithm_choice choice = {0};
    if (!algorithm_choice_parse(known, label, &choice, why)) {
        *line = line_of_fault(lists, combination, known);
        return false;
    }
    size_t first = text_list_add_once(meanings, choice.options);
    return check_no_repeat(lists, first, combination, line, why);
}

bool label_list_expand(label_list *list, const option_lists *lists, const algorithm_set *known,
                       failure *why) {
    if (lists->option_count > MAX_OPTION_COUNT) {
        list->fault_line = lists->line;
        return fail_usage(why, "%s has more than %d options", lists->algorithm, MAX_OPTION_COUNT);
    }
    for (size_t i = 0; i < lists->option_count; i++) {
        if (!check_spelling(lists, i, &list->fault_line, why)) {
            return false;
        }
    }
    double count = count_combinations(lists);
    list->fault_line = lists->line;
    if (count > 1 && (double)list->listed + count > MAX_LISTED_LABELS) {
        return fail_usage(
            why, "the lists of %s make %.15g combinations of options%s; the limit is %d",
            lists->algorithm, count, list->listed ? ", on top of those of the earlier lists" : "",
            MAX_LISTED_LABELS);
    }
    list->listed += count > 1 ? (size_t)count : 0;
    AUTO(text_list_free) text_list meanings = {0};
    for (size_t i = 0; i < (size_t)count; i++) {
        AUTO_FREE char *label = label_of(lists, i, lists->option_count);
        if (known && !check_combination(lists, label, known, &meanings, &list->fault_line, why)) {
            return false;
        }
        text_list_add(&list->labels, label);
    }
    return true;
}

/* The value of the last option in a text, or NULL if it has no option. */
static const char *last_value(const char *text) {
    const char *option = strrchr(text, ':');
    const char *equals = option ? strchr(option, '=') : NULL;
    return equals ? equals + 1 : NULL;
}

static bool goes_on_with_list(const char *earlier, const char *text, const text_list *names) {
    const char *value = last_value(earlier);
    if (!value || *value == '[') {
        return value && !strchr(value, ']');
    }
    AUTO_FREE char *start = text_copy_part(text, strcspn(text, ":"));
    return text_to_number(start, &(double){0}) && !text_list_contains(names, start);
}

/* Without brackets, "mine:depth=3, greedy" may well mean two algorithms. */
static bool check_bare_lists(const char *text, const option_lists *lists, const text_list *names,
                             failure *why) {
    for (size_t i = 0; i < lists->option_count; i++) {
        const option_list *option = &lists->options[i];
        AUTO_FREE char *opening = text_format(":%s=[", option->name);
        for (size_t j = 1; j < option->values.count && !strstr(text, opening); j++) {
            if (text_list_contains(names, option->values.items[j])) {
                return fail_usage(
                    why,
                    "'%s' is an algorithm, and follows a value of '%s'; put a list of "
                    "either kind in brackets",
                    option->values.items[j], option->name);
            }
        }
    }
    return true;
}

static bool add_text(label_list *list, const char *text, uint64_t line, const text_list *names,
                     const algorithm_set *known, failure *why) {
    list->fault_line = line;
    bool is_label = text_list_contains(names, text) || (known && is_valid_label(known, text, why));
    if (is_label || !strpbrk(text, ",[")) {
        text_list_add(&list->labels, text);
        return is_label || !known;
    }
    AUTO(option_lists_free) option_lists lists = {0};
    return option_lists_parse(text, line, &lists, why) &&
           check_bare_lists(text, &lists, names, why) &&
           label_list_expand(list, &lists, known, why);
}

bool label_list_add_texts(label_list *list, const text_list *texts, const uint64_t *lines,
                          const text_list *names, const algorithm_set *known, failure *why) {
    for (size_t first = 0, end = 0; first < texts->count; first = end) {
        AUTO_FREE char *text = text_copy(texts->items[first]);
        /* One value past the limit is enough for the refusal, and bounds the time of joining. */
        for (end = first + 1; end < texts->count && end - first <= MAX_LISTED_LABELS &&
                              goes_on_with_list(text, texts->items[end], names);
             end++) {
            text_append(&text, ",%s", texts->items[end]);
        }
        if (!add_text(list, text, lines ? lines[first] : 0, names, known, why)) {
            bool may_be_value =
                first > 0 && last_value(texts->items[first - 1]) && !strchr(text, ':');
            return may_be_value &&
                   fail_usage(why, "%s; a list of words needs brackets, as in repair=[off,on]",
                              why->message);
        }
    }
    return true;
}
