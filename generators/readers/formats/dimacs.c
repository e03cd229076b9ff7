/* Reads DIMACS graphs in one pass: "p KIND VERTICES EDGES", then lines "e u v" or "a u v weight".
 * The PACE challenge leaves out the "e". The vertices and the number of edges are held against the
 * header, so a file that was cut short is noticed. */
#include "readers/formats/formats.h"

static bool parse_problem(span line, uint64_t *counts) {
    if (!span_among(take_word(&line), "p")) {
        return false;
    }
    if (whole_numbers_of(line, counts, 2) == 2) {
        return false; /* "p 3 4" has no KIND, and may be an edge of a list */
    }
    take_word(&line);
    return take_whole(&line, &counts[0]) && take_whole(&line, &counts[1]);
}

bool looks_like_dimacs(reader *in) {
    uint64_t numbers[3];
    span first = head_line(in, "cC%#", 0), rest = first;
    return parse_problem(first, numbers) ||
           (span_among(take_word(&rest), "e") && whole_numbers_of(rest, numbers, 3) >= 2 &&
            reader_named(in, "col clq dimacs"));
}

bool read_dimacs(reader *in) {
    uint64_t counts[2] = {UINT64_MAX, 0}, edges = 0;
    bool has_problem = false;
    if (!count_time_in_records(in)) {
        return false;
    }
    for (span line; lines_next_content(&in->lines, "cC%#", &line);) {
        span rest = line, kind = is_digit(line.text[0]) ? span_of("e") : take_word(&rest);
        if (!has_problem && !edges && parse_problem(line, counts)) {
            has_problem = true;
            if (span_among(take_word(&rest), "cnf wcnf sat hs")) {
                return fail_here(in, "'%s' announces a formula or a set system, and no graph",
                                 SHOWN(line));
            }
            continue;
        }
        if (span_among(kind, "n v d x")) { /* facts about vertices */
            continue;
        }
        uint64_t first, second;
        uint32_t u, v;
        if (!span_among(kind, "e a") || !take_vertex(in, &rest, 0, &first, &u) ||
            !take_vertex(in, &rest, 1, &second, &v)) {
            if (fail_here(in, "expected 'e u v', but found '%s'", SHOWN(line)) ||
                skip_bad_row(in)) {
                continue;
            }
            return false;
        }
        if (first > counts[0] || second > counts[0]) {
            return fail_here(in, "'%s' has a vertex past the %" PRIu64 " that the header announces",
                             SHOWN(line), counts[0]);
        }
        span weight = take_word(&rest);
        if ((!edges++ && !declare_weights(in, weight.length ? "the edges' third numbers" : NULL)) ||
            !add_static_edge(in, u, v, weight)) {
            return false;
        }
    }
    /* Published instances count each edge once or twice, and list it once or twice. */
    return !has_problem || counts[1] == 2 * edges || 2 * counts[1] == edges ||
           check_count(in, counts[1], edges + in->out.notes.bad_rows, "edges");
}
