/* Draws the final graph of a witness twice, as SVG: with the algorithm's colouring, and with the
 * best one that is known. Components that are the same graph, and carry the same in both
 * colourings, are drawn once with their count. A colour is shown by its number as well as by its
 * hue, and an uncoloured edge is dashed, so the picture needs no colour vision. */
#ifndef MKEC_WORST_PICTURE_H
#define MKEC_WORST_PICTURE_H

#include "worst/witness.h"

/* The text of the file, which the caller frees; NULL if there is too much to draw, or nothing.
 * `shape` is the witness's draft. */
char *picture_of_witness(const witness *shown, const draft *shape, const char *title);

#endif
