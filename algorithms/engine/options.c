/* Reads an algorithm's options from text such as "colorer=dhz:repair=on", in one sweep. Decimal
 * numbers are read as whole thousandths, so no locale or rounding can change them. */
#include <mkec/mkec.h>

#include <string.h>

static bool spells(const char *text, size_t length, const char *word) {
    return strlen(word) == length && memcmp(text, word, length) == 0;
}

/* Reads digits with an optional decimal point, as a whole multiple of 1 / unit. Refuses a finer
 * fraction, and a result above `maximum`. */
static bool parse_number(const char *text, size_t length, uint32_t unit, uint32_t maximum,
                         uint32_t *value) {
    uint64_t number = 0;
    uint32_t place = 0; /* the worth of the last digit, once past the point */
    for (size_t i = 0; i < length; i++) {
        const uint64_t digit = (uint64_t)(text[i] - '0');
        if (text[i] == '.' && place == 0 && i > 0 && i + 1 < length) {
            place = unit;
        } else if (digit > 9 || place == 1) {
            return false;
        } else {
            place /= 10;
            number = place ? number + digit * place : number * 10 + digit * unit;
        }
        if (number > maximum) {
            return false;
        }
    }
    *value = (uint32_t)number;
    return length > 0;
}

static bool parse_value(const mkec_option *option, const char *text, size_t length,
                        uint32_t *value) {
    if (!option->choices || !option->choices[0]) {
        return parse_number(text, length, option->choices ? MKEC_OPTION_UNIT : 1, option->maximum,
                            value);
    }
    for (uint32_t i = 0; option->choices[i]; i++) {
        if (spells(text, length, option->choices[i])) {
            *value = i;
            return true;
        }
    }
    return false;
}

/* An option given twice is refused, since either value could be the one meant. */
static bool parse_item(const mkec_algorithm *algorithm, const char *item, size_t length,
                       uint32_t *values, bool *given) {
    size_t name_length = strcspn(item, "=:");
    for (uint32_t i = 0; name_length < length && i < algorithm->option_count; i++) {
        if (spells(item, name_length, algorithm->options[i].name) && !given[i]) {
            given[i] = true;
            return parse_value(&algorithm->options[i], item + name_length + 1,
                               length - name_length - 1, &values[i]);
        }
    }
    return false;
}

mkec_status mkec_parse_options(const mkec_algorithm *algorithm, const char *text, uint32_t *values,
                               const char **bad) {
    if (!algorithm || !values || algorithm->option_count > MKEC_MAX_OPTIONS ||
        (algorithm->option_count > 0 && !algorithm->options)) {
        return MKEC_INVALID_ARGUMENT;
    }
    for (uint32_t i = 0; i < MKEC_MAX_OPTIONS; i++) {
        values[i] = i < algorithm->option_count ? algorithm->options[i].default_value : 0;
    }
    if (!text || !*text) {
        return MKEC_OK;
    }
    bool given[MKEC_MAX_OPTIONS] = {false};
    for (;;) {
        size_t length = strcspn(text, ":");
        if (!parse_item(algorithm, text, length, values, given)) {
            if (bad) {
                *bad = text;
            }
            return MKEC_BAD_OPTION;
        }
        if (!text[length]) {
            return MKEC_OK;
        }
        text += length + 1;
    }
}
