/* The pieces of index.html that runs with and without rules share. All text is escaped here. */
#ifndef MKEC_REPORT_PAGE_PARTS_H
#define MKEC_REPORT_PAGE_PARTS_H

#include "report/render/content.h"

#include <stdio.h>

typedef struct {
    FILE *out;
    const report *content;
    const objective_report *part; /* the one that is being written */
    const char *figure_folder;
    const char *rules; /* under rules, those of the workload whose figures are being written */
} page_writer;

/* A heading of the page, under which each part that has such content is written. */
typedef struct {
    const char *id, *title;
    content_test *has_content;
    void (*write)(const page_writer *page);
} page_chapter;

void write_element(FILE *out, const char *tag, const char *text);
/* Frees the sentences. `kind` is the list's class. */
void write_list(FILE *out, const char *kind, text_list sentences);
void open_details(FILE *out, const char *attributes, const char *title);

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
void write_leaderboards(const page_writer *page);
void write_ranking(const page_writer *page);
void write_pairs(const page_writer *page);
void write_results(const page_writer *page);

/* The half must have runs. */
void write_cautions(FILE *out, const report_half *half);
void write_provenance(FILE *out, const machine_list *machines);

#endif
