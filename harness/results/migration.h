/* Brings results of an earlier format up to date in memory, so that no other code needs to know
 * that format. It takes one pass over the runs and their checkpoints. */
#ifndef MKEC_HARNESS_MIGRATION_H
#define MKEC_HARNESS_MIGRATION_H

#include "results/results.h"

/* Fills the columns that format `version` lacks, as far as they follow from those that it has.
 * No stored value changes. */
void results_migrate(results *all, uint32_t version);

#endif
