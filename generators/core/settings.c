#include "core/settings.h"

#include "core/phrases.h"
#include "util/text.h"

#include <ctype.h>
#include <math.h>
#include <stdlib.h>
#include <string.h>
#include <strings.h>

#define OF_TYPE(kind) .type = VALUE_##kind
#define ONE_OF(words) OF_TYPE(CHOICE), .choices = (words)
#define WHOLE(from, to) OF_TYPE(WHOLE), .least = (from), .most = (to)
#define REAL(from, to) OF_TYPE(REAL), .least = (from), .most = (to)
#define BYTES(from, to) OF_TYPE(BYTES), .least = (from), .most = (to)
#define REPLAY_FLAG(value, text) .value_name = (value), .help = (text)
#define READING_FLAG(value, text) REPLAY_FLAG(value, text), .for_reading = true
#define KEY_RULE(identifier, spelling, ...) {.name = (spelling), __VA_ARGS__},

const key_rule KEY_RULES[KEY_COUNT] = {WORKLOAD_KEYS(KEY_RULE)};

setting_key setting_key_of(const char *item) {
    size_t length = strcspn(item, "= ");
    setting_key key = 0;
    while (key < KEY_COUNT && !list_has_word(KEY_RULES[key].name, item, length)) {
        key++;
    }
    return key;
}

/* A size may end in K, M, G or T, which are powers of 1,024, and then in "B" or "iB". */
static bool parse_number(const key_rule *rule, const char *text, double *number) {
    static const char units[] = "KMGT";
    char *end;
    *number = strtod(text, &end);
    const char *unit =
        rule->type == VALUE_BYTES && *end ? strchr(units, toupper(*end & 0x7f)) : NULL;
    if (unit && *unit) {
        *number = floor(ldexp(*number, 10 * (int)(unit - units + 1)));
        end += list_has_word("B iB", end + 1, strlen(end + 1)) ? strlen(end) : 1;
    }
    return end != text && !*end && *number >= rule->least && *number <= rule->most &&
           (rule->type == VALUE_REAL || *number == floor(*number));
}

static bool parse_value(const key_rule *rule, const char *text, double *number, failure *why) {
    switch (rule->type) {
    case VALUE_TEXT:
    case VALUE_DURATION:
        return *text || fail_usage(why, "%s needs a value", rule->name);
    case VALUE_CHOICE:
        return list_has_word(rule->choices, text, strlen(text)) ||
               fail_usage(why, "%s is '%s', but must be one of: %s", rule->name, text,
                          rule->choices);
    case VALUE_SWITCH: {
        bool is_on = false, is_valid = text_to_switch(text, &is_on);
        *number = is_on;
        return is_valid || fail_usage(why, "%s is '%s', but must be yes or no", rule->name, text);
    }
    case VALUE_BYTES:
        return parse_number(rule, text, number) ||
               fail_usage(why, "%s is '%s', but must be a size such as 64G", rule->name, text);
    default:
        return parse_number(rule, text, number) ||
               fail_usage(why, "%s is '%s', but must be a %snumber from %.15g to %.15g", rule->name,
                          text, rule->type == VALUE_WHOLE ? "whole " : "", rule->least, rule->most);
    }
}

bool settings_put(settings *values, const char *item, failure *why) {
    setting_key key = setting_key_of(item);
    const char *equals = item + strcspn(item, "= ");
    if (key == KEY_COUNT || *equals != '=') {
        return fail_usage(why, "'%s' is no setting of the form key=value", item);
    }
    if (!parse_value(&KEY_RULES[key], equals + 1, &values->number[key], why)) {
        return false;
    }
    text_set(&values->text[key], equals + 1);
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
