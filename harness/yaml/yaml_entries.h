/* Reads the part of YAML that suite and style files use: mappings from keys to a value or a list of
 * values, each with its line. libyaml parses the file, after a first scan has checked the limits
 * that keep its time near linear. */
#ifndef MKEC_HARNESS_YAML_ENTRIES_H
#define MKEC_HARNESS_YAML_ENTRIES_H

#include "util/failure.h"
#include "util/text.h"

typedef struct yaml_mapping yaml_mapping;

typedef struct {
    char *key;
    uint64_t line;
    bool is_list;
    text_list values;
    uint64_t *value_lines;
    yaml_mapping *mappings; /* in place of values, for a key that nests */
    size_t mapping_count;
} yaml_entry;

struct yaml_mapping {
    uint64_t line;
    yaml_entry *entries; /* no key twice */
    size_t entry_count;
};

/* What a key at the top holds. A key in a list of pairs holds values, unless its shape is
 * YAML_VALUES_OR_PAIRS. */
typedef enum {
    YAML_VALUES, /* one, or a list */
    YAML_PAIRS,  /* one mapping */
    YAML_LIST_OF_PAIRS,
    /* One item or a list, in which each is a value or a mapping. A mapping has an empty value in
     * its place, and is the next of `mappings`. Its own keys hold values, one mapping, or nothing.
     */
    YAML_VALUES_OR_PAIRS
} yaml_shape;

typedef yaml_shape yaml_shape_finder(const char *key);

/* The file must hold one mapping. Merge keys ("<<") are resolved. *text gets the file's content in
 * UTF-8. Free it and *top also after a failure. */
bool yaml_read(const char *path, yaml_shape_finder *shape_of, yaml_mapping *top, char **text,
               failure *why);
void yaml_mapping_free(yaml_mapping *mapping);

/* NULL if the key is absent. */
const yaml_entry *yaml_find(const yaml_mapping *mapping, const char *key);

#endif
