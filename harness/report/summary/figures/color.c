#include "report/summary/figures/color.h"

#include "util/alloc.h"

#include <math.h>

/* The readable colours are those of a grid with this step in red, green and blue. */
#define GRID_STEP 15
/* The luminance that has a contrast of 3 to 1 with white, as WCAG asks of graphics. */
#define MOST_LUMINANCE 0.3
/* In a thin line, a darker colour is hard to tell from black. */
#define LEAST_LIGHTNESS 40
/* All darker colours look equally black, so distances take them to have this lightness. */
#define BLACK_LIGHTNESS 28
/* The most saturated of Okabe and Ito's colours has 17. */
#define MOST_CHROMA 21
/* Up to this saturation, a thin line looks grey. */
#define GREY_CHROMA 5

/* Undoes the gamma of sRGB in the lowest byte. */
static double light_of(uint32_t channel) {
    double value = (channel & 0xff) / 255.0;
    return value <= 0.04045 ? value / 12.92 : pow((value + 0.055) / 1.055, 2.4);
}

static oklab oklab_of(double red, double green, double blue) {
    double l = 100 * cbrt(0.4122214708 * red + 0.5363325363 * green + 0.0514459929 * blue);
    double m = 100 * cbrt(0.2119034982 * red + 0.6806995451 * green + 0.1073969566 * blue);
    double s = 100 * cbrt(0.0883024619 * red + 0.2817188376 * green + 0.6299787005 * blue);
    return (oklab){fmax(0.2104542553 * l + 0.7936177850 * m - 0.0040720468 * s, BLACK_LIGHTNESS),
                   1.9779984951 * l - 2.4285922050 * m + 0.4505937099 * s,
                   0.0259040371 * l + 0.7827717662 * m - 0.8086757660 * s};
}

/* A reader who lacks one kind of cone sees red and green as one yellow. */
color color_of(uint32_t rgb) {
    double red = light_of(rgb >> 16), green = light_of(rgb >> 8), blue = light_of(rgb);
    double protan = 0.11238 * red + 0.88762 * green, deutan = 0.29275 * red + 0.70725 * green;
    return (color){rgb, oklab_of(red, green, blue),
                   oklab_of(protan, protan, blue + 0.00401 * (red - green)),
                   oklab_of(deutan, deutan, blue - 0.02234 * (red - green))};
}

static double distance(const oklab *a, const oklab *b) {
    double x = a->lightness - b->lightness, y = a->red_green - b->red_green;
    double z = a->yellow_blue - b->yellow_blue;
    return sqrt(x * x + y * y + z * z);
}

double color_distance(const color *a, const color *b) {
    return distance(&a->normal, &b->normal);
}

double safe_distance(const color *a, const color *b) {
    double normal = color_distance(a, b);
    double blind = fmin(distance(&a->protan, &b->protan), distance(&a->deutan, &b->deutan));
    return fmin(normal, normal / 3 + blind);
}

double hue_distance(const color *a, const color *b) {
    return hypot(a->normal.red_green - b->normal.red_green,
                 a->normal.yellow_blue - b->normal.yellow_blue);
}

static double chroma_of(const color *ink) {
    return hypot(ink->normal.red_green, ink->normal.yellow_blue);
}

bool is_grey(const color *ink) {
    return chroma_of(ink) <= GREY_CHROMA;
}

color *readable_colors(size_t *count) {
    enum {
        LEVELS = 255 / GRID_STEP + 1
    };
    color *all = NULL;
    *count = 0;
    for (uint32_t i = 0; i < LEVELS * LEVELS * LEVELS; i++) {
        uint32_t rgb =
            GRID_STEP * (i / (LEVELS * LEVELS) << 16 | i / LEVELS % LEVELS << 8 | i % LEVELS);
        double luminance =
            0.2126 * light_of(rgb >> 16) + 0.7152 * light_of(rgb >> 8) + 0.0722 * light_of(rgb);
        color one = color_of(rgb);
        if (luminance <= MOST_LUMINANCE && one.normal.lightness >= LEAST_LIGHTNESS &&
            chroma_of(&one) <= MOST_CHROMA) {
            *APPEND(all, *count) = one;
        }
    }
    return all;
}
