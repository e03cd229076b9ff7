/* Reads the key `algorithms` of a suite file. An item is a text, or a mapping in one of these
 * forms:
 *
 *     {name: augment, effort: [1, 2, 4]}
 *     {name: augment, options: {effort: [1, 2, 4]}}
 *     {augment: {effort: [1, 2, 4]}}
 *
 * Each becomes the lists of option_lists.h, so all forms are checked and spelled alike. */
#ifndef MKEC_HARNESS_ALGORITHM_ITEMS_H
#define MKEC_HARNESS_ALGORITHM_ITEMS_H

#include "suite/option_lists.h"
#include "yaml/yaml_entries.h"

/* The entry has the shape YAML_VALUES_OR_PAIRS. */
bool algorithm_items_read(const yaml_entry *entry, const algorithm_set *known, label_list *list,
                          failure *why);

#endif
