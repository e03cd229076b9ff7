#include "report/render/latex/latex_text.h"

#include "util/alloc.h"
#include "util/utf8.h"

#include <ctype.h>
#include <math.h>
#include <string.h>

/* Widths here are in thousandths of the size of the type. */
typedef struct {
    const char *text, *latex;
    int width;
} symbol;

/* After \\ a bracket or star would be an argument, and -- or '' would be a ligature. \$ would take
 * a font that many installations have only as bitmaps. */
static const symbol TEXT_SYMBOLS[] = {{"&", "\\&", 827},
                                      {"%", "\\%", 886},
                                      {"$", "\\textup{\\char36}", 532},
                                      {"#", "\\#", 886},
                                      {"_", "\\texttt{\\char95}", 600},
                                      {"{", "\\{", 532},
                                      {"}", "\\}", 532},
                                      {"~", "\\texttt{\\char126}", 600},
                                      {"^", "\\texttt{\\char94}", 600},
                                      {"\"", "\\texttt{\\char34}", 600},
                                      {"`", "\\texttt{\\char18}", 600},
                                      {"'", "{'}", 296},
                                      {"[", "{[}", 296},
                                      {"*", "{*}", 532},
                                      {"--", "-{}-{}", 710},
                                      {"–", "{--}", 532},
                                      {"—", "{---}", 1063},
                                      {"‘", "{`}", 296},
                                      {"’", "{'}", 296},
                                      {"“", "{``}", 532},
                                      {"”", "{''}", 532},
                                      {"…", "...", 888},
                                      /* A mark stays close to its number, or to its explanation. */
                                      {"§ ", "$\\S$\\,", 680},
                                      {"‡ ", "$\\ddagger$\\,", 653},
                                      {"≤ ", "$\\le$\\,", 1004},
                                      {"≥ ", "$\\ge$\\,", 1004}};

// clang-format off
static const symbol MATH_SYMBOLS[] = {
    {"α", "\\alpha", 690}, {"β", "\\beta", 660}, {"γ", "\\gamma", 620}, {"δ", "\\delta", 520},
    {"ε", "\\varepsilon", 495}, {"θ", "\\theta", 530}, {"λ", "\\lambda", 630}, {"μ", "\\mu", 640},
    {"µ", "\\mu", 640}, {"π", "\\pi", 650}, {"ρ", "\\rho", 550}, {"σ", "\\sigma", 650},
    {"τ", "\\tau", 590}, {"φ", "\\varphi", 700}, {"ω", "\\omega", 700}, {"Δ", "\\Delta", 886},
    {"Θ", "\\Theta", 827}, {"Ω", "\\Omega", 768}, {"Õ", "\\tilde O", 840},
    {"≈", "\\approx", 827}, {"≤", "\\le", 827}, {"≥", "\\ge", 827}, {"<", "<", 827},
    {">", ">", 827}, {"×", "\\times", 827}, {"·", "\\cdot", 296}, {"−", "-", 827},
    {"±", "\\pm", 827}, {"→", "\\to", 1063}, {"√", "\\surd", 886}, {"∞", "\\infty", 1063},
    {"†", "\\dagger", 473}, {"‡", "\\ddagger", 473}, {"§", "\\S", 500},
    {"|", "|", 296}, {"\\", "\\backslash", 532},
    {"⁻¹", "{}^{-1}", 1300}, {"⁻²", "{}^{-2}", 1300}, {"²", "{}^2", 530}, {"³", "{}^3", 530}};

/* Of cmr8, from the space to z, with the kerning that can follow b, o, p and I. */
static const short ASCII_WIDTHS['z' - ' ' + 1] = {
    355, 296, 532, 886, 532, 886, 827, 296, 414, 414, 532, 827, 296, 355, 296, 532,
    532, 532, 532, 532, 532, 532, 532, 532, 532, 532, 296, 296, 827, 827, 827, 502,
    827, 796, 753, 768, 812, 723, 694, 834, 796, 413, 546, 826, 664, 973, 796, 827,
    723, 827, 782, 591, 768, 796, 796, 1091, 796, 796, 650, 296, 532, 296, 532, 296,
    296, 532, 621, 473, 591, 473, 325, 532, 591, 296, 325, 561, 296, 886, 591, 562,
    621, 561, 415, 420, 414, 591, 561, 768, 561, 561, 473};
// clang-format on

enum {
    LATIN_WIDTH = 1091,      /* that of Ŵ, the widest of the Latin letters beyond ASCII */
    CODE_POINT_WIDTH = 6300, /* of [U+1F600], with the widest digits */
    THIN_SPACE_WIDTH = 180,
    /* A word of a paragraph that is longer than so many characters may break after each. */
    LONGEST_WHOLE_WORD = 20
};

/* How much wider than an upright one a character can be. */
#define ITALIC_FACTOR 1.12
#define BOLD_FACTOR 1.16
#define MATH_LETTER_FACTOR 1.1

static const symbol *find(const symbol *symbols, size_t count, const char *text) {
    for (size_t i = 0; i < count; i++) {
        if (*text == *symbols[i].text &&
            strncmp(text, symbols[i].text, strlen(symbols[i].text)) == 0) {
            return &symbols[i];
        }
    }
    return NULL;
}

/* What LaTeX sets as one character. */
typedef struct {
    size_t length; /* in bytes */
    int width;
    const symbol *known; /* or NULL */
    bool is_math;
    uint32_t code; /* of one that is not known */
    bool is_in_font;
} character;

/* LaTeX's default font encoding can set the letters of Latin-1 and Latin Extended-A, but for a few
 * such as eth, thorn and those with an ogonek. */
static bool is_latin_in_font(uint32_t code) {
    static const uint32_t lacking[] = U"ÐðÞþĄąĐđĘęĦħĮįĸĿŀŉŊŋŦŧŲųſ";
    for (const uint32_t *letter = lacking; *letter; letter++) {
        if (code == *letter) {
            return false;
        }
    }
    return code >= U'À' && code <= U'ſ';
}

static character character_at(const char *text) {
    uint32_t code = (unsigned char)*text;
    if (code < 0x80 && (isalnum((int)code) || code == ' ')) { /* most are, and need no search */
        return (character){1, ASCII_WIDTHS[code - ' '], .code = code, .is_in_font = true};
    }
    const symbol *plain = find(TEXT_SYMBOLS, COUNT_OF(TEXT_SYMBOLS), text);
    const symbol *known = plain ? plain : find(MATH_SYMBOLS, COUNT_OF(MATH_SYMBOLS), text);
    if (known) {
        return (character){strlen(known->text), known->width, known, .is_math = !plain};
    }
    size_t length = 1;
    while (length < 4 && utf8_is_continuation(text[length])) {
        length++;
    }
    if (length == 1) {
        code = code > 0x7f ? '?' : code < ' ' || code > 'z' ? ' ' : code;
        return (character){1, ASCII_WIDTHS[code - ' '], .code = code, .is_in_font = true};
    }
    code &= 0x7fU >> length;
    for (size_t i = 1; i < length; i++) {
        code = code << 6 | ((unsigned char)text[i] & 0x3fU);
    }
    bool is_in_font = is_latin_in_font(code);
    return (character){length, is_in_font ? LATIN_WIDTH : CODE_POINT_WIDTH, .code = code,
                       .is_in_font = is_in_font};
}

/* Writes one character in text mode, and returns its length in bytes. */
static size_t write_character(FILE *out, const char *text) {
    character next = character_at(text);
    if (next.known) {
        fprintf(out, next.is_math ? "$%s$" : "%s", next.known->latex);
    } else if (next.length == 1) {
        fputc((int)next.code, out);
    } else if (next.is_in_font) {
        fwrite(text, 1, next.length, out);
    } else { /* only a Unicode engine can set it, which is the kind that defines \Umathcode */
        fprintf(out, "{\\ifdefined\\Umathcode %.*s\\else[U+%04X]\\fi}", (int)next.length, text,
                next.code);
    }
    return next.length;
}

void write_latex(FILE *out, const char *text) {
    while (*text) {
        text += write_character(out, text);
    }
}

void write_latex_between(FILE *out, const char *before, const char *text, const char *after) {
    fputs(before, out);
    write_latex(out, text);
    fputs(after, out);
}

void write_latex_prose(FILE *out, const char *before, const char *text, const char *after) {
    fputs(before, out);
    while (*text) {
        const char *end = text + 1 + strcspn(text + 1, " ");
        bool is_long = end - text > LONGEST_WHOLE_WORD;
        for (int unbroken = 0; text < end;) {
            character next = character_at(text);
            unbroken += next.width;
            text += write_character(out, text);
            if (is_long && text < end &&
                (strchr(":/=_,", text[-1]) ||
                 unbroken > LONGEST_WHOLE_WORD * ASCII_WIDTHS['0' - ' '])) {
                fputs("\\hspace{0pt}", out);
                unbroken = 0;
            }
        }
    }
    fputs(after, out);
}

/* A word of several letters, such as "log", is set upright, and the digits after a root sign go
 * under it. */
void write_latex_formula(FILE *out, const char *text) {
    static const char letters[] = "abcdefghijklmnopqrstuvwxyzABCDEFGHIJKLMNOPQRSTUVWXYZ";
    const char *start = text;
    fputs("${}", out);
    while (*text) {
        const symbol *known = find(MATH_SYMBOLS, COUNT_OF(MATH_SYMBOLS), text);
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
            fputs("\\,", out);
            text++;
        } else if (known) {
            fprintf(out, "%s ", known->latex);
            text += strlen(known->text);
        } else if (isalnum((unsigned char)*text) || strchr(" +-=/(),.", *text)) {
            fputc(*text++, out);
        } else {
            fputs("\\mbox{", out);
            text += write_character(out, text);
            fputc('}', out);
        }
    }
    fputc('$', out);
}

/* Of the character at `at` in a formula that starts at `text`. */
static double width_in_formula(const char *text, const char *at, int upright) {
    if (isalpha((unsigned char)*at)) {
        bool is_in_word =
            isalpha((unsigned char)at[1]) || (at > text && isalpha((unsigned char)at[-1]));
        return is_in_word ? upright : fmax(upright * MATH_LETTER_FACTOR, ASCII_WIDTHS['k' - ' ']);
    }
    if (*at == ' ') { /* between two words, each has its own */
        return THIN_SPACE_WIDTH *
               (isalpha((unsigned char)at[1]) && isalpha((unsigned char)at[2]) ? 2 : 1);
    }
    return *at == '-' ? ASCII_WIDTHS['+' - ' ']
                      : upright + (*at == ',' && at[1] != ' ' ? THIN_SPACE_WIDTH : 0);
}

/* The width in points of the character at *at, which moves on to the next. */
static double advance(const char *text, const char **at, type_face face) {
    character next = character_at(*at);
    double width = face == FACE_FORMULA                    ? width_in_formula(text, *at, next.width)
                   : face == FACE_ITALIC                   ? next.width * ITALIC_FACTOR
                   : face == FACE_BOLD && next.length == 1 ? next.width * BOLD_FACTOR
                                                           : next.width;
    *at += next.length;
    return width * LATEX_TYPE_SIZE / 1000;
}

double latex_width(const char *text, type_face face) {
    double width = 0;
    for (const char *at = text; *at;) {
        width += advance(text, &at, face);
    }
    return width;
}

typedef enum {
    NO_BREAK,
    FAIR_BREAK,
    GOOD_BREAK
} break_kind;

/* Before `at`, which is not the start. `depth` counts the brackets that are open in a formula. */
static break_kind break_before(const char *at, int depth, type_face face) {
    if (face == FACE_FORMULA && depth == 0 && (at[-1] == '/' || (at[-1] == ')' && *at == '('))) {
        return GOOD_BREAK;
    }
    if (*at == ' ' && face == FACE_FORMULA && isdigit((unsigned char)at[1])) {
        return FAIR_BREAK; /* a number stays with the sign before it */
    }
    if (*at == ' ' || strchr(":;", at[-1])) {
        return depth == 0 ? GOOD_BREAK : FAIR_BREAK;
    }
    return strchr("-/_=+", at[-1]) ? FAIR_BREAK : NO_BREAK;
}

static int depth_after(const char *at, int depth, type_face face) {
    return face == FACE_FORMULA ? depth + (*at == '(') - (*at == ')' && depth > 0) : 0;
}

double latex_widest_term(const char *formula) {
    double widest = 0, term = 0;
    int depth = 0;
    for (const char *at = formula; *at;) {
        term = at > formula && break_before(at, depth, FACE_FORMULA) == GOOD_BREAK ? 0 : term;
        depth = depth_after(at, depth, FACE_FORMULA);
        term += advance(formula, &at, FACE_FORMULA);
        widest = fmax(widest, term);
    }
    return widest;
}

/* A good break is taken, unless it leaves most of a line of text empty. */
static const char *end_of_line(const char *text, type_face face, double width) {
    const char *good = NULL, *last = NULL, *at = text;
    int depth = 0;
    for (double used = 0; *at;) {
        const char *start = at;
        break_kind kind = start > text ? break_before(start, depth, face) : NO_BREAK;
        last = kind != NO_BREAK ? start : last;
        good = kind == GOOD_BREAK && (face == FACE_FORMULA || used > width / 3) ? start : good;
        depth = depth_after(at, depth, face);
        used += advance(text, &at, face);
        if (used > width && start > text) {
            return good ? good : last ? last : start;
        }
    }
    return at;
}

text_list latex_lines(const char *text, type_face face, double width, double indent) {
    text_list lines = {0};
    do {
        const char *end = end_of_line(text, face, lines.count > 0 ? width - indent : width);
        *APPEND(lines.items, lines.count) = text_copy_part(text, (size_t)(end - text));
        text = end + strspn(end, " ");
    } while (*text);
    return lines;
}

double latex_width_in_two_lines(const char *text) {
    double least = latex_width(text, FACE_UPRIGHT), before = 0;
    for (const char *at = text; *at; before += advance(text, &at, FACE_UPRIGHT)) {
        if (at > text && (*at == ' ' || at[-1] == '/')) {
            least = fmin(least, fmax(before, latex_width(at + (*at == ' '), FACE_UPRIGHT)));
        }
    }
    return least;
}
