#include "readers/context/advice.h"

#include "util/alloc.h"
#include "util/text.h"

#include <ctype.h>
#include <stdarg.h>
#include <stdio.h>
#include <string.h>

void offers_add(offer_list *offers, setting_key key, const char *format, ...) {
    excerpt value;
    va_list arguments;
    va_start(arguments, format);
    vsnprintf(value.text, sizeof value.text, format, arguments);
    va_end(arguments);
    for (size_t i = 0; i < offers->count; i++) {
        if (offers->items[i].key == key && !strcmp(offers->items[i].value.text, value.text)) {
            return;
        }
    }
    if (offers->count < COUNT_OF(offers->items)) {
        offers->items[offers->count].key = key;
        offers->items[offers->count++].value = value;
    }
}

/* Appends one word for a POSIX shell. A control character, which lies within quotes, becomes the
 * pattern "?" outside them, so that the command can be shown and still finds the file. */
static void add_word(char **command, const char *word) {
    AUTO_FREE char *quoted = text_shell_word(word);
    text_append(command, " ");
    for (const char *c = quoted; *c; c++) {
        text_append(command, iscntrl((unsigned char)*c) ? "'?'" : "%c", *c);
    }
}

static void add_flag(char **command, setting_key key, const char *value) {
    text_append(command, " --%s", setting_name(key));
    if (KEY_RULES[key].value_name) {
        add_word(command, value);
    }
}

/* `mkec info` with the reading flags that the user gave, and the offered one added or replaced. */
static char *command_for(const char *input, const settings *values, setting_key offered,
                         const char *value) {
    char *command = text_copy("mkec info");
    AUTO_FREE char *path = text_format("%s%s", input[0] == '-' && input[1] ? "./" : "", input);
    add_word(&command, path);
    for (setting_key key = 0; key < KEY_COUNT; key++) {
        const key_rule *rule = &KEY_RULES[key];
        bool given = rule->value_name ? values->text[key] != NULL : setting_on(values, key);
        if (rule->for_reading && given && key != offered &&
            !(rule->preset && setting_is(values, key, rule->preset))) {
            add_flag(&command, key, values->text[key]);
        }
    }
    add_flag(&command, offered, value);
    return command;
}

void add_advice(failure *why, const offer_list *offers, const char *preview, const char *input,
                const settings *values) {
    snprintf(why->details, sizeof why->details, "%s", preview);
    for (size_t i = 0; i < offers->count; i++) {
        setting_key key = offers->items[i].key;
        const char *value = offers->items[i].value.text;
        append_phrase(why->message, sizeof why->message, i ? " or " : "; give ",
                      KEY_RULES[key].value_name ? "--%s %s" : "--%s", setting_name(key), value);
        AUTO_FREE char *command = command_for(input, values, key, value);
        /* A command that is cut short would do something else, so it is left out. */
        if (strlen(why->details) + strlen(command) + sizeof "Try:\n  \n" <= sizeof why->details) {
            append_phrase(why->details, sizeof why->details, "", "%s  %s\n", i ? "" : "Try:\n",
                          command);
        }
    }
}
