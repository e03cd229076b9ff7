#include "exact/certificate.h"

#include <stdlib.h>
#include <string.h>

enum {
    BUFFER_BYTES = 4096,
    MOST_DIGITS = 39 /* of a number of 128 bits */
};

/* The label of a line that is written as part of the one sum that uses it. */
#define INLINED UINT32_MAX

typedef struct {
    const mkec_certificate_output *output;
    const mkec_proof *proof;
    mkec_line *pending; /* the inlined lines whose terms are still to be written */
    char buffer[BUFFER_BYTES];
    size_t length;
} writer;

static void flush(writer *w) {
    w->output->write(w->output->context, w->buffer, w->length);
    w->length = 0;
}

static void put_char(writer *w, char c) {
    if (w->length == BUFFER_BYTES) {
        flush(w);
    }
    w->buffer[w->length++] = c;
}

static void put_text(writer *w, const char *text) {
    for (; *text; text++) {
        put_char(w, *text);
    }
}

/* A number that is not negative, after `prefix`. Division in 128 bits is slow, so it serves only
 * until the rest fits in 64. */
static void put_number(writer *w, const char *prefix, mkec_wide number) {
    char digits[MOST_DIGITS];
    size_t count = 0;
    for (; number > UINT64_MAX; number /= 10) {
        digits[count++] = (char)('0' + number % 10);
    }
    for (uint64_t rest = (uint64_t)number; rest > 0 || count == 0; rest /= 10) {
        digits[count++] = (char)('0' + rest % 10);
    }
    put_text(w, prefix);
    while (count > 0) {
        put_char(w, digits[--count]);
    }
}

/* The bytes at the start of `text` that must be escaped: a percent sign, a control character, or
 * anything that Unicode calls white space, since another checker may split its tokens there. */
static size_t bytes_to_escape(const unsigned char *text) {
    static const char *const SPACES[] = {"\u00a0", "\u1680", "\u2028", "\u2029",
                                         "\u202f", "\u205f", "\u3000"};
    if (text[0] < 0x80) {
        return text[0] <= ' ' || text[0] == '%' || text[0] == 0x7f;
    }
    for (size_t i = 0; i < sizeof SPACES / sizeof *SPACES; i++) {
        if (strncmp((const char *)text, SPACES[i], strlen(SPACES[i])) == 0) {
            return strlen(SPACES[i]);
        }
    }
    bool is_control = text[0] == 0xc2 && text[1] >= 0x80 && text[1] <= 0x9f; /* U+0080 to U+009F */
    bool is_space = text[0] == 0xe2 && text[1] == 0x80 && text[2] >= 0x80 &&
                    text[2] <= 0x8a; /* U+2000 to U+200A */
    return is_control ? 2 : is_space ? 3 : 0;
}

static void put_vertex(writer *w, const char *prefix, uint32_t v) {
    if (!w->output->names) {
        put_number(w, prefix, v);
        return;
    }
    put_text(w, prefix);
    size_t escaping = 0;
    for (const unsigned char *at = (const unsigned char *)w->output->names[v]; *at; at++) {
        escaping = escaping > 1 ? escaping - 1 : bytes_to_escape(at);
        if (escaping > 0) {
            put_char(w, '%');
            put_char(w, "0123456789ABCDEF"[*at / 16]);
            put_char(w, "0123456789ABCDEF"[*at % 16]);
        } else {
            put_char(w, (char)*at);
        }
    }
}

static void put_reference(writer *w, const mkec_term *term) {
    if (term->kind == MKEC_TERM_VERTEX) {
        put_vertex(w, " v:", term->index);
    } else if (term->kind == MKEC_TERM_EDGE) {
        put_number(w, " e:", term->index);
    } else {
        put_number(w, " d:", mkec_derivation_of(w->proof, term->index)->label);
    }
}

static bool is_plain_sum(const mkec_derivation *line) {
    return line->kind == MKEC_LINE_SUM && line->number == 1;
}

/* Labels each line with its number in the certificate, or as INLINED. A sum that rounds nothing and
 * is added once, as it is, to another sum needs no line of its own. That keeps a sum over many
 * components from taking the checker quadratic time. */
static void number_lines(const mkec_proof *proof) {
    const uint32_t not_inlined = 2; /* uses */
    for (mkec_line line = 1; line <= proof->line_count; line++) {
        mkec_derivation *at = mkec_derivation_of(proof, line);
        at->label = 0;
        for (uint32_t i = at->first_term; i < at->first_term + at->term_count; i++) {
            const mkec_term *term = &proof->terms[i];
            if (term->kind == MKEC_TERM_LINE) {
                uint32_t *uses = &mkec_derivation_of(proof, term->index)->label;
                bool as_it_is = at->kind == MKEC_LINE_SUM && term->factor == 1;
                *uses = *uses == 0 && as_it_is ? 1 : not_inlined;
            }
        }
    }
    for (uint32_t line = 1, count = 0; line <= proof->line_count; line++) {
        mkec_derivation *at = mkec_derivation_of(proof, line);
        at->label = at->label == 1 && is_plain_sum(at) ? INLINED : count++;
    }
}

/* The `bound` line pays by itself for what the edges weigh above their coefficients. So a last sum
 * that rounds nothing needs no terms of single edges, but for one that keeps it from being empty.
 */
static void put_sum(writer *w, mkec_line line) {
    const mkec_proof *proof = w->proof;
    const mkec_derivation *sum = mkec_derivation_of(proof, line);
    bool needs_edges = line < proof->line_count || !is_plain_sum(sum);
    bool empty = true;
    put_number(w, "sum ", sum->number);
    uint32_t count = 0;
    for (w->pending[count++] = line; count > 0;) {
        const mkec_derivation *at = mkec_derivation_of(proof, w->pending[--count]);
        for (uint32_t i = at->first_term; i < at->first_term + at->term_count; i++) {
            const mkec_term *term = &proof->terms[i];
            if (term->kind == MKEC_TERM_LINE &&
                mkec_derivation_of(proof, term->index)->label == INLINED) {
                w->pending[count++] = term->index;
            } else if (term->kind != MKEC_TERM_EDGE || needs_edges || empty) {
                put_number(w, " ", term->factor);
                put_reference(w, term);
                empty = false;
            }
        }
    }
}

/* Any line but a sum. */
static void put_rule(writer *w, const mkec_derivation *line) {
    if (line->kind == MKEC_LINE_ODD) {
        put_text(w, "odd");
    } else if (line->kind == MKEC_LINE_SEARCH) {
        put_number(w, "search ", line->limit);
    } else if (line->kind == MKEC_LINE_EITHER) {
        put_number(w, "either ", line->number);
    } else {
        put_number(w, "assume ", line->number);
        put_number(w, " ", -line->limit);
    }
    for (uint32_t i = line->first_term; i < line->first_term + line->term_count; i++) {
        const mkec_term *term = &w->proof->terms[i];
        if (line->kind == MKEC_LINE_ODD) {
            put_vertex(w, " ", term->index);
        } else if (line->kind == MKEC_LINE_SEARCH) {
            put_number(w, " ", term->index);
            put_number(w, " ", term->factor);
        } else {
            put_reference(w, term);
        }
    }
}

static void put_graph(writer *w, const mkec_problem *whole) {
    for (uint32_t e = 0; e < whole->graph.edge_count; e++) {
        put_vertex(w, "edge ", whole->graph.edges[e].u);
        put_vertex(w, " ", whole->graph.edges[e].v);
        put_number(w, " ", mkec_edge_weight(whole, e));
        bool colored = whole->colors[e] != MKEC_UNCOLORED;
        put_number(w, colored ? " " : " -", colored ? whole->colors[e] : 1);
        put_char(w, '\n');
    }
}

void mkec_write_certificate(mkec_search *search, const mkec_problem *whole,
                            const mkec_certificate_output *output) {
    MKEC_SCRATCH_SCOPE(search);
    mkec_line last =
        mkec_proof_trim(search, MKEC_NO_LINE, mkec_bound_line(mkec_ledger_save(search, whole)));
    writer w = {output, search->proof, .pending = mkec_search_take(search, last, sizeof last)};
    if (search->status != MKEC_OK) {
        return;
    }
    number_lines(w.proof);
    put_number(&w, "mkec-certificate 1\nk ", search->k);
    put_char(&w, '\n');
    put_graph(&w, whole);
    for (mkec_line line = 1; line <= last; line++) {
        const mkec_derivation *at = mkec_derivation_of(w.proof, line);
        if (at->label == INLINED) {
            continue;
        }
        if (at->kind == MKEC_LINE_SUM) {
            put_sum(&w, line);
        } else {
            put_rule(&w, at);
        }
        put_char(&w, '\n');
    }
    put_number(&w, "bound ", mkec_upper(whole));
    put_reference(&w, &(mkec_term){1, MKEC_TERM_LINE, last});
    put_char(&w, '\n');
    flush(&w);
}

static int compare_names(const void *a, const void *b) {
    return strcmp(*(const char *const *)a, *(const char *const *)b);
}

void mkec_check_names(mkec_search *search, const char *const *names, uint32_t count) {
    MKEC_SCRATCH_SCOPE(search);
    const char **sorted =
        (const char **)mkec_search_copy(search, (const void *)names, count, sizeof *names);
    bool valid = true;
    for (uint32_t v = 0; v < count; v++) {
        valid = valid && names[v] && *names[v];
    }
    if (sorted && valid) {
        qsort((void *)sorted, count, sizeof *sorted, compare_names);
        for (uint32_t v = 1; v < count; v++) {
            valid = valid && strcmp(sorted[v - 1], sorted[v]) != 0;
        }
    }
    mkec_search_check(search, valid ? MKEC_OK : MKEC_INVALID_ARGUMENT);
}
