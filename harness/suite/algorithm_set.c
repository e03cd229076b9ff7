#include "suite/algorithm_set.h"

#include "results/results.h"
#include "suite/plugin_loader.h"
#include "suite/program_options.h"
#include "suite/stepwise.h"
#include "util/alloc.h"
#include "util/files.h"
#include "util/hash.h"

#include <mkec/mkec.h>
#include <stdlib.h>
#include <string.h>

const mkec_algorithm *algorithm_set_at(const algorithm_set *known, size_t index) {
    size_t built_in = 0;
    while (mkec_algorithm_at(built_in)) {
        built_in++;
    }
    if (index < built_in) {
        return mkec_algorithm_at(index);
    }
    index -= built_in;
    return index < known->added_count ? known->added[index].algorithm : NULL;
}

uint64_t added_algorithm_hash(const added_algorithm *added) {
    /* The same words can be a command or a stepwise program, whose runs differ. */
    uint64_t hash = text_equal(added->kind, ALGORITHM_STEPWISE)
                        ? hash_text(added->code_hash, added->kind)
                        : added->code_hash;
    return added->dependency_hash ? hash_word(hash, added->dependency_hash) : hash;
}

const added_algorithm *added_named(const algorithm_set *known, const char *name) {
    for (size_t i = 0; i < known->added_count; i++) {
        if (strcmp(known->added[i].algorithm->name, name) == 0) {
            return &known->added[i];
        }
    }
    return NULL;
}

static void added_free(added_algorithm *added) {
    if (added->source) {
        free((char *)added->algorithm->name);
        free((mkec_algorithm *)added->algorithm);
    }
    free(added->source);
    free(added->path);
    free(added->content);
}

/* Takes over what `added` points to. */
static bool add_to_set(algorithm_set *known, added_algorithm added, failure *why) {
    const char *name = added.algorithm->name;
    const added_algorithm *namesake = added_named(known, name);
    if (!namesake && !mkec_algorithm_named(name)) {
        *APPEND(known->added, known->added_count) = added;
        return true;
    }
    bool is_repeat = (namesake && namesake->code_hash == added.code_hash &&
                      text_equal(namesake->kind, added.kind)) ||
                     fail(why, "another algorithm is already named '%s'", name);
    added_free(&added);
    return is_repeat;
}

bool algorithm_set_add_plugin(algorithm_set *known, const char *path, failure *why) {
    if (!file_check_readable(path, why)) {
        return false;
    }
    added_algorithm added = {.kind = ALGORITHM_PLUGIN};
    bool loaded = (hash_file(path, &added.code_hash) || fail(why, "it cannot be read")) &&
                  plugin_load(path, &added.algorithm, why);
    added.path = loaded ? path_absolute(path) : NULL;
    return (loaded && add_to_set(known, added, why)) ||
           fail(why, "cannot use the plugin %s: %s", path, why->message);
}

/* Parses "NAME=SOURCE". `noun` is what the message of a refusal calls the source. */
static bool parse_program(const char *definition, const char *noun, added_algorithm *added,
                          failure *why) {
    size_t length = strcspn(definition, "=");
    char *name = text_copy_part(definition, length);
    const char *source = definition + length + (definition[length] == '=');
    size_t end = strlen(source);
    while (end > 0 && strchr(" \t\n", source[end - 1])) {
        end--;
    }
    if (!is_algorithm_name(name) || end == 0) {
        free(name);
        return fail_usage(why,
                          "expected NAME=%s, with no white space, comma or colon in the name, and "
                          "not '%s'",
                          noun, definition);
    }
    mkec_algorithm table = text_equal(added->kind, ALGORITHM_STEPWISE)
                               ? stepwise_table(name)
                               : (mkec_algorithm){.version = MKEC_ALGORITHM_VERSION, .name = name};
    added->algorithm = duplicate(&table, 1, sizeof table);
    added->source = text_copy_part(source, end);
    return true;
}

bool algorithm_set_add_change_list(algorithm_set *known, const char *definition, read_limits limits,
                                   failure *why) {
    added_algorithm added = {.kind = ALGORITHM_CHANGES};
    if (!parse_program(definition, "FILE", &added, why)) {
        return false;
    }
    added.content = file_content_within(added.source, limits, &added.content_size, why);
    if (!added.content) {
        added_free(&added);
        return false;
    }
    added.path = path_absolute(added.source);
    added.code_hash = hash_text(HASH_START, added.content);
    return add_to_set(known, added, why);
}

uint64_t hash_command(const char *command, const char *folder) {
    uint64_t hash = hash_text(HASH_START, command);
    for (const char *word = command; *(word += strspn(word, " \t\n"));) {
        bool quoted = *word == '"' || *word == '\'';
        size_t length = strcspn(word + quoted, quoted ? (char[]){*word, '\0'} : " \t\n");
        AUTO_FREE char *name = text_copy_part(word + quoted, length);
        AUTO_FREE char *path = path_join(folder, name);
        uint64_t content = 0;
        if (file_exists(path) && !is_read_once(path) && hash_file(path, &content)) {
            hash = hash_word(hash, content);
        }
        word += quoted + length;
        word += quoted && *word;
    }
    return hash;
}

static bool add_shell_command(algorithm_set *known, const char *kind, const char *definition,
                              const char *folder, failure *why) {
    added_algorithm added = {.kind = kind};
    if (!parse_program(definition, "COMMAND", &added, why)) {
        return false;
    }
    added.path = path_absolute(folder);
    added.code_hash = hash_command(added.source, added.path);
    return add_to_set(known, added, why);
}

bool algorithm_set_add_command(algorithm_set *known, const char *definition, const char *folder,
                               failure *why) {
    return add_shell_command(known, ALGORITHM_COMMAND, definition, folder, why);
}

bool algorithm_set_add_stepwise(algorithm_set *known, const char *definition, const char *folder,
                                failure *why) {
    return add_shell_command(known, ALGORITHM_STEPWISE, definition, folder, why);
}

bool algorithm_set_add_plugins(algorithm_set *known, const text_list *paths, failure *why) {
    bool loaded = true;
    for (size_t i = 0; i < paths->count && loaded; i++) {
        loaded = algorithm_set_add_plugin(known, paths->items[i], why);
    }
    return loaded;
}

static bool add_shell_commands(algorithm_set *known, const char *kind, const text_list *definitions,
                               failure *why) {
    bool valid = true;
    for (size_t i = 0; i < definitions->count && valid; i++) {
        valid = add_shell_command(known, kind, definitions->items[i], ".", why);
    }
    return valid;
}

bool algorithm_set_add_commands(algorithm_set *known, const text_list *definitions, failure *why) {
    return add_shell_commands(known, ALGORITHM_COMMAND, definitions, why);
}

bool algorithm_set_add_stepwise_programs(algorithm_set *known, const text_list *definitions,
                                         failure *why) {
    return add_shell_commands(known, ALGORITHM_STEPWISE, definitions, why);
}

void algorithm_set_free(algorithm_set *known) {
    for (size_t i = 0; i < known->added_count; i++) {
        added_free(&known->added[i]);
    }
    free(known->added);
    *known = (algorithm_set){0};
}

char *text_of_option(const mkec_option *option) {
    if (!option->choices || !option->choices[0]) {
        AUTO_FREE char *maximum = text_of_option_value(option, option->maximum);
        return text_format("%s=%s..%s", option->name, option->choices ? "0.0" : "0", maximum);
    }
    char *text = text_copy(option->name);
    for (size_t i = 0; option->choices[i]; i++) {
        text_append(&text, "%c%s", i ? '|' : '=', option->choices[i]);
    }
    return text;
}

char *text_of_option_value(const mkec_option *option, uint32_t value) {
    if (!option->choices) {
        return text_format("%u", value);
    }
    return text_copy(option->choices[0] ? option->choices[value]
                                        : text_of_number((double)value / MKEC_OPTION_UNIT).text);
}

text_list algorithm_set_names(const algorithm_set *known) {
    text_list names = {0};
    for (size_t i = 0; algorithm_set_at(known, i); i++) {
        text_list_add(&names, algorithm_set_at(known, i)->name);
    }
    return names;
}

static bool refuse_name(const algorithm_set *known, const char *name, failure *why) {
    AUTO(text_list_free) text_list names = algorithm_set_names(known);
    fail_usage(why, "unknown algorithm '%s'; the nearest is '%s', and 'mkec list' shows all", name,
               text_list_nearest(&names, name));
    return false;
}

static bool refuse_option(const mkec_algorithm *algorithm, const char *bad, failure *why) {
    AUTO_FREE char *valid = NULL;
    for (uint32_t i = 0; i < algorithm->option_count; i++) {
        AUTO_FREE char *option = text_of_option(&algorithm->options[i]);
        text_append(&valid, "%s%s", i ? ", " : "", option);
    }
    fail_usage(why, "bad option '%.*s': %s takes %s", (int)strcspn(bad, ":"), bad, algorithm->name,
               valid ? valid : "none");
    return false;
}

/* Options that are each valid may clash, which only creating an instance shows. */
static bool options_agree(const mkec_algorithm *built_in, const char *options) {
    mkec_engine *engine = NULL;
    mkec_parameters tiny = {.vertex_count = 2, .k = 1, .epsilon = 0.25};
    mkec_status status = mkec_create(built_in, options, &tiny, &engine);
    mkec_destroy(engine);
    return status != MKEC_BAD_OPTION;
}

bool algorithm_choice_parse(const algorithm_set *known, const char *label, algorithm_choice *choice,
                            failure *why) {
    size_t length = strcspn(label, ":");
    char *name = text_copy_part(label, length);
    const added_algorithm *added = added_named(known, name);
    const mkec_algorithm *algorithm = added ? added->algorithm : mkec_algorithm_named(name);
    if (!algorithm) {
        refuse_name(known, name, why);
    }
    free(name);
    if (!algorithm) {
        return false;
    }
    *choice = (algorithm_choice){.algorithm = algorithm, .added = added};
    const char *options = label + length + (label[length] == ':');
    if (added && added->source && !text_equal(added->kind, ALGORITHM_CHANGES)) {
        if (!program_options_check(options, why)) {
            return false;
        }
        choice->label = text_copy(label);
        choice->options = text_copy(options);
        return true;
    }
    const char *bad = options;
    if (mkec_parse_options(algorithm, options, choice->values, &bad) != MKEC_OK) {
        return refuse_option(algorithm, bad, why);
    }
    if (!added && *options && !options_agree(algorithm, options)) {
        return fail_usage(why, "the options of '%s' do not go together", label);
    }
    choice->label = text_copy(label);
    choice->options = text_copy("");
    for (uint32_t i = 0; i < algorithm->option_count; i++) {
        AUTO_FREE char *value = text_of_option_value(&algorithm->options[i], choice->values[i]);
        text_append(&choice->options, "%s%s=%s", i ? ":" : "", algorithm->options[i].name, value);
    }
    return true;
}

void algorithm_choice_free(algorithm_choice *choice) {
    free(choice->label);
    free(choice->options);
    *choice = (algorithm_choice){0};
}

const char *algorithm_choice_kind(const algorithm_choice *choice) {
    return choice->added ? choice->added->kind : ALGORITHM_BUILT_IN;
}

bool algorithm_choice_is_stepwise(const algorithm_choice *choice) {
    return text_equal(algorithm_choice_kind(choice), ALGORITHM_STEPWISE);
}

opponent algorithm_choice_opponent(const algorithm_choice *choice, mkec_parameters parameters) {
    if (!algorithm_choice_is_stepwise(choice)) {
        return (opponent){choice->algorithm, choice->options, parameters, NULL};
    }
    /* Its options are free words, which the engine would refuse. */
    stepwise_choose((stepwise_program){choice->algorithm->name, choice->added->source,
                                       choice->added->path, choice->options});
    return (opponent){choice->algorithm, "", parameters, NULL};
}

void append_algorithm_flag(char **command, const added_algorithm *added) {
    if (!added->source) {
        text_append_shell_word(command, " --plugin ", added->path);
        return;
    }
    AUTO_FREE char *definition = text_format("%s=", added->algorithm->name);
    if (!files_are_same(added->path, ".")) {
        text_append_shell_word(&definition, "cd ", added->path);
        text_append(&definition, " || exit; ");
    }
    text_append(&definition, "%s", added->source);
    text_append_shell_word(command, " --stepwise ", definition);
}
