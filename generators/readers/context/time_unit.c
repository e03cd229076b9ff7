/* Converts --window and --step into the file's unit of time, exactly and in O(1). A plain number is
 * in that unit already. A suffix such as "d" needs the unit to be known, and is refused otherwise,
 * since a guess could be wrong by a factor of 1,000. */
#include "readers/context/reader.h"

bool parse_duration(const char *text, moment *length, int64_t *seconds) {
    static const char suffixes[] = "smhd";
    static const int64_t lengths[] = {1, 60, 3600, 86400};
    span number = span_of(text);
    const char *suffix = number.length ? strchr(suffixes, text[number.length - 1]) : NULL;
    *seconds = suffix ? lengths[suffix - suffixes] : 0;
    number.length -= suffix != NULL;
    return !strchr(text, ',') && parse_moment(number, STYLE_POINT, length) &&
           moment_before((moment){0, 0}, *length);
}

bool has_window(const reader *in) {
    return setting_is_given(in->values, KEY_WINDOW);
}

bool measures_time(const reader *in) {
    return has_window(in) || setting_is_given(in->values, KEY_STEP);
}

/* Multiplies exactly, by doubling and adding. A product past the limit outlasts any file, and is
 * cut to the limit. */
static moment scaled(moment length, int64_t factor) {
    if (moment_value(length) * (double)factor >= (double)MOMENT_LIMIT) {
        return (moment){MOMENT_LIMIT, 0};
    }
    moment product = {0, 0};
    for (; factor; factor /= 2) {
        product = factor % 2 ? moment_sum(product, length) : product;
        length = factor > 1 ? moment_sum(length, length) : length;
    }
    return product;
}

static bool read_duration(reader *in, setting_key key, int64_t per_second,
                          const char *unknown_because, moment *length) {
    const char *text = in->values->text[key];
    int64_t seconds;
    if (!text || !parse_duration(text, length, &seconds)) {
        return true;
    }
    if (seconds && !per_second) {
        return fail_in(in, 0, "--%s %s needs dates or times in seconds, but %s", setting_name(key),
                       text, unknown_because);
    }
    *length = seconds ? scaled(*length, seconds * per_second) : *length;
    NOTE_READING(in, "%s %s%s", setting_name(key), text, in->counts_records ? " records" : "");
    return true;
}

bool set_time_unit(reader *in, int64_t per_second, const char *unknown_because) {
    in->events.has_window = has_window(in);
    return read_duration(in, KEY_WINDOW, per_second, unknown_because, &in->events.window) &&
           read_duration(in, KEY_STEP, per_second, unknown_because, &in->events.step);
}

bool count_time_in_records(reader *in) {
    in->counts_records = true;
    return set_time_unit(
        in, 0,
        "there is no time column; give a number of records, or name the column with --columns");
}
