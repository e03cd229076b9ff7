/* Who made a result: this program, as built and as started. */
#ifndef MKEC_HARNESS_PROVENANCE_H
#define MKEC_HARNESS_PROVENANCE_H

#include "results/results.h"

/* main calls this once, before the arguments are reordered. */
void provenance_record_command(int argc, char **argv);

const char *provenance_commit(void);

/* The content hash of the running program's file. */
const char *provenance_code_hash(void);

/* Whether the times of two commands compare. A processor's name does not tell, since all machines
 * of a cloud have the same. So the column `machine` is a hash of that name and of the first of
 * these that there is: the variable MKEC_MACHINE; the Slurm cluster of the job, and the node's
 * number of processors; the host's name and id. A row that was stored without the column is judged
 * by its processor and system. */
bool is_same_machine(const provenance_row *a, const provenance_row *b);

/* For results that are published. Clones of a virtual machine share a name and an id, so a reader's
 * machine could pass for the author's. The new names are those of no machine, and equal ones stay
 * equal. */
void rename_machines(results *all);

#endif
