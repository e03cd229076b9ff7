/* Lists the tables of a report, and gives each a name. The page and the files both go by this list,
 * so every link from the one leads to the other. */
#ifndef MKEC_REPORT_TABLE_LIST_H
#define MKEC_REPORT_TABLE_LIST_H

#include "report/render/content.h"

/* Where a part has several of a kind, the comment says what their index counts. */
typedef enum {
    TABLE_1,
    TABLE_RANKING,
    TABLE_GROUP,    /* part->groups */
    TABLE_WORKLOAD, /* the grid's workloads */
    TABLE_RESULTS,  /* all of those in one; only the page has it, and links to the file of them all
                     */
    TABLE_WITNESSES,
    TABLE_PAIRS,
    TABLE_LEADERBOARD, /* part->tracks */
    TABLE_INSTANCES,   /* likewise */
    TABLE_SWITCHES,
    TABLE_LEAST_K, /* part->studies; only those with several k have one */
    TABLE_PROBLEMS /* of a set of rules, or with a NULL part of all runs without rules */
} table_kind;

typedef struct listed_table {
    const objective_report *part;
    table_kind kind;
    size_t index;
    const char *file; /* the name, without an extension, of the files that have all its like */
    char *name;       /* of its own LaTeX file and label: letters, digits and dashes */
} listed_table;

/* Fills content->tables, in the order of the files. */
void list_tables(report *content);
void free_listed_tables(report *content);
/* NULL if it is not in the list. */
const listed_table *find_table(const report *content, const objective_report *part, table_kind kind,
                               size_t index);

/* The table with all its columns, or as a paper has it. The caller frees it. */
text_table make_table(const report *content, const listed_table *listed);
text_table make_table_for_paper(const report *content, const listed_table *listed);

#define TABLE_FOLDER "tables"

/* From the report's folder. Neither needs escaping. */
typedef struct {
    char latex[160], csv[32];
} table_paths;

/* The table must be in the list, or be TABLE_RESULTS. */
table_paths paths_of_table(const report *content, const objective_report *part, table_kind kind,
                           size_t index);

#endif
