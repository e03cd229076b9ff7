/* Rebuilds the plan of stored runs from their own columns and their sources. So results of a suite,
 * of `mkec run` and of `mkec bench` are replayed alike, and those without sources need help only
 * with files and with the user's algorithms. Each input is read once. */
#ifndef MKEC_HARNESS_ARTIFACT_REBUILD_H
#define MKEC_HARNESS_ARTIFACT_REBUILD_H

#include "artifact/contents.h"
#include "artifact/places.h"

/* Fills made->plan. */
bool artifact_rebuild(artifact *made, const rebuild_request *request, failure *why);

/* Whether this is the stream that the run was made on. */
bool check_stream(const planned_workload *planned, const stream *updates, const run_row *row,
                  failure *why);

#endif
