/* The algorithms that a command knows: the built-in ones, and the user's plugins, stepwise
 * programs, commands and lists of changes. It finds one by name and parses its options. Each of the
 * user's has a hash of its files, so that a changed one is run again. */
#ifndef MKEC_HARNESS_ALGORITHM_SET_H
#define MKEC_HARNESS_ALGORITHM_SET_H

#include "opponent.h"
#include "util/failure.h"
#include "util/files.h"
#include "util/text.h"

#include <mkec/algorithm.h>

/* A plugin, or another program. The table of a command or a list has a name and no functions. */
typedef struct {
    const mkec_algorithm *algorithm;
    const char *kind;         /* one of ALGORITHM_..., but not ALGORITHM_BUILT_IN */
    uint64_t code_hash;       /* of the files that it consists of */
    uint64_t dependency_hash; /* of the files that suites say it depends on; 0 for none */
    char *source;             /* a list's path, or a command */
    char *path;    /* absolute: of a plugin or a list, or the folder in which a command runs */
    char *content; /* of a list, which may have come through a pipe */
    size_t content_size;
} added_algorithm;

/* Starts as {0}. Plugins stay loaded until the program ends. */
typedef struct {
    added_algorithm *added;
    size_t added_count;
} algorithm_set;

/* An algorithm with its options. */
typedef struct {
    const mkec_algorithm *algorithm;
    char *label;   /* as typed: "match-o:repair=on" */
    char *options; /* all of them, defaults too; of a program, those that were given */
    uint32_t values[MKEC_MAX_OPTIONS];
    const added_algorithm *added; /* NULL if it is built in; stale once the set grows */
} algorithm_choice;

// clang-format off
#define STEPWISE_OPTION(definitions) \
    {"stepwise", 0, OPTION_TEXTS, &(definitions), "NAME=COMMAND", \
     "add a program that gets one step at a time, in lines"}
// clang-format on

/* Loading the same code twice changes nothing. */
bool algorithm_set_add_plugin(algorithm_set *known, const char *path, failure *why);
bool algorithm_set_add_plugins(algorithm_set *known, const text_list *paths, failure *why);
/* Each takes "NAME=FILE" or "NAME=COMMAND". */
bool algorithm_set_add_change_list(algorithm_set *known, const char *definition, read_limits limits,
                                   failure *why);
bool algorithm_set_add_command(algorithm_set *known, const char *definition, const char *folder,
                               failure *why);
bool algorithm_set_add_stepwise(algorithm_set *known, const char *definition, const char *folder,
                                failure *why);
/* They run in the current folder. */
bool algorithm_set_add_commands(algorithm_set *known, const text_list *definitions, failure *why);
bool algorithm_set_add_stepwise_programs(algorithm_set *known, const text_list *definitions,
                                         failure *why);
void algorithm_set_free(algorithm_set *known);

/* NULL if the user has added none of this name. */
const added_algorithm *added_named(const algorithm_set *known, const char *name);

/* Hashes a command together with the content of each file that one of its words names, so that a
 * changed script is run again. */
uint64_t hash_command(const char *command, const char *folder);

/* Changes with any file that it consists of or depends on. */
uint64_t added_algorithm_hash(const added_algorithm *added);

/* The built-in algorithms, then the added ones; NULL past the last. */
const mkec_algorithm *algorithm_set_at(const algorithm_set *known, size_t index);
/* Of all those. The caller frees the list. */
text_list algorithm_set_names(const algorithm_set *known);

bool algorithm_choice_parse(const algorithm_set *known, const char *label, algorithm_choice *choice,
                            failure *why);
void algorithm_choice_free(algorithm_choice *choice);

/* One of ALGORITHM_... */
const char *algorithm_choice_kind(const algorithm_choice *choice);
/* Whether it is a list of changes, or a command that writes one, and so has no functions to call. A
 * stepwise program has them. */
static inline bool algorithm_choice_gives_list(const algorithm_choice *choice) {
    return choice->added && !choice->algorithm->create;
}
bool algorithm_choice_is_stepwise(const algorithm_choice *choice);

/* What an engine is created from. A stepwise program becomes the one that this process talks to. */
opponent algorithm_choice_opponent(const algorithm_choice *choice, mkec_parameters parameters);

/* Appends the flag that adds a plugin or a stepwise program to a command in the current folder. */
void append_algorithm_flag(char **command, const added_algorithm *added);

/* As "colorer=auto|vizing" or "effort=0..9". The caller frees it. */
char *text_of_option(const mkec_option *option);
char *text_of_option_value(const mkec_option *option, uint32_t value);

#endif
