/* Lists of events, one to a row: SNAP, KONECT, SocioPatterns, CSV, and the records of JSON and of
 * graph files. The steps are: find the shape, gather facts about the columns, choose the one layout
 * that accounts for them all, and read each row by it. */
#ifndef MKEC_GENERATORS_TABLE_H
#define MKEC_GENERATORS_TABLE_H

#include "readers/table/records.h"

/* Reads the lines of the input as a table. */
bool read_table(reader *in);

/* If `parsed`, reads the records as a table. Frees them either way. */
bool read_records(reader *in, records *stored, bool parsed);

#endif
