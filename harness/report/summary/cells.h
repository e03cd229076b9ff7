/* Cells that several tables have. */
#ifndef MKEC_REPORT_CELLS_H
#define MKEC_REPORT_CELLS_H

#include "report/summary/comparison.h"
#include "report/summary/table.h"

const char *or_dash(const char *text);
void add_interval(text_table *table, interval time);
void add_quality(text_table *table, const summary *result);
void add_costs(text_table *table, const summary *result);
void add_class_heading(text_table *table, const graph_class *part);

#endif
