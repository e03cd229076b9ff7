/* What a refusal offers: the flags that would settle it, and for each a command to paste. The
 * command repeats the user's own flags for reading, so it differs from the failed one in the
 * offered flag alone. This runs once, after a refusal, and its cost does not depend on the file. */
#ifndef MKEC_GENERATORS_ADVICE_H
#define MKEC_GENERATORS_ADVICE_H

#include "core/phrases.h"
#include "core/settings.h"

/* Starts as {0}. */
typedef struct {
    struct {
        setting_key key;
        excerpt value;
    } items[4]; /* more choices than that would not help */
    size_t count;
} offer_list;

/* Ignores a repeated offer, and those past the fourth. */
void offers_add(offer_list *offers, setting_key key, const char *format, ...)
    __attribute__((format(printf, 3, 4)));

/* Appends the flags to the message. The details get the preview, and a command for each flag. */
void add_advice(failure *why, const offer_list *offers, const char *preview, const char *input,
                const settings *values);

#endif
