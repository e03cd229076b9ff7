/* Text in LaTeX: how it is escaped, how wide it then is, and where it may break. The output needs
 * no package. pdfLaTeX shows a character that its fonts lack as [U+4E2D].
 *
 * Widths are in points, at LATEX_TYPE_SIZE. They are those of Computer Modern, which is wider than
 * Times and Libertine, so what fits in it fits in the usual classes of papers. */
#ifndef MKEC_REPORT_LATEX_TEXT_H
#define MKEC_REPORT_LATEX_TEXT_H

#include "util/text.h"

/* In points. \scriptsize would not do, since it is 6 pt in a class whose text has 9. */
#define LATEX_TYPE_SIZE 8
#define LATEX_LINE_HEIGHT 9.5

void write_latex(FILE *out, const char *text);

/* The same between two pieces of markup. */
void write_latex_between(FILE *out, const char *before, const char *text, const char *after);

/* The same for a paragraph, in which a long name must be able to break. */
void write_latex_prose(FILE *out, const char *before, const char *text, const char *after);

/* A guarantee such as "O(k + Δ)", set as mathematics. */
void write_latex_formula(FILE *out, const char *text);

typedef enum {
    FACE_UPRIGHT,
    FACE_ITALIC,
    FACE_BOLD,   /* of a number */
    FACE_FORMULA /* without space around its operators */
} type_face;

double latex_width(const char *text, type_face face);

/* The text in at least one line, each within the width unless it is a single character. All but the
 * first leave room for the indent. The caller frees the list. */
text_list latex_lines(const char *text, type_face face, double width, double indent);

/* The least width at which a formula need not break inside its brackets. */
double latex_widest_term(const char *formula);

/* The least width at which the text takes two lines, without a break inside a word. */
double latex_width_in_two_lines(const char *text);

#endif
