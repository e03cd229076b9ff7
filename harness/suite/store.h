/* The finished runs and baselines in a suite's folder. Each is a file of its own, named by its key,
 * and appears by rename when it is complete. So any number of commands may share the folder, and
 * die at any moment, without damage to what is stored. */
#ifndef MKEC_HARNESS_STORE_H
#define MKEC_HARNESS_STORE_H

#include "results/results.h"

/* Makes the folder, and removes the temporary files that killed commands left long ago. */
bool store_open(const char *folder, failure *why);

bool store_put(const char *folder, uint64_t key, const results *finished, failure *why);

/* False if there is no such file, or it is damaged. */
bool store_get(const char *folder, uint64_t key, results *finished);

/* False if there was no such file. */
bool store_remove(const char *folder, uint64_t key);

/* Waits for the folder's lock, which folder_unlock ends. It keeps a command that has seen fewer
 * runs from replacing the results file of one that has seen more. Without locks that file is still
 * always whole. */
int store_lock(const char *folder);

#endif
