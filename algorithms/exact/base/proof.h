/* The proof log: the derived lines of a certificate (docs/certificates.md), kept in memory until it
 * is known which of them the best bound rests on. A search has one only while it certifies. Without
 * one, every function here does nothing, and returns MKEC_NO_LINE.
 *
 * A line is an inequality that every colouring of the whole graph meets. To derive one, add its
 * terms, and then end it by its rule; no other line may be derived in between. Edges and vertices
 * are named as in some sub-problem, and stored as in the whole graph, which takes time in the depth
 * of the sub-problem. In the whole graph a vertex may have more edges, but these only add terms
 * that are not negative to the left side, so the line implies the one that the method has in mind.
 *
 * The log computes each line's right side, its limit, as the checker will. It does not compute the
 * coefficients: whoever derives a line answers for those. */
#ifndef MKEC_EXACT_BASE_PROOF_H
#define MKEC_EXACT_BASE_PROOF_H

#include "exact/base/problem.h"

typedef enum {
    MKEC_TERM_VERTEX, /* at most k coloured edges at it */
    MKEC_TERM_EDGE,   /* it is coloured at most once */
    MKEC_TERM_LINE
} mkec_term_kind;

typedef struct {
    mkec_wide factor;
    mkec_term_kind kind;
    uint32_t index; /* of the vertex or edge, or the line */
} mkec_term;

typedef enum {
    MKEC_LINE_SUM,
    MKEC_LINE_ODD,
    MKEC_LINE_SEARCH,
    MKEC_LINE_ASSUME,
    MKEC_LINE_EITHER
} mkec_line_kind;

typedef struct {
    mkec_wide limit;
    mkec_line_kind kind;
    uint32_t first_term, term_count;
    uint32_t label;  /* for whoever walks through the log */
    uint64_t number; /* the divisor of a sum, or the edge of an assumption or a case distinction */
} mkec_derivation;

struct mkec_proof {
    mkec_derivation *lines; /* line i is at index i - 1 */
    mkec_term *terms;
    uint32_t line_count, line_capacity;
    uint32_t term_count, term_capacity;
};

static inline mkec_derivation *mkec_derivation_of(const mkec_proof *proof, mkec_line line) {
    return &proof->lines[line - 1];
}

/* Terms. One with a factor of 0, or with MKEC_NO_LINE, is left out. */

void mkec_add_vertex(mkec_search *search, const mkec_problem *problem, uint32_t v,
                     mkec_wide factor);
void mkec_add_edge(mkec_search *search, const mkec_problem *problem, uint32_t edge,
                   mkec_wide factor);
void mkec_add_line(mkec_search *search, mkec_line line, mkec_wide factor);

/* Rules that end a line. */

/* The sum of the terms over `divisor`, with all numbers rounded down. */
mkec_line mkec_derive_sum(mkec_search *search, uint64_t divisor);

/* The terms are s distinct vertices, among which at most k * floor(s / 2) edges are coloured. */
mkec_line mkec_derive_odd_set(mkec_search *search);

/* The terms are distinct edges, and the factors of the coloured ones add up to at most `limit`. The
 * caller has seen that the checker's dynamic programme shows this in the order of the terms. */
mkec_line mkec_derive_search(mkec_search *search, uint64_t limit);

/* Whole lines. */

mkec_line mkec_derive_assumption(mkec_search *search, const mkec_problem *problem, uint32_t edge,
                                 bool colored);

/* Joins a line that may assume the edge to be uncoloured with one that may assume the opposite. */
mkec_line mkec_derive_either(mkec_search *search, const mkec_problem *problem, uint32_t edge,
                             mkec_line without, mkec_line with);

/* The line times `factor` over `divisor`. */
mkec_line mkec_derive_scaled(mkec_search *search, mkec_line line, uint64_t factor,
                             uint64_t divisor);

/* The sum of two lines, of which either may be MKEC_NO_LINE. A chain of such sums becomes a single
 * line of the certificate. */
mkec_line mkec_derive_plus(mkec_search *search, mkec_line a, mkec_line b);

/* A line that gives each edge of the problem its weight, with its limit rounded down to the unit.
 */
mkec_line mkec_derive_rounded(mkec_search *search, const mkec_problem *problem, mkec_line line);

/* The coloured edges of the problem weigh no more than all its edges. */
mkec_line mkec_derive_all_edges(mkec_search *search, const mkec_problem *problem);

/* Frees the lines, and leaves the search without a log. */
void mkec_proof_free(mkec_search *search);

/* The newest line. */
static inline mkec_line mkec_proof_mark(const mkec_search *search) {
    return search->proof ? search->proof->line_count : MKEC_NO_LINE;
}

/* Of the lines after `mark`, keeps only `wanted` and those that it rests on, in time linear in the
 * size of them all. Returns the new number of `wanted`. */
mkec_line mkec_proof_trim(mkec_search *search, mkec_line mark, mkec_line wanted);

#endif
