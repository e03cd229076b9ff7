/* An algorithm whose options have lists of values, such as "augment:effort=[1,2,4]". It stands for
 * one label for each combination, spelled as if it had been typed out. Nothing after this step
 * knows of lists, so such a run has the same key, name and place as a typed one. */
#ifndef MKEC_HARNESS_OPTION_LISTS_H
#define MKEC_HARNESS_OPTION_LISTS_H

#include "suite/algorithm_set.h"

/* The lists of one key or flag may make so many labels. More are taken for a mistake, since each is
 * run on every workload, k and seed, and gets a row in every table. */
#define MAX_LISTED_LABELS 1000

/* A line is that of a suite file, and 0 on the command line. */
typedef struct {
    char *name;
    uint64_t line;
    text_list values;
    uint64_t *value_lines;
} option_list;

/* Starts as {0}. */
typedef struct {
    char *algorithm;
    uint64_t line;
    option_list *options;
    size_t option_count;
} option_lists;

/* Reads a label in which a value may be a list, as [1,2,4] or 1,2,4. Free the lists also after a
 * failure. */
bool option_lists_parse(const char *text, uint64_t line, option_lists *lists, failure *why);
/* Adds an option without values. Earlier pointers to options go stale. */
option_list *option_lists_add(option_lists *lists, const char *name, uint64_t line);
/* Adds one value, or those of a list that is written in either of the two ways. */
void option_list_add_values(option_list *option, const char *text, uint64_t line);
void option_lists_free(option_lists *lists);

/* The labels of one key or flag. Starts as {0}. */
typedef struct {
    text_list labels;
    size_t listed;       /* how many of them come from lists */
    uint64_t fault_line; /* after a failure */
} label_list;

void label_list_free(label_list *list);

/* Adds a label for each combination, with the last option changing fastest. They are checked
 * against the algorithms in `known`, unless that is NULL. */
bool label_list_expand(label_list *list, const option_lists *lists, const algorithm_set *known,
                       failure *why);

/* The same for texts, as those of a flag that was split at its commas. A text that goes on with the
 * list of the one before is joined to that first: within brackets, or if it is a number and not in
 * `names`. A word is never joined without brackets, since it may be a misspelt algorithm. A text in
 * `names` is taken as it is. `lines` has one for each text, or is NULL. */
bool label_list_add_texts(label_list *list, const text_list *texts, const uint64_t *lines,
                          const text_list *names, const algorithm_set *known, failure *why);

#endif
