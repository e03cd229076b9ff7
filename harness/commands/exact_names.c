#include "commands/exact_names.h"

#include "util/alloc.h"

#include <string.h>

typedef struct {
    char *name;
    uint32_t vertex;
} named_vertex;

static int by_name(const void *left, const void *right) {
    return strcmp(((const named_vertex *)left)->name, ((const named_vertex *)right)->name);
}

static int by_name_and_vertex(const void *left, const void *right) {
    const named_vertex *a = left, *b = right;
    int order = by_name(a, b);
    return order ? order : (a->vertex > b->vertex) - (a->vertex < b->vertex);
}

/* Counts *suffix up until the input has no such name. Two new names cannot be equal either, since
 * the last ~ splits each into its old name and its suffix. */
static char *unused_name(const char *name, size_t *suffix, const named_vertex *sorted,
                         size_t count) {
    named_vertex candidate = {0};
    do {
        free(candidate.name);
        candidate.name = text_format("%s~%zu", name, ++*suffix);
    } while (bsearch(&candidate, sorted, count, sizeof *sorted, by_name));
    return candidate.name;
}

text_list distinct_vertex_names(const stream *source) {
    uint32_t count = source->vertex_count;
    AUTO_FREE named_vertex *sorted = allocate(count, sizeof *sorted);
    text_list names = {0};
    AUTO(text_list_free) text_list replaced = {0}; /* `sorted` still points to these */
    for (uint32_t v = 0; v < count; v++) {
        name_buffer buffer;
        text_list_add(&names, stream_vertex_name(source, v, &buffer));
        sorted[v] = (named_vertex){names.items[v], v};
    }
    qsort(sorted, count, sizeof *sorted, by_name_and_vertex);
    size_t suffix = 1;
    for (uint32_t i = 0; i < count; i++) {
        bool is_repeat = i > 0 && by_name(&sorted[i - 1], &sorted[i]) == 0;
        suffix = is_repeat ? suffix : 1;
        if (is_repeat || !*sorted[i].name) {
            *APPEND(replaced.items, replaced.count) = sorted[i].name;
            names.items[sorted[i].vertex] = unused_name(sorted[i].name, &suffix, sorted, count);
        }
    }
    return names;
}
