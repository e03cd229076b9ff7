#include "suite/algorithm_set.h"

#include "util/alloc.h"
#include "util/files.h"
#include "util/hash.h"
#include "util/workers.h"

#include <dlfcn.h>
#include <mkec/mkec.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>

static const double LOAD_SECONDS = 20;

const mkec_algorithm *algorithm_set_at(const algorithm_set *known, size_t index) {
    size_t built_in = 0;
    while (mkec_algorithm_at(built_in)) {
        built_in++;
    }
    if (index < built_in) {
        return mkec_algorithm_at(index);
    }
    index -= built_in;
    return index < known->plugin_count ? known->plugins[index].algorithm : NULL;
}

static const plugin *plugin_named(const algorithm_set *known, const char *name) {
    for (size_t i = 0; i < known->plugin_count; i++) {
        if (strcmp(known->plugins[i].algorithm->name, name) == 0) {
            return &known->plugins[i];
        }
    }
    return NULL;
}

static bool is_name(const char *text) {
    return text && *text && !strpbrk(text, " \t\r\n,:");
}

static bool option_is_valid(const mkec_option *option) {
    uint32_t choices = 0;
    while (option->choices && option->choices[choices]) {
        choices++;
    }
    return is_name(option->name) &&
           (choices ? option->default_value < choices : option->default_value <= option->maximum);
}

static bool check_table(const mkec_algorithm *table, failure *why) {
    if (!table) {
        return fail(why, "mkec_plugin returned NULL");
    }
    if (table->version == 0 || table->version > MKEC_ALGORITHM_VERSION) {
        return fail(why, "it has interface version %u, and this mkec has version %u",
                    table->version, MKEC_ALGORITHM_VERSION);
    }
    if (!is_name(table->name)) {
        return fail(why, "it needs a name without white space, commas or colons");
    }
    if (!table->create || !table->destroy || !table->insert || !table->remove || !table->color ||
        !table->colored_count) {
        return fail(why, "it lacks one of create, destroy, insert, remove, color, colored_count");
    }
    if (table->option_count > MKEC_MAX_OPTIONS || (table->option_count && !table->options)) {
        return fail(why, "it needs a table of at most %u options", MKEC_MAX_OPTIONS);
    }
    for (uint32_t i = 0; i < table->option_count; i++) {
        if (!option_is_valid(&table->options[i])) {
            return fail(why, "its option %u has a bad name or default", i + 1);
        }
    }
    return true;
}

static bool open_plugin(const char *path, const mkec_algorithm **table, failure *why) {
    void *library = dlopen(path, RTLD_NOW | RTLD_LOCAL);
    if (!library) {
        return fail(why, "%s", dlerror());
    }
    void *symbol = dlsym(library, "mkec_plugin");
    if (!symbol) {
        return fail(why, "it does not define mkec_plugin");
    }
    const mkec_algorithm *(*entry)(void) = NULL;
    memcpy(&entry, &symbol, sizeof entry);
    *table = entry();
    return check_table(*table, why);
}

/* Standard output is for results, whatever the plugin prints while it loads. */
static bool open_quietly(const char *path, const mkec_algorithm **table, failure *why) {
    fflush(stdout);
    int output = dup(STDOUT_FILENO);
    if (output < 0) {
        return open_plugin(path, table, why);
    }
    dup2(STDERR_FILENO, STDOUT_FILENO);
    bool opened = open_plugin(path, table, why);
    fflush(stdout);
    dup2(output, STDOUT_FILENO);
    close(output);
    return opened;
}

static bool limit_trial(void *path, size_t job, worker_limits *limits) {
    (void)path, (void)job;
    *limits = (worker_limits){LOAD_SECONDS, default_memory_limit()};
    return true;
}

static void try_opening(void *path, size_t job, FILE *out) {
    (void)job, (void)out;
    worker_doing("loading");
    worker_limits_apply(true);
    const mkec_algorithm *table = NULL;
    failure why;
    open_plugin(path, &table, &why);
}

static bool check_trial(void *path, size_t job, const worker_outcome *outcome, failure *why) {
    (void)path, (void)job;
    return outcome->finished || fail(why, "%s", outcome->reason);
}

static bool add_to_set(algorithm_set *known, plugin added, failure *why) {
    const plugin *namesake = plugin_named(known, added.algorithm->name);
    if (namesake && namesake->code_hash == added.code_hash) {
        return true;
    }
    if (namesake || mkec_algorithm_named(added.algorithm->name)) {
        return fail(why, "another algorithm is already named '%s'", added.algorithm->name);
    }
    *APPEND(known->plugins, known->plugin_count) = added;
    return true;
}

bool algorithm_set_add_plugin(algorithm_set *known, const char *path, failure *why) {
    if (!file_check_readable(path, why)) {
        return false;
    }
    /* Without a slash, dlopen would search the system's folders. */
    char *absolute = path_absolute(path);
    /* Loading runs the plugin's code, so a worker goes first. */
    job_list trial = {1, absolute, limit_trial, try_opening, check_trial, NULL};
    plugin added = {0};
    bool loaded = (hash_file(absolute, &added.code_hash) || fail(why, "it cannot be read")) &&
                  workers_run(&trial, 1, why) && open_quietly(absolute, &added.algorithm, why) &&
                  add_to_set(known, added, why);
    free(absolute);
    return loaded || fail(why, "cannot use the plugin %s: %s", path, why->message);
}

bool algorithm_set_add_plugins(algorithm_set *known, const text_list *paths, failure *why) {
    bool loaded = true;
    for (size_t i = 0; i < paths->count && loaded; i++) {
        loaded = algorithm_set_add_plugin(known, paths->items[i], why);
    }
    return loaded;
}

void algorithm_set_free(algorithm_set *known) {
    free(known->plugins);
    *known = (algorithm_set){0};
}

char *text_of_option(const mkec_option *option) {
    if (!option->choices) {
        return text_format("%s=0..%u", option->name, option->maximum);
    }
    if (!option->choices[0]) {
        return text_format("%s=0.0..%.10g", option->name,
                           (double)option->maximum / MKEC_OPTION_UNIT);
    }
    char *text = text_copy(option->name);
    for (size_t i = 0; option->choices[i]; i++) {
        text_append(&text, "%c%s", i ? '|' : '=', option->choices[i]);
    }
    return text;
}

char *text_of_option_value(const mkec_option *option, uint32_t value) {
    if (option->choices && !option->choices[0]) {
        return text_format("%.10g", (double)value / MKEC_OPTION_UNIT);
    }
    return option->choices ? text_copy(option->choices[value]) : text_format("%u", value);
}

static bool refuse_name(const algorithm_set *known, const char *name, failure *why) {
    text_list names = {0};
    for (size_t i = 0; algorithm_set_at(known, i); i++) {
        text_list_add(&names, algorithm_set_at(known, i)->name);
    }
    fail_usage(why, "unknown algorithm '%s'; the nearest is '%s', and 'mkec list' shows all", name,
               text_list_nearest(&names, name));
    text_list_free(&names);
    return false;
}

static bool refuse_option(const mkec_algorithm *algorithm, const char *bad, failure *why) {
    char *valid = NULL;
    for (uint32_t i = 0; i < algorithm->option_count; i++) {
        char *option = text_of_option(&algorithm->options[i]);
        text_append(&valid, "%s%s", i ? ", " : "", option);
        free(option);
    }
    fail_usage(why, "bad option '%.*s': %s takes %s", (int)strcspn(bad, ":"), bad, algorithm->name,
               valid ? valid : "none");
    free(valid);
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

bool algorithm_choice_parse(const algorithm_set *known, const char *label, algorithm_choice *entry,
                            failure *why) {
    size_t length = strcspn(label, ":");
    char *name = text_format("%.*s", (int)length, label);
    const plugin *added = plugin_named(known, name);
    const mkec_algorithm *algorithm = added ? added->algorithm : mkec_algorithm_named(name);
    if (!algorithm) {
        refuse_name(known, name, why);
    }
    free(name);
    if (!algorithm) {
        return false;
    }
    *entry = (algorithm_choice){.algorithm = algorithm, .code_hash = added ? added->code_hash : 0};
    const char *options = label + length + (label[length] == ':');
    const char *bad = options;
    if (mkec_parse_options(algorithm, options, entry->values, &bad) != MKEC_OK) {
        return refuse_option(algorithm, bad, why);
    }
    if (!added && *options && !options_agree(algorithm, options)) {
        return fail_usage(why, "the options of '%s' do not go together", label);
    }
    entry->label = text_copy(label);
    entry->options = text_copy("");
    for (uint32_t i = 0; i < algorithm->option_count; i++) {
        char *value = text_of_option_value(&algorithm->options[i], entry->values[i]);
        text_append(&entry->options, "%s%s=%s", i ? ":" : "", algorithm->options[i].name, value);
        free(value);
    }
    return true;
}

void algorithm_choice_free(algorithm_choice *entry) {
    free(entry->label);
    free(entry->options);
    *entry = (algorithm_choice){0};
}
