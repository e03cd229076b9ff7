/* Tells which machine took each time, so that times from two are never compared. The rows of the
 * provenance are put into classes in which each two are of the same machine. That takes time
 * quadratic in their number, which is that of the commands that made the results. */
#ifndef MKEC_REPORT_MACHINES_H
#define MKEC_REPORT_MACHINES_H

#include "results/results.h"
#include "util/text.h"

/* In place of a machine's number: for runs that no machine timed, and for runs that several did. */
#define NO_MACHINE SIZE_MAX
#define MIXED_MACHINES (SIZE_MAX - 1)

typedef struct {
    const results *source;
    size_t *by_provenance; /* the machine of each row, or NO_MACHINE */
    text_list labels;      /* "A", "B" and so on, in the order of the files */
} machine_list;

/* `all` must outlive the list. A machine that only ran witnesses or other programs is not in it,
 * since no time of theirs is compared. */
machine_list list_machines(const results *all);
void machine_list_free(machine_list *machines);

static inline bool has_several_machines(const machine_list *machines) {
    return machines->labels.count > 1;
}

size_t machine_of(const machine_list *machines, const run_row *run);

/* The machine of two sets of runs together. */
size_t joint_machine(size_t a, size_t b);

/* Its first row in the provenance. It is NULL for NO_MACHINE and MIXED_MACHINES. */
const provenance_row *machine_provenance(const machine_list *machines, size_t machine);

/* Its label between two texts. It is empty unless this is one of several machines. */
number_text machine_mark(const machine_list *machines, size_t machine, const char *before,
                         const char *after);

#endif
