#include "suite/program_options.h"

#include "results/option_pairs.h"
#include "util/alloc.h"

#include <ctype.h>
#include <stdlib.h>
#include <string.h>

extern char **environ;

static const char VARIABLE_PREFIX[] = "MKEC_OPTION_";

enum {
    /* Bytes. Every table and figure shows the options, as part of the algorithm's label. */
    MAX_OPTIONS_LENGTH = 1000
};

static char *variable_of(const char *name) {
    char *variable = text_format("%s%s", VARIABLE_PREFIX, name);
    for (char *letter = variable; *letter; letter++) {
        *letter = (char)(*letter == '-' ? '_' : toupper((unsigned char)*letter));
    }
    return variable;
}

static bool is_name(const char *name) {
    const char *end = name;
    while (isalnum((unsigned char)*end) || *end == '-' || *end == '_') {
        end++;
    }
    return end > name && !*end;
}

/* Commas and an opening bracket are kept for lists of values. */
static bool is_value(const char *value) {
    const char *end = value;
    while ((unsigned char)*end > ' ' && !iscntrl((unsigned char)*end) && *end != ',') {
        end++;
    }
    return !*end && *value != '[';
}

static bool check_option(const char *name, const char *value, failure *why) {
    if (!is_name(name)) {
        return fail_usage(why, "bad option '%s': a name has letters, digits, - and _", name);
    }
    if (!*value) {
        return fail_usage(why, "the option '%s' has no value; write %s=VALUE, with no colon in it",
                          name, name);
    }
    return is_value(value) ||
           fail_usage(why,
                      "bad option '%s=%s': a value has no white space, comma or colon, and does "
                      "not start with [",
                      name, value);
}

bool program_options_check(const char *options, failure *why) {
    if (strlen(options) > MAX_OPTIONS_LENGTH) {
        return fail_usage(why, "the options of a command are limited to %d bytes",
                          MAX_OPTIONS_LENGTH);
    }
    AUTO(option_pairs_free) option_pairs pairs = option_pairs_of(options);
    AUTO(text_list_free) text_list variables = {0};
    for (size_t i = 0; i < pairs.names.count; i++) {
        const char *name = pairs.names.items[i];
        if (!check_option(name, pairs.values.items[i], why)) {
            return false;
        }
        AUTO_FREE char *variable = variable_of(name);
        size_t first = text_list_add_once(&variables, variable);
        if (first < i) {
            return text_equal(pairs.names.items[first], name)
                       ? fail_usage(why, "the option '%s' is given twice", name)
                       : fail_usage(why, "the options '%s' and '%s' would both be %s",
                                    pairs.names.items[first], name, variable);
        }
    }
    return true;
}

void program_options_export(const char *options) {
    /* Unsetting a variable moves the others, so the names are collected first. */
    AUTO(text_list_free) text_list inherited = {0};
    for (char **entry = environ; entry && *entry; entry++) {
        if (strncmp(*entry, VARIABLE_PREFIX, strlen(VARIABLE_PREFIX)) == 0) {
            text_list_add_format(&inherited, "%.*s", (int)strcspn(*entry, "="), *entry);
        }
    }
    for (size_t i = 0; i < inherited.count; i++) {
        unsetenv(inherited.items[i]);
    }
    AUTO(option_pairs_free) option_pairs pairs = option_pairs_of(options);
    for (size_t i = 0; i < pairs.names.count; i++) {
        AUTO_FREE char *variable = variable_of(pairs.names.items[i]);
        setenv(variable, pairs.values.items[i], 1);
    }
}
