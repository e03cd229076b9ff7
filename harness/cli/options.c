#include "cli/options.h"

#include "util/alloc.h"

#include <string.h>

/* Numbers the options of both tables; NULL past the last. */
static const option *option_at(const command_syntax *syntax, size_t index) {
    const option *tables[] = {syntax->options, syntax->shared};
    for (size_t t = 0; t < 2; t++) {
        for (const option *entry = tables[t]; entry && entry->name; entry++) {
            if (index-- == 0) {
                return entry;
            }
        }
    }
    return NULL;
}

enum {
    HELP_COLUMN = 28 /* the width of an option's name and value in --help */
};

static void print_option(const option *entry) {
    char head[96];
    snprintf(head, sizeof head, "%c%c%c --%s %s", entry->letter ? '-' : ' ',
             entry->letter ? entry->letter : ' ', entry->letter ? ',' : ' ', entry->name,
             entry->value_name ? entry->value_name : "");
    if (strlen(head) > HELP_COLUMN) {
        printf("  %s\n  %-*s  %s\n", head, HELP_COLUMN, "", entry->help);
    } else {
        printf("  %-*s  %s\n", HELP_COLUMN, head, entry->help);
    }
}

static void print_help(const command_syntax *syntax) {
    printf("Usage: mkec %s\n\n%s\n\nOptions:\n", syntax->usage, syntax->description);
    for (size_t i = 0; option_at(syntax, i); i++) {
        print_option(option_at(syntax, i));
    }
    print_option(&(option){.name = "help", .letter = 'h', .help = "show this help"});
    AUTO(text_list_free) text_list lines = {0};
    text_list_add_split(&lines, syntax->example, '\n');
    puts("\nExample:");
    for (size_t i = 0; i < lines.count; i++) {
        printf("  %s\n", lines.items[i]);
    }
}

/* Finds the option that `word` names, and a value attached as in "--seed=3" or "-k8". */
static const option *find_option(const command_syntax *syntax, const char *word,
                                 const char **attached) {
    size_t length = strcspn(word + 2, "=");
    const option *entry = NULL;
    for (size_t i = 0; (entry = option_at(syntax, i)); i++) {
        if (word[1] == entry->letter) {
            *attached = word[2] ? word + 2 + (word[2] == '=') : NULL;
            break;
        }
        if (word[1] == '-' && strlen(entry->name) == length &&
            strncmp(word + 2, entry->name, length) == 0) {
            *attached = word[2 + length] ? word + 3 + length : NULL;
            break;
        }
    }
    return entry;
}

static bool refuse_unknown(const command_syntax *syntax, const char *command, const char *word,
                           failure *why) {
    AUTO(text_list_free) text_list names = {0};
    text_list_add(&names, "help");
    for (size_t i = 0; option_at(syntax, i); i++) {
        text_list_add(&names, option_at(syntax, i)->name);
    }
    AUTO_FREE char *name = text_copy_part(word, strcspn(word, "="));
    fail_usage(why, "%s has no option %s; the nearest is --%s", command, name,
               text_list_nearest(&names, name + strspn(name, "-")));
    return false;
}

static bool store(const option *entry, const char *value, failure *why) {
    switch (entry->kind) {
    case OPTION_FLAG:
        *(bool *)entry->target = true;
        break;
    case OPTION_TEXT:
        *(const char **)entry->target = value;
        break;
    case OPTION_COUNT:
        return text_to_count(value, entry->target) ||
               fail_usage(why, "--%s needs a whole number, not '%s'", entry->name, value);
    case OPTION_NUMBER:
        return text_to_number(value, entry->target) ||
               fail_usage(why, "--%s needs a number, not '%s'", entry->name, value);
    case OPTION_TEXTS:
        text_list_add(entry->target, value);
        break;
    case OPTION_SETTING:
        text_list_add_format(entry->target, "%s=%s", entry->name, value);
        break;
    }
    return true;
}

/* Takes the option at argv[*next], and its value. */
static bool take_option(const command_syntax *syntax, int argc, char **argv, int *next,
                        failure *why) {
    const char *word = argv[(*next)++];
    const char *value = NULL;
    const option *entry = find_option(syntax, word, &value);
    if (!entry) {
        return refuse_unknown(syntax, argv[0], word, why);
    }
    if (!entry->value_name) {
        return value ? fail_usage(why, "--%s takes no value", entry->name)
                     : store(entry, "true", why);
    }
    if (!value && *next == argc) {
        return fail_usage(why, "%s needs a value: %s %s", word, word, entry->value_name);
    }
    return store(entry, value ? value : argv[(*next)++], why);
}

static bool check_operands(const command_syntax *syntax, operands found, failure *why) {
    if (found.count < syntax->min_operands) {
        return fail_usage(why, "an argument is missing; usage: mkec %s", syntax->usage);
    }
    return found.count <= syntax->max_operands ||
           fail_usage(why, "unexpected argument '%s'; usage: mkec %s",
                      found.items[syntax->max_operands], syntax->usage);
}

command_call command_begin(const command_syntax *syntax, int argc, char **argv) {
    command_call call = {syntax, {.items = argv + 1}, .proceeds = true};
    bool only_operands = false;
    for (int next = 1; next < argc && call.proceeds;) {
        char *word = argv[next];
        if (only_operands || word[0] != '-' || word[1] == '\0') {
            call.operands.items[call.operands.count++] = argv[next++];
        } else if (strcmp(word, "--") == 0) {
            only_operands = true;
            next++;
        } else if (strcmp(word, "--help") == 0 || strcmp(word, "-h") == 0) {
            print_help(syntax);
            return (command_call){syntax, .showed_help = true};
        } else {
            call.proceeds = take_option(syntax, argc, argv, &next, &call.why);
        }
    }
    call.proceeds = call.proceeds && check_operands(syntax, call.operands, &call.why);
    return call;
}

int command_end(command_call *call, bool succeeded) {
    const option *entry = NULL;
    for (size_t i = 0; (entry = option_at(call->syntax, i)); i++) {
        if (entry->kind == OPTION_TEXTS || entry->kind == OPTION_SETTING) {
            text_list_free(entry->target);
        }
    }
    return succeeded || call->showed_help ? STATUS_DONE : report_why(&call->why);
}
