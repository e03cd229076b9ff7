/* Reads the coordinate form of Matrix Market in one pass: a banner, "ROWS COLUMNS ENTRIES", and a
 * line "ROW COLUMN [VALUE]" for each entry. Each stored entry is an edge, whatever its value. A
 * matrix that is not square has two sides. A symmetric one stores one triangle, so with two sides
 * the mirror entries are added. Indices and the number of entries are held against the sizes. */
#include "readers/formats/formats.h"

static span find_banner(const reader *in) {
    for (size_t i = 0; i < in->head.count && in->head.lines[i].text[0] == '%'; i++) {
        span line = in->head.lines[i];
        line = span_after(line, strspn(line.text, "% "));
        if (span_starts(line, "MatrixMarket")) {
            return line;
        }
    }
    return span_of("");
}

bool looks_like_matrix_market(reader *in) {
    uint64_t sizes[3];
    return find_banner(in).length ||
           (reader_named(in, "mtx") && whole_numbers_of(head_line(in, "%", 0), sizes, 3) == 3);
}

static bool read_sizes(reader *in, uint64_t *sizes) {
    /* Some collections turn the size line into a comment, for tools that read lists of edges. */
    for (size_t i = 0; i < in->head.count && in->head.lines[i].text[0] == '%'; i++) {
        if (whole_numbers_of(head_line(in, "%", 0), sizes, 3) != 3 &&
            whole_numbers_of(span_after(in->head.lines[i], 1), sizes, 3) == 3) {
            return true;
        }
    }
    span line = span_of("");
    return (lines_next_content(&in->lines, "%", &line) && whole_numbers_of(line, sizes, 3) == 3) ||
           fail_here(in, "expected 'ROWS COLUMNS ENTRIES', but found '%s'", SHOWN(line));
}

bool read_matrix_market(reader *in) {
    span banner = find_banner(in);
    bool symmetric = false, pattern = false;
    for (span word; (word = take_word(&banner)).length;) {
        if (span_among(word, "array")) {
            return fail_in(in, 1, "this is a dense array; only the coordinate form lists edges");
        }
        symmetric |= span_among(word, "symmetric skew-symmetric hermitian");
    }
    uint64_t sizes[3], entries = 0;
    if (!read_sizes(in, sizes) || !count_time_in_records(in)) {
        return false;
    }
    in->two_sided |= sizes[0] != sizes[1];
    for (span line; lines_next_content(&in->lines, "%", &line); entries++) {
        span rest = line;
        uint64_t row, column;
        uint32_t u, v;
        bool valid = take_vertex(in, &rest, 0, &row, &u) && take_vertex(in, &rest, 1, &column, &v);
        pattern |= !entries && !rest.length; /* banners misstate this, so the first entry decides */
        if (!valid || (!pattern && !rest.length)) {
            if (fail_here(in, "expected 'ROW COLUMN%s', but found '%s'", pattern ? "" : " VALUE",
                          SHOWN(line)) ||
                skip_bad_row(in)) {
                continue;
            }
            return false;
        }
        if (!row || !column || row > sizes[0] || column > sizes[1] || row == UINT64_MAX ||
            column == UINT64_MAX) {
            return fail_here(in,
                             "'%s' lies outside the matrix of %" PRIu64 " by %" PRIu64
                             ", whose indices count from 1; if the file has no line of sizes, give "
                             "--format list",
                             SHOWN(line), sizes[0], sizes[1]);
        }
        span value = take_word(&rest);
        if ((!entries && !declare_weights(in, pattern || rest.length ? NULL : "the matrix")) ||
            !add_static_edge(in, u, v, value)) {
            return false;
        }
        if (symmetric && in->two_sided && row != column) {
            add_numbered_edge(in, column, row, value);
        }
    }
    return check_count(in, sizes[2], entries, "entries");
}
