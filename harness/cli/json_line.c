#include "cli/json_line.h"

#include "cli/messages.h"
#include "util/utf8.h"

#include <inttypes.h>
#include <math.h>
#include <stdlib.h>

static void put_string(const char *text) {
    char *valid = text_as_utf8(text);
    putchar('"');
    for (const unsigned char *c = (const unsigned char *)valid; *c; c++) {
        if (*c == '"' || *c == '\\') {
            printf("\\%c", *c);
        } else if (*c < ' ') {
            printf("\\u%04x", *c);
        } else {
            putchar(*c);
        }
    }
    putchar('"');
    free(valid);
}

static void put_key(json_line *line, const char *key) {
    fputs(line->has_keys ? ", " : "", stdout);
    line->has_keys = true;
    put_string(key);
    fputs(": ", stdout);
}

json_line json_line_begin(void) {
    progress_clear();
    putchar('{');
    return (json_line){0};
}

void json_line_text(json_line *line, const char *key, const char *value) {
    put_key(line, key);
    if (value) {
        put_string(value);
    } else {
        fputs("null", stdout);
    }
}

void json_line_number(json_line *line, const char *key, double value) {
    put_key(line, key);
    fputs(isfinite(value) ? text_of_number(value).text : "null", stdout);
}

void json_line_count(json_line *line, const char *key, uint64_t value) {
    put_key(line, key);
    printf("%" PRIu64, value);
}

void json_line_digits(json_line *line, const char *key, const char *digits) {
    put_key(line, key);
    fputs(digits, stdout);
}

void json_line_bool(json_line *line, const char *key, bool value) {
    put_key(line, key);
    fputs(value ? "true" : "false", stdout);
}

void json_line_end(json_line *line) {
    line->has_keys = false;
    puts("}");
    fflush(stdout);
}
