/* Writes a draft to a file that reads back as the same stream, and checks that it does.
 *
 * A stream in steps has the lines "u v weight step" of `mkec convert`, under a comment that names
 * the columns, since a few rows of small numbers fit several layouts. Under a name that ends in
 * .seq those would still be taken for inserts and deletes, so there it is written as CSV. */
#ifndef MKEC_WORST_STREAM_FILE_H
#define MKEC_WORST_STREAM_FILE_H

#include "util/failure.h"
#include "worst/draft.h"

/* What `mkec run` must be told of the file, as in "weights=set"; NULL for nothing. */
const char *reading_setting(draft_form form);

bool write_stream_file(const draft *shape, const char *path, failure *why);

#endif
