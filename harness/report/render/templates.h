/* Reads the scripts and the page's template from plots/, which is installed beside the program.
 * The caller frees each text. */
#ifndef MKEC_REPORT_TEMPLATES_H
#define MKEC_REPORT_TEMPLATES_H

#include "util/failure.h"

/* The text of a file in plots/, or NULL. */
char *read_template(const char *name, failure *why);

/* The text of any file, or NULL if it cannot be read or is empty. */
char *read_text(const char *path, failure *why);

#endif
