#include "results/option_pairs.h"

#include <string.h>

option_pairs option_pairs_of(const char *options) {
    option_pairs pairs = {0};
    if (*options) {
        text_list_add_split(&pairs.names, options, ':');
    }
    for (size_t i = 0; i < pairs.names.count; i++) {
        char *end = pairs.names.items[i] + strcspn(pairs.names.items[i], "=");
        text_list_add(&pairs.values, end + (*end == '='));
        *end = '\0';
    }
    return pairs;
}

void option_pairs_free(option_pairs *pairs) {
    text_list_free(&pairs->names);
    text_list_free(&pairs->values);
}

const char *option_pairs_value(const option_pairs *pairs, const char *name) {
    size_t position = text_list_position(&pairs->names, name);
    return position < pairs->names.count ? pairs->values.items[position] : NULL;
}
