#include "report/render/escape.h"

#include "util/alloc.h"
#include "util/utf8.h"

#include <ctype.h>
#include <stdint.h>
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

static const replacement latex_symbols[] = {{"ε", "\\varepsilon"},
                                            {"Δ", "\\Delta"},
                                            {"α", "\\alpha"},
                                            {"≈", "\\approx"},
                                            {"†", "\\dagger"},
                                            {"‡", "\\ddagger"},
                                            {"µ", "\\mu"},
                                            {"≤", "\\le"},
                                            {"≥", "\\ge"},
                                            {"∞", "\\infty"},
                                            {"×", "\\times"},
                                            {"·", "\\cdot"},
                                            {"−", "-"},
                                            {"√", "\\surd"},
                                            {"Õ", "\\tilde O"},
                                            {"⁻¹", "{}^{-1}"},
                                            {"⁻²", "{}^{-2}"},
                                            {"²", "{}^2"},
                                            {"³", "{}^3"},
                                            {"<", "<"},
                                            {">", ">"},
                                            {"|", "|"},
                                            {"\\", "\\backslash"}};

/* Writes one character in text mode, and returns its length in bytes. */
static size_t write_latex_character(FILE *out, const char *text) {
    /* After \\ a bracket or star would be an argument, and -- or '' would be a ligature. */
    static const replacement rules[] = {{"&", "\\&"},
                                        {"%", "\\%"},
                                        {"$", "\\$"},
                                        {"#", "\\#"},
                                        {"_", "\\texttt{\\char95}"},
                                        {"{", "\\{"},
                                        {"}", "\\}"},
                                        {"~", "\\texttt{\\char126}"},
                                        {"^", "\\texttt{\\char94}"},
                                        {"\"", "\\texttt{\\char34}"},
                                        {"`", "\\texttt{\\char18}"},
                                        {"'", "{'}"},
                                        {"[", "{[}"},
                                        {"*", "{*}"},
                                        {"--", "-{}-{}"},
                                        {"–", "{--}"}};
    const replacement *rule = find(rules, COUNT_OF(rules), text);
    const replacement *symbol = find(latex_symbols, COUNT_OF(latex_symbols), text);
    if (rule || symbol) {
        fprintf(out, rule ? "%s" : "$%s$", rule ? rule->to : symbol->to);
        return strlen(rule ? rule->from : symbol->from);
    }
    int length = 1;
    while (length < 4 && utf8_is_continuation(text[length])) {
        length++;
    }
    if (length == 1) {
        write_byte(out, (char)((unsigned char)*text < 0x80 ? *text : '?'));
        return 1;
    }
    uint32_t code = (unsigned char)*text & (0x7fU >> length);
    for (int i = 1; i < length; i++) {
        code = code << 6 | ((unsigned char)text[i] & 0x3fU);
    }
    /* LaTeX's default font encoding has the letters of Latin-1, but for eth and thorn. Other
     * characters are set only by a Unicode engine, which is the kind that defines \Umathcode. */
    bool is_eth_or_thorn = (code | 0x20) == 0xf0 || (code | 0x20) == 0xfe;
    if (code >= 0xc0 && code <= 0xff && !is_eth_or_thorn) {
        fprintf(out, "%.*s", length, text);
    } else {
        fprintf(out, "{\\ifdefined\\Umathcode %.*s\\else[U+%04X]\\fi}", length, text, code);
    }
    return (size_t)length;
}

void write_latex(FILE *out, const char *text) {
    while (*text) {
        text += write_latex_character(out, text);
    }
}

/* A word of several letters, such as "log", is set upright, and the digits after a root sign go
 * under it. */
void write_latex_formula(FILE *out, const char *text) {
    static const char letters[] = "abcdefghijklmnopqrstuvwxyzABCDEFGHIJKLMNOPQRSTUVWXYZ";
    const char *start = text;
    fputs("${}", out);
    while (*text) {
        const replacement *symbol = find(latex_symbols, COUNT_OF(latex_symbols), text);
        int word = (int)strspn(text, letters);
        int radicand =
            strstr(text, "√") == text ? (int)strspn(text + strlen("√"), "0123456789") : 0;
        if (word > 1) {
            bool follows_space = text > start && text[-1] == ' ';
            fprintf(out, "\\mbox{%s%.*s%s}", follows_space ? "\\," : "", word, text,
                    text[word] == ' ' ? "\\," : "");
            text += word;
        } else if (radicand > 0) {
            fprintf(out, "\\sqrt{%.*s}", radicand, text + strlen("√"));
            text += strlen("√") + (size_t)radicand;
        } else if (text[0] == ' ' && text[1] == '(') {
            fputs("\\ ", out);
            text++;
        } else if (symbol) {
            fprintf(out, "%s ", symbol->to);
            text += strlen(symbol->from);
        } else if (isalnum((unsigned char)*text) || strchr(" +-=/(),.", *text)) {
            fputc(*text++, out);
        } else {
            fputs("\\mbox{", out);
            text += write_latex_character(out, text);
            fputc('}', out);
        }
    }
    fputc('$', out);
}
