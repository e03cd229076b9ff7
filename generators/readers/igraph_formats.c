/* GraphML, GML and Pajek, which igraph parses. Vertices go by their ids: labels need not differ. */
#include "readers/formats.h"

#include "core/heap_memory.h"

#include <igraph.h>

bool looks_like_graphml(reader *in) {
    for (size_t i = 0; i < in->head.count && span_starts(head_line(in, "", 0), "<"); i++) {
        if (strstr(in->head.lines[i].text, "<graphml") ||
            strstr(in->head.lines[i].text, ":graphml ")) {
            return true;
        }
    }
    return false;
}

bool looks_like_gml(reader *in) {
    /* Creator, Version and the like may come first. */
    for (size_t index = 0; index < 6; index++) {
        span line = head_line(in, "#", index);
        if (span_starts(line, "graph")) {
            span rest = span_trimmed(span_after(line, strlen("graph")));
            return span_starts(rest.length ? rest : head_line(in, "#", index + 1), "[");
        }
    }
    return reader_named(in, "gml") && !is_digit(head_line(in, "#", 0).text[0]);
}

bool looks_like_pajek(reader *in) {
    /* A title may come first. */
    for (size_t index = 0; index < 6; index++) {
        if (span_starts(head_line(in, "%", index), "*vertices")) {
            return true;
        }
    }
    return false;
}

typedef struct {
    char *text;
    size_t size, capacity;
} document;

static void add_line(document *whole, span line) {
    RESERVE(whole->text, whole->capacity, whole->size + line.length + 2);
    memcpy(whole->text + whole->size, line.text, line.length);
    whole->size += line.length;
    memcpy(whole->text + whole->size++, "\n", 2);
}

typedef struct {
    bool edges; /* else vertices, or a title */
    bool annex; /* a partition or vector, which a project file adds to its network */
} pajek_section;

/* What igraph gets to see of a trimmed line. */
typedef span line_filter(span line, pajek_section *state);

/* All lines as UTF-8, whatever the file's encoding was. `filter` may be NULL. */
static document load(reader *in, line_filter *filter) {
    document raw = {zeroed_array(1, 1), 0, 1};
    pajek_section state = {false, false};
    for (span line; lines_next(&in->lines, &line);) {
        add_line(&raw, filter ? filter(span_trimmed(line), &state) : span_trimmed(line));
    }
    document whole = {.text = resized_array(NULL, 2 * raw.size + 1, 1)};
    whole.size = copy_as_utf8(whole.text, raw.text, raw.size);
    free(raw.text);
    return whole;
}

/* igraph's handlers take no context. */
static char igraph_complaint[512];

static void remember_error(const char *reason, const char *file, int line, igraph_error_t code) {
    (void)file, (void)line, (void)code;
    if (!*igraph_complaint) {
        NOTE(igraph_complaint, "%s", reason);
    }
    IGRAPH_FINALLY_FREE();
}

static void give_up(const char *reason, const char *file, int line) {
    (void)file, (void)line;
    fprintf(stderr, "mkec: igraph cannot read the file: %s\n", reason);
    exit(1);
}

static uint32_t vertex_of(reader *in, const igraph_t *graph, igraph_integer_t v, unsigned end,
                          igraph_attribute_type_t id_type) {
    char number[32];
    const char *name = number;
    if (id_type == IGRAPH_ATTRIBUTE_STRING) {
        name = igraph_cattribute_VAS(graph, "id", v);
    } else {
        snprintf(number, sizeof number, "%.0f",
                 id_type == IGRAPH_ATTRIBUTE_NUMERIC ? igraph_cattribute_VAN(graph, "id", v)
                                                     : (double)v + 1);
    }
    return reader_named_vertex(in, end, span_of(name));
}

/* The type of the vertices' ids; IGRAPH_ATTRIBUTE_BOOLEAN if they lack distinct ones. */
static igraph_attribute_type_t id_type_of(const igraph_t *graph) {
    igraph_attribute_type_t type = IGRAPH_ATTRIBUTE_BOOLEAN;
    if (igraph_cattribute_has_attr(graph, IGRAPH_ATTRIBUTE_VERTEX, "id")) {
#if IGRAPH_VERSION_MAJOR >= 1
        igraph_cattribute_table.get_type(graph, &type, IGRAPH_ATTRIBUTE_VERTEX, "id");
#else
        igraph_cattribute_table.gettype(graph, &type, IGRAPH_ATTRIBUTE_VERTEX, "id");
#endif
    }
    reader trial = {.out = builder_start()};
    for (igraph_integer_t v = 0; v < igraph_vcount(graph); v++) {
        vertex_of(&trial, graph, v, 0, type);
    }
    bool distinct = vertex_names_count(trial.out.names) == igraph_vcount(graph);
    builder_discard(&trial.out);
    return distinct ? type : IGRAPH_ATTRIBUTE_BOOLEAN;
}

typedef igraph_error_t igraph_parser(igraph_t *graph, FILE *file);

/* Frees the document. Without `has_ids`, vertices are numbered from 1. */
static bool parse(reader *in, document whole, igraph_parser *parser, bool has_ids) {
    FILE *file = fmemopen(whole.text, whole.size + !whole.size, "r");
    if (!file) {
        exit_out_of_memory();
    }
    igraph_complaint[0] = '\0';
    igraph_set_error_handler(remember_error);
    igraph_set_warning_handler(igraph_warning_handler_ignore);
    igraph_set_fatal_handler(give_up);
    igraph_set_attribute_table(has_ids ? &igraph_cattribute_table : NULL);
    igraph_t graph;
    bool parsed = parser(&graph, file) == IGRAPH_SUCCESS;
    fclose(file);
    free(whole.text);
    bool done = parsed ? count_time_in_records(in) && declare_weights(in, NULL)
                       : fail_in(in, 0, "%s", igraph_complaint);
    if (done) {
        igraph_attribute_type_t id_type = has_ids ? id_type_of(&graph) : IGRAPH_ATTRIBUTE_BOOLEAN;
        if (in->two_sided && !igraph_is_directed(&graph)) {
            done = fail_in(in, 0,
                           "an undirected graph has no first and second column, so --two-sided "
                           "does not apply");
        }
        for (igraph_integer_t e = 0; done && e < igraph_ecount(&graph); e++) {
            igraph_integer_t from, to;
            igraph_edge(&graph, e, &from, &to);
            uint32_t u = vertex_of(in, &graph, from, 0, id_type);
            timeline_add_record(&in->events, u, vertex_of(in, &graph, to, 1, id_type), false);
        }
    }
    if (parsed) {
        igraph_destroy(&graph);
    }
    igraph_set_attribute_table(NULL);
    return done;
}

static size_t count_tags(const char *text, const char *tag) {
    size_t count = 0, length = strlen(tag);
    for (; (text = strchr(text, '<')); text++) {
        count += !strncmp(text + 1, tag, length) && strchr(" \t\n/>", text[1 + length]);
    }
    return count;
}

static igraph_error_t parse_first_graphml(igraph_t *graph, FILE *file) {
    return igraph_read_graph_graphml(graph, file, 0);
}

bool read_graphml(reader *in) {
    document whole = load(in, NULL);
    /* The declaration may name an encoding that the text no longer has. */
    char *start = whole.text + strspn(whole.text, "\n");
    char *end = !strncmp(start, "<?xml ", 6) ? strstr(start, "?>") : NULL;
    if (end) {
        memset(start, ' ', (size_t)(end + 2 - start));
    }
    /* igraph would leave these out without a word. */
    if (count_tags(whole.text, "graph") > 1 || count_tags(whole.text, "hyperedge")) {
        free(whole.text);
        return fail_in(
            in, 0, "it has several graphs, nested graphs or hyperedges; export one plain graph");
    }
    return parse(in, whole, parse_first_graphml, true);
}

bool read_gml(reader *in) {
    return parse(in, load(in, NULL), igraph_read_graph_gml, true);
}

/* Titles, labels and drawing hints say nothing about the edges, and igraph 0.10 fails on many. They
 * become comments, so that its messages keep their line numbers. */
static span keep_pajek_edges(span line, pajek_section *among) {
    if (!span_starts(line, "*")) {
        return among->edges && line.length ? line : span_of("%");
    }
    span rest = line, keyword = take_word(&rest);
    bool vertices = span_starts(keyword, "*vertices"), network = span_starts(keyword, "*network");
    among->annex =
        !network && (among->annex ||
                     span_among(keyword, "*partition *vector *permutation *cluster *hierarchy"));
    among->edges = !vertices && !network && !among->annex;
    return vertices && !among->annex ? line : among->edges ? keyword : span_of("%");
}

bool read_pajek(reader *in) {
    document whole = load(in, keep_pajek_edges);
    /* igraph allocates for the announced vertices, so the claim must bear on the file's size. */
    for (const char *line = whole.text, *end; (end = strchr(line, '\n')); line = end + 1) {
        span rest = {line, (size_t)(end - line)};
        uint64_t announced;
        if (span_starts(take_word(&rest), "*vertices") && take_whole(&rest, &announced) &&
            announced > (1U << 22) + whole.size) {
            free(whole.text);
            return fail_in(in, 0,
                           "the header announces %" PRIu64
                           " vertices, far more than a file of this size can use",
                           announced);
        }
    }
    return parse(in, whole, igraph_read_graph_pajek, false);
}
