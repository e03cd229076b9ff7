#include "readers/table/announced.h"

/* The index of a line such as "% bip positive" in the head, or SIZE_MAX. */
static size_t konect_line(const reader *in) {
    for (size_t i = 0; i < in->head.count && in->head.lines[i].text[0] == '%'; i++) {
        span words = span_after(in->head.lines[i], 1);
        if (span_among(take_word(&words), "sym asym bip")) {
            return i;
        }
    }
    return SIZE_MAX;
}

bool looks_like_konect(reader *in) {
    return konect_line(in) != SIZE_MAX;
}

bool looks_like_zeek(reader *in) {
    return span_starts(head_line(in, "", 0), "#separator \\x09") ||
           span_starts(head_line(in, "", 0), "#fields\t");
}

bool konect_says(const reader *in, const char *words) {
    size_t index = konect_line(in);
    span rest = index == SIZE_MAX ? span_of("") : span_after(in->head.lines[index], 1), word;
    while ((word = take_word(&rest)).length && !span_among(word, words)) {
    }
    return word.length > 0;
}

/* Finds the number of edges in a comment such as "# Nodes: 7115 Edges: 103689". */
static bool find_count(span line, uint64_t *count) {
    span rest = span_after(line, 1), word;
    while ((word = take_word(&rest)).length && !span_among(word, "edges: arcs:")) {
    }
    return word.length && take_whole(&rest, count) && strchr("#%", line.text[0]);
}

bool check_announced_edges(reader *in, uint64_t rows, double multiplicities) {
    size_t index = konect_line(in);
    uint64_t counts[3];
    if (index != SIZE_MAX) {
        span line = head_line(in, "", index + 1);
        /* A line may stand for several edges, and some files count those. */
        return line.text[0] != '%' || whole_numbers_of(span_after(line, 1), counts, 3) != 3 ||
               (double)counts[0] == multiplicities || check_count(in, counts[0], rows, "edges");
    }
    for (size_t i = 0; i < in->head.count && !is_digit(in->head.lines[i].text[0]); i++) {
        /* A list of undirected edges may have each once or twice, and may count each once or
         * twice. */
        if (find_count(in->head.lines[i], counts)) {
            return rows >= counts[0] || 2 * rows == counts[0] ||
                   check_count(in, counts[0], rows, "edges");
        }
    }
    return true;
}
