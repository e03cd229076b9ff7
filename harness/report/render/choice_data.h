/* Writes what plots/choice.js needs to narrow the page to a workload and k. An element's attribute
 * data-cases says which of them it covers, in lines such as "8 racks". The names are the stored
 * ones, so a style file changes no address. */
#ifndef MKEC_REPORT_CHOICE_DATA_H
#define MKEC_REPORT_CHOICE_DATA_H

#include "report/render/content.h"

typedef bool owner_test(const run_row *run, const char *owner);

/* Writes the lines of the grid's cases that pass the test, or of all if that is NULL. */
void write_case_lines(FILE *out, const run_grid *grid, owner_test *belongs, const char *owner);

/* The workloads of the page's menu, with the names to show, as JSON in a script element. */
void write_workload_names(FILE *out, const report *content);

#endif
