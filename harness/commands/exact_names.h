/* What the certificate and the model of `mkec exact` call the vertices.
 *
 * They have the input's names. But a two-sided input can use one name on both sides, and these
 * files must tell all vertices apart. So a name that an earlier vertex has, or that is empty, gets
 * ~2 after it, or ~3 and so on if the input has that name too. Sorting finds the repeats, with
 * O(n log n) comparisons. */
#ifndef MKEC_COMMANDS_EXACT_NAMES_H
#define MKEC_COMMANDS_EXACT_NAMES_H

#include "stream.h"
#include "util/text.h"

/* One for each vertex. The caller frees the list. */
text_list distinct_vertex_names(const stream *source);

#endif
