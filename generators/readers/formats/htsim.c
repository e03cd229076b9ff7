/* Reads the connection matrices of the simulator htsim into records, in one linear pass. After
 * "Nodes 16" and "Connections 2", each line is as "0->13 id 1 start 0 size 2000": two ends, and
 * then keys with values, which become fields. The lines are held against the announced number. */
#include "readers/formats/formats.h"

/* Takes "0->13" off `rest`. */
static bool take_ends(span *rest, span *ends) {
    span word = take_word(rest);
    size_t digits = word.length ? strspn(word.text, "0123456789") : 0;
    if (!digits || !span_starts(span_after(word, digits), "->")) {
        return false;
    }
    ends[0] = (span){word.text, digits};
    ends[1] = span_after(word, digits + 2);
    return span_to_whole(ends[1], &(uint64_t){0});
}

static bool is_declaration(span line) {
    return span_among(take_word(&line), "nodes connections triggers failures trigger failure");
}

bool looks_like_htsim(reader *in) {
    size_t index = 0;
    while (is_declaration(head_line(in, "#", index))) {
        index++;
    }
    span rest = head_line(in, "#", index), ends[2];
    return take_ends(&rest, ends) && span_among(take_word(&rest), "id start size trigger prio");
}

bool read_htsim(reader *in) {
    records *stored = records_new(true);
    uint64_t announced = 0, found = 0;
    bool parsed = true;
    for (span line, ends[2]; parsed && lines_next_content(&in->lines, "#", &line);) {
        span rest = line;
        if (is_declaration(line)) {
            if (span_among(take_word(&rest), "connections")) {
                take_whole(&rest, &announced);
            }
            continue;
        }
        found++;
        if (!take_ends(&rest, ends)) {
            parsed = fail_here(in, "expected 'u->v key value ...', but found '%s'", SHOWN(line)) ||
                     skip_bad_row(in);
            continue;
        }
        parsed = start_edge(in, stored, ends[0], ends[1]);
        for (span name; parsed && (name = take_word(&rest)).length;) {
            parsed = span_among(name, "trigger")
                         ? fail_here(in, "this connection starts on a trigger, so only a "
                                         "simulation can tell its time")
                         : put_attribute(in, stored, name, take_word(&rest));
        }
    }
    return read_records(in, stored,
                        parsed && (!announced || check_count(in, announced, found, "connections")));
}
