#include "suite/yaml_entries.h"

#include "util/alloc.h"
#include "util/files.h"

#include <errno.h>
#include <stdlib.h>
#include <string.h>
#include <yaml.h>

enum {
    MAX_MERGE_DEPTH = 16 /* an anchor may contain its own alias */
};

typedef struct {
    const char *path;
    yaml_document_t document;
    failure *why;
} reader;

static uint64_t line_of(const yaml_node_t *node) {
    return node->start_mark.line + 1;
}

static yaml_node_t *node_at(reader *from, int index) {
    return yaml_document_get_node(&from->document, index);
}

const yaml_entry *yaml_find(const yaml_mapping *mapping, const char *key) {
    for (size_t i = 0; i < mapping->entry_count; i++) {
        if (text_equal(mapping->entries[i].key, key)) {
            return &mapping->entries[i];
        }
    }
    return NULL;
}

static bool read_value(reader *from, const yaml_node_t *node, yaml_entry *entry) {
    if (node->type != YAML_SCALAR_NODE) {
        return fail_at(from->why, from->path, line_of(node),
                       "%s takes a value or a list of values%s", entry->key,
                       node->type == YAML_MAPPING_NODE ? "; write a pair as \"NAME=VALUE\"" : "");
    }
    if (node->data.scalar.length == 0) {
        return fail_at(from->why, from->path, entry->line, "%s has an empty value", entry->key);
    }
    size_t count = entry->values.count;
    *APPEND(entry->value_lines, count) = line_of(node);
    text_list_add(&entry->values, (const char *)node->data.scalar.value);
    return true;
}

/* A mapping that is being filled. */
typedef struct {
    yaml_mapping *mapping;
    const char *nesting_key;
    bool *is_merged; /* for each node; without it, lists of aliases could take exponential time */
} target;

static bool read_pairs(reader *from, const yaml_node_t *node, int depth, target *into);

static bool read_mapping(reader *from, const yaml_node_t *node, const char *nesting_key,
                         yaml_mapping *mapping) {
    target into = {mapping, nesting_key, NULL};
    bool valid = read_pairs(from, node, 0, &into);
    free(into.is_merged);
    return valid;
}

static bool read_entry(reader *from, const yaml_node_t *value, bool nests, yaml_entry *entry) {
    entry->is_list = value->type == YAML_SEQUENCE_NODE;
    if (!entry->is_list) {
        return nests ? fail_at(from->why, from->path, entry->line,
                               "%s takes a list, with '- ' before each item", entry->key)
                     : read_value(from, value, entry);
    }
    bool valid = true;
    for (const yaml_node_item_t *item = value->data.sequence.items.start;
         item < value->data.sequence.items.top && valid; item++) {
        const yaml_node_t *node = node_at(from, *item);
        if (nests) {
            yaml_mapping *inner = APPEND(entry->mappings, entry->mapping_count);
            inner->line = line_of(node);
            valid = read_mapping(from, node, "", inner);
        } else {
            valid = read_value(from, node, entry);
        }
    }
    return valid;
}

static bool merge_mapping(reader *from, int index, uint64_t line, int depth, target *into) {
    const yaml_node_t *node = node_at(from, index);
    if (node->type != YAML_MAPPING_NODE) {
        return fail_at(from->why, from->path, line,
                       "<< takes 'key: value' pairs or a list of such, as in <<: [*a, *b]");
    }
    if (!into->is_merged) {
        size_t nodes = (size_t)(from->document.nodes.top - from->document.nodes.start);
        into->is_merged = allocate(nodes + 1, sizeof *into->is_merged);
    }
    into->is_merged[index] = into->is_merged[index] || read_pairs(from, node, depth + 1, into);
    return into->is_merged[index];
}

/* Of the mappings in a list, the earlier wins. */
static bool merge(reader *from, const yaml_node_pair_t *pair, int depth, target *into) {
    uint64_t line = line_of(node_at(from, pair->key));
    const yaml_node_t *value = node_at(from, pair->value);
    if (value->type != YAML_SEQUENCE_NODE) {
        return merge_mapping(from, pair->value, line, depth, into);
    }
    bool valid = true;
    for (const yaml_node_item_t *item = value->data.sequence.items.start;
         item < value->data.sequence.items.top && valid; item++) {
        valid = merge_mapping(from, *item, line, depth, into);
    }
    return valid;
}

/* At depth 0 the keys are the mapping's own. Deeper ones are merged in, and yield to those. */
static bool read_pairs(reader *from, const yaml_node_t *node, int depth, target *into) {
    yaml_mapping *mapping = into->mapping;
    if (node->type != YAML_MAPPING_NODE || depth > MAX_MERGE_DEPTH) {
        return fail_at(from->why, from->path, line_of(node), "expected 'key: value' pairs");
    }
    const yaml_node_pair_t *merged = NULL;
    for (const yaml_node_pair_t *pair = node->data.mapping.pairs.start;
         pair < node->data.mapping.pairs.top; pair++) {
        const yaml_node_t *key = node_at(from, pair->key);
        if (key->type != YAML_SCALAR_NODE) {
            return fail_at(from->why, from->path, line_of(key), "a key must be plain text");
        }
        const char *name = (const char *)key->data.scalar.value;
        bool merges = text_equal(name, "<<");
        if (merges ? merged != NULL : depth == 0 && yaml_find(mapping, name)) {
            return fail_at(from->why, from->path, line_of(key), "the key '%s' is given twice%s",
                           name, merges ? "; write <<: [*a, *b]" : "");
        }
        if (merges) {
            merged = pair;
        } else if (!yaml_find(mapping, name)) {
            yaml_entry *entry = APPEND(mapping->entries, mapping->entry_count);
            *entry = (yaml_entry){.key = text_copy(name), .line = line_of(key)};
            const yaml_node_t *value = node_at(from, pair->value);
            /* A misspelt nesting key should be refused for its name, which the caller does. */
            bool nests = *into->nesting_key && text_distance(name, into->nesting_key) <= 4;
            if (!read_entry(from, value, nests, entry)) {
                return false;
            }
        }
    }
    return !merged || merge(from, merged, depth, into);
}

static bool load_document(reader *from, yaml_parser_t *parser) {
    if (yaml_parser_load(parser, &from->document)) {
        return true;
    }
    if (parser->error == YAML_READER_ERROR) {
        return fail_at(from->why, from->path, 0, "%s at byte %zu; save the file as UTF-8 text",
                       parser->problem, parser->problem_offset + 1);
    }
    uint64_t line = parser->problem_mark.line + 1;
    /* libyaml mostly calls a tab a "character that cannot start any token", and stops at it. */
    if (parser->error == YAML_SCANNER_ERROR && *parser->buffer.pointer == '\t') {
        return fail_at(from->why, from->path, line,
                       "YAML allows no tab in column %zu; indent with spaces",
                       parser->problem_mark.column + 1);
    }
    if (parser->context && parser->context_mark.line != parser->problem_mark.line) {
        return fail_at(from->why, from->path, line, "not valid YAML: %s, %s from line %zu",
                       parser->problem, parser->context, parser->context_mark.line + 1);
    }
    return fail_at(from->why, from->path, line, "not valid YAML: %s",
                   parser->problem ? parser->problem : "out of memory");
}

static bool read_documents(reader *from, yaml_parser_t *parser, const char *nesting_key,
                           yaml_mapping *top) {
    if (!load_document(from, parser)) {
        return false;
    }
    const yaml_node_t *root = yaml_document_get_root_node(&from->document);
    bool valid = root ? read_mapping(from, root, nesting_key, top)
                      : fail_at(from->why, from->path, 0, "the file is empty");
    yaml_document_delete(&from->document);
    if (!valid || !load_document(from, parser)) {
        return false;
    }
    root = yaml_document_get_root_node(&from->document);
    valid = !root || fail_at(from->why, from->path, line_of(root), "a second document starts here");
    yaml_document_delete(&from->document);
    return valid;
}

bool yaml_read(const char *path, const char *nesting_key, yaml_mapping *top, failure *why) {
    *top = (yaml_mapping){.line = 1};
    if (!file_check_readable(path, why)) {
        return false;
    }
    FILE *file = fopen(path, "rbe");
    if (!file) {
        return fail(why, "cannot read %s: %s", path, strerror(errno));
    }
    yaml_parser_t parser;
    bool valid = yaml_parser_initialize(&parser) || fail(why, "out of memory");
    if (valid) {
        yaml_parser_set_input_file(&parser, file);
        valid = read_documents(&(reader){.path = path, .why = why}, &parser, nesting_key, top);
        yaml_parser_delete(&parser);
    }
    fclose(file);
    return valid;
}

void yaml_mapping_free(yaml_mapping *mapping) {
    for (size_t i = 0; i < mapping->entry_count; i++) {
        yaml_entry *entry = &mapping->entries[i];
        for (size_t j = 0; j < entry->mapping_count; j++) {
            yaml_mapping_free(&entry->mappings[j]);
        }
        free(entry->mappings);
        free(entry->value_lines);
        text_list_free(&entry->values);
        free(entry->key);
    }
    free(mapping->entries);
    *mapping = (yaml_mapping){0};
}
