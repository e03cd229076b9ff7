#include "matching/buckets.h"

#include <math.h>

void mkec_buckets_init(mkec_buckets *buckets, mkec_workspace *workspace, uint32_t k,
                       double epsilon) {
    *buckets = (mkec_buckets){
        .workspace = workspace, .growth = 1 + epsilon, .next_degree_bound = k * (1 + epsilon)};
}

/* The array with room for entry `index`, or NULL. */
static void *with_room(mkec_buckets *buckets, void *array, uint32_t *capacity, uint32_t index,
                       size_t size) {
    if (index < *capacity) {
        return array;
    }
    while (index >= *capacity) {
        *capacity = mkec_grown_capacity(*capacity);
    }
    return mkec_resize(&buckets->workspace->memory, array, *capacity, size);
}

/* Level l is the paper's bucket i = l + 1, with 3 * ceil(k * (1 + epsilon)^i) colours. */
static mkec_bucket *bucket_of(mkec_buckets *buckets, uint32_t level) {
    uint32_t made = buckets->bucket_count;
    buckets->buckets = with_room(buckets, buckets->buckets, &buckets->bucket_count, level,
                                 sizeof *buckets->buckets);
    if (!buckets->buckets) {
        return NULL;
    }
    for (; made < buckets->bucket_count; made++) {
        buckets->buckets[made].palette_size =
            (uint32_t)fmin(3 * ceil(buckets->next_degree_bound), UINT32_MAX);
        buckets->next_degree_bound *= buckets->growth;
    }
    return &buckets->buckets[level];
}

static uint32_t open_class(mkec_buckets *buckets, mkec_bucket *bucket, uint32_t level,
                           uint32_t color) {
    uint32_t index = buckets->spare_class ? buckets->spare_class - 1 : buckets->class_count++;
    buckets->classes = with_room(buckets, buckets->classes, &buckets->class_capacity, index,
                                 sizeof *buckets->classes);
    bucket->classes = with_room(buckets, bucket->classes, &bucket->capacity, bucket->count,
                                sizeof *bucket->classes);
    uint32_t *entry = mkec_map_put(&buckets->class_of, &buckets->workspace->memory, level, color);
    if (!buckets->classes || !bucket->classes || !entry) {
        return MKEC_NOT_FOUND;
    }
    buckets->spare_class = buckets->classes[index].first_edge;
    buckets->classes[index] = (mkec_color_class){level, color, MKEC_NOT_FOUND, bucket->count};
    bucket->classes[bucket->count++] = index;
    return *entry = index;
}

static void swap_classes(mkec_buckets *buckets, mkec_bucket *bucket, uint32_t a, uint32_t b) {
    uint32_t was_at_a = bucket->classes[a];
    bucket->classes[a] = bucket->classes[b];
    bucket->classes[b] = was_at_a;
    buckets->classes[bucket->classes[a]].place = a;
    buckets->classes[was_at_a].place = b;
}

static void close_class(mkec_buckets *buckets, uint32_t index) {
    mkec_color_class *color_class = &buckets->classes[index];
    mkec_bucket *bucket = &buckets->buckets[color_class->level];
    swap_classes(buckets, bucket, color_class->place, --bucket->count);
    mkec_map_remove(&buckets->class_of, color_class->level, color_class->color);
    color_class->first_edge = buckets->spare_class;
    buckets->spare_class = index + 1;
}

/* Draws colours until one is free at both ends, and returns its class, or MKEC_NOT_FOUND if memory
 * ran out. The ends block less than two thirds of the palette, so three draws suffice on
 * average. */
static uint32_t pick_class(mkec_buckets *buckets, mkec_edge edge, uint32_t level) {
    mkec_bucket *bucket = bucket_of(buckets, level);
    while (bucket) {
        uint32_t color = mkec_random_below(&buckets->workspace->random, bucket->palette_size);
        uint32_t index = mkec_map_get(&buckets->class_of, level, color);
        buckets->workspace->work++;
        if (index == MKEC_NOT_FOUND) {
            return open_class(buckets, bucket, level, color);
        }
        mkec_map_prefetch(&buckets->present, edge.v, index);
        if (mkec_map_get(&buckets->present, edge.u, index) == MKEC_NOT_FOUND &&
            mkec_map_get(&buckets->present, edge.v, index) == MKEC_NOT_FOUND) {
            return index;
        }
    }
    return MKEC_NOT_FOUND;
}

static bool mark_present(mkec_buckets *buckets, uint32_t v, uint32_t index, uint32_t id) {
    uint32_t *entry = mkec_map_put(&buckets->present, &buckets->workspace->memory, v, index);
    if (entry) {
        *entry = id;
    }
    return entry != NULL;
}

bool mkec_buckets_add(mkec_buckets *buckets, uint32_t id, mkec_edge edge, uint32_t level) {
    buckets->links =
        with_room(buckets, buckets->links, &buckets->link_capacity, id, sizeof *buckets->links);
    uint32_t index = pick_class(buckets, edge, level);
    if (!buckets->links || index == MKEC_NOT_FOUND || !mark_present(buckets, edge.u, index, id) ||
        !mark_present(buckets, edge.v, index, id)) {
        return false;
    }
    uint32_t next = buckets->classes[index].first_edge;
    buckets->links[id] = (mkec_class_link){index, MKEC_NOT_FOUND, next};
    if (next != MKEC_NOT_FOUND) {
        buckets->links[next].previous = id;
    }
    buckets->classes[index].first_edge = id;
    return true;
}

void mkec_buckets_remove(mkec_buckets *buckets, uint32_t id, mkec_edge edge) {
    mkec_class_link link = buckets->links[id];
    mkec_map_prefetch(&buckets->present, edge.v, link.color_class);
    mkec_map_remove(&buckets->present, edge.u, link.color_class);
    mkec_map_remove(&buckets->present, edge.v, link.color_class);
    if (link.next != MKEC_NOT_FOUND) {
        buckets->links[link.next].previous = link.previous;
    }
    if (link.previous != MKEC_NOT_FOUND) {
        buckets->links[link.previous].next = link.next;
    } else if (link.next != MKEC_NOT_FOUND) {
        buckets->classes[link.color_class].first_edge = link.next;
    } else {
        close_class(buckets, link.color_class);
    }
}

/* Draws `draws` colours of the palette without replacement, moves the classes of those in use to
 * the front of the list, and counts them. Both loops have the same distribution. The first decides
 * for each class whether it is drawn (selection sampling), and the second for each draw whether it
 * hits a class; the shorter one is taken. */
static uint32_t draw_classes(mkec_buckets *buckets, mkec_bucket *bucket, uint32_t draws) {
    mkec_random *random = &buckets->workspace->random;
    uint32_t drawn = 0;
    if (bucket->count <= draws) {
        for (uint32_t i = 0; i < bucket->count; i++) {
            if (mkec_random_below(random, bucket->palette_size - i) < draws - drawn) {
                swap_classes(buckets, bucket, drawn++, i);
            }
        }
    } else {
        for (uint32_t i = 0; i < draws; i++) {
            uint32_t pick = mkec_random_below(random, bucket->palette_size - i);
            if (pick < bucket->count - drawn) {
                swap_classes(buckets, bucket, drawn, drawn + pick);
                drawn++;
            }
        }
    }
    buckets->workspace->work += mkec_min(bucket->count, draws);
    return drawn;
}

void mkec_buckets_sample(mkec_buckets *buckets, uint32_t color_count,
                         void (*visit)(void *context, uint32_t id), void *context) {
    for (uint32_t level = 0; buckets->class_of.count > 0 && level < buckets->bucket_count;
         level++) {
        mkec_bucket *bucket = &buckets->buckets[level];
        for (uint32_t i = draw_classes(buckets, bucket, color_count); i-- > 0;) {
            for (uint32_t id = buckets->classes[bucket->classes[i]].first_edge;
                 id != MKEC_NOT_FOUND; id = buckets->links[id].next) {
                buckets->workspace->work++;
                visit(context, id);
            }
        }
    }
}
