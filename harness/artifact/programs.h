/* Finds the plugins, commands and lists of changes that stored runs were made with.
 *
 * Results may come from a stranger. A plugin or command that they name is therefore used only if
 * the user has said so, and its hash is compared before any of its code runs. */
#ifndef MKEC_HARNESS_ARTIFACT_PROGRAMS_H
#define MKEC_HARNESS_ARTIFACT_PROGRAMS_H

#include "artifact/contents.h"
#include "artifact/places.h"

/* Tells the user of each plugin and command that the runs need and the plan lacks, and returns
 * their number. It runs none. */
size_t notice_programs(const artifact *made);

/* Adds to the plan's algorithms those that the user has named with flags. */
bool add_named_programs(algorithm_set *known, const rebuild_request *request, failure *why);

/* Adds the others that the runs need from the stored sources, and checks the hashes of all. */
bool add_stored_programs(artifact *made, const rebuild_request *request, failure *why);

#endif
