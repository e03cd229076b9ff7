#include "exact/base/proof.h"

/* Makes room for one more entry. After a failure nothing is stored any more, since no certificate
 * will be written. */
static void *with_room(mkec_search *search, void *array, uint32_t count, uint32_t *capacity,
                       size_t size) {
    if (search->status != MKEC_OK || count < *capacity) {
        return array;
    }
    void *grown = count < MKEC_MAX_COUNT
                      ? mkec_grow_array(&search->workspace.memory, array, capacity, count + 1, size)
                      : NULL;
    mkec_search_check(search, mkec_status_of(grown));
    return grown ? grown : array;
}

static void add_term(mkec_search *search, mkec_term term) {
    MKEC_ASSERT(term.factor > 0);
    mkec_proof *proof = search->proof;
    proof->terms =
        with_room(search, proof->terms, proof->term_count, &proof->term_capacity, sizeof term);
    if (search->status == MKEC_OK) {
        proof->terms[proof->term_count++] = term;
    }
    search->workspace.work++;
}

static uint32_t edge_in_whole(const mkec_problem *problem, uint32_t edge) {
    for (; problem; problem = problem->parent) {
        edge = problem->parent_edges ? problem->parent_edges[edge] : edge;
    }
    return edge;
}

void mkec_add_vertex(mkec_search *search, const mkec_problem *problem, uint32_t v,
                     mkec_wide factor) {
    /* A vertex without edges has no name in the certificate, and its inequality is of no use. */
    if (search->proof && factor != 0 && mkec_degree(problem, v) > 0) {
        for (; problem; problem = problem->parent) {
            v = problem->parent_edges ? mkec_parent_vertex(problem, v) : v;
        }
        add_term(search, (mkec_term){factor, MKEC_TERM_VERTEX, v});
    }
}

void mkec_add_edge(mkec_search *search, const mkec_problem *problem, uint32_t edge,
                   mkec_wide factor) {
    if (search->proof && factor != 0) {
        add_term(search, (mkec_term){factor, MKEC_TERM_EDGE, edge_in_whole(problem, edge)});
    }
}

void mkec_add_line(mkec_search *search, mkec_line line, mkec_wide factor) {
    if (line != MKEC_NO_LINE && factor != 0) {
        add_term(search, (mkec_term){factor, MKEC_TERM_LINE, line});
    }
}

/* The index of the first term after those of this line. */
static uint32_t end_of_terms(const mkec_proof *proof, mkec_line line) {
    const mkec_derivation *at = line == MKEC_NO_LINE ? NULL : mkec_derivation_of(proof, line);
    return at ? at->first_term + at->term_count : 0;
}

static mkec_wide limit_of(const mkec_search *search, const mkec_term *term) {
    return term->kind == MKEC_TERM_LINE     ? mkec_derivation_of(search->proof, term->index)->limit
           : term->kind == MKEC_TERM_VERTEX ? search->k
                                            : 1;
}

/* The limit that follows from the terms, for the rules that are not told theirs. */
static mkec_wide derived_limit(const mkec_search *search, const mkec_derivation *line) {
    const mkec_term *terms = search->proof->terms;
    uint32_t first = line->first_term;
    if (line->kind == MKEC_LINE_ODD) {
        return (mkec_wide)search->k * (line->term_count / 2);
    }
    if (line->kind == MKEC_LINE_EITHER) {
        mkec_wide without = limit_of(search, &terms[first]);
        mkec_wide with = limit_of(search, &terms[first + 1]);
        return without > with ? without : with;
    }
    mkec_wide sum = 0;
    for (uint32_t i = first; i < first + line->term_count; i++) {
        sum += terms[i].factor * limit_of(search, &terms[i]);
    }
    return sum / line->number - (sum % line->number < 0);
}

static mkec_line end_line(mkec_search *search, mkec_derivation line) {
    mkec_proof *proof = search->proof;
    if (!proof) {
        return MKEC_NO_LINE;
    }
    proof->lines =
        with_room(search, proof->lines, proof->line_count, &proof->line_capacity, sizeof line);
    if (search->status != MKEC_OK) {
        return MKEC_NO_LINE;
    }
    line.first_term = end_of_terms(proof, proof->line_count);
    line.term_count = proof->term_count - line.first_term;
    if (line.kind != MKEC_LINE_SEARCH && line.kind != MKEC_LINE_ASSUME) {
        line.limit = derived_limit(search, &line);
    }
    proof->lines[proof->line_count++] = line;
    return proof->line_count;
}

mkec_line mkec_derive_sum(mkec_search *search, uint64_t divisor) {
    return end_line(search, (mkec_derivation){.kind = MKEC_LINE_SUM, .number = divisor});
}

mkec_line mkec_derive_odd_set(mkec_search *search) {
    return end_line(search, (mkec_derivation){.kind = MKEC_LINE_ODD});
}

mkec_line mkec_derive_search(mkec_search *search, uint64_t limit) {
    return end_line(search, (mkec_derivation){.limit = limit, .kind = MKEC_LINE_SEARCH});
}

mkec_line mkec_derive_assumption(mkec_search *search, const mkec_problem *problem, uint32_t edge,
                                 bool colored) {
    return end_line(search, (mkec_derivation){.limit = colored ? -1 : 0,
                                              .kind = MKEC_LINE_ASSUME,
                                              .number = edge_in_whole(problem, edge)});
}

mkec_line mkec_derive_either(mkec_search *search, const mkec_problem *problem, uint32_t edge,
                             mkec_line without, mkec_line with) {
    if (without == MKEC_NO_LINE || with == MKEC_NO_LINE) {
        return MKEC_NO_LINE;
    }
    mkec_add_line(search, without, 1);
    mkec_add_line(search, with, 1);
    return end_line(search, (mkec_derivation){.kind = MKEC_LINE_EITHER,
                                              .number = edge_in_whole(problem, edge)});
}

mkec_line mkec_derive_scaled(mkec_search *search, mkec_line line, uint64_t factor,
                             uint64_t divisor) {
    if (line == MKEC_NO_LINE || factor == divisor) {
        return line;
    }
    mkec_add_line(search, line, factor);
    return mkec_derive_sum(search, divisor);
}

mkec_line mkec_derive_plus(mkec_search *search, mkec_line a, mkec_line b) {
    if (a == MKEC_NO_LINE || b == MKEC_NO_LINE) {
        return a == MKEC_NO_LINE ? b : a;
    }
    mkec_add_line(search, a, 1);
    mkec_add_line(search, b, 1);
    return mkec_derive_sum(search, 1);
}

mkec_line mkec_derive_rounded(mkec_search *search, const mkec_problem *problem, mkec_line line) {
    uint64_t unit = problem->unit;
    if (line == MKEC_NO_LINE || unit <= 1 ||
        mkec_derivation_of(search->proof, line)->limit % unit == 0) {
        return line;
    }
    return mkec_derive_scaled(search, mkec_derive_scaled(search, line, 1, unit), unit, 1);
}

mkec_line mkec_derive_all_edges(mkec_search *search, const mkec_problem *problem) {
    for (uint32_t e = 0; search->proof && e < problem->graph.edge_count; e++) {
        mkec_add_edge(search, problem, e, mkec_edge_weight(problem, e));
    }
    return mkec_derive_sum(search, 1);
}

/* Gives the label 1 to the lines after `mark` that are needed, and 0 to the others. A line refers
 * only to earlier ones, so one pass backwards finds them all. */
static void label_needed(mkec_proof *proof, mkec_line mark, mkec_line wanted) {
    for (mkec_line line = proof->line_count; line > mark; line--) {
        mkec_derivation_of(proof, line)->label = line == wanted;
    }
    for (mkec_line line = wanted; line > mark; line--) {
        const mkec_derivation *at = mkec_derivation_of(proof, line);
        for (uint32_t i = 0; at->label && i < at->term_count; i++) {
            const mkec_term *term = &proof->terms[at->first_term + i];
            if (term->kind == MKEC_TERM_LINE && term->index > mark) {
                mkec_derivation_of(proof, term->index)->label = 1;
            }
        }
    }
}

mkec_line mkec_proof_trim(mkec_search *search, mkec_line mark, mkec_line wanted) {
    mkec_proof *proof = search->proof;
    if (!proof) {
        return wanted;
    }
    label_needed(proof, mark, wanted);

    /* The terms move first, while the label of each line is at its old place and gives its new
     * number. */
    mkec_line count = mark;
    proof->term_count = end_of_terms(proof, mark);
    for (mkec_line line = mark + 1; line <= wanted; line++) {
        mkec_derivation *at = mkec_derivation_of(proof, line);
        if (at->label) {
            uint32_t first = at->first_term;
            at->label = ++count;
            at->first_term = proof->term_count;
            for (uint32_t i = first; i < first + at->term_count; i++) {
                mkec_term term = proof->terms[i];
                if (term.kind == MKEC_TERM_LINE && term.index > mark) {
                    term.index = mkec_derivation_of(proof, term.index)->label;
                }
                proof->terms[proof->term_count++] = term;
            }
        }
    }
    for (mkec_line line = mark + 1; line <= wanted; line++) {
        const mkec_derivation at = *mkec_derivation_of(proof, line);
        if (at.label) {
            *mkec_derivation_of(proof, at.label) = at;
        }
    }
    proof->line_count = count;
    return wanted > mark ? count : wanted;
}

void mkec_proof_free(mkec_search *search) {
    if (search->proof) {
        mkec_release(&search->workspace.memory, search->proof->lines);
        mkec_release(&search->workspace.memory, search->proof->terms);
        search->proof = NULL;
    }
}
