/* Lays a figure out for its width: its margins, its height, its key and its labels. The type has
 * one size, so what does not fit is wrapped, and the figure grows taller. Lengths are in PDF
 * points, from the lower left corner. */
#ifndef MKEC_REPORT_FIGURE_LAYOUT_H
#define MKEC_REPORT_FIGURE_LAYOUT_H

#include "report/render/point_labels.h"

typedef struct {
    char *text;
    spot start; /* the left end of the line beside it */
} key_entry;

/* Its texts are wrapped into lines. */
typedef struct {
    double width, left, right, bottom; /* of the whole, and of the margins around the plot */
    spot plot;                         /* the size of the area within the axes */
    double tick_room;                  /* between the x axis and its label */
    bool are_upright;                  /* the words along the x axis, where it has such */
    char *x_label, *y_label;
    char *heading; /* for a picture that may be seen without its caption */
    sample x_ticks, y_ticks;
    key_entry *key; /* by series, or none */
    size_t key_count;
    text_list notes;     /* by annotation */
    label_place *places; /* likewise, if they label points */
} figure_layout;

/* The length of the line in a key, and where its text starts. */
#define KEY_SAMPLE 15.0
#define KEY_INDENT 18.0

figure_layout lay_out_figure(const figure *plot, const report_style *style);
void figure_layout_free(figure_layout *layout);

#endif
