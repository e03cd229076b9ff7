/* Packs results into plain bytes, to pass them from a worker process or to keep them in a
 * suite's folder until the suite ends. A checksum shows whether a packet is whole. The bytes
 * follow the layout of this build, so they are not a stored format. Both directions take linear
 * time. */
#ifndef MKEC_HARNESS_PACKET_H
#define MKEC_HARNESS_PACKET_H

#include "results/results.h"

#include <stdio.h>

void results_pack(const results *all, FILE *out);

/* Replaces `all` by the packet at *bytes, and moves past it. If the packet is cut short or damaged,
 * the result is false and nothing changes. */
bool results_unpack(const char **bytes, size_t *size, results *all);

#endif
