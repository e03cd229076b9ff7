/* Text, line by line. This is the one place that deals with encodings and line ends. */
#ifndef MKEC_GENERATORS_LINES_H
#define MKEC_GENERATORS_LINES_H

#include "readers/bytes/unpack.h"
#include "readers/text/span.h"

#define MAX_LINE_LENGTH ((size_t)64 << 20)

typedef struct {
    const unpacking *plan;
    layer *content;
    char *buffer, *raw;
    size_t capacity, start, next,
        end;         /* the last line's start, the next one's, and the text's end */
    uint64_t number; /* of the last line, from 1 */
    unsigned unit;   /* bytes per code unit; 0 before the first read */
    bool big_endian, after_return, exhausted;
    uint32_t surrogate;
    bool measured; /* stays set: the input is known to be within the limit */
    bool failed;   /* stays set, and `problem` says why */
    failure problem;
} line_reader;

/* Goes to the start. The reader begins as {plan}. */
void lines_rewind(line_reader *lines);
void lines_close(line_reader *lines);

/* The next line without its end, valid until the next call. False at the end or on a failure. */
bool lines_next(line_reader *lines, span *line);

/* Adds a line feed and the next line to the last one. */
bool lines_extend(line_reader *lines, span *line);

/* The next line that is not blank and starts with none of `comment_marks`, trimmed. */
bool lines_next_content(line_reader *lines, const char *comment_marks, span *line);

#endif
