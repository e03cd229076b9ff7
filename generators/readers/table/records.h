/* Records with named fields, held in memory so that they can be read as the rows of a table. The
 * formats with attributes, such as JSON lines and GraphML, fill them, and so share the table's
 * rules for times and weights. The records must be stored because the last one can bring a new
 * column. Time and memory are linear in the fields. */
#ifndef MKEC_GENERATORS_RECORDS_H
#define MKEC_GENERATORS_RECORDS_H

#include "readers/context/reader.h"

enum {
    MAX_COLUMNS = 1024,       /* so that a row can be an array of fixed size */
    MAX_NESTING = 100,        /* levels of JSON, XML and GML; it bounds the stack */
    MAX_VALUE_BYTES = 1 << 20 /* of a line of JSON, and of an attribute */
};

/* One row. Its cells are trimmed and unquoted, and last until the next row is read. */
typedef struct {
    span cells[MAX_COLUMNS];
    size_t count;  /* at most MAX_COLUMNS */
    size_t filled; /* without the empty cells at the end */
    uint64_t line;
    size_t mark_length; /* of the comment mark before the first cell, or 0 */
    bool starts_quoted, stray_quote;
} table_row;

typedef struct {
    char *names[MAX_COLUMNS], *defaults[MAX_COLUMNS];
    size_t name_count;
    key_table columns; /* by the hash of a name, its index + 1 */
    char *bytes;
    size_t size, capacity;

    /* For the edges of a graph file, whose first two fields are the ends. */
    bool is_graph, undirected;
    bool open_starts; /* an edge without a time is there from the start */
    bool exact_names; /* two ids such as "7" and "7.0" are declared, and stay apart */
    vertex_names *declared;
    key_table numbers; /* the numbers that the declared ids spell */
} records;

static inline bool is_graph_file(const records *stored) {
    return stored && stored->is_graph;
}

records *records_new(bool is_graph);

void records_free(records *stored);

/* Gives a vertex its place in the file's order, unless it has one. */
void records_declare(records *stored, span id);

void records_start(records *stored, uint64_t line);

/* Starts the record of an edge on the current line, and declares its ends. */
bool start_edge(reader *in, records *stored, span source, span target);

/* Adds a field to the latest record. Fails past the limit of columns. */
bool records_put(reader *in, records *stored, span name, span value);
/* The same for an edge's attribute, which may be called "source" without being its end. */
bool put_attribute(reader *in, records *stored, span name, span value);
/* Sets the value of a field for the records that lack it. A field that no record has is not
 * added. */
void records_set_default(records *stored, span name, span value);

/* *offset starts at 0. An undirected edge starts at the end that was declared first, or without
 * declarations at the lower number. */
bool next_record(records *stored, size_t *offset, table_row *out);

bool refuse_nesting(reader *in);

#endif
