/* Reads a style file. docs/report.md describes its keys. */
#include "report/style/style.h"

#include "util/alloc.h"
#include "yaml/yaml_entries.h"

#include <ctype.h>
#include <stdlib.h>
#include <string.h>

/* In points. A figure needs about two inches for its axes and key, and no page is as wide as the
 * other limit, so a width outside them has the wrong unit. */
#define LEAST_WIDTH 144
#define GREATEST_WIDTH 1440

static const char *const KEYS[] = {"names", "colors", "order", "width", "text-width"};

static const char *nearest_key(const char *key) {
    return text_nearest(key, KEYS, COUNT_OF(KEYS));
}

static bool is_key_of_colors(const char *key) {
    return text_equal(key, "colors") || text_equal(key, "colours");
}

/* An unknown key may have any shape, so that it is its name that is refused. */
static yaml_shape shape_of_key(const char *key) {
    if (text_equal(key, "names") || is_key_of_colors(key)) {
        return YAML_PAIRS;
    }
    return text_equal(key, nearest_key(key)) ? YAML_VALUES : YAML_VALUES_OR_PAIRS;
}

static bool read_width(const char *path, const yaml_entry *entry, double *points, failure *why) {
    static const struct {
        const char *name;
        double points;
    } units[] = {{"pt", 1},
                 {"in", POINTS_PER_INCH},
                 {"cm", POINTS_PER_INCH / 2.54},
                 {"mm", POINTS_PER_INCH / 25.4}};
    const char *text = entry->is_list ? "" : entry->values.items[0];
    char *unit = NULL;
    double number = strtod(text, &unit);
    unit += strspn(unit, " ");
    for (size_t i = 0; i < COUNT_OF(units); i++) {
        if (text_equal(unit, units[i].name)) {
            *points = number * units[i].points;
            return (*points >= LEAST_WIDTH && *points <= GREATEST_WIDTH) ||
                   fail_at(why, path, entry->line, "%s is %s, outside %dpt to %dpt", entry->key,
                           text, LEAST_WIDTH, GREATEST_WIDTH);
        }
    }
    return fail_at(why, path, entry->line,
                   "%s takes one length with its unit, as 241pt, 3.3in, 8.5cm or 85mm", entry->key);
}

static void add_entry(style_entries *entries, const char *subject, const char *value,
                      uint64_t line) {
    *APPEND(entries->items, entries->count) =
        (style_entry){text_copy(subject), text_copy(value), line};
}

static bool read_pairs(const char *path, const yaml_entry *entry, style_entries *into,
                       failure *why) {
    const yaml_mapping *pairs = &entry->mappings[0];
    for (const yaml_entry *pair = pairs->entries; pair < pairs->entries + pairs->entry_count;
         pair++) {
        if (pair->is_list) {
            return fail_at(why, path, pair->line,
                           "%s takes one value; put a name with brackets in quotes", pair->key);
        }
        add_entry(into, pair->key, pair->values.items[0], pair->line);
    }
    return true;
}

/* A name stands in one cell of a table, and on one line of a figure's key. */
static bool check_names(const report_style *style, failure *why) {
    for (size_t i = 0; i < style->names.count; i++) {
        const style_entry *own = &style->names.items[i];
        AUTO_FREE char *plain = text_copy(own->value);
        text_blank_controls(plain);
        if (!text_equal(plain, own->value) || !plain[strspn(plain, " ")]) {
            return fail_at(why, style->path, own->line,
                           "the name for %s must be one line of visible text, without tabs; "
                           "within double quotes, YAML takes a backslash as an escape",
                           own->subject);
        }
    }
    return true;
}

static bool check_colors(report_style *style, failure *why) {
    enum {
        DIGITS = 6
    };
    for (style_entry *own = style->colors.items; own < style->colors.items + style->colors.count;
         own++) {
        const char *digits = own->value + (*own->value == '#');
        if (strlen(digits) != DIGITS || strspn(digits, "0123456789abcdefABCDEF") != DIGITS) {
            return fail_at(
                why, style->path, own->line,
                "the colour of %s is '%s', and not six hexadecimal digits as \"#D55E00\"",
                own->subject, own->value);
        }
        char *color = text_format("#%s", digits);
        for (char *letter = color; *letter; letter++) {
            *letter = (char)toupper((unsigned char)*letter);
        }
        free(own->value);
        own->value = color;
        for (const style_entry *other = style->colors.items; other < own; other++) {
            if (text_equal(other->value, color)) {
                return fail_at(why, style->path, own->line, "%s and %s have the same colour, %s",
                               other->subject, own->subject, color);
            }
        }
    }
    return true;
}

static bool read_order(report_style *style, const yaml_entry *entry, failure *why) {
    for (size_t i = 0; i < entry->values.count; i++) {
        const char *name = entry->values.items[i];
        if (place_of_name(style, name) != SIZE_MAX) {
            return fail_at(why, style->path, entry->value_lines[i], "order has %s twice", name);
        }
        add_entry(&style->order, name, NULL, entry->value_lines[i]);
    }
    return true;
}

static bool read_entry(report_style *style, const yaml_entry *entry, failure *why) {
    const char *key = entry->key;
    if (text_equal(key, "names")) {
        return read_pairs(style->path, entry, &style->names, why) && check_names(style, why);
    }
    if (is_key_of_colors(key)) {
        if (style->colors.count > 0) {
            return fail_at(why, style->path, entry->line,
                           "'colors' and 'colours' are one key, given twice");
        }
        return read_pairs(style->path, entry, &style->colors, why) && check_colors(style, why);
    }
    if (text_equal(key, "order")) {
        return read_order(style, entry, why);
    }
    if (text_equal(key, "width")) {
        return read_width(style->path, entry, &style->width, why);
    }
    if (text_equal(key, "text-width")) {
        return read_width(style->path, entry, &style->text_width, why);
    }
    return fail_at(why, style->path, entry->line, "unknown key '%s'; did you mean '%s'?", key,
                   nearest_key(key));
}

bool style_read(const char *path, report_style *style, failure *why) {
    *style = (report_style){.path = text_copy(path)};
    AUTO(yaml_mapping_free) yaml_mapping top = {0};
    AUTO_FREE char *text = NULL;
    bool valid = yaml_read(path, shape_of_key, &top, &text, why);
    for (size_t i = 0; valid && i < top.entry_count; i++) {
        valid = read_entry(style, &top.entries[i], why);
    }
    if (valid && style->text_width > 0 && style->text_width < style->width) {
        return fail_at(why, path, yaml_find(&top, "text-width")->line,
                       "text-width is that of all columns, and cannot be less than width");
    }
    return valid;
}

static void free_entries(style_entries *entries) {
    for (size_t i = 0; i < entries->count; i++) {
        free(entries->items[i].subject);
        free(entries->items[i].value);
    }
    free(entries->items);
}

void style_free(report_style *style) {
    free_entries(&style->names);
    free_entries(&style->colors);
    free_entries(&style->order);
    free(style->path);
}
