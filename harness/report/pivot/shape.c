#include "report/pivot/shape.h"

#include "util/alloc.h"

#include <strings.h>

static const metric_id DIMENSIONS[] = {ALGORITHM, WORKLOAD, GROUP, COLOR_COUNT, SEED, NO_METRIC};

const char *name_of_column(metric_id id) {
    const metric *entry = &METRICS[id == REPEATED_TIME ? TIME : id];
    return entry->key ? entry->key : entry->field_name ? entry->field_name : entry->heading;
}

typedef struct {
    metric_id ids[METRIC_COUNT];
    text_list names;
} offer;

static void offer_free(offer *offered) {
    text_list_free(&offered->names);
}

static void add_offers(offer *offered, const metric_id *ids) {
    for (; ids && *ids; ids++) {
        const char *name = name_of_column(*ids);
        /* A rate belongs to the rules, and the worst ratio between checkpoints is no one number. */
        if (name && *ids != RATE && *ids != TRUE_WORST &&
            !text_list_contains(&offered->names, name)) {
            offered->ids[offered->names.count] = *ids == REPEATED_TIME ? TIME : *ids;
            text_list_add(&offered->names, name);
        }
    }
}

/* What the objective's own tables show, so nothing that would mislead under its rules. */
static offer offer_of(const objective *goal) {
    offer offered = {0};
    add_offers(&offered, DIMENSIONS);
    add_offers(&offered, goal->table1);
    add_offers(&offered, goal->ranking);
    add_offers(&offered, goal->by_workload);
    add_offers(&offered, goal->swept);
    add_offers(&offered, (metric_id[]){CASES, goal->leaderboard.score, NO_METRIC});
    return offered;
}

void print_columns(const objective *goal) {
    AUTO(offer_free) offer offered = offer_of(goal);
    for (size_t i = 0; i < offered.names.count; i++) {
        const metric *entry = &METRICS[offered.ids[i]];
        const char *meaning =
            has_metric(DIMENSIONS, offered.ids[i]) ? "a dimension" : entry->meaning;
        printf("%-26s%s%s%s\n", offered.names.items[i], entry->title, meaning ? ": " : "",
               meaning ? meaning : "");
    }
}

/* By its name or its title. */
static bool find_column(const offer *offered, const char *name, metric_id *id, failure *why) {
    for (size_t i = 0; i < offered->names.count; i++) {
        *id = offered->ids[i];
        if (text_equal(offered->names.items[i], name) ||
            strcasecmp(METRICS[*id].title, name) == 0) {
            return true;
        }
    }
    return fail_usage(why,
                      "these runs have no column '%s'; the nearest is '%s', and --list has all",
                      name, text_list_nearest(&offered->names, name));
}

static bool add_dimension(table_shape *shape, const offer *offered, const char *name,
                          const char *flag, failure *why) {
    metric_id id = NO_METRIC;
    if (!find_column(offered, name, &id, why)) {
        return false;
    }
    if (!has_metric(DIMENSIONS, id)) {
        return fail_usage(why,
                          "%s takes algorithm, workload, group, k or seed; %s belongs in --columns",
                          flag, name);
    }
    if (has_metric(shape->dimensions, id)) {
        return fail_usage(why, "%s is named twice in --rows, --columns and --group-by", name);
    }
    shape->dimensions[shape->dimension_count++] = id;
    return true;
}

static text_list split_all(const text_list *items) {
    text_list names = {0};
    for (size_t i = 0; i < items->count; i++) {
        text_list_add_split(&names, items->items[i], ',');
    }
    return names;
}

/* Finds the measures, and in *across the dimension, if there is one. */
static bool parse_columns(const text_list *items, const offer *offered, table_shape *shape,
                          metric_id *across, failure *why) {
    AUTO(text_list_free) text_list names = split_all(items);
    for (size_t i = 0; i < names.count; i++) {
        metric_id id = NO_METRIC;
        if (!find_column(offered, names.items[i], &id, why)) {
            return false;
        }
        if (has_metric(shape->measures, id)) {
            return fail_usage(why, "--columns has %s twice", name_of_column(id));
        }
        if (has_metric(DIMENSIONS, id) && *across) {
            return fail_usage(
                why, "--columns takes one dimension, and has %s and %s; move one to --rows",
                name_of_column(*across), name_of_column(id));
        }
        *(has_metric(DIMENSIONS, id) ? across : &shape->measures[shape->measure_count++]) = id;
    }
    return true;
}

static bool parse_sort(const char *name, const offer *offered, table_shape *shape, failure *why) {
    return !name || (find_column(offered, name, &shape->sort, why) &&
                     (shape->sort == RANK || METRICS[shape->sort].aggregate != AGGREGATE_NONE ||
                      fail_usage(why, "--sort takes a measured column, and %s is none", name)));
}

/* Without --rows they are the algorithms, or else the workloads, or else the values of k. */
bool shape_parse(const shape_request *request, const objective *goal, table_shape *shape,
                 failure *why) {
    AUTO(offer_free) offer offered = offer_of(goal);
    AUTO(text_list_free) text_list rows = split_all(&request->rows);
    *shape = (table_shape){.has_sections = request->group_by != NULL};
    metric_id across = NO_METRIC;
    bool ok = parse_columns(&request->columns, &offered, shape, &across, why) &&
              parse_sort(request->sort, &offered, shape, why) &&
              (!request->group_by ||
               add_dimension(shape, &offered, request->group_by, "--group-by", why));
    for (size_t i = 0; ok && i < rows.count; i++) {
        ok = add_dimension(shape, &offered, rows.items[i], "--rows", why);
    }
    static const metric_id usual_rows[] = {ALGORITHM, WORKLOAD, COLOR_COUNT};
    for (size_t i = 0; ok && i < COUNT_OF(usual_rows); i++) {
        metric_id id = usual_rows[i];
        bool has_rows = shape->dimension_count > shape->has_sections;
        if ((id == ALGORITHM || !has_rows) && id != across && !has_metric(shape->dimensions, id)) {
            shape->dimensions[shape->dimension_count++] = id;
        }
    }
    shape->has_column_dimension = across != NO_METRIC;
    if (shape->measure_count == 0) { /* beside a dimension, there is room for only the first */
        for (const metric_id *id = goal->in_paper.chosen; *id && !(across && shape->measure_count);
             id++) {
            shape->measures[shape->measure_count++] = *id;
        }
    }
    return ok &&
           (!across || add_dimension(shape, &offered, name_of_column(across), "--columns", why));
}
