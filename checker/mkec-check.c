/* mkec-check confirms two bounds on the heaviest k-edge colouring of a graph. The lower one is the
 * weight of a proper colouring. For the upper one, let x(e) be 1 if edge e is coloured, and else 0.
 * Each line derives an inequality, sum of a(e) x(e) <= b, that every colouring meets under the
 * line's assumptions. Except for `search`, a line costs in proportion to the terms that it adds. */
#define _POSIX_C_SOURCE 200809L /* NOLINT: this reserved name asks libc for getline. */
#include <errno.h>
#include <stdbool.h>
#include <stdint.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#define MAX_K 4096                /* colours, as in mkec */
#define MAX_STATES 250000         /* after one edge, so that a wide search is refused at once */
#define MAX_TOTAL_STATES 50000000 /* over all edges, so that a long search ends in seconds */
#define MAX_BYTES 128000000       /* of the states after one edge, which only k > 64 can exceed */
#define MAX_MASKS 1000000000      /* computed by a search, so that it ends also for a large k */
#define BUCKET_BITS 20            /* of a hash table: chains stay short up to millions of keys */
#define SPACES " \t\n\v\f\r"
#define WIDE_MAX ((wide)(~(unsigned __int128)0 >> 1))
typedef __int128 wide;

typedef struct {
    const char *path;
    FILE *file;
    size_t line, capacity;
    char *text, *rest; /* the current line, and the part of it that is still unread */
} reader;
static reader *input; /* the one that read a line last: tokens come from it, and errors name it */
static char cause[400];

/* Ends the program with the cause, in which unprintable bytes of the input appear as %XX. */
static _Noreturn void fail(void) {
    fprintf(stderr, input->line > 0 ? "%s:%zu: " : "%s: ", input->path, input->line);
    for (const char *c = cause; *c; c++) {
        fprintf(stderr, *c >= ' ' && *c <= '~' ? "%c" : "%%%02X", (unsigned char)*c);
    }
    fputc('\n', stderr);
    exit(1);
}
#define REQUIRE(holds, ...) ((holds) || (snprintf(cause, sizeof cause, __VA_ARGS__), fail(), false))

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

/* A hash table that numbers its keys from 0. A link is a number plus 1, or 0 for none. */
typedef struct {
    size_t start, length, bucket, next; /* The key is `length` of the table's bytes from `start`. */
    wide value;
} entry;
typedef struct {
    LIST(char) bytes;
    LIST(entry) entries;
    size_t buckets[1 << BUCKET_BITS];
} table;

/* Returns the number of the key, which may be new. It keeps the greatest value that it is given. */
static size_t intern(table *t, const void *key, size_t length, wide value) {
    uint64_t hash = 0;
    for (size_t i = 0; i < length; i++) {
        hash = (hash + ((const unsigned char *)key)[i] + 1) * 0x9E3779B97F4A7C15u; /* 2^64 / phi */
    }
    size_t bucket = hash >> (64 - BUCKET_BITS);
    for (size_t link = t->buckets[bucket]; link > 0; link = t->entries.at[link - 1].next) {
        entry *e = &t->entries.at[link - 1];
        if (e->length == length && memcmp(t->bytes.at + e->start, key, length) == 0) {
            e->value = value > e->value ? value : e->value;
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

static char *token(const char *what) {
    REQUIRE(more_tokens(), "%s is missing", what);
    char *start = input->rest, *end = start + strcspn(start, SPACES);
    input->rest = end + (*end != '\0');
    *end = '\0';
    return start;
}

/* Returns the first token of the next line that is no comment, or "" at the end of the file. */
static char *next_line(reader *r) {
    input = r;
    REQUIRE(!r->rest || !more_tokens(), "'%.60s' is one token too many", token("a token"));
    for (ssize_t length; (length = getline(&r->text, &r->capacity, r->file)) > 0;) {
        r->line++;
        r->rest = r->text;
        REQUIRE(strlen(r->text) == (size_t)length, "a NUL byte, so this is not plain text");
        if (more_tokens() && !(r->text[0] == '#' && strchr(SPACES, r->text[1]))) {
            return token("a keyword");
        }
    }
    REQUIRE(feof(r->file), "cannot read: %s", strerror(errno));
    return r->rest = "";
}

static wide number(const char *what, wide least, wide limit) {
    const char *text = token(what), *digit = text + (*text == '-');
    wide value = 0;
    do {
        REQUIRE(*digit >= '0' && *digit <= '9', "%s '%.60s' is no whole number", what, text);
        value = add(multiply(value, 10), *text == '-' ? '0' - *digit : *digit - '0');
    } while (*++digit);
    REQUIRE(value >= least, "%s is %.60s, but must be at least %.0f", what, text, (double)least);
    REQUIRE(value < limit, "%s is %.60s, but must be below %.0f", what, text, (double)limit);
    return value;
}

/* Numbers a name. Each %XX is decoded first, in place, so that two spellings are one vertex. */
static size_t intern_name(table *t, char *name) {
    size_t length = 0;
    for (const char *c = name; *c; length++) {
        bool coded = *c == '%';
        REQUIRE(!coded || strspn(c + 1, "0123456789ABCDEFabcdef") >= 2, "'%.3s' is no %%XX", c);
        name[length] = (char)(coded ? strtol((char[]){c[1], c[2], '\0'}, NULL, 16) : *c);
        c += coded ? 3 : 1;
    }
    name[length] = '\0';
    return intern(t, name, length, 0);
}

typedef struct {
    size_t ends[2], next[2]; /* with a link to the next edge at each end */
    wide weight, a[2];       /* a[0] is a(e) in the current line, and a[1] serves `either` */
    size_t touched, assumed; /* its terms in that line; bit s: the line depends on x(e) = s */
} edge;
typedef struct {
    size_t first, odd_line; /* a link to its edges, and the last `odd` line that named it */
    const edge *last;       /* in a search, its last edge */
    uint64_t bit;           /* in a search, its bit in the masks, from its first edge on */
} vertex;
typedef struct {
    edge *edge; /* A line has a term for each edge that matters to it, then one with NULL and b. */
    size_t assumed;
    wide a;
} term;

/* The certificate that was read last. Its memory serves the next one. */
static wide k, lower, upper;
static table names, colors_in_use, layers[2];
static LIST(vertex) vertices;
static LIST(edge) edges;
static LIST(term) terms;
static LIST(size_t) derived; /* where each line's terms start */
static LIST(edge *) touched; /* the edges that have a term in the current line */

static void read_edge(void) {
    char *u = token("a vertex"), *v = token("a vertex");
    edge e = {.weight = number("the weight", 0, (wide)1 << 63)};
    wide color = number("the colour", -1, k);
    for (int side = 0; side < 2; side++) {
        size_t end = e.ends[side] = intern_name(&names, side == 0 ? u : v);
        REQUIRE(side == 0 || end != e.ends[0], "the edge is a loop");
        if (end == vertices.count) {
            APPEND(vertices, (vertex){0});
        }
        e.next[side] = vertices.at[end].first;
        vertices.at[end].first = edges.count + 1;
        size_t key = (size_t)(end * k + color), unseen = colors_in_use.entries.count;
        bool proper = color < 0 || intern(&colors_in_use, &key, sizeof key, 0) == unseen;
        REQUIRE(proper, "an earlier edge at one of its ends has colour %d too", (int)color);
    }
    lower = add(lower, color >= 0 ? e.weight : 0);
    APPEND(edges, e);
}

static edge *numbered_edge(void) {
    return edges.at + number("the edge's number", 0, edges.count);
}

static void add_term(edge *e, int side, wide a, size_t assumed) {
    if (e->touched++ == 0) {
        APPEND(touched, e); /* NOLINT(bugprone-sizeof-expression): the items are pointers. */
    }
    e->a[side] = add(e->a[side], a);
    e->assumed |= assumed;
}

/* Reads a vertex, and adds `factor` to the coefficient of each of its edges. */
static vertex *add_vertex(int side, wide factor) {
    char *name = token("a vertex");
    size_t v = intern_name(&names, name);
    REQUIRE(v < vertices.count, "no edge has the vertex '%.60s'", name);
    for (size_t link = vertices.at[v].first; link > 0;) {
        edge *e = &edges.at[link - 1];
        add_term(e, side, factor, 0);
        link = e->next[e->ends[1] == v];
    }
    return &vertices.at[v];
}

/* Reads a reference, adds `factor` times its terms to one side, and returns `factor` times b. */
static wide add_reference(int side, wide factor, const edge *freed) {
    const char *text = more_tokens() ? input->rest : token("a reference");
    bool formed = strchr("ved", text[0]) && text[1] == ':' && !strchr(SPACES, text[2]);
    REQUIRE(formed, "'%.60s' is none of v:NAME, e:N and d:N", token("a reference"));
    input->rest += 2;
    if (text[0] == 'v') {
        add_vertex(side, factor);
        return multiply(factor, k);
    }
    if (text[0] == 'e') {
        add_term(numbered_edge(), side, factor, 0);
        return factor;
    }
    const term *t = &terms.at[derived.at[number("the derived line's number", 0, derived.count)]];
    for (; t->edge; t++) {
        size_t dropped = t->edge == freed ? 1u << side : 0; /* the assumption x(freed) = side */
        add_term(t->edge, side, multiply(factor, t->a), t->assumed & ~dropped);
    }
    return multiply(factor, t->a);
}

/* Adds the state in which colour `choice` gains the vertices `ends`, and only the `open` remain. */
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
    intern(next, sorted, length * sizeof *sorted, value);
}

/* Tries all colourings of the listed edges. How a partial one can go on depends only on its state:
 * each colour's mask of the open vertices that have it, sorted, without the empty masks. So a state
 * needs only its best value, and is dropped if the edges to come cannot lift that above b. */
static wide derive_search(void) {
    wide b = number("the bound", 0, WIDE_MAX), to_come = 0;
    while (more_tokens()) {
        edge *e = numbered_edge();
        REQUIRE(!e->touched, "edge %td is listed twice", e - edges.at);
        add_term(e, 0, number("a coefficient", -WIDE_MAX, WIDE_MAX), 0);
        to_come = add(to_come, e->a[0] > 0 ? e->a[0] : 0);
        vertices.at[e->ends[0]].last = vertices.at[e->ends[1]].last = e;
        vertices.at[e->ends[0]].bit = vertices.at[e->ends[1]].bit = 0;
    }
    uint64_t open = 0, masks[MAX_K + 1], total_states = 0, work = 0;
    clear_table(&layers[0]);
    intern(&layers[0], "", 0, 0);
    for (size_t i = 0; i < touched.count; i++) {
        table *live = &layers[i % 2], *next = &layers[1 - i % 2];
        const edge *e = touched.at[i];
        vertex *u = &vertices.at[e->ends[0]], *v = &vertices.at[e->ends[1]];
        open |= u->bit = u->bit ? u->bit : ~open & (open + 1); /* the lowest free bit, if any */
        open |= v->bit = v->bit ? v->bit : ~open & (open + 1);
        REQUIRE(u->bit && v->bit, "the search has more than 64 open vertices");
        open &= ~((u->last == e ? u->bit : 0) | (v->last == e ? v->bit : 0));
        to_come -= e->a[0] > 0 ? e->a[0] : 0;
        clear_table(next);
        for (size_t s = 0; s < live->entries.count; s++) {
            entry state = live->entries.at[s];
            size_t count = state.length / sizeof *masks;
            memcpy(masks, live->bytes.at + state.start, state.length);
            masks[count] = 0;
            /* The choices are the colours in use, then an unused one, and last no colour. */
            for (size_t c = 0; c <= count + 1; c++) {
                bool fits = c <= count && c < k && !(masks[c] & (u->bit | v->bit));
                wide value = add(state.value, fits ? e->a[0] : 0);
                REQUIRE(value <= b, "a colouring of these edges gets above the bound");
                bool distinct = c > count || (fits && (c == 0 || masks[c] != masks[c - 1]));
                if (distinct && add(value, to_come) > b) {
                    add_state(next, masks, count, c, u->bit | v->bit, open, value);
                    work += count;
                }
            }
            REQUIRE(next->entries.count <= MAX_STATES, "the search has too many states at once");
            REQUIRE(next->bytes.count <= MAX_BYTES && work <= MAX_MASKS, "the search is too large");
        }
        total_states += next->entries.count;
        REQUIRE(total_states <= MAX_TOTAL_STATES, "the search has too many states in all");
    }
    return b;
}

static void derive(const char *rule) {
    wide b = 0, divisor = 1, size = 0;
    if (strcmp(rule, "odd") == 0) {
        /* A colour has at most floor(s / 2) edges inside the set: those counted from both ends. */
        for (divisor = 2; more_tokens(); size++) {
            vertex *v = add_vertex(0, 1);
            REQUIRE(v->odd_line != input->line, "the set has a vertex twice");
            v->odd_line = input->line;
        }
        b = multiply(k, size - size % 2);
    } else if (strcmp(rule, "sum") == 0) {
        divisor = number("the divisor", 1, WIDE_MAX);
        while (more_tokens()) {
            b = add(b, add_reference(0, number("a multiplier", 1, WIDE_MAX), NULL));
        }
    } else if (strcmp(rule, "assume") == 0) {
        edge *e = numbered_edge();
        b = -number("the assumed value", 0, 2);
        add_term(e, 0, b == 0 ? 1 : -1, b == 0 ? 1 : 2);
    } else if (strcmp(rule, "either") == 0) {
        /* A colouring has x(E) = 0 or 1, so it meets a side that is not impossible. As x >= 0, it
         * also meets what is weaker than both. All other assumptions of both sides remain. */
        const edge *split = numbered_edge();
        wide b0 = add_reference(0, 1, split), b1 = add_reference(1, 1, split);
        bool impossible0 = b0 < 0, impossible1 = b1 < 0;
        for (size_t i = 0; i < touched.count; i++) {
            impossible0 &= touched.at[i]->a[0] >= 0;
            impossible1 &= touched.at[i]->a[1] >= 0;
        }
        for (size_t i = 0; i < touched.count; i++) {
            wide *a = touched.at[i]->a;
            a[0] = impossible0 || (!impossible1 && a[1] < a[0]) ? a[1] : a[0];
        }
        b = impossible0 || (!impossible1 && b1 > b0) ? b1 : b0;
    } else {
        REQUIRE(strcmp(rule, "search") == 0, "a rule or 'bound' must come here, not '%.60s'", rule);
        b = derive_search();
    }
    /* As x >= 0, a(e) may be rounded down. The left side is then whole, so b may be as well. */
    APPEND(derived, terms.count);
    while (touched.count > 0) {
        edge *e = touched.at[--touched.count];
        if (divide(e->a[0], divisor) != 0 || e->assumed) {
            APPEND(terms, (term){e, e->assumed, divide(e->a[0], divisor)});
        }
        e->a[0] = e->a[1] = e->assumed = e->touched = 0;
    }
    APPEND(terms, (term){NULL, 0, divide(b, divisor)});
}

/* Checks the certificate that comes next in the file, up to its `bound` line. */
static void check_certificate(reader *r) {
    clear_table(&names);
    clear_table(&colors_in_use);
    lower = vertices.count = edges.count = terms.count = derived.count = touched.count = 0;
    REQUIRE(!strcmp(next_line(r), "mkec-certificate"), "'mkec-certificate 1' must come first");
    REQUIRE(!strcmp(token("the version"), "1"), "only version 1 of the format is known");
    REQUIRE(!strcmp(next_line(r), "k"), "'k' and the number of colours must come second");
    k = number("k", 1, MAX_K + 1);
    const char *keyword;
    while (strcmp(keyword = next_line(r), "edge") == 0) {
        read_edge();
    }
    for (; strcmp(keyword, "bound") != 0; keyword = next_line(r)) {
        REQUIRE(*keyword, "the file ends before the 'bound' line");
        derive(keyword);
    }
    /* As 0 <= x(e) <= 1, weight(e) x(e) is at most a(e) x(e) + max(0, weight(e) - a(e)). */
    upper = number("the bound", 0, (wide)1 << 64);
    wide shown = add_reference(0, 1, NULL);
    for (size_t i = 0; i < edges.count; i++) {
        const edge *e = &edges.at[i];
        REQUIRE(!e->assumed, "the bound depends on an assumption about edge %zu", i);
        shown = add(shown, e->weight > e->a[0] ? add(e->weight, multiply(e->a[0], -1)) : 0);
    }
    REQUIRE(shown <= upper, "the inequality shows only the bound %.0Lf", (long double)shown);
}

int main(int argc, char **argv) {
    if (argc != 2 || argv[1][0] == '-') {
        bool help = argc == 2 && (!strcmp(argv[1], "--help") || !strcmp(argv[1], "-h"));
        fputs("Usage: mkec-check FILE\nChecks a certificate's bounds.\n", help ? stdout : stderr);
        return help ? 0 : 2;
    }
    input = &(reader){.path = argv[1], .file = fopen(argv[1], "r")};
    REQUIRE(input->file, "cannot open: %s", strerror(errno));
    check_certificate(input);
    REQUIRE(!*next_line(input), "only comments may follow the 'bound' line");
    printf("lower bound %llu, upper bound %llu: they %s\n", (unsigned long long)lower,
           (unsigned long long)upper, lower == upper ? "meet" : "do not meet");
    exit(fflush(stdout) != 0);
}
