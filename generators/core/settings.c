#include "core/settings.h"

#include "core/phrases.h"
#include "util/alloc.h"
#include "util/text.h"

#include <mkec/base.h>

#include <ctype.h>
#include <math.h>
#include <stdio.h>
#include <string.h>
#include <strings.h>

typedef enum {
    TEXT,
    CHOICE,
    SWITCH,
    WHOLE,
    REAL,
    BYTES
} value_type;

typedef struct {
    const char *name;
    value_type type;
    double least, most;
    const char *choices;
} key_rule;

#define MOST MKEC_MAX_COUNT

static const key_rule RULES[KEY_COUNT] = {
    [KEY_FILE] = {.name = "file"},
    [KEY_DATASET] = {.name = "dataset"},
    [KEY_GENERATE] = {.name = "generate"},
    [KEY_FORMAT] = {.name = "format"},
    [KEY_COLUMNS] = {.name = "columns"},
    [KEY_WINDOW] = {.name = "window"},
    [KEY_TWO_SIDED] = {"two-sided", .type = SWITCH},
    [KEY_SEPARATOR] = {"separator", CHOICE, .choices = "comma semicolon tab bar space"},
    [KEY_HEADER] = {"header", .type = SWITCH},
    [KEY_DATE_ORDER] = {"date-order", CHOICE, .choices = "dmy mdy ymd"},
    [KEY_DECIMAL] = {"decimal", CHOICE, .choices = "point comma"},
    [KEY_SKIP_ROWS] = {"skip-rows", WHOLE, 0, 1e12, NULL},
    [KEY_BAD_ROWS] = {"bad-rows", CHOICE, .choices = "refuse skip"},
    [KEY_VERTICES] = {"vertices", CHOICE, .choices = "hosts endpoints"},
    [KEY_COMMENTS] = {"comments", .type = SWITCH},
    [KEY_GRAPH] = {"graph", WHOLE, 1, MOST, NULL},
    [KEY_MEMBER] = {.name = "member"},
    [KEY_MAX_BYTES] = {"max-bytes", BYTES, 1, 1e18, NULL},
    [KEY_WEIGHTS] = {"weights", CHOICE,
                     .choices = "set sum count uniform heavy-tailed gravity none"},
    [KEY_STEP] = {.name = "step"},
    [KEY_DIRECTED] = {"directed", .type = SWITCH},
    [KEY_MATRIX_SIZE] = {"matrix-size", WHOLE, 2, MOST, NULL},
    [KEY_DRIFT] = {"drift", REAL, 0, 1, NULL},
    [KEY_MODEL] = {.name = "model"},
    [KEY_ADVERSARY] = {.name = "adversary"},
    [KEY_REPLAY] = {"replay", CHOICE, .choices = "adaptive oblivious"},
    [KEY_UPDATES] = {"updates", WHOLE, 1, 1e12, NULL},
    [KEY_LIVE] = {"live", REAL, 0.001, 1, NULL},
    [KEY_BURST] = {"burst", WHOLE, 1, MOST, NULL},
    [KEY_UNDO] = {"undo", REAL, 0, 1, NULL},
    [KEY_N] = {"n", WHOLE, 2, MOST, NULL},
    [KEY_M] = {"m", WHOLE, 1, MOST, NULL},
    [KEY_LEFT] = {"left", WHOLE, 1, MOST, NULL},
    [KEY_DEGREE] = {"degree", WHOLE, 1, MOST, NULL},
    [KEY_BLOCKS] = {"blocks", WHOLE, 2, 2048, NULL},
    [KEY_INSIDE] = {"inside", REAL, 0, 1, NULL},
    [KEY_REWIRE] = {"rewire", REAL, 0, 1, NULL},
    [KEY_EXPONENT] = {"exponent", REAL, 2, 100, NULL},
    [KEY_A] = {"a", REAL, 0, 1, NULL},
    [KEY_B] = {"b", REAL, 0, 1, NULL},
    [KEY_C] = {"c", REAL, 0, 1, NULL},
    [KEY_SKEW] = {"skew", REAL, 0, 10, NULL},
    [KEY_SHIFT] = {"shift", WHOLE, 0, MOST, NULL},
    [KEY_JOBS] = {"jobs", WHOLE, 1, MOST, NULL},
    [KEY_SIZE] = {"size", WHOLE, 2, MOST, NULL},
    [KEY_COLORS] = {"colors", WHOLE, 1, MKEC_MAX_K, NULL},
    [KEY_LOW] = {"low", WHOLE, 1, MKEC_MAX_K, NULL},
    [KEY_COPIES] = {"copies", WHOLE, 1, MOST, NULL},
};

const char *setting_name(setting_key key) {
    return RULES[key].name;
}

setting_key setting_key_of(const char *item) {
    size_t length = strcspn(item, "= ");
    setting_key key = 0;
    while (key < KEY_COUNT && !list_has_word(RULES[key].name, item, length)) {
        key++;
    }
    return key;
}

static bool parse_number(const key_rule *rule, const char *text, double *number) {
    static const char units[] = "KMGT";
    char *end;
    *number = strtod(text, &end);
    const char *unit = rule->type == BYTES && *end ? strchr(units, toupper(*end & 0x7f)) : NULL;
    if (unit && *unit) {
        *number = floor(ldexp(*number, 10 * (int)(unit - units + 1)));
        end += list_has_word("B iB", end + 1, strlen(end + 1)) ? strlen(end) : 1;
    }
    return end != text && !*end && *number >= rule->least && *number <= rule->most &&
           (rule->type == REAL || *number == floor(*number));
}

static bool parse_value(const key_rule *rule, const char *text, double *number, failure *why) {
    switch (rule->type) {
    case TEXT:
        return *text || fail_usage(why, "%s needs a value", rule->name);
    case CHOICE:
        return list_has_word(rule->choices, text, strlen(text)) ||
               fail_usage(why, "%s is '%s', but must be one of: %s", rule->name, text,
                          rule->choices);
    case SWITCH:
        *number = list_has_word("true yes on 1", text, strlen(text));
        return *number != 0 || list_has_word("false no off 0", text, strlen(text)) ||
               fail_usage(why, "%s is '%s', but must be yes or no", rule->name, text);
    case BYTES:
        return parse_number(rule, text, number) ||
               fail_usage(why, "%s is '%s', but must be a size such as 64G", rule->name, text);
    default:
        return parse_number(rule, text, number) ||
               fail_usage(why, "%s is '%s', but must be a %snumber from %.15g to %.15g", rule->name,
                          text, rule->type == WHOLE ? "whole " : "", rule->least, rule->most);
    }
}

bool settings_put(settings *values, const char *item, failure *why) {
    setting_key key = setting_key_of(item);
    const char *equals = item + strcspn(item, "= ");
    if (key == KEY_COUNT || *equals != '=') {
        return fail_usage(why, "'%s' is no setting of the form key=value", item);
    }
    if (!parse_value(&RULES[key], equals + 1, &values->number[key], why)) {
        return false;
    }
    free(values->text[key]);
    values->text[key] = text_copy(equals + 1);
    return true;
}

void settings_take_defaults(settings *values, const char *list, char *names, size_t size) {
    for (size_t length; (length = strcspn(list, " ")); list += length + (list[length] == ' ')) {
        setting_key key = setting_key_of(list);
        excerpt item = excerpt_of(list, length);
        failure unused;
        append_phrase(names, size, " ", "%s", setting_name(key));
        if (!values->text[key] && strchr(item.text, '=')) {
            settings_put(values, item.text, &unused);
        }
    }
}

bool setting_is(const settings *values, setting_key key, const char *word) {
    return values->text[key] && !strcasecmp(values->text[key], word);
}

void settings_free(settings *values) {
    for (setting_key key = 0; key < KEY_COUNT; key++) {
        free(values->text[key]);
    }
    *values = (settings){0};
}
