/* The options of a command or a stepwise program, such as "mine:depth=3". Only the program knows
 * which it has, so any are taken that reach it unchanged: as words of a line, or as variables of
 * its environment. No shell ever reads them. */
#ifndef MKEC_HARNESS_PROGRAM_OPTIONS_H
#define MKEC_HARNESS_PROGRAM_OPTIONS_H

#include "util/failure.h"

/* `options` is what follows the first colon of a label. */
bool program_options_check(const char *options, failure *why);

/* Sets MKEC_OPTION_NAME in this process for each of the checked options, and unsets every other
 * variable of that form. */
void program_options_export(const char *options);

#endif
