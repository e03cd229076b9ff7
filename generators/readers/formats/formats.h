/* For each format, whether a file looks like it, and how to read it from its first line. */
#ifndef MKEC_GENERATORS_FORMATS_H
#define MKEC_GENERATORS_FORMATS_H

#include "readers/table/table.h"

typedef bool format_function(reader *in);

format_function looks_like_seq, read_seq;
format_function looks_like_coflow, read_coflow;
format_function looks_like_matrix_market, read_matrix_market;
format_function looks_like_metis, read_metis;
format_function looks_like_dimacs, read_dimacs;
format_function looks_like_graphml, read_graphml;
format_function looks_like_gexf, read_gexf;
format_function looks_like_gml, read_gml;
format_function looks_like_pajek, read_pajek;
format_function looks_like_graph6, read_graph6;
format_function looks_like_json_lines, read_json_lines;
format_function looks_like_htsim, read_htsim;
format_function looks_like_networkx, read_networkx;
format_function looks_like_adjacency_list, read_adjacency_list;
format_function looks_like_adjacency_matrix, read_adjacency_matrix;
format_function read_traffic_matrices;

#define JSON_DOCUMENT                                                                              \
    "one JSON document, and not JSON lines; write an edge on each line, as with jq -c '.[]' or "   \
    "jq -c '.links[]'"

/* Names a text format that is not read. The result completes "this is ...", or is NULL. */
const char *foreign_text(const reader *in);

#endif
