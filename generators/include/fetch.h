/* Downloads the data sets of the catalogue, for `mkec fetch`. This is the only part of the
 * generators that uses the network. */
#ifndef MKEC_GENERATORS_FETCH_H
#define MKEC_GENERATORS_FETCH_H

#include "util/failure.h"

typedef struct {
    const char *name;
    const char *mirror;   /* a URL under which the file lies by its name, or NULL */
    const char *accepted; /* a SHA-256 to accept besides the catalogue's, or NULL */
    void (*progress)(void *context, uint64_t bytes, uint64_t total); /* may be NULL */
    void *context;
} fetch_request;

typedef struct {
    char *path; /* the caller frees it; NULL for a bundled data set */
    const char *citation;
    bool downloaded;
} fetch_result;

/* Checks a copy that is at hand, or else downloads one into the cache. A file gets its name there
 * only once its hash is right. */
bool fetch_dataset(const fetch_request *request, fetch_result *result, failure *why);

/* Whether the catalogue has this name. */
bool is_dataset_name(const char *name);

#endif
