/* Writes the tables of a report as Markdown, LaTeX and CSV files. A file of a kind holds the
 * objectives, or the sets of rules, one after the other, and each table also has a LaTeX file to
 * itself. A file appears under its name only when it is complete. */
#ifndef MKEC_REPORT_TABLE_FILES_H
#define MKEC_REPORT_TABLE_FILES_H

#include "report/render/content.h"

bool write_table_files(const report *content, const char *folder, failure *why);

#endif
