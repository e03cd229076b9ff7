#include "report/style/style.h"

#include "cli/messages.h"
#include "util/alloc.h"

#include <inttypes.h>
#include <string.h>

static const style_entry *find_entry(const style_entries *entries, const char *subject) {
    for (size_t i = 0; i < entries->count; i++) {
        if (text_equal(entries->items[i].subject, subject)) {
            return &entries->items[i];
        }
    }
    return NULL;
}

const char *shown_name(const report_style *style, const char *name) {
    const style_entry *entry = style ? find_entry(&style->names, name) : NULL;
    return entry ? entry->value : name;
}

char *shown_algorithm(const report_style *style, const run_row *run) {
    const char *colon = strchr(run->algorithm, ':');
    if (style && colon && !find_entry(&style->names, run->algorithm)) {
        const style_entry *entry = find_entry(&style->names, run->algorithm_name);
        if (entry) {
            return text_format("%s:%s", entry->value, colon + 1);
        }
    }
    return text_copy(shown_name(style, run->algorithm));
}

const char *color_in_style(const report_style *style, const char *name) {
    const style_entry *entry = style ? find_entry(&style->colors, name) : NULL;
    return entry ? entry->value : NULL;
}

size_t place_of_name(const report_style *style, const char *name) {
    const style_entry *entry = style ? find_entry(&style->order, name) : NULL;
    return entry ? (size_t)(entry - style->order.items) : SIZE_MAX;
}

size_t place_of_algorithm(const report_style *style, const run_row *run) {
    size_t place = place_of_name(style, run->algorithm);
    return place != SIZE_MAX ? place : place_of_name(style, run->algorithm_name);
}

/* The names of one kind in the results, and beside each the name that is shown for it. */
typedef struct {
    text_list stored, shown;
} name_pairs;

static void name_pairs_free(name_pairs *pairs) {
    text_list_free(&pairs->stored);
    text_list_free(&pairs->shown);
}

static bool add_distinct(name_pairs *pairs, const char *stored, const char *shown,
                         const report_style *style, failure *why) {
    if (text_list_add_once(&pairs->stored, stored) < pairs->shown.count) {
        return true;
    }
    size_t at = text_list_add_once(&pairs->shown, shown);
    if (at + 1 == pairs->stored.count) {
        return true;
    }
    const style_entry *entry = find_entry(&style->names, stored);
    entry = entry ? entry : find_entry(&style->names, pairs->stored.items[at]);
    /* Or else the name that they share comes from an algorithm's name without its options. */
    const char *const both[] = {stored, pairs->stored.items[at]};
    for (size_t i = 0; !entry && i < COUNT_OF(both); i++) {
        AUTO_FREE char *name = text_copy_part(both[i], strcspn(both[i], ":"));
        entry = find_entry(&style->names, name);
    }
    return fail_at(why, style->path, entry ? entry->line : 0,
                   "%s and %s would both be shown as '%s'", pairs->stored.items[at], stored, shown);
}

/* One style may serve several results, so an entry that is not used is no error. */
static void warn_of_unused(const report_style *style, const style_entries *entries,
                           const text_list *known, const char *kind) {
    for (size_t i = 0; i < entries->count && known->count > 0; i++) {
        const style_entry *entry = &entries->items[i];
        if (!text_list_contains(known, entry->subject)) {
            notice("%s:%" PRIu64 ": these results have no %s'%s'; the nearest name is '%s'",
                   style->path, entry->line, kind, entry->subject,
                   text_list_nearest(known, entry->subject));
        }
    }
}

static void add_known(text_list *known, const char *const *names, size_t count) {
    for (size_t i = 0; i < count; i++) {
        if (*names[i]) {
            text_list_add_once(known, names[i]);
        }
    }
}

bool style_check(const report_style *style, const results *all, failure *why) {
    AUTO(name_pairs_free) name_pairs algorithms = {0}, workloads = {0}, groups = {0}, sweeps = {0};
    AUTO(text_list_free) text_list known = {0}, known_algorithms = {0};
    for (const run_row *run = all->runs; run < all->runs + all->run_count; run++) {
        AUTO_FREE char *algorithm = shown_algorithm(style, run);
        if (!add_distinct(&algorithms, run->algorithm, algorithm, style, why) ||
            !add_distinct(&workloads, run->workload, shown_name(style, run->workload), style,
                          why) ||
            !add_distinct(&groups, run->group, shown_name(style, run->group), style, why) ||
            !add_distinct(&sweeps, run->sweep, shown_name(style, run->sweep), style, why)) {
            return false;
        }
        const char *const of_algorithm[] = {run->algorithm, run->algorithm_name};
        const char *const of_workload[] = {run->workload, run->group, run->sweep};
        add_known(&known_algorithms, of_algorithm, COUNT_OF(of_algorithm));
        add_known(&known, of_algorithm, COUNT_OF(of_algorithm));
        add_known(&known, of_workload, COUNT_OF(of_workload));
    }
    warn_of_unused(style, &style->names, &known, "");
    warn_of_unused(style, &style->colors, &known_algorithms, "algorithm ");
    warn_of_unused(style, &style->order, &known, "");
    return true;
}
