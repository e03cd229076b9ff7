/* The pieces of index.html that runs with and without rules share. All text is escaped here. */
#ifndef MKEC_REPORT_PAGE_PARTS_H
#define MKEC_REPORT_PAGE_PARTS_H

#include "report/render/choice_data.h"
#include "report/render/html_table.h"

#include <stdio.h>

typedef struct {
    FILE *out;
    const report *content;
    const objective_report *part; /* the one that is being written, or NULL */
    const char *part_key;         /* stands for it in the page's address */
    const char *figure_folder;
    const char *rules; /* under rules, those of the workload whose figures are being written */
} page_writer;

/* The cases of a part that a chapter shows. */
typedef enum {
    SHOWS_RUNS,
    SHOWS_WITNESSES,
    SHOWS_RUNS_AND_WITNESSES,
    SHOWS_TRACKS
} chapter_cases;

/* A heading of the page, under which each part that has such content is written. */
typedef struct {
    const char *id, *title;
    content_test *has_content;
    void (*write)(const page_writer *page);
    chapter_cases cases;
} page_chapter;

/* The caller closes the section. */
void open_section(FILE *out, const char *id, const char *title);
/* Writes the chapter's content for the current part. `heading` may be NULL. */
void write_part(const page_writer *page, const page_chapter *chapter, const char *heading);

void write_element(FILE *out, const char *tag, const char *text);
/* Frees the sentences, which do not follow the reader's choice. `kind` is the list's class. */
void write_list(FILE *out, const char *kind, text_list sentences);

/* A section that opens on a click. Its kind and name stand for it in the page's address. */
typedef struct {
    const char *kind, *name; /* the name may be NULL */
    const char *title;
    const char *classes;  /* or NULL */
    const char *workload; /* if it is about one alone */
    owner_test *belongs;  /* if it is about the cases that belong to its name */
    bool is_open;
} page_details;

/* The caller closes it. */
void open_details(const page_writer *page, page_details details);

/* Of the current part. The index is as in table_list.h. */
text_table table_of_part(const page_writer *page, table_kind kind, size_t index);
void write_made_table(const page_writer *page, const text_table *table, table_kind kind,
                      size_t index);
void write_table(const page_writer *page, table_kind kind, size_t index);
void write_titled_table(const page_writer *page, table_kind kind, size_t index);
/* Whether its table of runs without a result has any row. */
bool has_problems(const page_writer *page);

/* The figures with labelled points answer the first questions, and come before the others. */
typedef enum {
    ALL_FIGURES,
    LABELLED_FIGURES,
    OTHER_FIGURES
} figure_choice;

/* Of the current part. A NULL owner matches all. */
bool has_figures(const page_writer *page, page_section section, const char *owner);
void write_figures(const page_writer *page, page_section section, const char *owner,
                   figure_choice choice);

void write_option_figures(const page_writer *page);
/* Describes the workload with this index in the grid, and links to its own table. */
void write_workload_facts(const page_writer *page, size_t index);
void write_leaderboards(const page_writer *page);
void write_ranking(const page_writer *page);
void write_pairs(const page_writer *page);
void write_results(const page_writer *page);

/* The half must have runs. */
void write_impossible_figures(FILE *out, const report_half *half);
void write_cautions(FILE *out, const report_half *half);
/* `kind` is as for page_details. */
void write_provenance(const page_writer *page, const char *kind, const machine_list *machines);

#endif
