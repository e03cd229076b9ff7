/* For each format, whether a file looks like it, and how to read it from its first line. */
#ifndef MKEC_GENERATORS_FORMATS_H
#define MKEC_GENERATORS_FORMATS_H

#include "readers/reader.h"

typedef bool format_function(reader *in);

format_function looks_like_seq, read_seq;
format_function looks_like_coflow, read_coflow;
format_function looks_like_matrix_market, read_matrix_market;
format_function looks_like_metis, read_metis;
format_function looks_like_dimacs, read_dimacs;
format_function looks_like_graphml, looks_like_gml, looks_like_pajek;
format_function read_graphml, read_gml, read_pajek;
format_function read_traffic_matrices;
format_function looks_like_konect, read_table;

#endif
