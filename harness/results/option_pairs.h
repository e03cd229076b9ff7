/* Takes apart options as labels and the column algorithm_options spell them: "effort=2:post=on".
 * No value has a colon, and no name an equals sign, so there is one way to read them. */
#ifndef MKEC_HARNESS_OPTION_PAIRS_H
#define MKEC_HARNESS_OPTION_PAIRS_H

#include "util/text.h"

/* Both lists have the same length. */
typedef struct {
    text_list names, values;
} option_pairs;

/* An option without an equals sign gets an empty value. */
option_pairs option_pairs_of(const char *options);
void option_pairs_free(option_pairs *pairs);

/* NULL if the option is absent. */
const char *option_pairs_value(const option_pairs *pairs, const char *name);

#endif
