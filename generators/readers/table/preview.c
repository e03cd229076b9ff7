#include "readers/table/preview.h"

#include "util/utf8.h"

#include <inttypes.h>
#include <stdio.h>

enum {
    HEADINGS = 3,   /* the lines of numbers, roles and names */
    CELL_BYTES = 26 /* enough for a date with its time and zone */
};

static int characters_in(const char *text) {
    int count = 0;
    for (; *text; text++) {
        count += !utf8_is_continuation(*text);
    }
    return count;
}

/* The label stays empty if all cells are. */
static void fill_line(preview_line out, const char *label, const span *cells, size_t count) {
    for (size_t i = 0; i < count && i <= PREVIEW_COLUMNS; i++) {
        span cell = i < PREVIEW_COLUMNS ? cells[i] : span_of(*out->text ? "..." : "");
        out[i + 1] = excerpt_within(cell.text, cell.length, CELL_BYTES);
        if (cell.length) {
            out[0] = excerpt_of(label, strlen(label));
        }
    }
}

void preview_add(preview *shown, uint64_t line, const span *cells, size_t count) {
    char label[32];
    snprintf(label, sizeof label, "line %" PRIu64, line);
    fill_line(shown->rows[shown->count++], label, cells, count);
    shown->width = count > shown->width ? count : shown->width;
}

void preview_write(const preview *shown, char *text, size_t size) {
    preview_line lines[HEADINGS + PREVIEW_ROWS] = {{{""}}};
    char digits[PREVIEW_COLUMNS][12];
    span numbers[PREVIEW_COLUMNS];
    for (int i = 0; i < PREVIEW_COLUMNS; i++) {
        snprintf(digits[i], sizeof digits[i], "%d", i + 1);
        numbers[i] = span_of(digits[i]);
    }
    fill_line(lines[0], "column", numbers, shown->width);
    fill_line(lines[1], "role", shown->roles, shown->width);
    fill_line(lines[2], "name", shown->names, shown->width);
    memcpy(lines + HEADINGS, shown->rows, sizeof shown->rows);
    for (size_t r = 0; shown->count && r < HEADINGS + shown->count; r++) {
        char line[1024] = "";
        for (size_t i = 0; i < PREVIEW_COLUMNS + 2; i++) {
            int widest = 0, own = characters_in(lines[r][i].text);
            for (size_t other = 0; other < HEADINGS + shown->count; other++) {
                int width = characters_in(lines[other][i].text);
                widest = width > widest ? width : widest;
            }
            append_phrase(line, sizeof line, "", "%s%*s", lines[r][i].text, widest - own + 2, "");
        }
        span content = span_trimmed(span_of(line));
        if (content.length) {
            append_phrase(text, size, "", "  %.*s\n", (int)content.length, content.text);
        }
    }
}
