/* Where to look for a file that the results name, which may have moved since. */
#ifndef MKEC_HARNESS_ARTIFACT_PLACES_H
#define MKEC_HARNESS_ARTIFACT_PLACES_H

#include "util/text.h"

/* What the user has said about the sources. */
typedef struct {
    const char *results_path;
    const char *suite;  /* a suite file whose inputs and algorithms are to be used, or NULL */
    bool trusts_stored; /* the stored plugins and commands may be run */
    text_list plugins, stepwise, commands, change_lists; /* as for `mkec run` */
    text_list inputs;                                    /* "WORKLOAD=FILE" */
    text_list folders; /* in which to look for files that have moved */
    text_list limits;  /* as for grid_set_flags */
} rebuild_request;

/* The regular files that could be the one at `stored`, best first: those in the user's folders, the
 * stored one itself, and those beside the results, above them and in the working folder. In each
 * folder the path is tried whole and then without more and more of its start, down to its last
 * part. So a tree that has moved as a whole is found from its root. */
text_list places_of_file(const rebuild_request *request, const char *stored);

/* The same for the folder of a command, which may also be one of those folders itself. */
text_list places_of_folder(const rebuild_request *request, const char *stored);

#endif
