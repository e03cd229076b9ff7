/* Gives each series its colour, marker and dashes. Series with one key have one look in all figures
 * of a report. Two that meet in some figure are rivals, and must look different.
 *
 * It is a greedy colouring of the graph of rivals. In order of precedence, each series gets the
 * colour that it wishes for, unless a rival or the style has one too near. Then each algorithm that
 * has none gets the readable colour that is furthest from all others, and last its other variants
 * do. Those differ in hue too, since a reader compares them most closely, and thin lines in shades
 * of one colour look alike. For n series and c readable colours this takes O(n² c).
 *
 * The figures under rules choose after all others, which they must not change. There a series first
 * asks for the colour that its algorithm has without rules. */
#include "report/summary/figures/color.h"
#include "report/summary/figures/figure.h"
#include "report/summary/paper_rows.h"
#include "util/alloc.h"

#include <math.h>
#include <string.h>

/* Thin lines of two colours can be told apart from this distance on. The paper's five keep it. */
#define LEAST_DISTANCE 11
/* Two shades of one hue count as no further apart than this, if they are of one algorithm. */
#define SHADE_DISTANCE 5
/* Series that share no figure may be so many times nearer than rivals. */
#define STRANGER_FACTOR 3

/* For the library's algorithms, in its order: Okabe and Ito's colours, then some of Paul Tol's.
 * Both sets are made for colour-blind readers. The algorithms for weights start at the eleventh. */
static const series_look BUILT_IN[] = {
    {0x332288, 12, 1}, {0x56B4E9, 4, 1},  {0x0072B2, 5, 1}, {0xD55E00, 9, 1},  {0xE69F00, 8, 1},
    {0x009E73, 11, 1}, {0x999933, 10, 1}, {0xAA4499, 6, 1}, {0x882255, 13, 1}, {0x000000, 7, 1},
    {0x882255, 4, 1},  {0xAA4499, 15, 1}, {0x117733, 8, 1}, {0xCC79A7, 5, 1},  {0x44AA99, 14, 1},
    {0xE69F00, 11, 1}, {0x0072B2, 13, 1}, {0x6699CC, 6, 1}, {0x997700, 10, 1}, {0x009E73, 12, 1}};

/* gnuplot's point types, the clearest first, and the number of its dash types. */
static const int MARKERS[] = {7, 5, 9, 13, 11, 6, 4, 8, 2, 12, 10, 3, 15, 14, 1};
#define DASHES 5

typedef enum {
    STYLED_IN_FULL, /* the style has a colour for it with these very options */
    STYLED,
    OF_THE_PAPER,
    GUIDE,
    OF_THE_LIBRARY,
    WITHOUT_WISH
} precedence;

/* All the series of one key, either under rules or without. */
typedef struct {
    const series *first;
    bool has_rules;
    index_list figures; /* ascending */
    size_t arrival;
    precedence rank;
    series_look wish, look; /* a marker of 0 is none yet */
    color ink;
    bool has_color;
} claim;

typedef struct {
    claim *claims;
    size_t count;
    bool *are_rivals;           /* count × count */
    color *reserved, *readable; /* the style's colours, and those to choose from */
    size_t reserved_count, readable_count;
} palette;

static uint32_t rgb_of(const char *text) {
    return (uint32_t)strtoul(text + 1, NULL, 16);
}

static claim claim_of(const series *line, const report_style *style) {
    claim own = {line, .rank = WITHOUT_WISH, .wish.dash = 1};
    if (line->style >= STYLE_FRONT) {
        own.rank = GUIDE;
        own.wish = line->style == STYLE_FRONT       ? (series_look){0xCCCCCC, 1, 1}
                   : line->style == STYLE_REFERENCE ? (series_look){0x000000, 1, 2}
                                                    : (series_look){0x777777, 1, 2};
    } else if (line->style < COUNT_OF(BUILT_IN)) {
        own.rank = line->run && is_paper_algorithm(line->run) ? OF_THE_PAPER : OF_THE_LIBRARY;
        own.wish = BUILT_IN[line->style];
    }
    const char *in_full = line->run ? color_in_style(style, line->algorithm) : NULL;
    const char *plain = line->run ? color_in_style(style, line->run->algorithm_name) : NULL;
    if (in_full || plain) {
        own.rank = in_full ? STYLED_IN_FULL : STYLED;
        own.wish.rgb = rgb_of(in_full ? in_full : plain);
    }
    return own;
}

/* A plugin's `style` can differ between the runs with and without rules, so its name decides. */
static bool share_algorithm(const series *a, const series *b) {
    return a->run && b->run ? text_equal(a->run->algorithm_name, b->run->algorithm_name)
                            : !a->run && !b->run && a->style == b->style;
}

static claim *find_claim(const palette *all, const figure *plot, const series *line) {
    for (claim *own = all->claims; own && own < all->claims + all->count; own++) {
        if (own->has_rules == (plot->rules != NULL) && share_algorithm(own->first, line) &&
            text_equal(own->first->look_key, line->look_key)) {
            return own;
        }
    }
    return NULL;
}

/* Of an algorithm's variants the plainest comes first, and then the one in the most figures. */
static int compare_claims(const void *left, const void *right) {
    const claim *a = left, *b = right;
    const size_t keys[][2] = {{a->has_rules, b->has_rules},
                              {a->rank, b->rank},
                              {strlen(a->first->algorithm), strlen(b->first->algorithm)},
                              {b->figures.count, a->figures.count},
                              {a->arrival, b->arrival}};
    size_t i = 0;
    while (i + 1 < COUNT_OF(keys) && keys[i][0] == keys[i][1]) {
        i++;
    }
    return (keys[i][0] > keys[i][1]) - (keys[i][0] < keys[i][1]);
}

static void list_claims(palette *all, const figure_list *figures) {
    for (size_t i = 0; i < figures->count; i++) {
        const figure *plot = &figures->figures[i];
        for (const series *line = plot->lines; line < plot->lines + plot->line_count; line++) {
            claim *own = find_claim(all, plot, line);
            if (!own) {
                own = APPEND(all->claims, all->count);
                *own = claim_of(line, figures->style);
                own->arrival = all->count;
                own->has_rules = plot->rules != NULL;
            }
            index_list_add(&own->figures, i);
        }
    }
    if (all->count > 0) {
        qsort(all->claims, all->count, sizeof(claim), compare_claims);
    }
    all->are_rivals = allocate(all->count * all->count, sizeof(bool));
    for (size_t i = 0; i < all->count * all->count; i++) {
        const claim *a = &all->claims[i / all->count], *b = &all->claims[i % all->count];
        for (size_t j = 0; a != b && !all->are_rivals[i] && j < a->figures.count; j++) {
            all->are_rivals[i] = index_list_contains(&b->figures, a->figures.items[j]);
        }
    }
}

static bool are_rivals(const palette *all, const claim *a, const claim *b) {
    return all->are_rivals[(size_t)(a - all->claims) * all->count + (size_t)(b - all->claims)];
}

static void give_color(claim *own, color ink) {
    own->ink = ink;
    own->look.rgb = ink.rgb;
    own->has_color = true;
}

/* Gives it the colour if that is free. The style's own colours may be as near as its author likes,
 * but only one of several rival variants can have each. */
static void offer_color(const palette *all, claim *own, uint32_t rgb) {
    color ink = color_of(rgb);
    bool is_styled = own->rank <= STYLED && rgb == own->wish.rgb;
    bool is_free = true;
    for (size_t i = 0; !is_styled && i < all->reserved_count; i++) {
        is_free &= color_distance(&ink, &all->reserved[i]) >= LEAST_DISTANCE;
    }
    for (const claim *other = all->claims; other < all->claims + all->count; other++) {
        if (other->has_color && are_rivals(all, own, other)) {
            is_free &= is_styled ? other->ink.rgb != rgb
                                 : color_distance(&ink, &other->ink) >= LEAST_DISTANCE;
        }
    }
    if (is_free) {
        give_color(own, ink);
    }
}

/* How well a reader could tell `own`, if it had this colour, from the other. */
static double distance_to(const palette *all, const claim *own, const color *ink,
                          const claim *other) {
    double distance = safe_distance(ink, &other->ink);
    if (!are_rivals(all, own, other)) {
        return STRANGER_FACTOR * distance;
    }
    return share_algorithm(own->first, other->first)
               ? fmin(distance, SHADE_DISTANCE + hue_distance(ink, &other->ink))
               : distance;
}

/* The readable colour that is furthest from those given out. Greys are for the guides alone. */
static color free_color(const palette *all, const claim *own) {
    const color *best = all->readable;
    double most = -INFINITY;
    for (const color *ink = all->readable; ink < all->readable + all->readable_count; ink++) {
        if (is_grey(ink) != (own->rank == GUIDE)) {
            continue;
        }
        double room = INFINITY;
        for (size_t i = 0; i < all->reserved_count; i++) {
            room = fmin(room, safe_distance(ink, &all->reserved[i]));
        }
        for (size_t i = 0; i < all->count && room > most; i++) {
            const claim *other = &all->claims[i];
            room = other->has_color ? fmin(room, distance_to(all, own, ink, other)) : room;
        }
        if (room > most) {
            most = room;
            best = ink;
        }
    }
    return *best;
}

/* A series of the same algorithm that has a colour: one with the same options if there is one, else
 * the plainest. It may be NULL. */
static const claim *nearest_variant(const palette *all, const claim *own) {
    const claim *found = NULL;
    for (const claim *other = all->claims; other < all->claims + all->count; other++) {
        if (!other->has_color || !share_algorithm(other->first, own->first)) {
            continue;
        }
        if (text_equal(other->first->algorithm, own->first->algorithm)) {
            return other;
        }
        if (!found || strlen(other->first->algorithm) < strlen(found->first->algorithm)) {
            found = other;
        }
    }
    return found;
}

static void choose_colors(const palette *all, claim *first, claim *end) {
    for (claim *own = first; own < end; own++) {
        const claim *variant =
            own->has_rules && own->rank > STYLED ? nearest_variant(all, own) : NULL;
        if (variant && !variant->has_rules) {
            own->wish = variant->look;
            offer_color(all, own, variant->ink.rgb);
        } else if (own->rank != WITHOUT_WISH) {
            offer_color(all, own, own->wish.rgb);
        }
    }
    for (claim *own = first; own < end; own++) {
        if (!own->has_color && (own->rank == GUIDE || !nearest_variant(all, own))) {
            give_color(own, free_color(all, own));
        }
    }
    for (claim *own = first; own < end; own++) {
        const claim *variant = own->has_color ? NULL : nearest_variant(all, own);
        if (variant) {
            offer_color(all, own, variant->ink.rgb);
        }
        if (variant && !own->has_color) {
            give_color(own, free_color(all, own));
        }
    }
}

/* In grey print, rivals must not have both the same marker and the same dashes. Each further aim
 * counts for less than the one before: other markers, other dashes for the variants of one
 * algorithm, and the look that it wishes for. */
static size_t cost_of_marks(const palette *all, const claim *own, int marker, int dash) {
    size_t cost = (size_t)(marker != own->wish.marker) + (size_t)(dash != own->wish.dash);
    for (const claim *other = all->claims; other < all->claims + all->count; other++) {
        if (are_rivals(all, own, other)) {
            bool same_marker = other->look.marker == marker, same_dash = other->look.dash == dash;
            cost += same_marker ? (same_dash ? 1000 : 30) : 0;
            cost += same_dash && share_algorithm(other->first, own->first) ? 3 : 0;
        }
    }
    return cost;
}

static void choose_marks(const palette *all, claim *own) {
    size_t least = SIZE_MAX;
    for (size_t i = 0; i < DASHES * COUNT_OF(MARKERS); i++) {
        int marker = MARKERS[i % COUNT_OF(MARKERS)], dash = (int)(i / COUNT_OF(MARKERS)) + 1;
        size_t cost = cost_of_marks(all, own, marker, dash);
        if (cost < least) {
            least = cost;
            own->look.marker = marker;
            own->look.dash = dash;
        }
    }
}

static void settle_claims(const palette *all, size_t first, size_t end) {
    if (first == end) {
        return;
    }
    choose_colors(all, all->claims + first, all->claims + end);
    /* Those with the colour that they wished for go first, so a variant takes no other's marker. */
    for (claim *own = all->claims + first; own < all->claims + end; own++) {
        if (own->wish.marker && own->wish.rgb == own->look.rgb) {
            choose_marks(all, own);
        }
    }
    for (claim *own = all->claims + first; own < all->claims + end; own++) {
        if (!own->look.marker) {
            choose_marks(all, own);
        }
    }
}

void choose_looks(figure_list *figures) {
    palette all = {0};
    list_claims(&all, figures);
    all.readable = readable_colors(&all.readable_count);
    for (size_t i = 0; figures->style && i < figures->style->colors.count; i++) {
        *APPEND(all.reserved, all.reserved_count) =
            color_of(rgb_of(figures->style->colors.items[i].value));
    }
    size_t without_rules = 0;
    while (without_rules < all.count && !all.claims[without_rules].has_rules) {
        without_rules++;
    }
    settle_claims(&all, 0, without_rules);
    settle_claims(&all, without_rules, all.count);
    for (size_t i = 0; i < figures->count; i++) {
        figure *plot = &figures->figures[i];
        for (series *line = plot->lines; line < plot->lines + plot->line_count; line++) {
            line->look = find_claim(&all, plot, line)->look;
        }
    }
    for (size_t i = 0; i < all.count; i++) {
        free(all.claims[i].figures.items);
    }
    free(all.claims);
    free(all.are_rivals);
    free(all.reserved);
    free(all.readable);
}
