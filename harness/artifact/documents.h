/* Writes the files of an artifact that are for its reader: the README, the checker's source, the
 * suite files, and the tables of the commands and the sources that made the runs. mkec-check reads
 * none of them, so they repeat no stored figure. */
#ifndef MKEC_HARNESS_ARTIFACT_DOCUMENTS_H
#define MKEC_HARNESS_ARTIFACT_DOCUMENTS_H

#include "artifact/contents.h"

/* The build puts these two files into the program, so that an artifact always has the checker and
 * the description that belong to its format. */
extern const char *const EMBEDDED_CHECKER, *const EMBEDDED_README;

bool write_documents(const artifact *made, const char *folder, failure *why);

/* The bytes that they take, nearly. */
double size_of_documents(const artifact *made);

#endif
