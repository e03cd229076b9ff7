/* The keys that give a synthetic stream weights and steps: what `mkec list` says of them, and
 * which of their values go together. The checks look at the settings alone, in O(1). */
#ifndef MKEC_GENERATORS_WEIGHT_KEYS_H
#define MKEC_GENERATORS_WEIGHT_KEYS_H

#include "core/settings.h"

typedef struct {
    setting_key key;
    setting_key needs; /* the key without which it has no effect; KEY_COUNT if the source decides */
    const char *value_name, *summary;
} weight_key;

/* The keys that every family takes besides `weights`. NULL past the last. */
const weight_key *weight_key_at(size_t index);

/* Stores the defaults that depend on other keys, and refuses values that do not go together.
 * *culprit is then the key at fault. */
bool weight_keys_settle(settings *values, setting_key *culprit, failure *why);

#endif
