/* What the comments above a list announce: the two header lines of KONECT, the header of a Zeek
 * log, and counts such as SNAP's. A count that the rows fall short of is the only sign that a list
 * was cut short. Only the first lines of the file are looked at. */
#ifndef MKEC_GENERATORS_ANNOUNCED_H
#define MKEC_GENERATORS_ANNOUNCED_H

#include "readers/context/reader.h"

bool looks_like_konect(reader *in), looks_like_zeek(reader *in);

/* Whether the line "% bip positive" of a KONECT file has one of these words. */
bool konect_says(const reader *in, const char *words);

/* Holds the rows of a list, or the sum of its third column, against a count in its comments. */
bool check_announced_edges(reader *in, uint64_t rows, double multiplicities);

#endif
