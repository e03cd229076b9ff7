#include "report/render/escape.h"

#include "util/alloc.h"
#include "util/utf8.h"

#include <string.h>

typedef struct {
    const char *from, *to;
} replacement;

size_t text_width(const char *text) {
    size_t width = 0;
    for (; *text; text++) {
        width += !utf8_is_continuation(*text);
    }
    return width;
}

static const replacement *find(const replacement *rules, size_t count, const char *text) {
    for (size_t i = 0; i < count; i++) {
        if (strncmp(text, rules[i].from, strlen(rules[i].from)) == 0) {
            return &rules[i];
        }
    }
    return NULL;
}

static void write_byte(FILE *out, char byte) {
    fputc((unsigned char)byte < 0x20 || byte == 0x7f ? ' ' : byte, out);
}

static void write_replacing(FILE *out, const char *text, const replacement *rules, size_t count) {
    while (*text) {
        const replacement *rule = find(rules, count, text);
        if (rule) {
            fputs(rule->to, out);
            text += strlen(rule->from);
        } else {
            write_byte(out, *text++);
        }
    }
}

void write_between(FILE *out, const char *before, text_writer *write, const char *text,
                   const char *after) {
    fputs(before, out);
    write(out, text);
    fputs(after, out);
}

void write_plain(FILE *out, const char *text) {
    write_replacing(out, text, NULL, 0);
}

void write_html(FILE *out, const char *text) {
    static const replacement rules[] = {
        {"&", "&amp;"}, {"<", "&lt;"}, {">", "&gt;"}, {"\"", "&quot;"}, {"'", "&#39;"}};
    write_replacing(out, text, rules, COUNT_OF(rules));
}

void write_markdown(FILE *out, const char *text) {
    for (; *text; text++) {
        if (strchr("\\`*_[]<>&|$~#", *text)) {
            fputc('\\', out);
        }
        write_byte(out, *text);
    }
}

void write_gnuplot(FILE *out, const char *text) {
    /* Backquotes would run a command and @ expand a macro. The SVG terminal copies "&#x" as markup,
     * and "\U+" names a character: an invisible word joiner breaks both up. */
    static const replacement rules[] = {{"\\U+", "\\\\\u2060U+"}, {"\\", "\\\\"},
                                        {"\"", "\\\""},           {"`", "\\140"},
                                        {"@", "\\100"},           {"&#", "&\u2060#"}};
    fputc('"', out);
    write_replacing(out, text, rules, COUNT_OF(rules));
    fputc('"', out);
}

void write_json(FILE *out, const char *text) {
    static const replacement rules[] = {{"\\", "\\\\"}, {"\"", "\\\""}, {"<", "\\u003c"}};
    fputc('"', out);
    write_replacing(out, text, rules, COUNT_OF(rules));
    fputc('"', out);
}
