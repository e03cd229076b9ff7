#include "util/output_line.h"

#include "util/alloc.h"
#include "util/text.h"
#include "util/utf8.h"

#include <inttypes.h>
#include <math.h>
#include <string.h>

static void write_json_text(FILE *out, const char *text) {
    AUTO_FREE char *valid = text_as_utf8(text);
    fputc('"', out);
    for (const unsigned char *c = (const unsigned char *)valid; *c; c++) {
        if (*c == '"' || *c == '\\') {
            fprintf(out, "\\%c", *c);
        } else if (*c < ' ') {
            fprintf(out, "\\u%04x", *c);
        } else {
            fputc(*c, out);
        }
    }
    fputc('"', out);
}

static void write_csv_text(FILE *out, const char *text) {
    bool formula = *text && strchr("=+-@\t\r", *text);
    if (!formula && !strpbrk(text, "\",\r\n")) {
        fputs(text, out);
        return;
    }
    fputs(formula ? "\"'" : "\"", out);
    for (; *text; text++) {
        if (*text == '"') {
            fputc('"', out);
        }
        fputc(*text, out);
    }
    fputc('"', out);
}

/* Writes all that comes before a value. False if no value is to follow. */
static bool begin_field(output_line *line, const char *key) {
    if (line->format == LINE_JSON) {
        fprintf(line->out, "%s\"%s\": ", line->has_fields ? ", " : "{", key);
    } else {
        fprintf(line->out, "%s%s", line->has_fields ? "," : "",
                line->format == LINE_CSV_HEADER ? key : "");
    }
    line->has_fields = true;
    return line->format != LINE_CSV_HEADER;
}

void line_digits(output_line *line, const char *key, const char *digits) {
    if (begin_field(line, key)) {
        fputs(digits, line->out);
    }
}

void line_text(output_line *line, const char *key, const char *value) {
    if (!value) {
        line_digits(line, key, line->format == LINE_JSON ? "null" : "");
    } else if (begin_field(line, key)) {
        (line->format == LINE_JSON ? write_json_text : write_csv_text)(line->out, value);
    }
}

void line_number(output_line *line, const char *key, double value) {
    if (isnan(value) || (isinf(value) && line->format == LINE_JSON)) {
        line_text(line, key, NULL);
    } else {
        line_digits(line, key, text_of_number(value).text);
    }
}

void line_count(output_line *line, const char *key, uint64_t value) {
    if (begin_field(line, key)) {
        fprintf(line->out, "%" PRIu64, value);
    }
}

void line_bool(output_line *line, const char *key, bool value) {
    line_digits(line, key, text_of_bool(value));
}

void line_end(output_line *line) {
    fputs(line->format == LINE_JSON ? "}\n" : "\n", line->out);
    if (line->format == LINE_JSON) {
        fflush(line->out);
    }
}

const char *text_of_bool(bool value) {
    return value ? "true" : "false";
}
