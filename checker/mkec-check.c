/* mkec-check confirms a lower and an upper bound on the heaviest k-edge colouring of a graph.
 * The lower bound is the weight of a proper colouring. For the upper bound, let x(e) be 1 if edge e
 * is coloured, and else 0. Each line derives an inequality, sum of a(e) x(e) <= b, that holds for
 * every colouring that meets the line's assumptions; the comment on each rule says why. But for
 * `search`, a line takes time in proportion to the terms that it combines. */
#define _POSIX_C_SOURCE 200809L /* NOLINT: this reserved name asks libc for getline. */
#include <errno.h>
#include <stdarg.h>
#include <stdbool.h>
#include <stdint.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#define MAX_K 4096                /* colours, as in mkec */
#define MAX_LIVE_STATES 250000    /* after one edge of a search, so a wide one is refused at once */
#define MAX_LIVE_BYTES 128000000  /* of those states; only a k above 64 can reach it */
#define MAX_TOTAL_STATES 50000000 /* summed over the edges, so a long search ends in seconds */
#define MAX_TOTAL_MASKS 1000000000 /* that a search computes, which does the same for a large k */
#define BUCKET_BITS 20             /* of a hash table: chains stay short up to millions of keys */
#define SPACES " \t\n\v\f\r"

typedef __int128 wide;

typedef struct {
    const char *path;
    FILE *file;
    size_t line, capacity;
    char *text, *rest; /* the current line, and the part of it that is still unread */
} reader;
static reader *input; /* the one that read a line last: tokens come from it, and errors name it */

/* Ends the program with a message, in which unprintable bytes of the input appear as %XX. */
__attribute__((format(printf, 1, 2))) static _Noreturn void fail(const char *format, ...) {
    char cause[400];
    va_list arguments;
    va_start(arguments, format);
    vsnprintf(cause, sizeof cause, format, arguments);
    va_end(arguments);
    fprintf(stderr, input->line > 0 ? "%s:%zu: " : "%s: ", input->path, input->line);
    for (const char *c = cause; *c; c++) {
        fprintf(stderr, *c >= ' ' && *c <= '~' ? "%c" : "%%%02X", (unsigned char)*c);
    }
    fputc('\n', stderr);
    exit(1);
}
#define REQUIRE(condition, ...) ((condition) ? (void)0 : fail(__VA_ARGS__))

static wide add(wide a, wide b) {
    REQUIRE(!__builtin_add_overflow(a, b, &a), "a number or a sum overflows 128 bits");
    return a;
}

static wide multiply(wide a, wide b) {
    REQUIRE(!__builtin_mul_overflow(a, b, &a), "a number or a product overflows 128 bits");
    return a;
}

/* Rounds down, also below zero, where C would round up. The divisor is positive. */
static wide divide(wide a, wide divisor) {
    return a / divisor - (a % divisor < 0);
}

/* Returns the array, moved if need be, with room for more than `count` items. */
static void *reserve(void *array, size_t *capacity, size_t count, size_t size) {
    if (count >= *capacity) {
        *capacity = count + count / 2 + 1;
        array = count < SIZE_MAX / 2 / size ? realloc(array, *capacity * size) : NULL;
        REQUIRE(array, "out of memory");
    }
    return array;
}
#define LIST(type)                                                                                 \
    struct {                                                                                       \
        type *at;                                                                                  \
        size_t count, capacity;                                                                    \
    }
#define APPEND(list, ...)                                                                          \
    ((list).at = reserve((list).at, &(list).capacity, (list).count, sizeof *(list).at),            \
     (list).at[(list).count++] = (__VA_ARGS__))

/* A hash table that numbers its keys from 0. A link in a chain is a number plus 1, or 0. */
typedef struct {
    size_t start, length, bucket, next; /* The key is `length` of the table's bytes from `start`. */
    wide value;
} entry;
typedef struct {
    LIST(char) bytes;
    LIST(entry) entries;
    size_t buckets[1 << BUCKET_BITS];
} table;

/* Returns the number of the key. A new key gets the next number, and the given value. */
static size_t intern(table *t, const void *key, size_t length, wide value) {
    uint64_t hash = 0;
    for (size_t i = 0; i < length; i++) {
        hash = (hash + ((const unsigned char *)key)[i] + 1) * 0x9E3779B97F4A7C15u; /* 2^64 / phi */
    }
    size_t bucket = hash >> (64 - BUCKET_BITS);
    for (size_t link = t->buckets[bucket]; link > 0; link = t->entries.at[link - 1].next) {
        const entry *e = &t->entries.at[link - 1];
        if (e->length == length && memcmp(t->bytes.at + e->start, key, length) == 0) {
            return link - 1;
        }
    }
    APPEND(t->entries, (entry){t->bytes.count, length, bucket, t->buckets[bucket], value});
    t->bytes.at = reserve(t->bytes.at, &t->bytes.capacity, t->bytes.count + length, 1);
    memcpy(t->bytes.at + t->bytes.count, key, length);
    t->bytes.count += length;
    t->buckets[bucket] = t->entries.count;
    return t->entries.count - 1;
}

static void clear_table(table *t) {
    for (t->bytes.count = 0; t->entries.count > 0;) {
        t->buckets[t->entries.at[--t->entries.count].bucket] = 0;
    }
}

static bool more_tokens(void) {
    input->rest += strspn(input->rest, SPACES);
    return *input->rest != '\0';
}

/* Moves to the next line that is neither blank nor a comment. Returns false at the end. */
static bool next_line(reader *r) {
    input = r;
    for (ssize_t length; (length = getline(&r->text, &r->capacity, r->file)) > 0;) {
        r->line++;
        r->rest = r->text;
        REQUIRE(strlen(r->text) == (size_t)length, "a NUL byte, so this is not plain text");
        if (more_tokens() && !(r->text[0] == '#' && strchr(SPACES, r->text[1]))) {
            return true;
        }
    }
    REQUIRE(feof(r->file), "cannot read: %s", strerror(errno));
    return false;
}

static char *token(const char *what) {
    REQUIRE(more_tokens(), "%s is missing", what);
    char *start = input->rest, *end = start + strcspn(start, SPACES);
    input->rest = end + (*end != '\0');
    *end = '\0';
    return start;
}

static wide parse_number(const char *text, const char *what) {
    const char *digit = text + (*text == '-');
    wide value = 0;
    do {
        REQUIRE(*digit >= '0' && *digit <= '9', "%s '%.60s' is no whole number", what, text);
        value = add(multiply(value, 10), *digit - '0');
    } while (*++digit);
    return *text == '-' ? -value : value;
}

static wide number(const char *what, long long least, unsigned long long most) {
    wide value = parse_number(token(what), what);
    REQUIRE(value >= least && value <= most, "%s must be from %lld to %llu", what, least, most);
    return value;
}

static wide positive(const char *what) {
    wide value = parse_number(token(what), what);
    REQUIRE(value > 0, "%s must be positive", what);
    return value;
}

static size_t parse_index(const char *text, size_t count, const char *what) {
    wide index = parse_number(text, what);
    REQUIRE(index >= 0 && index < count, "%s %.60s does not exist above this line", what, text);
    return (size_t)index;
}

/* Numbers a name. Each %XX is decoded first, in place, so that two spellings are one vertex. */
static size_t intern_name(table *t, char *name) {
    size_t length = 0;
    for (const char *c = name; *c; c++) {
        bool coded = *c == '%';
        REQUIRE(!coded || strspn(c + 1, "0123456789ABCDEFabcdef") >= 2, "'%.3s' is no %%XX", c);
        name[length++] = (char)(coded ? strtol((char[]){c[1], c[2], '\0'}, NULL, 16) : *c);
        c += coded ? 2 : 0;
    }
    return intern(t, name, length, 0);
}

/* In `assumed`, bit s is set if the inequality depends on the assumption x(edge) = s. */
typedef struct {
    wide a;
    size_t edge, assumed;
} term;
typedef struct {
    LIST(term) terms; /* An edge without a term has a = 0. */
    wide b;
} inequality;
typedef struct {
    size_t ends[2], next[2]; /* with the next edge at each end, as a link */
    wide weight, a[2]; /* a[0] is the current line's a(e), and a[1] the second side of `either` */
    unsigned assumed, touched; /* in the current line */
} edge;
typedef struct {
    size_t first, odd_line; /* a link to its edges, and the last `odd` line that named it */
    uint64_t remaining,
        bit; /* in a search: its edges still to come, and its bit while it is open */
} vertex;

/* The certificate that was read last. Its memory serves the next one. */
static size_t k;
static wide lower, upper;
static table names, colors_in_use;
static LIST(vertex) vertices;
static LIST(edge) edges;
static LIST(inequality) derived;
static LIST(size_t) touched; /* the edges that have a term in the current line */

static void read_edge(void) {
    edge e = {.ends = {0}};
    for (int side = 0; side < 2; side++) {
        e.ends[side] = intern_name(&names, token("a vertex"));
        if (e.ends[side] == vertices.count) {
            APPEND(vertices, (vertex){0});
        }
        e.next[side] = vertices.at[e.ends[side]].first;
        vertices.at[e.ends[side]].first = edges.count + 1;
    }
    REQUIRE(e.ends[0] != e.ends[1], "the edge is a loop");
    e.weight = number("the weight", 0, INT64_MAX);
    int color = (int)number("the colour", -1, k - 1);
    for (int side = 0; side < 2 && color >= 0; side++) {
        size_t key = e.ends[side] * k + (size_t)color, known = colors_in_use.entries.count;
        REQUIRE(intern(&colors_in_use, &key, sizeof key, 0) == known,
                "an earlier edge at one of its ends has colour %d too", color);
    }
    lower = add(lower, color >= 0 ? e.weight : 0);
    APPEND(edges, e);
}

static size_t known_vertex(char *name) {
    char spelling[61];
    snprintf(spelling, sizeof spelling, "%.60s", name);
    size_t v = intern_name(&names, name);
    REQUIRE(v < vertices.count, "no edge has the vertex '%s'", spelling);
    return v;
}

static void add_term(size_t index, int side, wide a, size_t assumed) {
    edge *e = &edges.at[index];
    if (!e->touched) {
        APPEND(touched, index);
    }
    e->touched = true;
    e->a[side] = add(e->a[side], a);
    e->assumed |= (unsigned)assumed;
}

/* Adds 1 times `factor` for each edge at v; or, within an `odd` line, for those inside its set. */
static void add_edges_at(size_t v, int side, wide factor, bool inside_only) {
    for (size_t link = vertices.at[v].first; link > 0;) {
        const edge *e = &edges.at[link - 1];
        if (!inside_only || vertices.at[e->ends[e->ends[0] == v]].odd_line == input->line) {
            add_term(link - 1, side, factor, 0);
        }
        link = e->next[e->ends[1] == v];
    }
}

/* Reads a reference, adds `factor` times its terms to one side, and returns `factor` times its b.
 * It is freed of the assumption x(freed) = side. */
static wide add_reference(int side, wide factor, size_t freed) {
    char *text = token("a reference");
    if (strncmp(text, "v:", 2) == 0) {
        add_edges_at(known_vertex(text + 2), side, factor, false);
        return multiply(factor, k);
    }
    if (strncmp(text, "e:", 2) == 0) {
        add_term(parse_index(text + 2, edges.count, "edge"), side, factor, 0);
        return factor;
    }
    REQUIRE(strncmp(text, "d:", 2) == 0, "'%.60s' is none of v:NAME, e:N and d:N", text);
    inequality *line = &derived.at[parse_index(text + 2, derived.count, "derived line")];
    for (size_t i = 0; i < line->terms.count; i++) {
        term t = line->terms.at[i];
        add_term(t.edge, side, multiply(factor, t.a),
                 t.assumed & ~(t.edge == freed ? 1u << side : 0));
    }
    return multiply(factor, line->b);
}

/* Each colour is a matching, so it has at most floor(s / 2) edges among s distinct vertices. */
static wide derive_odd(void) {
    size_t size = 0;
    for (; more_tokens(); size++) {
        size_t v = known_vertex(token("a vertex"));
        REQUIRE(vertices.at[v].odd_line != input->line, "vertex %zu of the set is a repetition",
                size + 1);
        vertices.at[v].odd_line = input->line;
        add_edges_at(v, 0, 1, true);
    }
    return multiply(k, size / 2);
}

/* As x >= 0, a(e) may be rounded down. Then the left side is whole, so b may be rounded down too.
 */
static wide derive_sum(void) {
    wide divisor = positive("the divisor"), b = 0;
    while (more_tokens()) {
        b = add(b, add_reference(0, positive("a multiplier"), SIZE_MAX));
    }
    for (size_t i = 0; i < touched.count; i++) {
        edges.at[touched.at[i]].a[0] = divide(edges.at[touched.at[i]].a[0], divisor);
    }
    return divide(b, divisor);
}

static wide derive_assume(void) {
    size_t index = parse_index(token("an edge"), edges.count, "edge");
    int value = (int)number("the assumed value", 0, 1);
    add_term(index, 0, value ? -1 : 1, 1u << value);
    return -value;
}

/* A colouring has x(E) = 0 or 1, so it meets one side, and as x >= 0 also what is weaker than both.
 * It cannot meet an impossible side. All other assumptions of both sides remain. */
static wide derive_either(void) {
    size_t index = parse_index(token("an edge"), edges.count, "edge");
    wide b0 = add_reference(0, 1, index);
    wide b1 = add_reference(1, 1, index);
    bool impossible0 = b0 < 0, impossible1 = b1 < 0;
    for (size_t i = 0; i < touched.count; i++) {
        impossible0 &= edges.at[touched.at[i]].a[0] >= 0;
        impossible1 &= edges.at[touched.at[i]].a[1] >= 0;
    }
    for (size_t i = 0; i < touched.count; i++) {
        wide *a = edges.at[touched.at[i]].a;
        a[0] = impossible0 || (!impossible1 && a[1] < a[0]) ? a[1] : a[0];
    }
    return impossible0 || (!impossible1 && b1 > b0) ? b1 : b0;
}

/* Puts into `next` the state in which the colour at `choice`, if any, gains the vertices `ends`. */
static void add_state(table *next, const uint64_t *masks, size_t count, size_t choice,
                      uint64_t ends, uint64_t open, wide value) {
    uint64_t sorted[MAX_K + 1];
    size_t length = 0;
    for (size_t i = 0; i <= count; i++) {
        uint64_t mask = (masks[i] | (i == choice ? ends : 0)) & open;
        size_t place = length;
        for (; mask != 0 && place > 0 && sorted[place - 1] < mask; place--) {
            sorted[place] = sorted[place - 1];
        }
        sorted[place] = mask;
        length += mask != 0;
    }
    size_t state = intern(next, sorted, length * sizeof *sorted, value);
    wide *best = &next->entries.at[state].value;
    *best = value > *best ? value : *best;
}

/* Tries all colourings of the listed edges. What a partial one still allows depends only on its
 * state: for each colour, the mask of the open vertices that have it, sorted and without zeros. So
 * the best value of a state is enough, and one that cannot get above b is dropped. */
static wide derive_search(void) {
    wide b = parse_number(token("the bound"), "the bound"), to_come = 0;
    while (more_tokens()) {
        size_t index = parse_index(token("an edge"), edges.count, "edge");
        REQUIRE(!edges.at[index].touched, "edge %zu is listed twice", index);
        wide a = parse_number(token("a coefficient"), "a coefficient");
        add_term(index, 0, a, 0);
        to_come = add(to_come, a > 0 ? a : 0);
        vertices.at[edges.at[index].ends[0]].remaining++;
        vertices.at[edges.at[index].ends[1]].remaining++;
    }
    static table layers[2];
    uint64_t open = 0, masks[MAX_K + 1], total_states = 0, total_masks = 0;
    clear_table(&layers[0]);
    intern(&layers[0], "", 0, 0);
    for (size_t i = 0; i < touched.count; i++) {
        table *live = &layers[i % 2], *next = &layers[1 - i % 2];
        const edge *e = &edges.at[touched.at[i]];
        uint64_t ends = 0, closing = 0;
        for (int side = 0; side < 2; side++) {
            vertex *v = &vertices.at[e->ends[side]];
            REQUIRE(v->bit || ~open, "the search has more than 64 open vertices");
            uint64_t bit = v->bit ? v->bit : ~open & (open + 1); /* the lowest free one */
            open |= bit;
            ends |= bit;
            v->bit = --v->remaining > 0 ? bit : 0;
            closing |= bit ^ v->bit;
        }
        open &= ~closing;
        to_come -= e->a[0] > 0 ? e->a[0] : 0;
        clear_table(next);
        for (size_t s = 0; s < live->entries.count; s++) {
            entry state = live->entries.at[s];
            size_t count = state.length / sizeof *masks;
            memcpy(masks, live->bytes.at + state.start, state.length);
            masks[count] = 0;
            /* The choices are the colours in use, an unused one, and no colour. */
            for (size_t c = 0; c <= count + 1; c++) {
                bool none = c > count;
                wide value = add(state.value, none ? 0 : e->a[0]);
                if ((none ||
                     (c < k && !(masks[c] & ends) && (c == 0 || masks[c] != masks[c - 1]))) &&
                    add(value, to_come) > b) {
                    add_state(next, masks, count, c, ends, open, value);
                    total_masks += count;
                }
            }
            REQUIRE(next->entries.count <= MAX_LIVE_STATES,
                    "the search has more than %d states at once", MAX_LIVE_STATES);
            REQUIRE(next->bytes.count <= MAX_LIVE_BYTES && total_masks <= MAX_TOTAL_MASKS,
                    "the search's states hold too many colours");
        }
        total_states += next->entries.count;
        REQUIRE(total_states <= MAX_TOTAL_STATES, "the search has more than %d states in all",
                MAX_TOTAL_STATES);
    }
    const table *last = &layers[touched.count % 2];
    REQUIRE(last->entries.count == 0 || last->entries.at[0].value <= b,
            "a colouring of these edges gets above the bound");
    return b;
}

/* Stores the current line's terms with the right side b, and clears them for the next line. */
static void store(wide b) {
    inequality line = {.b = b};
    for (size_t i = 0; i < touched.count; i++) {
        edge *e = &edges.at[touched.at[i]];
        if (e->a[0] != 0 || e->assumed) {
            APPEND(line.terms, (term){e->a[0], touched.at[i], e->assumed});
        }
        e->a[0] = e->a[1] = e->assumed = e->touched = 0;
    }
    touched.count = 0;
    APPEND(derived, line);
}

/* As 0 <= x(e) <= 1, an edge weighs at most a(e) x(e) + max(0, weight - a(e)) in the colouring. */
static void check_bound(void) {
    upper = number("the bound", 0, UINT64_MAX);
    wide shown = add_reference(0, 1, SIZE_MAX);
    for (size_t i = 0; i < edges.count; i++) {
        const edge *e = &edges.at[i];
        REQUIRE(!e->assumed, "the bound depends on an assumption about edge %zu", i);
        shown = add(shown, e->weight > e->a[0] ? add(e->weight, multiply(e->a[0], -1)) : 0);
    }
    REQUIRE(shown <= upper, "the inequality shows only the bound %.0Lf", (long double)shown);
}

/* Requires the current line, if any, to be used up, and returns the first token of the next. */
static const char *next_keyword(reader *r) {
    input = r;
    REQUIRE(!r->rest || !more_tokens(), "'%.60s' is one token too many", token("a token"));
    return next_line(r) ? token("a keyword") : "";
}

/* Checks the certificate that comes next, up to its `bound` line. */
static void check_certificate(reader *r) {
    while (derived.count > 0) {
        free(derived.at[--derived.count].terms.at);
    }
    clear_table(&names);
    clear_table(&colors_in_use);
    lower = vertices.count = edges.count = touched.count = 0;
    REQUIRE(!strcmp(next_keyword(r), "mkec-certificate"), "'mkec-certificate 1' must come first");
    REQUIRE(!strcmp(token("the version"), "1"), "only version 1 of the format is known");
    REQUIRE(!strcmp(next_keyword(r), "k"), "'k' and the number of colours must come second");
    k = (size_t)number("k", 1, MAX_K);
    const char *word = next_keyword(r);
    for (; !strcmp(word, "edge"); word = next_keyword(r)) {
        read_edge();
    }
    for (; strcmp(word, "bound") != 0; word = next_keyword(r)) {
        REQUIRE(*word, "the file ends before the 'bound' line");
        REQUIRE(strcmp(word, "edge"), "edges must come before all derived lines");
        store(!strcmp(word, "odd")      ? derive_odd()
              : !strcmp(word, "sum")    ? derive_sum()
              : !strcmp(word, "search") ? derive_search()
              : !strcmp(word, "assume") ? derive_assume()
              : !strcmp(word, "either") ? derive_either()
                                        : (fail("'%.60s' is no rule", word), 0));
    }
    check_bound();
    REQUIRE(!more_tokens(), "'%.60s' is one token too many", token("a token"));
}

int main(int argc, char **argv) {
    if (argc != 2 || argv[1][0] == '-') {
        bool help = argc == 2 && (!strcmp(argv[1], "--help") || !strcmp(argv[1], "-h"));
        fputs("Usage: mkec-check FILE\n\nChecks a certificate and prints its two bounds, or names "
              "the line at fault.\n",
              help ? stdout : stderr);
        return help ? 0 : 2;
    }
    static reader file;
    input = &file;
    file = (reader){.path = argv[1], .file = fopen(argv[1], "r")};
    REQUIRE(file.file, "cannot open: %s", strerror(errno));
    check_certificate(&file);
    REQUIRE(!next_line(&file), "only comments may follow the 'bound' line");
    printf("lower bound %llu, upper bound %llu: %s\n", (unsigned long long)lower,
           (unsigned long long)upper,
           lower == upper ? "they meet, so the colouring is optimal" : "they do not meet");
    return fflush(stdout) != 0;
}
