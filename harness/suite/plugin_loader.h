/* Opens a plugin's shared library and checks its table. Loading runs the plugin's code, so it is
 * first tried in a worker, where a crash or a hang does no harm. */
#ifndef MKEC_HARNESS_PLUGIN_LOADER_H
#define MKEC_HARNESS_PLUGIN_LOADER_H

#include "util/failure.h"

#include <mkec/algorithm.h>

/* The library stays loaded. One that crashes or hangs while it loads is refused. */
bool plugin_load(const char *path, const mkec_algorithm **table, failure *why);

/* Not NULL or empty, and without white space, commas or colons. */
bool is_algorithm_name(const char *text);

#endif
