/* A record is stored as the mark NEW_RECORD and its line, and then for each field its column, its
 * text and a NUL. */
#include "readers/table/records.h"

#include "util/alloc.h"

enum {
    NEW_RECORD = MAX_COLUMNS
};

static void append(records *stored, const void *bytes, size_t size) {
    RESERVE(stored->bytes, stored->capacity, stored->size + size);
    memcpy(stored->bytes + stored->size, bytes, size);
    stored->size += size;
}

/* Finds or adds the column of this name. Returns MAX_COLUMNS if there is no room for it. */
static size_t column_named(records *stored, span name) {
    uint64_t hash = hash_of_bytes(name.text, name.length),
             known = key_table_get(&stored->columns, hash);
    if (known || stored->name_count == MAX_COLUMNS) {
        return known ? known - 1 : MAX_COLUMNS;
    }
    stored->names[stored->name_count++] = span_copy(name);
    key_table_set(&stored->columns, hash, stored->name_count);
    return stored->name_count - 1;
}

records *records_new(bool is_graph) {
    records *stored = allocate(1, sizeof *stored);
    stored->is_graph = is_graph;
    if (is_graph) {
        column_named(stored, span_of("source"));
        column_named(stored, span_of("target"));
    }
    return stored;
}

void records_free(records *stored) {
    for (size_t i = 0; i < stored->name_count; i++) {
        free(stored->names[i]);
        free(stored->defaults[i]);
    }
    key_table_free(&stored->columns);
    key_table_free(&stored->numbers);
    vertex_names_free(stored->declared);
    free(stored->bytes);
    free(stored);
}

void records_declare(records *stored, span id) {
    stored->declared = stored->declared ? stored->declared : vertex_names_new();
    uint32_t count = vertex_names_count(stored->declared);
    uint64_t number;
    if (vertex_named(stored->declared, 0, id.text, id.length) == count &&
        parse_vertex_number(id, &number)) {
        stored->exact_names |= key_table_set(&stored->numbers, number, 1) != 0;
    }
}

void records_start(records *stored, uint64_t line) {
    append(stored, &(uint16_t){NEW_RECORD}, sizeof(uint16_t));
    append(stored, &line, sizeof line);
}

bool records_put(reader *in, records *stored, span name, span value) {
    uint16_t column = (uint16_t)column_named(stored, name);
    if (column == MAX_COLUMNS) {
        return fail_here(in, "the records have more than the limit of %d different fields",
                         MAX_COLUMNS);
    }
    append(stored, &column, sizeof column);
    append(stored, value.text, strnlen(value.text, value.length));
    append(stored, "", 1);
    return true;
}

bool start_edge(reader *in, records *stored, span source, span target) {
    if (!source.length || !target.length) {
        return fail_here(in, "this edge lacks its source or its target");
    }
    records_declare(stored, source);
    records_declare(stored, target);
    records_start(stored, in->lines.number);
    return records_put(in, stored, span_of("source"), source) &&
           records_put(in, stored, span_of("target"), target);
}

bool put_attribute(reader *in, records *stored, span name, span value) {
    return span_equals(name, span_of("source")) || span_equals(name, span_of("target")) ||
           records_put(in, stored, name, value);
}

bool refuse_nesting(reader *in) {
    return fail_here(in, "the nesting is deeper than the limit of %d levels", MAX_NESTING);
}

void records_set_default(records *stored, span name, span value) {
    uint64_t known = key_table_get(&stored->columns, hash_of_bytes(name.text, name.length));
    if (known && !stored->defaults[known - 1]) {
        stored->defaults[known - 1] = span_copy(value);
    }
}

static bool comes_before(records *stored, span a, span b) {
    if (!stored->declared) {
        return a.length != b.length ? a.length < b.length : memcmp(a.text, b.text, a.length) < 0;
    }
    uint32_t first = vertex_named(stored->declared, 0, a.text, a.length);
    return first < vertex_named(stored->declared, 0, b.text, b.length);
}

bool next_record(records *stored, size_t *offset, table_row *out) {
    if (*offset == stored->size) {
        return false;
    }
    memcpy(&out->line, stored->bytes + *offset + sizeof(uint16_t), sizeof out->line);
    *offset += sizeof(uint16_t) + sizeof out->line;
    out->count = out->filled = stored->name_count;
    for (size_t i = 0; i < out->count; i++) {
        out->cells[i] = span_of(stored->defaults[i] ? stored->defaults[i] : "");
    }
    for (uint16_t column; *offset < stored->size;) {
        memcpy(&column, stored->bytes + *offset, sizeof column);
        if (column == NEW_RECORD) {
            break;
        }
        out->cells[column] = span_of(stored->bytes + *offset + sizeof column);
        *offset += sizeof column + out->cells[column].length + 1;
    }
    if (stored->undirected && comes_before(stored, out->cells[1], out->cells[0])) {
        span first = out->cells[1];
        out->cells[1] = out->cells[0];
        out->cells[0] = first;
    }
    return true;
}
