/* Writes the stream and the picture that `worst` or `shrink` ends with, and prints what is known of
 * them, for people or as a line of JSON. Both commands print the same keys. */
#ifndef MKEC_HARNESS_WORST_RESULT_H
#define MKEC_HARNESS_WORST_RESULT_H

#include "commands/worst_request.h"
#include "worst/supervision.h"

extern const char *const QUANTITY_NAMES[MAXIMIZE_RECOURSE + 1];

typedef struct {
    const draft *shape;
    const witness *figures; /* NULL for a fault that leaves no colouring */
    const finding *fault;   /* NULL for none */

    /* Of `worst` alone. */
    const search_task *task;
    uint64_t effort;
    const char *search_command; /* that repeats it */
} worst_result;

bool worst_result_publish(const worst_request *request, const worst_result *result, failure *why);

#endif
