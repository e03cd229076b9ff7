/* Writes index.html, which needs no other file: its style, scripts and figures are all inside
 * it. It has every table and figure without its scripts, which add sorting, the choice of
 * cases and the comparison of two algorithms. */
#ifndef MKEC_REPORT_PAGE_H
#define MKEC_REPORT_PAGE_H

#include "report/render/content.h"

/* Drawn figures are read back from `figure_folder`. */
bool write_page(const report *content, const char *folder, const char *figure_folder, failure *why);

#endif
