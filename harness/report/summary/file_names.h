/* Names the files of tables and figures. A subject comes from the user, so only its letters and
 * digits are kept. The name is then safe in a path, a link and a LaTeX label. */
#ifndef MKEC_REPORT_FILE_NAMES_H
#define MKEC_REPORT_FILE_NAMES_H

#include <stdbool.h>

/* The kind and the words of the subject, with dashes between. The caller frees it. */
char *file_name_of(const char *kind, const char *subject);

typedef bool taken_test(const void *owners, const char *name);

/* The stem, with a number if it is taken, since subjects can look the same in a file's name. The
 * caller frees it. */
char *unique_file_name(const char *stem, taken_test *is_taken, const void *owners);

#endif
