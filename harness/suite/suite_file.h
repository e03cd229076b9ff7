/* Turns a suite file into a plan's workloads. A key in a workload overrides the same key at the top
 * level. An unknown key is refused, so that a slip never changes an experiment unnoticed, and each
 * refusal names the file and the line. docs/suites.md has the keys. */
#ifndef MKEC_HARNESS_SUITE_FILE_H
#define MKEC_HARNESS_SUITE_FILE_H

#include "suite/plan.h"

/* The path of a suite file, which the caller frees. A bare name such as "default" may stand for a
 * suite that comes with the program. */
char *suite_file_find(const char *operand);

/* Adds the file's plugins, commands and workloads to the plan. `flags`, as for grid_set_flags, win
 * over the file. Paths in the file are taken from its own folder. */
bool suite_file_read(const char *path, const text_list *flags, run_plan *plan, failure *why);

#endif
