/* Finds an algorithm by name, built in or from a plugin, and parses its options. */
#ifndef MKEC_HARNESS_ALGORITHM_SET_H
#define MKEC_HARNESS_ALGORITHM_SET_H

#include "failure.h"
#include "util/text.h"

#include <mkec/algorithm.h>

typedef struct {
    const mkec_algorithm *algorithm;
    uint64_t code_hash; /* of the plugin's file */
} plugin;

/* Starts as {0}. Plugins stay loaded until the program ends. */
typedef struct {
    plugin *plugins;
    size_t plugin_count;
} algorithm_set;

/* An algorithm with its options. */
typedef struct {
    const mkec_algorithm *algorithm;
    char *label;   /* as typed: "match-o:repair=on" */
    char *options; /* all of them, defaults too */
    uint32_t values[MKEC_MAX_OPTIONS];
    uint64_t code_hash; /* 0 if it is built in */
} algorithm_choice;

/* Loading the same code twice changes nothing. */
bool algorithm_set_add_plugin(algorithm_set *known, const char *path, failure *why);
bool algorithm_set_add_plugins(algorithm_set *known, const text_list *paths, failure *why);
void algorithm_set_free(algorithm_set *known);

/* The built-in algorithms, then the plugins; NULL past the last. */
const mkec_algorithm *algorithm_set_at(const algorithm_set *known, size_t index);

bool algorithm_choice_parse(const algorithm_set *known, const char *label, algorithm_choice *entry,
                            failure *why);
void algorithm_choice_free(algorithm_choice *entry);

/* As "colorer=auto|vizing" or "effort=0..9". The caller frees it. */
char *text_of_option(const mkec_option *option);
char *text_of_option_value(const mkec_option *option, uint32_t value);

#endif
