/* The chapters of index.html on runs under rules. They follow all others, and each has its sets of
 * rules one after the other, under their own headings. Without such runs nothing is written. */
#ifndef MKEC_REPORT_FABRIC_PAGE_H
#define MKEC_REPORT_FABRIC_PAGE_H

#include "report/render/page_parts.h"

/* For the bar at the top: a link to each chapter, or beside runs without rules one to them all. */
void write_fabric_links(const page_writer *page);

void write_fabric_chapters(const page_writer *page);

#endif
