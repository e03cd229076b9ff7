/* Names the files of tables and figures. A subject comes from the user, so only its letters and
 * digits are kept. The name is then safe in a path, a link and a LaTeX label. */
#ifndef MKEC_REPORT_FILE_NAMES_H
#define MKEC_REPORT_FILE_NAMES_H

/* The kind and the words of the subject, with dashes between. The caller frees it. */
char *file_name_of(const char *kind, const char *subject);

#endif
