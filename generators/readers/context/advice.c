#include "readers/context/advice.h"

#include "util/alloc.h"
#include "util/text.h"

#include <ctype.h>
#include <stdio.h>
#include <string.h>

void offers_add(offer_list *offers, setting_key key, excerpt value) {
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

typedef struct {
    char text[1200];
} command;

/* As one word for a POSIX shell. A control character becomes the pattern "?", which matches it. */
static void add_word(command *line, const char *word) {
    bool plain = *word;
    for (const char *c = word; *c; c++) {
        plain &= isalnum((unsigned char)*c) || strchr("_-+=.,/:@%", *c);
    }
    append_phrase(line->text, sizeof line->text, "", plain ? " " : " '");
    for (; *word; word++) {
        bool control = (unsigned char)*word < ' ' || *word == 0x7f;
        append_phrase(line->text, sizeof line->text, "", "%s",
                      control         ? "'?'"
                      : *word == '\'' ? "'\\''"
                                      : (char[]){*word, '\0'});
    }
    append_phrase(line->text, sizeof line->text, "", "%s", plain ? "" : "'");
}

static void add_flag(command *line, setting_key key, const char *value) {
    append_phrase(line->text, sizeof line->text, " ", "--%s", setting_name(key));
    if (key != KEY_TWO_SIDED && key != KEY_DIRECTED) {
        add_word(line, value);
    }
}

/* With the flags that say how to read the file, of which the offered one is replaced. */
static command command_for(const char *input, const settings *values, setting_key offered,
                           const char *value) {
    command line = {"mkec info"};
    char *path = text_format("%s%s", input[0] == '-' && input[1] ? "./" : "", input);
    add_word(&line, path);
    free(path);
    for (setting_key key = KEY_FORMAT; key <= KEY_MATRIX_SIZE; key++) {
        bool off = (key == KEY_TWO_SIDED || key == KEY_DIRECTED) && !setting_on(values, key);
        if (values->text[key] && key != offered && !off &&
            !(key == KEY_MAX_BYTES && setting_is(values, key, "16G"))) {
            add_flag(&line, key, values->text[key]);
        }
    }
    add_flag(&line, offered, value);
    return line;
}

void add_advice(failure *why, const offer_list *offers, const char *preview, const char *input,
                const settings *values) {
    snprintf(why->details, sizeof why->details, "%s", preview);
    for (size_t i = 0; i < offers->count; i++) {
        setting_key key = offers->items[i].key;
        const char *value = offers->items[i].value.text;
        bool is_switch = key == KEY_DIRECTED || key == KEY_TWO_SIDED;
        append_phrase(why->message, sizeof why->message, i ? " or " : "; give ",
                      is_switch ? "--%s" : "--%s %s", setting_name(key), value);
        command line = command_for(input, values, key, value);
        /* A command that is cut short would do something else. */
        size_t length = strlen(line.text);
        if (length + 1 < sizeof line.text &&
            strlen(why->details) + length + 16 < sizeof why->details) {
            append_phrase(why->details, sizeof why->details, "", "%s  %s\n", i ? "" : "Try:\n",
                          line.text);
        }
    }
}
