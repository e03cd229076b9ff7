/* Decides whether the numbers of a matrix have decimal points or decimal commas, in O(1) for each.
 * One number that only one style can read, such as "0,5", settles it for the file. If all are like
 * "1,234", custom decides: commas between semicolons, and points elsewhere. A file that goes
 * against the custom is refused. */
#include "readers/context/reader.h"

void marks_observe(number_marks *marks, span cell, uint64_t line) {
    if (marks->excluded ||
        !(memchr(cell.text, '.', cell.length) || memchr(cell.text, ',', cell.length))) {
        return;
    }
    decimal number;
    bool point = parse_decimal(cell, STYLE_POINT, &number);
    bool comma = parse_decimal(cell, STYLE_COMMA, &number);
    if (point != comma) {
        marks->excluded = 1U << (point ? STYLE_COMMA : STYLE_POINT);
    } else if (point && !marks->doubtful_line) {
        marks->doubtful_line = line;
        marks->doubtful = excerpt_of(cell.text, cell.length);
    }
}

bool refuse_decimal_mark(reader *in, uint64_t line, const char *number) {
    return fail_in(in, line, "'%s' could have a decimal mark or a thousands separator", number) ||
           offer(in, KEY_DECIMAL, "point") || offer(in, KEY_DECIMAL, "comma");
}

bool choose_decimal_mark(reader *in, const number_marks *marks, char separator, time_style *style) {
    bool comma = strchr(marks->doubtful.text, ',');
    if (in->values->text[KEY_DECIMAL]) {
        comma = setting_is(in->values, KEY_DECIMAL, "comma");
    } else if (marks->excluded) {
        comma = marks->excluded & 1U << STYLE_POINT;
    } else if (marks->doubtful_line && comma != (separator == ';')) {
        return refuse_decimal_mark(in, marks->doubtful_line, marks->doubtful.text);
    }
    *style = comma ? STYLE_COMMA : STYLE_POINT;
    return true;
}
