/* Reads a command line by the command's table of options, from which --help is printed too, so the
 * two cannot differ. An unknown option is refused with the nearest known one. */
#ifndef MKEC_HARNESS_OPTIONS_H
#define MKEC_HARNESS_OPTIONS_H

#include "cli/messages.h"

/* Each kind names the type that `target` points to. An option that is absent leaves it alone. */
typedef enum {
    OPTION_FLAG,    /* bool */
    OPTION_TEXT,    /* const char *, into argv */
    OPTION_COUNT,   /* uint64_t */
    OPTION_NUMBER,  /* double */
    OPTION_TEXTS,   /* text_list: one item for each use */
    OPTION_SETTING, /* text_list: gets "name=value", or "name=true" if value_name is NULL */
} option_kind;

typedef struct {
    const char *name; /* without the dashes */
    char letter;      /* 0 for none */
    option_kind kind;
    void *target;
    const char *value_name; /* as in "--seed S"; NULL for an option without a value */
    const char *help;
} option;

typedef struct {
    const char *usage;       /* "export FILE.h5 [options]" */
    const char *description; /* lines of at most 100 columns */
    const char *example;     /* whole command lines */
    const option *options;   /* ends with {0}; may be NULL */
    const option *shared;    /* a second such table, or NULL */
    size_t min_operands, max_operands;
} command_syntax;

/* The arguments that are not options, in order; "-" is one, and so is all after "--". */
typedef struct {
    char **items;
    size_t count;
} operands;

/* One call of a command. */
typedef struct {
    const command_syntax *syntax;
    operands operands;
    bool proceeds; /* false if --help was given, or if the command line is wrong */
    bool showed_help;
    failure why; /* for the command to fill */
} command_call;

/* Stores the options in their targets. argv[0] is the command's name; the rest is reordered. */
command_call command_begin(const command_syntax *syntax, int argc, char **argv);

/* Frees the text_lists among the options' targets, reports a failure, and returns the exit status.
 * `succeeded` is false for a call that did not proceed. */
int command_end(command_call *call, bool succeeded);

#endif
