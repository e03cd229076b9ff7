#include "readers/formats/matrix_entries.h"

#include "readers/table/separator.h"

char entry_separator(const reader *in) {
    if (given_separator(in)) {
        return given_separator(in);
    }
    span line = head_line(in, "#%", 0), rest = line, first = take_word(&rest);
    /* In "0,5 1,5" the commas are within the numbers, and in "0, 5" between them. */
    bool spaced = rest.length && is_digit(first.text[0]) && first.text[first.length - 1] != ',';
    bool labels = !is_digit(line.text[0]);
    return (char)(strchr(line.text, ';')              ? ';'
                  : labels && strchr(line.text, '\t') ? '\t'
                  : strchr(line.text, ',') && !spaced ? ','
                                                      : ' ');
}

bool take_entry(span *rest, char separator, span *entry) {
    size_t start = 0;
    while (start < rest->length && is_space(rest->text[start]) &&
           (separator != '\t' || rest->text[start] == ' ')) {
        start++;
    }
    size_t end = start;
    for (bool quoted = false; end < rest->length; end++) {
        char c = rest->text[end];
        if (!quoted && (separator == ' ' ? is_space(c) : c == separator)) {
            break;
        }
        quoted ^= c == '"';
    }
    bool more = end < rest->length;
    *entry = span_trimmed((span){rest->text + start, end - start});
    *rest = span_after(*rest, end + more);
    bool found = entry->length || more;
    if (entry->length >= 2 && entry->text[0] == '"' && entry->text[entry->length - 1] == '"') {
        *entry = (span){entry->text + 1, entry->length - 2};
    }
    return found;
}
