/* Finds a list's width, its header and what stands above that. */
#include "readers/table/layout.h"

#include "util/alloc.h"

#define HEADER_REACH 40 /* rows in which names are looked for */

typedef struct {
    uint64_t line, first_hash, stem_hash; /* of the first cell, and of it without its last digits */
    size_t count, filled, numbers;        /* dates count as numbers */
    size_t known_names;
    bool comment, sentence, names_vertices, starts_with_number;
    bool enumerates; /* "0,1,2" or ",0,1,2", as pandas heads columns without names */
    bool starts_empty, small_numbers;
} row_facts;

static bool has_given_name(const reader *in, span cell) {
    span wanted[ROLE_COUNT];
    bool given = in->values->text[KEY_COLUMNS] &&
                 parse_columns(in->values->text[KEY_COLUMNS], wanted, in->why);
    for (role r = 0; given && r < ROLE_COUNT; r++) {
        if (!span_to_whole(wanted[r], &(uint64_t){0}) && same_name(cell, wanted[r])) {
            return true;
        }
    }
    return false;
}

/* Zeek and web servers write "#fields" before the names. */
static bool drop_fields_word(table_row *now) {
    bool found = now->mark_length && now->filled > 2 && span_among(now->cells[0], "fields fields:");
    now->count -= found;
    now->filled -= found;
    memmove(now->cells, now->cells + found, now->count * sizeof *now->cells);
    return found;
}

static row_facts examine(const reader *in, table_row *now, bool may_be_header) {
    bool named = drop_fields_word(now);
    span first = now->cells[0];
    row_facts facts = {now->line,
                       hash_of_bytes(first.text, first.length),
                       hash_of_bytes(first.text, without_last_digits(first).length),
                       now->count,
                       now->filled,
                       .comment = now->mark_length};
    unsigned roles = 0;
    facts.starts_empty = !now->cells[0].length;
    facts.enumerates = facts.small_numbers = true;
    for (size_t i = 0; i < now->filled; i++) {
        uint64_t value;
        bool whole = span_to_whole(now->cells[i], &value);
        facts.enumerates &=
            (!i && facts.starts_empty) || (whole && value + facts.starts_empty == i);
        moment values[STYLE_COUNT];
        unsigned styles = possible_styles(now->cells[i], values);
        facts.small_numbers &= styles & 1U << STYLE_POINT && values[STYLE_POINT].whole < 100000000;
        facts.numbers += whole || styles || is_error_cell(now->cells[i]);
        facts.starts_with_number |= facts.numbers && !i;
        name_roles name =
            whole || styles || !may_be_header ? (name_roles){0} : roles_of_name(now->cells[i]);
        roles |= name.likely;
        facts.known_names += name.likely || name.quantity;
        facts.sentence |= span_among(now->cells[i], "of the between and with for") ||
                          (i > 1 && span_among(now->cells[i], "to") &&
                           span_among(now->cells[i - 2], "from") && facts.known_names == 2);
        named |= has_given_name(in, now->cells[i]);
    }
    facts.names_vertices =
        now->filled >= 2 && 2 * facts.numbers < now->filled &&
        (named || (roles & 1U << ROLE_U && roles & 1U << ROLE_V && !facts.numbers));
    return facts;
}

typedef struct {
    row_facts rows[HEAD_LINES];
    size_t count;
    row_facts comment; /* the last one above all rows that names the vertices */
    size_t numbers;    /* in a typical row */
} first_rows;

static void examine_first_rows(table_rows *rows, first_rows *head) {
    while (head->count < HEAD_LINES && next_row(rows)) {
        row_facts facts = examine(rows->in, &rows->current, head->count < HEADER_REACH);
        if (!facts.comment) {
            head->rows[head->count++] = facts;
        } else if (!head->count && facts.names_vertices) {
            head->comment = facts;
        }
    }
    size_t widths[HEAD_LINES], numbers[HEAD_LINES], times;
    for (size_t i = 0; i < head->count; i++) {
        widths[i] = head->rows[i].filled >= 2 ? head->rows[i].count : 0;
        numbers[i] = widths[i] ? head->rows[i].numbers + 1 : 0;
    }
    rows->most = most_frequent(widths, head->count, &times);
    head->numbers = rows->most ? most_frequent(numbers, head->count, &times) - 1 : 0;
    for (size_t i = 0; i < head->count; i++) {
        if (widths[i] == rows->most && head->rows[i].filled > rows->least) {
            rows->least = head->rows[i].filled;
        }
    }
    rows->least = rows->zeek ? rows->most : rows->least;
}

static bool fits(const table_rows *rows, const row_facts *facts) {
    return facts->filled >= 2 && facts->count >= rows->least && facts->filled <= rows->most;
}

/* Rows of one kind of cell and of many lengths, each of which starts with another value. */
static bool could_list_neighbors(const table_rows *rows, const first_rows *head) {
    size_t misfits = 0;
    bool possible =
        !rows->in->values->text[KEY_COLUMNS] && !setting_is(rows->in->values, KEY_BAD_ROWS, "skip");
    for (const row_facts *now = head->rows; possible && now < head->rows + head->count; now++) {
        misfits += !fits(rows, now);
        possible = head->numbers ? now->numbers + 1 >= now->filled && !now->known_names
                                 : !now->numbers && !now->names_vertices;
        for (const row_facts *above = head->rows; above < now; above++) {
            possible &= above->first_hash != now->first_hash;
        }
    }
    return possible && misfits >= 2 && 4 * misfits > head->count;
}

/* "0,1,2" is also an edge with a weight, unless names, dates or Unix times stand below it. */
static bool has_pandas_header(const table_rows *rows, const first_rows *head) {
    const row_facts *first = &head->rows[0];
    return head->count > 1 && rows->separator != ' ' && first->enumerates && fits(rows, first) &&
           (first->starts_empty || (first->filled > 2 && !head->rows[1].small_numbers) ||
            !head->numbers);
}

/* Between spaces, a name of several words or a sentence would put names over the wrong columns. */
static bool is_header(const table_rows *rows, const row_facts *facts) {
    size_t missing = rows->least - facts->count;
    return facts->names_vertices &&
           (rows->separator != ' ' || (!facts->sentence && facts->count <= rows->least &&
                                       (missing <= 1 || facts->known_names == facts->count)));
}

/* Sets *body to the first row of data, and returns the header or NULL. */
static const row_facts *find_header(const table_rows *rows, const first_rows *head, size_t *body) {
    const settings *values = rows->in->values;
    bool denied = values->text[KEY_HEADER] && !setting_on(values, KEY_HEADER);
    size_t needed = head->numbers < 2 ? head->numbers : 2, first_fit = head->count;
    const row_facts *header = !denied && has_pandas_header(rows, head) ? head->rows : NULL;
    for (*body = header != NULL; *body < head->count; ++*body) {
        const row_facts *facts = &head->rows[*body];
        bool like_above = *body && facts[-1].stem_hash == facts->stem_hash; /* "host1 host2" */
        if (!denied && is_header(rows, facts) && (needed || (!header && !like_above))) {
            header = facts;
            continue;
        }
        first_fit = first_fit == head->count && fits(rows, facts) ? *body : first_fit;
        /* In a list of names, only a header with known names can be told from a title. */
        if (header ||
            (fits(rows, facts) &&
             (needed ? facts->numbers >= needed || facts->starts_with_number : *body > 8))) {
            break;
        }
    }
    if (header) {
        return header;
    }
    *body = denied || !needed || *body == head->count ? first_fit : *body;
    const row_facts *above = *body ? &head->rows[*body - 1] : NULL;
    if (above && !denied && fits(rows, above) && !above->numbers && above->filled >= rows->least &&
        !(above->sentence && rows->separator == ' ')) {
        return above;
    }
    if (setting_on(values, KEY_HEADER) && *body < head->count) {
        return &head->rows[(*body)++];
    }
    return !denied && head->comment.filled == rows->least ? &head->comment : NULL;
}

static void keep_header(table_rows *rows) {
    table_row *now = &rows->current;
    drop_fields_word(now);
    for (size_t i = 0; i < now->count; i++) {
        rows->names[i] = span_copy(now->cells[i]);
    }
    rows->header_line = now->line;
    rows->name_count = now->count;
    rows->most = now->filled > rows->most ? now->filled : rows->most;
}

/* A line of numbers is never a title: it holds the file's counts, or it is a bad row. */
static bool skip_title(table_rows *rows, const row_facts *facts) {
    if (!facts->starts_with_number || 2 * facts->numbers < facts->filled ||
        setting_on(rows->in->values, KEY_HEADER)) {
        rows->titles++;
        return true;
    }
    bool counts = !rows->counts_line && facts->filled <= COUNT_OF(rows->counts);
    for (size_t i = 0; counts && i < facts->filled; i++) {
        counts = span_to_whole(rows->current.cells[i], &rows->counts[i]);
    }
    rows->counts_line = facts->line;
    return counts ||
           fail_in(rows->in, facts->line, "this row has %zu column%s, but those below have %zu",
                   facts->filled, facts->filled == 1 ? "" : "s", rows->least) ||
           offer(rows->in, KEY_SKIP_ROWS, "%" PRIu64, rows->first_line - 1);
}

bool find_shape(table_rows *rows) {
    reader *in = rows->in;
    rows->separator = choose_separator(in);
    rows->zeek = format_is(in, "zeek");
    first_rows head = {.count = 0};
    examine_first_rows(rows, &head);
    if (rows->failed || !rows->most) {
        return !rows->failed &&
               fail_in(in, head.rows[0].line,
                       "found no rows with two or more columns, and no other known format");
    }
    if (could_list_neighbors(rows, &head)) {
        return fail_in(in, 0, "the rows differ in length, as those of an adjacency list do") ||
               offer(in, KEY_FORMAT, "adjlist");
    }
    size_t body;
    const row_facts *header = find_header(rows, &head, &body);
    rows->first_row_line = body < head.count ? head.rows[body].line : UINT64_MAX;
    rows->first_line = 1 + (body ? head.rows[body - 1].line : header ? header->line : 0);
    rows->all_text = !head.numbers;
    rewind_rows(rows);
    for (size_t i = 0; next_row(rows) && rows->current.line < rows->first_line;) {
        const row_facts *facts = rows->current.mark_length ? NULL : &head.rows[i++];
        if (header && rows->current.line == header->line) {
            keep_header(rows);
        } else if (facts && !skip_title(rows, facts)) {
            return false;
        }
    }
    return !rows->failed;
}
