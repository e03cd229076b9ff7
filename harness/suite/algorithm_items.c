#include "suite/algorithm_items.h"

#include "suite/grid.h"
#include "util/alloc.h"

#define EXAMPLE "{name: augment, effort: [1, 2, 4]}"

typedef struct {
    const algorithm_set *known;
    label_list *list;
    failure *why;
} item_reader;

/* Whether a key such as `k` is meant as a setting of the suite, which one algorithm cannot have. A
 * program is not told the suite's epsilon, so for it that is an option like any other. */
static bool is_setting_of_suite(const item_reader *from, const char *name, const char *key) {
    AUTO(algorithm_choice_free) algorithm_choice choice = {0};
    if (!grid_has_key(key) || !algorithm_choice_parse(from->known, name, &choice, &(failure){0})) {
        return false;
    }
    for (uint32_t i = 0; i < choice.algorithm->option_count; i++) {
        if (text_equal(choice.algorithm->options[i].name, key)) {
            return false;
        }
    }
    bool is_program = algorithm_choice_gives_list(&choice) || algorithm_choice_is_stepwise(&choice);
    return !is_program || !text_equal(key, "epsilon");
}

static bool add_option(const item_reader *from, const yaml_entry *entry, option_lists *lists) {
    from->list->fault_line = entry->line;
    if (entry->mapping_count > 0 || (!entry->is_list && entry->values.count == 0)) {
        return fail(from->why, "the option '%s' takes a value or a list of values, as in " EXAMPLE,
                    entry->key);
    }
    if (is_setting_of_suite(from, lists->algorithm, entry->key)) {
        return fail(from->why, "'%s' is no option of %s; it goes at the top level or in a workload",
                    entry->key, lists->algorithm);
    }
    option_list *option = option_lists_add(lists, entry->key, entry->line);
    for (size_t i = 0; i < entry->values.count; i++) {
        option_list_add_values(option, entry->values.items[i], entry->value_lines[i]);
    }
    return true;
}

/* `name` is the entry of the mapping that names the algorithm, or NULL. */
static bool add_options(const item_reader *from, const yaml_mapping *mapping,
                        const yaml_entry *name, option_lists *lists) {
    bool valid = true;
    for (size_t i = 0; valid && i < mapping->entry_count; i++) {
        const yaml_entry *entry = &mapping->entries[i];
        if (entry->mapping_count > 0 && text_equal(entry->key, "options")) {
            valid = add_options(from, entry->mappings, NULL, lists);
        } else if (entry != name) {
            valid = add_option(from, entry, lists);
        }
    }
    return valid;
}

/* The text may have options of its own, and `options` may be NULL. */
static bool add_algorithm(const item_reader *from, const char *text, uint64_t line,
                          const yaml_mapping *options, const yaml_entry *name) {
    AUTO(option_lists_free) option_lists lists = {0};
    from->list->fault_line = line;
    return option_lists_parse(text, line, &lists, from->why) &&
           (!options || add_options(from, options, name, &lists)) &&
           label_list_expand(from->list, &lists, from->known, from->why);
}

static bool refuse_form(const item_reader *from, uint64_t line) {
    from->list->fault_line = line;
    return fail(from->why, "this item of 'algorithms' has no 'name'; write it as " EXAMPLE
                           " or as \"augment:effort=4\"");
}

static bool read_mapping(const item_reader *from, const yaml_mapping *item) {
    const yaml_entry *name = yaml_find(item, "name");
    bool valid = true;
    if (name && name->values.count > 0) {
        for (size_t i = 0; valid && i < name->values.count; i++) {
            valid = add_algorithm(from, name->values.items[i], name->value_lines[i], item, name);
        }
        return valid;
    }
    if (item->entry_count == 0 || (name && name->mapping_count == 0)) {
        return refuse_form(from, item->line);
    }
    for (size_t i = 0; valid && i < item->entry_count; i++) {
        const yaml_entry *entry = &item->entries[i];
        valid = entry->is_list || entry->values.count > 0
                    ? refuse_form(from, entry->line)
                    : add_algorithm(from, entry->key, entry->line, entry->mappings, NULL);
    }
    return valid;
}

bool algorithm_items_read(const yaml_entry *entry, const algorithm_set *known, label_list *list,
                          failure *why) {
    const item_reader from = {known, list, why};
    AUTO(text_list_free) text_list names = algorithm_set_names(known);
    const yaml_mapping *next_mapping = entry->mappings;
    bool valid = true;
    /* Texts in a row are read together, since YAML parts [augment:effort=1,2] at its comma. */
    for (size_t first = 0, end = 0; valid && first < entry->values.count; first = end) {
        while (end < entry->values.count && *entry->values.items[end]) {
            end++;
        }
        if (end > first) {
            const text_list texts = {entry->values.items + first, end - first};
            valid =
                label_list_add_texts(list, &texts, entry->value_lines + first, &names, known, why);
        } else {
            valid = read_mapping(&from, next_mapping++);
            end++;
        }
    }
    return valid;
}
