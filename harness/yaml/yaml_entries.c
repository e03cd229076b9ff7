#include "yaml/yaml_entries.h"

#include "util/alloc.h"
#include "util/files.h"

#include <iconv.h>
#include <stdlib.h>
#include <yaml.h>

/* libyaml takes time quadratic in the depth and in the number of anchors, and we take time
 * quadratic in the keys of a mapping. docs/suites.md states these limits, which lie far beyond any
 * suite. */
enum {
    MAX_MEBIBYTES = 16,
    MAX_NESTING = 64,
    MAX_MERGE_DEPTH = 16,
    MAX_ANCHORS = 10000,
    MAX_ALIASES = 100000,
    MAX_KEYS = 200,
    MAX_VALUES = 1000000 /* with each alias written out */
};

typedef struct {
    const char *path;
    yaml_shape_finder *shape_of;
    yaml_document_t document;
    size_t value_count, copied_bytes;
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

/* Each alias makes another copy of the keys and values that it stands for. */
static bool count_copy(reader *from, size_t bytes, uint64_t line) {
    from->copied_bytes += bytes;
    return (++from->value_count <= MAX_VALUES && from->copied_bytes <= MAX_MEBIBYTES << 20) ||
           fail_at(from->why, from->path, line,
                   "with its aliases written out, the file has more than %d values or %d MiB",
                   MAX_VALUES, MAX_MEBIBYTES);
}

static void add_value(yaml_entry *entry, const char *text, uint64_t line) {
    size_t count = entry->values.count;
    *APPEND(entry->value_lines, count) = line;
    text_list_add(&entry->values, text);
}

static bool read_value(reader *from, const yaml_node_t *node, yaml_entry *entry) {
    if (node->type != YAML_SCALAR_NODE) {
        return fail_at(from->why, from->path, line_of(node),
                       "%s takes a value or a list of values%s", entry->key,
                       node->type == YAML_MAPPING_NODE ? "; write a pair as \"NAME=VALUE\"" : "");
    }
    if (!*node->data.scalar.value) {
        return fail_at(from->why, from->path, entry->line,
                       "%s has an empty value; one that starts with # needs quotes", entry->key);
    }
    if (!count_copy(from, node->data.scalar.length, entry->line)) {
        return false;
    }
    add_value(entry, (const char *)node->data.scalar.value, line_of(node));
    return true;
}

typedef enum {
    UNMERGED,
    BEING_MERGED,
    MERGED
} merge_state;

/* Where a mapping lies. Each level allows only later ones within it, so an alias of an enclosing
 * mapping cannot make the reader descend for ever. */
typedef enum {
    AT_TOP,
    IN_LIST_OF_PAIRS,
    AMONG_VALUES,
    INNERMOST
} nesting_level;

/* A mapping that is being filled. */
typedef struct {
    yaml_mapping *mapping;
    nesting_level level;
    /* For each node. Without it, lists of aliases could take exponential time. */
    merge_state *merges;
} target;

static bool read_pairs(reader *from, const yaml_node_t *node, int depth, target *into);

static bool read_mapping(reader *from, const yaml_node_t *node, nesting_level level,
                         yaml_mapping *mapping) {
    target into = {mapping, level, NULL};
    bool valid = read_pairs(from, node, 0, &into);
    free(into.merges);
    return valid;
}

static bool read_inner_mapping(reader *from, const yaml_node_t *node, nesting_level level,
                               yaml_entry *entry) {
    yaml_mapping *inner = APPEND(entry->mappings, entry->mapping_count);
    inner->line = line_of(node);
    return read_mapping(from, node, level, inner);
}

static bool read_item(reader *from, const yaml_node_t *node, yaml_shape shape, yaml_entry *entry) {
    if (shape == YAML_LIST_OF_PAIRS) {
        return read_inner_mapping(from, node, IN_LIST_OF_PAIRS, entry);
    }
    if (shape != YAML_VALUES_OR_PAIRS || node->type != YAML_MAPPING_NODE) {
        return read_value(from, node, entry);
    }
    add_value(entry, "", line_of(node));
    return count_copy(from, 0, entry->line) && read_inner_mapping(from, node, AMONG_VALUES, entry);
}

static bool read_entry(reader *from, const yaml_node_t *value, yaml_shape shape,
                       yaml_entry *entry) {
    entry->is_list = value->type == YAML_SEQUENCE_NODE;
    if (shape == YAML_PAIRS) {
        return value->type == YAML_MAPPING_NODE
                   ? read_inner_mapping(from, value, INNERMOST, entry)
                   : fail_at(from->why, from->path, entry->line,
                             "%s takes 'name: value' pairs, each indented on a line below it",
                             entry->key);
    }
    if (!entry->is_list) {
        return shape == YAML_LIST_OF_PAIRS
                   ? fail_at(from->why, from->path, entry->line,
                             "%s takes a list, with '- ' before each item", entry->key)
                   : read_item(from, value, shape, entry);
    }
    bool valid = true;
    for (const yaml_node_item_t *item = value->data.sequence.items.start;
         item < value->data.sequence.items.top && valid; item++) {
        valid = read_item(from, node_at(from, *item), shape, entry);
    }
    return valid;
}

static bool read_entry_at(reader *from, const yaml_node_t *value, nesting_level level,
                          yaml_entry *entry) {
    if (level == AMONG_VALUES) {
        bool is_empty = value->type == YAML_SCALAR_NODE && value->data.scalar.length == 0;
        yaml_shape shape = value->type == YAML_MAPPING_NODE ? YAML_PAIRS : YAML_VALUES;
        return is_empty || read_entry(from, value, shape, entry);
    }
    yaml_shape shape = level == INNERMOST ? YAML_VALUES : from->shape_of(entry->key);
    return read_entry(
        from, value, level == AT_TOP || shape == YAML_VALUES_OR_PAIRS ? shape : YAML_VALUES, entry);
}

static bool merge_mapping(reader *from, int index, uint64_t line, int depth, target *into) {
    const yaml_node_t *node = node_at(from, index);
    if (node->type != YAML_MAPPING_NODE) {
        return fail_at(from->why, from->path, line,
                       "<< takes 'key: value' pairs or a list of such, as in <<: [*a, *b]");
    }
    if (!into->merges) {
        size_t nodes = (size_t)(from->document.nodes.top - from->document.nodes.start);
        into->merges = allocate(nodes + 1, sizeof *into->merges);
    }
    if (into->merges[index] == MERGED) {
        return true;
    }
    if (into->merges[index] == BEING_MERGED) {
        return fail_at(from->why, from->path, line, "<< merges a mapping into itself");
    }
    if (depth == MAX_MERGE_DEPTH) {
        return fail_at(
            from->why, from->path, into->mapping->line,
            "merges (<<) are nested more than %d deep here; merge from one common anchor",
            MAX_MERGE_DEPTH);
    }
    into->merges[index] = BEING_MERGED;
    bool valid = read_pairs(from, node, depth + 1, into);
    into->merges[index] = MERGED;
    return valid;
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
    if (node->type != YAML_MAPPING_NODE) {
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
        } else if (mapping->entry_count == MAX_KEYS) {
            return fail_at(from->why, from->path, line_of(key), "a mapping has more than %d keys",
                           MAX_KEYS);
        } else if (!yaml_find(mapping, name)) {
            yaml_entry *entry = APPEND(mapping->entries, mapping->entry_count);
            *entry = (yaml_entry){.key = text_copy(name), .line = line_of(key)};
            const yaml_node_t *value = node_at(from, pair->value);
            if (!count_copy(from, key->data.scalar.length, entry->line) ||
                !read_entry_at(from, value, into->level, entry)) {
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

static bool read_documents(reader *from, yaml_parser_t *parser, yaml_mapping *top) {
    if (!load_document(from, parser)) {
        return false;
    }
    const yaml_node_t *root = yaml_document_get_root_node(&from->document);
    bool valid = root ? read_mapping(from, root, AT_TOP, top)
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

typedef struct {
    size_t depth, anchors, aliases;
} token_counts;

static bool count_token(reader *from, const yaml_token_t *token, token_counts *counts) {
    yaml_token_type_t type = token->type;
    counts->depth +=
        type == YAML_FLOW_SEQUENCE_START_TOKEN || type == YAML_FLOW_MAPPING_START_TOKEN ||
        type == YAML_BLOCK_SEQUENCE_START_TOKEN || type == YAML_BLOCK_MAPPING_START_TOKEN;
    counts->depth -=
        counts->depth > 0 && (type == YAML_FLOW_SEQUENCE_END_TOKEN ||
                              type == YAML_FLOW_MAPPING_END_TOKEN || type == YAML_BLOCK_END_TOKEN);
    counts->anchors += type == YAML_ANCHOR_TOKEN || type == YAML_TAG_DIRECTIVE_TOKEN;
    counts->aliases += type == YAML_ALIAS_TOKEN;
    uint64_t line = token->start_mark.line + 1;
    if (counts->depth > MAX_NESTING) {
        return fail_at(from->why, from->path, line,
                       "lists and mappings are nested more than %d deep", MAX_NESTING);
    }
    return (counts->anchors <= MAX_ANCHORS && counts->aliases <= MAX_ALIASES) ||
           fail_at(from->why, from->path, line, "the file has more than %d anchors or %d aliases",
                   MAX_ANCHORS, MAX_ALIASES);
}

/* Scans no further than the first token past a limit. Faults of syntax are left to the parser. */
static bool check_limits(reader *from, yaml_parser_t *scanner) {
    token_counts counts = {0};
    bool valid = true, has_more = true;
    for (yaml_token_t token; valid && has_more && yaml_parser_scan(scanner, &token);) {
        has_more = token.type != YAML_STREAM_END_TOKEN;
        valid = count_token(from, &token, &counts);
        yaml_token_delete(&token);
    }
    return valid;
}

/* libyaml also reads UTF-16, whose zero bytes would end a C string. Its two bytes become at most
 * three. */
static char *as_utf8(char *content, size_t size, yaml_encoding_t encoding) {
    if (encoding == YAML_UTF8_ENCODING) {
        return text_copy(content);
    }
    size_t room = 2 * size;
    char *text = allocate(room + 1, 1), *end = text;
    iconv_t decoder = iconv_open("UTF-8", "UTF-16");
    if ((intptr_t)decoder != -1) {
        iconv(decoder, &content, &size, &end, &room);
        iconv_close(decoder);
    }
    return text;
}

bool yaml_read(const char *path, yaml_shape_finder *shape_of, yaml_mapping *top, char **text,
               failure *why) {
    *top = (yaml_mapping){.line = 1};
    size_t size = 0;
    char *content = file_content_within(path, (read_limits){0, MAX_MEBIBYTES}, &size, why);
    if (!content) {
        return false;
    }
    reader from = {.path = path, .shape_of = shape_of, .why = why};
    yaml_parser_t scanner = {0}, parser = {0};
    bool valid = (yaml_parser_initialize(&scanner) && yaml_parser_initialize(&parser)) ||
                 fail(why, "out of memory");
    if (valid) {
        yaml_parser_set_input_string(&scanner, (unsigned char *)content, size);
        yaml_parser_set_input_string(&parser, (unsigned char *)content, size);
        valid = check_limits(&from, &scanner) && read_documents(&from, &parser, top);
    }
    *text = valid ? as_utf8(content, size, parser.encoding) : NULL;
    yaml_parser_delete(&parser);
    yaml_parser_delete(&scanner);
    free(content);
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
