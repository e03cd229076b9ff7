/* Writes the stored figures of an artifact as CSV. They are copied from the results with all their
 * digits, each into one place, and these are the files that mkec-check reads. So a reader sees no
 * figure but those that were checked, or are named as not checked. */
#ifndef MKEC_HARNESS_ARTIFACT_TABLES_H
#define MKEC_HARNESS_ARTIFACT_TABLES_H

#include "artifact/contents.h"

/* Writes optima/, checkpoints.csv, left-out.csv and at last runs.csv, without which no folder
 * passes the check. Control characters in the runs' text become spaces, so that each row is one
 * line. */
bool write_tables(artifact *made, const char *folder, failure *why);

#endif
