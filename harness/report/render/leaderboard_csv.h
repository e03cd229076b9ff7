/* leaderboard.csv and instances.csv, with unrounded values in their stored units. */
#ifndef MKEC_REPORT_LEADERBOARD_CSV_H
#define MKEC_REPORT_LEADERBOARD_CSV_H

#include "report/summary/leaderboard/leaderboard.h"

/* A row for each variant in the whole track, whose group is "all", and then in each group. */
void write_leaderboard_header(FILE *out);
void write_leaderboard_csv(FILE *out, const leaderboard *board);

void write_instances_header(FILE *out);
void write_instances_csv(FILE *out, const leaderboard *board);

#endif
