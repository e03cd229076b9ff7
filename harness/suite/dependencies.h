/* Hashes the files that a plugin or command reads without naming them, such as a script's imports,
 * so that its runs are done again when one changes. Every byte of them is read once. */
#ifndef MKEC_HARNESS_DEPENDENCIES_H
#define MKEC_HARNESS_DEPENDENCIES_H

#include "suite/algorithm_set.h"

/* Takes "PATH" for all plugins and commands in the set, or "NAME=PATH" for one. The path is of a
 * file or folder, from `folder`. A change in its content then makes their runs open again. */
bool algorithm_set_add_dependency(algorithm_set *known, const char *entry, const char *folder,
                                  failure *why);

#endif
