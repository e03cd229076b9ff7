#include "results/csv_line.h"

#include "util/text.h"

#include <math.h>

void csv_text(csv_line *line, const char *key, const char *text) {
    fputs(line->has_fields ? "," : "", line->out);
    text_write_csv(line->out, line->is_header ? key : text);
    line->has_fields = true;
}

/* A number does not go through text_write_csv, which would put an apostrophe before a minus. */
void csv_number(csv_line *line, const char *key, double value) {
    csv_text(line, key, "");
    fputs(line->is_header || isnan(value) ? "" : text_of_number(value).text, line->out);
}

const char *text_of_bool(bool value) {
    return value ? "true" : "false";
}
