/* Suite files. docs/suites.md has their keys. */
#ifndef MKEC_HARNESS_SUITE_FILE_H
#define MKEC_HARNESS_SUITE_FILE_H

#include "suite/plan.h"

/* Adds the file's plugins, commands and workloads to the plan. `flags`, as for grid_set_flags, win
 * over the file. Paths in the file are taken from its own folder. */
bool suite_file_read(const char *path, const text_list *flags, run_plan *plan, failure *why);

#endif
