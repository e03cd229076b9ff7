/* How different two colours look. Distances are those of Ottosson's Oklab, times 100, in
 * which about 2 is just noticeable. Red-green colour blindness is simulated as
 * by Viénot, Brettel and Mollon. */
#ifndef MKEC_REPORT_COLOR_H
#define MKEC_REPORT_COLOR_H

#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>

typedef struct {
    double lightness, red_green, yellow_blue;
} oklab;

typedef struct {
    uint32_t rgb;
    oklab normal, protan, deutan; /* as it is seen with all cones, without red, without green */
} color;

color color_of(uint32_t rgb);

/* To a reader who sees all colours. */
double color_distance(const color *a, const color *b);
/* The same, but down to a third of it where a colour-blind reader would confuse the two. */
double safe_distance(const color *a, const color *b);
/* In hue and saturation alone, so it is small between the shades of a colour. */
double hue_distance(const color *a, const color *b);
bool is_grey(const color *ink);

/* About two thousand colours that are dark enough for a thin line on white, and not garish. The
 * caller frees them. */
color *readable_colors(size_t *count);

#endif
