/* Names the formats that are not read, with the way to export them. */
#ifndef MKEC_GENERATORS_FOREIGN_H
#define MKEC_GENERATORS_FOREIGN_H

#include "readers/reader.h"

#define JSON_DOCUMENT                                                                              \
    "one JSON document, and not JSON lines; write an edge on each line, as with jq -c '.[]' or "   \
    "jq -c '.links[]'"

/* Each completes "this is ...", or is NULL. */
const char *foreign_binary(const char *start, size_t size);
const char *foreign_text(const reader *in);

#endif
