/* Tells the size of an artifact before it is made, from the stored figures alone. These give the
 * number of lines in each file: updates, changes of colour, and live edges at the checkpoints. Only
 * the width of a line and the length of a proof are guessed. It takes one pass over the
 * checkpoints. */
#ifndef MKEC_HARNESS_ARTIFACT_SIZE_H
#define MKEC_HARNESS_ARTIFACT_SIZE_H

#include "artifact/contents.h"

/* In bytes. */
double estimate_size(const artifact *made);

/* Fails if the file system of this path, which need not exist yet, has fewer bytes free. */
bool check_free_space(const char *path, double bytes, failure *why);

/* The bytes in all files of a folder and of those below it. */
double size_of_folder(const char *path);

/* As "512 kB" or "1.3 GB". */
number_text text_of_bytes(double bytes);

#endif
