/* Brings results of an earlier format up to date in memory. */
#ifndef MKEC_HARNESS_MIGRATION_H
#define MKEC_HARNESS_MIGRATION_H

#include "results/results.h"

/* Fills the columns that format `version` lacks, as far as they follow from those that it has.
 * No stored figure changes. */
void results_migrate(results *all, uint32_t version);

#endif
