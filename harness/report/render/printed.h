/* What `mkec report` prints once it has written its files: the main tables, the cautions, and where
 * the rest is. */
#ifndef MKEC_REPORT_PRINTED_H
#define MKEC_REPORT_PRINTED_H

#include "report/render/content.h"

void print_summary(const report *content, const char *folder, bool has_figures);

/* The same in brief, in lines of 100 columns. */
void print_brief(const report *content, const char *folder);

#endif
