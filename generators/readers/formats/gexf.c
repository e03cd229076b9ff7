/* Reads Gephi's GEXF, versions 1.0 to 1.3, into records in one pass of the XML parser. A spell is
 * an interval in which an edge exists. An edge gives one record for each of its spells, or just one
 * if it has none. If it has weights with times of their own, those take the place of the spells
 * when weights are asked for or the edge has no other times. An attribute is looked up among the
 * declared ones, of which there are at most MAX_COLUMNS. */
#include "readers/formats/formats.h"
#include "readers/formats/xml.h"

#include "util/alloc.h"

typedef struct {
    excerpt start, end, weight;
} spell;

typedef struct {
    spell *items;
    size_t count;
} spell_list;

typedef struct {
    excerpt name, value;
} field;

typedef struct {
    reader *in;
    records *stored;
    field *titles, *fields; /* the edges' attributes by id; the values of the open edge */
    size_t title_count, field_count;
    bool declares_edges, in_edge, timed_nodes, timed_edges;
    char *ends[2];
    spell whole; /* the times and weight in the edge's own tag */
    spell_list spells, weights;
} gexf_parser;

bool looks_like_gexf(reader *in) {
    return head_has_element(in, "gexf");
}

/* The first of the attributes that the element has; else empty. */
static excerpt attribute_among(const xml_element *element, const char *names) {
    for (span rest = span_of(names), name; (name = take_word(&rest)).length;) {
        span value = xml_attribute(element, SHOWN(name));
        if (value.text) {
            return excerpt_of(value.text, value.length);
        }
    }
    return (excerpt){""};
}

static spell spell_of(const xml_element *element, const char *weight) {
    return (spell){attribute_among(element, "start startopen timestamp datefrom"),
                   attribute_among(element, "end endopen dateto"),
                   attribute_among(element, weight)};
}

static void add_spell(spell_list *list, spell one) {
    *APPEND(list->items, list->count) = one;
}

/* Version 1.3 also writes "<[1, 4]; [6, 9]>" for intervals, and "<[1, 4, 6]>" for single times. */
static void add_listed_spells(gexf_parser *at, span rest, bool intervals) {
    for (size_t count = 0; rest.length;) {
        size_t length = 0;
        while (length < rest.length && !strchr("<>[](),;", rest.text[length])) {
            length++;
        }
        span time = span_trimmed((span){rest.text, length});
        if (time.length && intervals && count++ % 2) {
            at->spells.items[at->spells.count - 1].end = excerpt_of(time.text, time.length);
        } else if (time.length) {
            add_spell(&at->spells, (spell){.start = excerpt_of(time.text, time.length)});
        }
        rest = span_after(rest, length + (length < rest.length));
    }
}

static void open_edge(gexf_parser *at, const xml_element *element) {
    for (int i = 0; i < 2; i++) {
        free(at->ends[i]);
        at->ends[i] = span_copy(xml_attribute(element, i ? "target" : "source"));
    }
    at->in_edge = true;
    at->whole = spell_of(element, "weight");
    at->spells.count = at->weights.count = at->field_count = 0;
    add_listed_spells(at, xml_attribute(element, "intervals"), true);
    add_listed_spells(at, xml_attribute(element, "timestamps"), false);
}

static void add_value(gexf_parser *at, const xml_element *element) {
    field one = {attribute_among(element, "for id"), attribute_among(element, "value")};
    for (size_t i = 0; i < at->title_count; i++) {
        if (!strcmp(at->titles[i].name.text, one.name.text)) {
            one.name = at->titles[i].value;
            break;
        }
    }
    spell timed = spell_of(element, "value");
    if (!*timed.start.text && !*timed.end.text) {
        *APPEND(at->fields, at->field_count) = one;
    } else if (span_among(span_of(one.name.text), "weight")) {
        add_spell(&at->weights, timed);
    }
}

static bool open_element(void *context, const char *name, const xml_element *element) {
    gexf_parser *at = context;
    bool is_spell = !strcmp(name, "spell") || !strcmp(name, "slice");
    if (!strcmp(name, "attributes")) {
        at->declares_edges = span_among(xml_attribute(element, "class"), "edge");
    } else if (!strcmp(name, "attribute") && at->declares_edges) {
        *APPEND(at->titles, at->title_count) =
            (field){attribute_among(element, "id"), attribute_among(element, "title id")};
    } else if (!strcmp(name, "edge")) {
        open_edge(at, element);
    } else if (at->in_edge && is_spell) {
        add_spell(&at->spells, spell_of(element, ""));
    } else if (at->in_edge && !strcmp(name, "attvalue")) {
        add_value(at, element);
    } else if (is_spell || !strcmp(name, "node")) {
        at->timed_nodes |= *attribute_among(element, "start end timestamp").text != '\0';
    }
    return (at->title_count <= MAX_COLUMNS && at->field_count <= MAX_COLUMNS) ||
           fail_here(at->in, "the edges have more than the limit of %d attributes", MAX_COLUMNS);
}

static bool put_if_given(gexf_parser *at, const char *name, const excerpt *value) {
    return !*value->text || put_attribute(at->in, at->stored, span_of(name), span_of(value->text));
}

static bool add_record(gexf_parser *at, const spell *one) {
    bool done = start_edge(at->in, at->stored, span_of(at->ends[0]), span_of(at->ends[1])) &&
                put_if_given(at, "start", &one->start) && put_if_given(at, "end", &one->end) &&
                put_if_given(at, "weight", *one->weight.text ? &one->weight : &at->whole.weight);
    for (size_t i = 0; done && i < at->field_count; i++) {
        done = put_if_given(at, at->fields[i].name.text, &at->fields[i].value);
    }
    at->timed_edges |= *one->start.text || *one->end.text;
    return done;
}

static bool close_element(void *context, const char *name, span text) {
    (void)text;
    gexf_parser *at = context;
    if (!at->in_edge || strcmp(name, "edge") != 0) {
        return true;
    }
    at->in_edge = false;
    bool has_times = at->spells.count || *at->whole.start.text || *at->whole.end.text;
    const spell_list *list =
        at->weights.count && (!has_times || timeline_needs_amounts(&at->in->events)) ? &at->weights
                                                                                     : &at->spells;
    bool done = list->count || add_record(at, &at->whole);
    for (size_t i = 0; done && i < list->count; i++) {
        done = add_record(at, &list->items[i]);
    }
    return done;
}

bool read_gexf(reader *in) {
    gexf_parser at = {in, .stored = records_new(true)};
    bool parsed = parse_xml(in, &(xml_handler){open_element, close_element, &at});
    at.stored->open_starts = at.timed_edges;
    if (at.timed_nodes && !at.timed_edges) {
        WARN(in, "the nodes have times, which are not read, and the edges have none");
    }
    records_set_default(at.stored, span_of("weight"), span_of("1"));
    free(at.titles);
    free(at.fields);
    free(at.ends[0]);
    free(at.ends[1]);
    free(at.spells.items);
    free(at.weights.items);
    return read_records(in, at.stored, parsed);
}
