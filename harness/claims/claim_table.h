/* The table of claims. A claim is observed on many cases, each with its own bound, and its row
 * keeps the observation with the least margin. So the claim holds on all cases exactly if it holds
 * in that row. */
#ifndef MKEC_HARNESS_CLAIMS_CLAIM_TABLE_H
#define MKEC_HARNESS_CLAIMS_CLAIM_TABLE_H

#include "claims/estimates.h"
#include "util/text.h"

typedef enum {
    AT_MOST,
    AT_LEAST
} claim_relation;

typedef struct {
    char name[64];
    char statement[160];
    claim_relation relation;
    uint64_t observations;

    estimate measured;
    double bound;
    char case_text[200];
    double margin; /* from the interval to the bound, relative to a bound other than 0 */
} claim;

typedef struct {
    claim **rows;
    size_t count;
} claim_table;

/* Adds a row, which lasts as long as the table. */
claim *claim_add(claim_table *table, const char *name, claim_relation relation,
                 const char *statement);

/* NaN stands for a solution that was not valid, and breaks any bound. */
void claim_observe(claim *row, estimate measured, double bound, const char *case_text, ...)
    PRINTF_LIKE(4);

/* True if there were observations, and each whole interval kept to its bound. */
bool claim_holds(const claim *row);

size_t claim_table_failures(const claim_table *table);
void claim_table_free(claim_table *table);

void claim_table_print_text(FILE *out, const claim_table *table);
void claim_table_print_markdown(FILE *out, const claim_table *table);
void claim_table_print_csv(FILE *out, const claim_table *table);
void claim_table_print_json(FILE *out, const claim_table *table);

#endif
