/* The INPUT operand and the flags that say how to read it, for all commands that take one. The
 * flags come from the list in workload_keys.h. Each becomes a setting "key=value", so the
 * generators check it exactly as they check the key of a suite file. */
#ifndef MKEC_HARNESS_INPUT_H
#define MKEC_HARNESS_INPUT_H

#include "cli/options.h"
#include "workload.h"
#include "workload_keys.h"

enum {
    INPUT_OPTION_ROOM = KEY_COUNT + 1 /* for a flag of each key, and the end of the table */
};

typedef struct {
    text_list settings;
    option options[INPUT_OPTION_ROOM]; /* for command_syntax.shared */
} input_flags;

/* The table points into `flags`, which must therefore stay where it is. */
void input_flags_init(input_flags *flags);

/* `operand` is a file, "-" for standard input, or the name of a data set. NULL on failure. */
workload *input_workload(const input_flags *flags, const char *operand, failure *why);

/* As "2 loops, 5 inserts of a present edge"; NULL if nothing was. The caller frees it. */
char *input_dropped(const stream_notes *notes);

/* Says on standard error how the input was read, what was dropped, and any warning. */
void input_announce(const workload *source, const stream *updates);

#endif
