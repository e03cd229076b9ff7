#include "core/vizing_fan.h"

#include <string.h>

bool mkec_fan_method_init(mkec_fan_method *fan, mkec_rows *rows, mkec_fan_kind kind,
                          mkec_recoloring recoloring) {
    *fan = (mkec_fan_method){rows,
                             kind,
                             recoloring,
                             mkec_allocate(&rows->memory, rows->k, sizeof *fan->vertices),
                             mkec_allocate(&rows->memory, rows->k, sizeof *fan->colors),
                             mkec_allocate(&rows->memory, rows->masks.words, sizeof *fan->unused)};
    return fan->vertices && fan->colors && fan->unused;
}

/* The lowest colour from `least` on that can extend the fan beyond v, or MKEC_UNCOLORED. */
static int32_t next_color(const mkec_fan_method *fan, uint32_t v, uint32_t least) {
    const mkec_color_masks *masks = &fan->rows->masks;
    uint64_t allowed = UINT64_MAX << (least % 64);
    for (uint32_t word = least / 64; word < masks->words; word++, allowed = UINT64_MAX) {
        const uint64_t fitting = fan->unused[word] & ~mkec_mask_of(masks, v)[word] & allowed;
        if (fitting) {
            return (int32_t)(word * 64 + mkec_lowest_bit(fitting));
        }
    }
    return MKEC_UNCOLORED;
}

/* Builds a fan that cannot be extended, and returns the index of its last vertex. */
static uint32_t build_fan(mkec_fan_method *fan, uint32_t center, uint32_t first) {
    mkec_rows *rows = fan->rows;
    memcpy(fan->unused, mkec_mask_of(&rows->masks, center),
           rows->masks.words * sizeof *fan->unused);
    uint32_t last = 0;
    fan->vertices[0] = first;
    for (uint32_t least = 0;;) {
        const int32_t found = next_color(fan, fan->vertices[last], least);
        rows->colors_examined += mkec_colors_tried(found, rows->k) - least;
        if (found != MKEC_UNCOLORED) {
            const uint32_t color = (uint32_t)found;
            fan->unused[color / 64] ^= (uint64_t)1 << (color % 64);
            fan->colors[++last] = color;
            fan->vertices[last] = mkec_mate(rows, center, color);
            least = fan->kind == MKEC_SHORT_FAN ? color : 0;
        } else if (least > 0) {
            least = 0;
        } else {
            rows->work += last;
            return last;
        }
    }
}

static bool rotate_fan(mkec_fan_method *fan, uint32_t center, uint32_t last, uint32_t color) {
    for (uint32_t i = 1; i <= last; i++) {
        if (!fan->recoloring.unpaint(fan->rows, center, fan->colors[i]) ||
            !fan->recoloring.paint(fan->rows, center, fan->vertices[i - 1], fan->colors[i])) {
            return false;
        }
    }
    return fan->recoloring.paint(fan->rows, center, fan->vertices[last], color);
}

/* Ends the fan at its last vertex, where `color` is free, or at an earlier one after a flip. */
static bool close_fan(mkec_fan_method *fan, uint32_t center, uint32_t last, uint32_t color) {
    mkec_rows *rows = fan->rows;
    if (mkec_uses(&rows->masks, center, color)) {
        uint32_t spare = mkec_free_color(rows, center);
        fan->recoloring.flip_path(rows, center, color, spare);
        for (last = 0; mkec_uses(&rows->masks, fan->vertices[last], color);) {
            last++;
            fan->colors[last] = fan->colors[last] == color ? spare : fan->colors[last];
        }
        rows->work += last + 1;
    } else if (fan->kind == MKEC_SHORT_FAN) {
        for (last = 0; mkec_uses(&rows->masks, fan->vertices[last], color);) {
            last++;
        }
    }
    return rotate_fan(fan, center, last, color);
}

static mkec_fan_outcome colored_if(bool had_memory) {
    return had_memory ? MKEC_FAN_COLORED : MKEC_FAN_OUT_OF_MEMORY;
}

mkec_fan_outcome mkec_fan_color(mkec_fan_method *fan, uint32_t u, uint32_t v) {
    mkec_rows *rows = fan->rows;
    if (mkec_is_full(rows, u) || mkec_is_full(rows, v)) {
        return MKEC_FAN_GAVE_UP;
    }
    int32_t common = mkec_rows_first_fit(rows, u, v);
    if (common != MKEC_UNCOLORED) {
        return colored_if(fan->recoloring.paint(rows, u, v, (uint32_t)common));
    }
    for (uint32_t center = u, tries = 0; tries < 2; center = v, tries++) {
        uint32_t last = build_fan(fan, center, u ^ v ^ center);
        int32_t color = mkec_rows_first_fit(rows, fan->vertices[last], fan->vertices[last]);
        if (color != MKEC_UNCOLORED) {
            return colored_if(close_fan(fan, center, last, (uint32_t)color));
        }
    }
    return MKEC_FAN_GAVE_UP;
}
