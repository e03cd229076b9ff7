/* index.html, which needs no other file. Its scripts add to it, and it reads without them. */
#ifndef MKEC_REPORT_PAGE_H
#define MKEC_REPORT_PAGE_H

#include "report/report.h"

/* Drawn figures are read back from `figure_folder`. */
bool write_page(const report *content, const char *folder, const char *figure_folder, failure *why);

#endif
