/* Turns the events of a timeline into steps of new weights. */
#ifndef MKEC_GENERATORS_DEMANDS_H
#define MKEC_GENERATORS_DEMANDS_H

#include "readers/context/reader.h"

/* Fails on a total past the limit, and on two directions that disagree. */
bool play_demands(reader *in);

#endif
