#include "suite/suite_file.h"

#include "cli/resources.h"
#include "suite/algorithm_items.h"
#include "suite/dependencies.h"
#include "util/alloc.h"
#include "util/files.h"
#include "yaml/yaml_entries.h"

#include <inttypes.h>
#include <math.h>
#include <stdlib.h>
#include <string.h>

static const double DEFAULT_TIME_LIMIT_SECONDS = 600;

typedef struct suite_reader {
    const struct suite_reader *includer; /* NULL for the file that the user named */
    const char *path;
    char *folder;
    char *benchmark; /* the name and the version that this file gives its workloads, or NULL */
    const text_list *flags;
    run_plan *plan;
    failure *why;
} suite_reader;

/* Puts the file and the line in front of the failure's message. */
static bool fail_on_line(const suite_reader *from, uint64_t line) {
    return fail_at(from->why, from->path, line, "%s", from->why->message);
}

static const char *const TOP_KEYS[] = {"workloads", "include", "plugins",   "commands",
                                       "stepwise",  "depends", "benchmark", "version"};
/* The keys of a workload that neither describe its stream nor span its runs. */
static const char *const LABEL_KEYS[] = {"name", "group", "track", "witness", "hash"};

static bool is_label(const char *key) {
    return text_equal(key, text_nearest(key, LABEL_KEYS, COUNT_OF(LABEL_KEYS)));
}

/* The nearest in spelling among the grid's keys and `others`. */
static const char *nearest_key(const char *key, const char *const *others, size_t count) {
    const char *keys[] = {text_nearest(key, others, count),
                          text_nearest(key, GRID_KEYS, GRID_KEY_COUNT)};
    return text_nearest(key, keys, COUNT_OF(keys));
}

static bool refuse_key(const suite_reader *from, const yaml_entry *entry, const char *nearest) {
    return fail_at(from->why, from->path, entry->line, "unknown key '%s'; the nearest is '%s'",
                   entry->key, nearest);
}

static bool read_grid_entry(const suite_reader *from, const yaml_entry *entry, grid *settings) {
    const algorithm_set *known = &from->plan->known;
    size_t culprit = 0;
    if (text_equal(entry->key, "algorithms") && entry->values.count > 0) {
        AUTO(label_list_free) label_list items = {0};
        return (algorithm_items_read(entry, known, &items, from->why) &&
                grid_set(settings, known, entry->key, &items.labels, NULL, &culprit, from->why)) ||
               fail_on_line(from, items.fault_line);
    }
    return grid_set(settings, known, entry->key, &entry->values, from->folder, &culprit,
                    from->why) ||
           fail_on_line(from, entry->values.count ? entry->value_lines[culprit] : entry->line);
}

static bool read_grid(const suite_reader *from, const yaml_mapping *mapping, grid *settings) {
    for (size_t i = 0; i < mapping->entry_count; i++) {
        const yaml_entry *entry = &mapping->entries[i];
        if (grid_has_key(entry->key) && !read_grid_entry(from, entry, settings)) {
            return false;
        }
        if (text_equal(entry->key, "rate")) {
            free(settings->rules.rate_place);
            settings->rules.rate_place = text_format("%s:%" PRIu64, from->path, entry->line);
        }
    }
    return true;
}

/* The entries of a workload that describe its stream. Those that are lists advance together. */
typedef struct {
    const yaml_entry **entries;
    size_t count;
    const yaml_entry *swept; /* the first list, or NULL */
} stream_entries;

static size_t index_at(const yaml_entry *entry, size_t point) {
    return entry->is_list ? point : 0;
}

static bool find_stream_entries(const suite_reader *from, const yaml_mapping *mapping,
                                stream_entries *found) {
    for (size_t i = 0; i < mapping->entry_count; i++) {
        const yaml_entry *entry = &mapping->entries[i];
        if (is_label(entry->key) && entry->is_list) {
            return fail_at(from->why, from->path, entry->line, "%s takes one value", entry->key);
        }
        if (is_label(entry->key) || grid_has_key(entry->key)) {
            continue;
        }
        if (entry->values.count == 0) {
            return fail_at(from->why, from->path, entry->line, "%s has no value", entry->key);
        }
        if (text_equal(entry->key, "file") && text_list_contains(&entry->values, "-")) {
            return fail_at(from->why, from->path, entry->line,
                           "a suite cannot read standard input");
        }
        found->entries[found->count++] = entry;
        found->swept = entry->is_list && !found->swept ? entry : found->swept;
    }
    return true;
}

/* The workload's reader suggests only its own keys. If an unknown key differs from one of the
 * suite's in less than a third of its letters, that one is suggested instead. */
static bool refuse_setting(const suite_reader *from, const yaml_entry *entry, size_t point) {
    const char *nearest = nearest_key(entry->key, LABEL_KEYS, COUNT_OF(LABEL_KEYS));
    size_t length = strlen(entry->key);
    if (strstr(from->why->message, "unknown key") &&
        3 * text_distance(entry->key, nearest) < length) {
        return refuse_key(from, entry, nearest);
    }
    return fail_on_line(from, entry->value_lines[index_at(entry, point)]);
}

static workload *source_at(const suite_reader *from, const stream_entries *given, size_t point,
                           uint64_t line) {
    text_list settings = {0};
    for (size_t i = 0; i < given->count; i++) {
        const yaml_entry *entry = given->entries[i];
        text_list_add_format(&settings, "%s=%s", entry->key,
                             entry->values.items[index_at(entry, point)]);
    }
    size_t culprit = 0;
    workload *source = workload_new((const char *const *)settings.items, settings.count,
                                    from->folder, &culprit, from->why);
    text_list_free(&settings);
    if (!source && culprit < given->count) {
        refuse_setting(from, given->entries[culprit], point);
    } else if (!source) {
        fail_on_line(from, line);
    }
    return source;
}

static bool check_sweep(const suite_reader *from, const stream_entries *given) {
    for (size_t i = 0; i < given->count; i++) {
        const yaml_entry *entry = given->entries[i];
        if (entry->is_list && entry->values.count != given->swept->values.count) {
            return fail_at(from->why, from->path, entry->line,
                           "lists in a workload advance together, but %s has %zu values and %s %zu",
                           entry->key, entry->values.count, given->swept->key,
                           given->swept->values.count);
        }
    }
    return true;
}

static const char *value_of(const yaml_mapping *mapping, const char *key, size_t point) {
    const yaml_entry *entry = yaml_find(mapping, key);
    return entry ? entry->values.items[index_at(entry, point)] : NULL;
}

static bool check_workload(const suite_reader *from, const planned_workload *added, uint64_t line) {
    for (const planned_workload *other = from->plan->workloads; other < added; other++) {
        if (text_equal(other->name, added->name)) {
            return fail_at(from->why, from->path, line,
                           "two workloads are named '%s'; give each its own 'name'", added->name);
        }
    }
    bool lacks_algorithms = !added->settings.algorithms.count && !from->plan->known.added_count;
    if (lacks_algorithms || added->settings.ks.count == 0) {
        return fail_at(from->why, from->path, line, "'%s' is set neither here nor at the top level",
                       lacks_algorithms ? "algorithms" : "k");
    }
    return grid_check(&added->settings, &from->plan->known, from->why) || fail_on_line(from, line);
}

static bool read_witness(const suite_reader *from, const yaml_mapping *mapping,
                         planned_workload *added) {
    const char *value = value_of(mapping, "witness", 0);
    return !value || text_to_switch(value, &added->is_witness) ||
           fail_at(from->why, from->path, yaml_find(mapping, "witness")->line,
                   "witness must be yes or no, not '%s'", value);
}

/* A hash names one stream, so the workload must not have several. */
static bool read_hash(const suite_reader *from, const yaml_mapping *mapping,
                      planned_workload *added) {
    const yaml_entry *entry = yaml_find(mapping, "hash");
    bool is_adaptive = workload_kind_of(added->source) == WORKLOAD_ADAPTIVE;
    if (!entry) {
        return !from->benchmark ||
               fail_at(from->why, from->path, mapping->line,
                       "each workload of a benchmark needs its 'hash', which 'mkec info' prints");
    }
    if (is_adaptive || added->sweep ||
        (added->settings.seeds.count > 1 && workload_depends_on_seed(added->source))) {
        return fail_at(from->why, from->path, entry->line, "a hash is of one stream, but %s",
                       is_adaptive    ? "an adversary plays one for each run"
                       : added->sweep ? "a sweep has several"
                                      : "each of these seeds gives another");
    }
    added->required_hash = text_copy(entry->values.items[0]);
    added->hash_place = text_format("%s:%" PRIu64, from->path, entry->line);
    return true;
}

static bool add_point(const suite_reader *from, const yaml_mapping *mapping,
                      const stream_entries *given, size_t point, const grid *settings) {
    workload *source = source_at(from, given, point, mapping->line);
    if (!source || !check_sweep(from, given)) {
        workload_free(source);
        return false;
    }
    const char *name = value_of(mapping, "name", point);
    const char *file = value_of(mapping, "file", point);
    planned_workload *added =
        plan_add_workload(from->plan, name ? name : workload_name(source), source, settings);
    added->group = text_copy(value_of(mapping, "group", point));
    added->track = text_copy(value_of(mapping, "track", point));
    added->benchmark = text_copy(from->benchmark);
    added->reads_input = !yaml_find(mapping, "generate");
    added->file = file ? path_join(from->folder, file) : NULL;
    if (given->swept) {
        const char *value = given->swept->values.items[point];
        added->sweep = text_copy(added->name);
        added->sweep_key = text_copy(given->swept->key);
        text_append(&added->name, "/%s=%s", added->sweep_key, value);
        if (!text_to_number(value, &added->sweep_value)) {
            added->sweep_value = NAN;
        }
    }
    return read_witness(from, mapping, added) && read_hash(from, mapping, added) &&
           check_workload(from, added, mapping->line);
}

static bool read_workload(const suite_reader *from, const yaml_mapping *mapping,
                          const grid *common) {
    AUTO(grid_free) grid settings = grid_copy(common);
    stream_entries given = {.entries = allocate(mapping->entry_count, sizeof(yaml_entry *))};
    bool valid = find_stream_entries(from, mapping, &given) &&
                 read_grid(from, mapping, &settings) &&
                 grid_set_flags(&settings, &from->plan->known, from->flags, from->why);
    for (size_t point = 0; valid && point < (given.swept ? given.swept->values.count : 1);
         point++) {
        valid = add_point(from, mapping, &given, point, &settings);
    }
    free(given.entries);
    return valid;
}

static bool add_plugin(algorithm_set *known, const char *name, const char *folder, failure *why) {
    AUTO_FREE char *path = path_join(folder, name);
    return algorithm_set_add_plugin(known, path, why);
}

/* Calls `add` with each value of a key that describes the user's algorithms. */
static bool add_each(const suite_reader *from, const yaml_mapping *top, const char *key,
                     bool (*add)(algorithm_set *, const char *, const char *folder, failure *)) {
    const yaml_entry *entry = yaml_find(top, key);
    bool valid = true;
    for (size_t i = 0; entry && i < entry->values.count && valid; i++) {
        valid = add(&from->plan->known, entry->values.items[i], from->folder, from->why) ||
                fail_on_line(from, entry->value_lines[i]);
    }
    return valid;
}

static bool read_file(suite_reader from);

static bool read_included(const suite_reader *from, const char *name, uint64_t line) {
    AUTO_FREE char *path = path_join(from->folder, name);
    bool valid = file_check_readable(path, from->why) || fail_on_line(from, line);
    for (const suite_reader *outer = from; outer && valid; outer = outer->includer) {
        valid = !files_are_same(outer->path, path) ||
                fail_at(from->why, from->path, line, "%s would include itself", name);
    }
    valid = valid && read_file((suite_reader){.includer = from,
                                              .path = path,
                                              .flags = from->flags,
                                              .plan = from->plan,
                                              .why = from->why});
    return valid;
}

static bool has_one_value(const yaml_entry *entry) {
    return entry && !entry->is_list && *entry->values.items[0];
}

static bool read_benchmark_name(suite_reader *from, const yaml_mapping *top) {
    const yaml_entry *name = yaml_find(top, "benchmark"), *version = yaml_find(top, "version");
    if (!name && !version) {
        return true;
    }
    if (!has_one_value(name) || !has_one_value(version)) {
        return fail_at(from->why, from->path, name ? name->line : version->line,
                       "'benchmark' and 'version' go together, and each takes one value");
    }
    from->benchmark = text_format("%s %s", name->values.items[0], version->values.items[0]);
    return true;
}

static bool read_suite(suite_reader *from, const yaml_mapping *top) {
    for (size_t i = 0; i < top->entry_count; i++) {
        const char *nearest = nearest_key(top->entries[i].key, TOP_KEYS, COUNT_OF(TOP_KEYS));
        if (!text_equal(nearest, top->entries[i].key)) {
            refuse_key(from, &top->entries[i], nearest);
            return fail(from->why, "%s, and the keys of a stream go in its workload",
                        from->why->message);
        }
    }
    const yaml_entry *workloads = yaml_find(top, "workloads");
    const yaml_entry *include = yaml_find(top, "include");
    size_t workload_count = workloads ? workloads->mapping_count : 0;
    size_t include_count = include ? include->values.count : 0;
    if (workload_count + include_count == 0) {
        return fail_at(from->why, from->path, 0, "the suite has no 'workloads'");
    }
    grid common = grid_default();
    common.limits.seconds = DEFAULT_TIME_LIMIT_SECONDS;
    bool valid = read_benchmark_name(from, top) && add_each(from, top, "plugins", add_plugin) &&
                 add_each(from, top, "commands", algorithm_set_add_command) &&
                 add_each(from, top, "stepwise", algorithm_set_add_stepwise) &&
                 read_grid(from, top, &common);
    for (size_t i = 0; i < workload_count && valid; i++) {
        valid = read_workload(from, &workloads->mappings[i], &common);
    }
    grid_free(&common);
    for (size_t i = 0; i < include_count && valid; i++) {
        valid = read_included(from, include->values.items[i], include->value_lines[i]);
    }
    return valid && add_each(from, top, "depends", algorithm_set_add_dependency);
}

/* A misspelt "workloads" or "algorithms" is read as if it were right. Its name is then refused,
 * which is a clearer message than one about the shape of its value. */
static yaml_shape shape_of_key(const char *key) {
    const size_t misspelt_letters = 4;
    if (text_distance(key, "algorithms") <= misspelt_letters) {
        return YAML_VALUES_OR_PAIRS;
    }
    return text_distance(key, "workloads") <= misspelt_letters ? YAML_LIST_OF_PAIRS : YAML_VALUES;
}

static bool read_file(suite_reader from) {
    from.folder = path_folder(from.path);
    yaml_mapping top;
    AUTO_FREE char *text = NULL;
    bool valid = yaml_read(from.path, shape_of_key, &top, &text, from.why);
    text_list_add(&from.plan->suite_paths, from.path);
    text_list_add(&from.plan->suite_texts, text);
    valid = valid && read_suite(&from, &top);
    yaml_mapping_free(&top);
    free(from.folder);
    free(from.benchmark);
    return valid;
}

char *suite_file_find(const char *operand) {
    return file_or_resource(operand, "suites/", ".yaml");
}

bool suite_file_read(const char *path, const text_list *flags, run_plan *plan, failure *why) {
    return read_file((suite_reader){.path = path, .flags = flags, .plan = plan, .why = why});
}
