/* What a refusal offers: flags that would settle it, and commands to paste. */
#ifndef MKEC_GENERATORS_ADVICE_H
#define MKEC_GENERATORS_ADVICE_H

#include "core/phrases.h"
#include "core/settings.h"

/* Starts as {0}. */
typedef struct {
    struct {
        setting_key key;
        excerpt value;
    } items[4];
    size_t count;
} offer_list;

/* Ignores a repeated offer, and those past the fourth. */
void offers_add(offer_list *offers, setting_key key, excerpt value);

/* Appends the flags to the message. The details get the preview, and a command for each flag. */
void add_advice(failure *why, const offer_list *offers, const char *preview, const char *input,
                const settings *values);

#endif
