/* Places labels by local search. Each label in turn moves to the cheapest of DIRECTIONS × RINGS
 * places around its point, until none moves or ROUNDS are over. A place is charged for what it
 * covers, for what its leader line crosses, and for its distance from the point. A round over n
 * labels takes O(n²). The result is the same every time. */
#include "report/render/point_labels.h"

#include "report/render/axes.h"
#include "report/render/font.h"
#include "util/alloc.h"

#include <math.h>
#include <stdlib.h>

#define MARKER_RADIUS 2.9
#define PADDING 0.9 /* beside a text, and between it and its marker */
#define OVERHANG 7  /* how far a label may reach into the right margin */

/* The first ring lies so far beyond the innermost, and each further gap is wider by the second. */
#define RING_GAP 5.0
#define RING_GROWTH 0.9

#define DIRECTIONS 24
#define RINGS 9
#define ROUNDS 12
#define STARTS 6 /* the most orders in which the labels get to choose */

/* The eye cannot follow more leader lines than this. */
#define MOST_LEADERS 12

/* Only the proportions matter: a covered text is unreadable, a label that could belong to another
 * point misleads, and the rest is untidy. The last two are for each point of length. */
#define COVERED_TEXT_COST 100
#define CROSSED_TEXT_COST 12
#define AMBIGUITY_COST 6
#define CROSSED_LEADER_COST 3
#define COVERED_BAR_COST 5
#define COVERED_CURVE_COST 2.5
#define COVERED_RULE_COST 0.8
#define DISTANCE_COST 0.11
#define HEIGHT_COST 0.04

typedef struct {
    spot middle, half; /* half the width and height */
} box;

typedef struct {
    spot anchor;
    box text;
    bool is_empty, is_placed, has_leader;
} label;

/* A piece of a curve, a bar or an arrow, with what it costs to cover it. */
typedef struct {
    spot from, to;
    double cost;
} stroke;

typedef struct {
    const figure *plot;
    axis_range x, y;
    spot size;
    label *labels;
    stroke *strokes;
    size_t stroke_count;
} layout;

static spot spot_of(const layout *all, double x, double y) {
    return (spot){all->size.x * position_on_axis(&all->x, x),
                  all->size.y * position_on_axis(&all->y, y)};
}

/* A point below the axis is shown at the tail of its arrow. */
static spot shown_at(const layout *all, double x, double y) {
    spot at = spot_of(all, x, y);
    return (spot){at.x, y < all->plot->y_cutoff ? ARROW_LENGTH : at.y};
}

static void add_stroke(layout *all, spot from, spot to, double cost) {
    *APPEND(all->strokes, all->stroke_count) = (stroke){from, to, cost};
}

static void list_strokes(layout *all) {
    const figure *plot = all->plot;
    for (const series *line = plot->lines; line < plot->lines + plot->line_count; line++) {
        for (const point *at = line->points; at < line->points + line->point_count; at++) {
            if (at > line->points) {
                add_stroke(all, spot_of(all, at[-1].x, at[-1].y), spot_of(all, at->x, at->y),
                           line->is_rule ? COVERED_RULE_COST : COVERED_CURVE_COST);
            }
            if (at->spread) {
                add_stroke(all, shown_at(all, at->x_low, at->y), shown_at(all, at->x_high, at->y),
                           COVERED_BAR_COST);
            }
            if (at->y < plot->y_cutoff) {
                spot tail = shown_at(all, at->x, at->y);
                add_stroke(all, tail, (spot){tail.x, 0}, CROSSED_TEXT_COST);
            }
        }
    }
}

static box marker_at(spot middle) {
    return (box){middle, {MARKER_RADIUS, MARKER_RADIUS}};
}

static bool overlap(box a, box b) {
    return fabs(a.middle.x - b.middle.x) < a.half.x + b.half.x &&
           fabs(a.middle.y - b.middle.y) < a.half.y + b.half.y;
}

static spot nearest_in(box area, spot to) {
    return (spot){fmin(fmax(to.x, area.middle.x - area.half.x), area.middle.x + area.half.x),
                  fmin(fmax(to.y, area.middle.y - area.half.y), area.middle.y + area.half.y)};
}

static double distance_to(box area, spot from) {
    spot nearest = nearest_in(area, from);
    return hypot(nearest.x - from.x, nearest.y - from.y);
}

/* Positive on the left of the line from a to b. */
static double side(spot a, spot b, spot at) {
    return (b.x - a.x) * (at.y - a.y) - (b.y - a.y) * (at.x - a.x);
}

/* The separating axis test: the two miss each other exactly if the x axis, the y axis or the
 * line's normal separates them. */
static bool line_meets_box(spot a, spot b, box area) {
    box around = {{(a.x + b.x) / 2, (a.y + b.y) / 2}, {fabs(a.x - b.x) / 2, fabs(a.y - b.y) / 2}};
    double reach = fabs(b.x - a.x) * area.half.y + fabs(b.y - a.y) * area.half.x;
    return overlap(around, area) && fabs(side(a, b, area.middle)) < reach;
}

static bool lines_cross(spot a, spot b, spot c, spot d) {
    return side(a, b, c) * side(a, b, d) < 0 && side(c, d, a) * side(c, d, b) < 0;
}

static spot leader_end(const label *item) {
    return nearest_in(item->text, item->anchor);
}

/* What a place for `own` costs because of one other label and its point. */
static double cost_beside(const label *own, const label *other) {
    spot end = leader_end(own);
    double cost = overlap(own->text, marker_at(other->anchor)) ? COVERED_TEXT_COST : 0;
    double apart = hypot(own->anchor.x - other->anchor.x, own->anchor.y - other->anchor.y);
    if (own->has_leader) {
        bool passes_marker =
            apart > 2 * MARKER_RADIUS && line_meets_box(own->anchor, end, marker_at(other->anchor));
        cost += passes_marker ? AMBIGUITY_COST : 0;
    } else if (distance_to(own->text, other->anchor) <
               distance_to(own->text, own->anchor) + MARKER_RADIUS) {
        cost += AMBIGUITY_COST;
    }
    if (!other->is_placed) {
        return cost;
    }
    spot other_end = leader_end(other);
    cost += overlap(own->text, other->text) ? COVERED_TEXT_COST : 0;
    cost +=
        own->has_leader && line_meets_box(own->anchor, end, other->text) ? CROSSED_TEXT_COST : 0;
    if (other->has_leader) {
        cost += line_meets_box(other->anchor, other_end, own->text) ? CROSSED_TEXT_COST : 0;
        cost += lines_cross(own->anchor, end, other->anchor, other_end) ? CROSSED_LEADER_COST : 0;
    }
    return cost;
}

/* The cost of a place, or any cost of at least `limit` if it reaches that. */
static double cost_of(const layout *all, size_t index, const label *own, double limit) {
    double cost = DISTANCE_COST * distance_to(own->text, own->anchor);
    cost += overlap(own->text, marker_at(own->anchor)) ? COVERED_TEXT_COST : 0;
    /* A label is easiest to match with its point when the two are level. */
    cost += HEIGHT_COST * fabs(own->text.middle.y - own->anchor.y);
    for (size_t i = 0; i < all->stroke_count && cost < limit; i++) {
        const stroke *line = &all->strokes[i];
        cost += line_meets_box(line->from, line->to, own->text) ? line->cost : 0;
    }
    for (size_t i = 0; i < all->plot->annotation_count && cost < limit; i++) {
        cost += i == index ? 0 : cost_beside(own, &all->labels[i]);
    }
    return cost;
}

/* The label, moved so that its nearest edge lies in this direction and on this ring. The rings
 * grow further apart outwards, and are squared off, since labels are boxes. A label stays within
 * the plot, but may reach into its right margin. */
static label moved(const layout *all, label item, int direction, int ring) {
    double angle = 2 * M_PI * direction / DIRECTIONS;
    double gap = MARKER_RADIUS + PADDING + ring * (RING_GAP + RING_GROWTH * ring);
    spot toward = {fmin(fmax(1.5 * cos(angle), -1), 1), fmin(fmax(1.5 * sin(angle), -1), 1)};
    spot wanted = {item.anchor.x + toward.x * (gap + item.text.half.x),
                   item.anchor.y + toward.y * (gap + item.text.half.y)};
    spot half = {(all->size.x + OVERHANG) / 2, all->size.y / 2};
    box allowed = {half, {half.x - PADDING - item.text.half.x, half.y - item.text.half.y}};
    item.text.middle = nearest_in(allowed, wanted);
    item.has_leader = distance_to(item.text, item.anchor) > 2 * MARKER_RADIUS;
    item.is_placed = true;
    return item;
}

/* Moves a label to its cheapest place, given the others. Returns whether it moved. */
static bool improve(layout *all, size_t index) {
    label *item = &all->labels[index];
    double least = item->is_placed ? cost_of(all, index, item, INFINITY) : INFINITY;
    bool has_moved = false;
    for (int place = 0; !item->is_empty && place < RINGS * DIRECTIONS; place++) {
        label trial = moved(all, *item, place % DIRECTIONS, place / DIRECTIONS);
        double cost = cost_of(all, index, &trial, least);
        if (cost < least - 1e-9) {
            least = cost;
            *item = trial;
            has_moved = true;
        }
    }
    return has_moved;
}

/* The labels choose in turn from `first` on. Returns the total cost. */
static double arrange(layout *all, size_t first) {
    size_t count = all->plot->annotation_count;
    for (size_t i = 0; i < count; i++) {
        all->labels[i].is_placed = false;
    }
    bool has_moved = true;
    for (int round = 0; has_moved && round < ROUNDS; round++) {
        has_moved = false;
        for (size_t i = 0; i < count; i++) {
            has_moved |= improve(all, (first + i) % count);
        }
    }
    double cost = 0;
    for (size_t i = 0; i < count; i++) {
        cost += all->labels[i].is_empty ? 0 : cost_of(all, i, &all->labels[i], INFINITY);
    }
    return cost;
}

/* A label that chooses early can leave a later one no room, so several orders are tried. */
static void arrange_best(layout *all) {
    size_t count = all->plot->annotation_count;
    size_t best = 0;
    double least = INFINITY;
    for (size_t first = 0; first < count; first += count / STARTS + 1) {
        double cost = arrange(all, first);
        best = cost < least ? first : best;
        least = fmin(least, cost);
    }
    arrange(all, best);
}

static bool has_room(const layout *all, const label *own) {
    bool is_clear = 2 * own->text.half.y <= all->size.y;
    for (const label *other = all->labels; other < all->labels + all->plot->annotation_count;
         other++) {
        is_clear &= !overlap(own->text, marker_at(other->anchor)) &&
                    (other == own || !other->is_placed || !overlap(own->text, other->text));
    }
    return is_clear;
}

bool place_labels(const figure *plot, const text_list *texts, spot size, label_place *places) {
    size_t count = plot->annotation_count;
    layout all = {plot, range_of_axis(plot, 'x'), range_of_axis(plot, 'y'), size,
                  .labels = allocate(count, sizeof(label))};
    list_strokes(&all);
    bool fits = true;
    for (size_t i = 0; i < count; i++) {
        const annotation *note = &plot->annotations[i];
        spot half = {drawn_length(texts->items[i]) / 2 + PADDING,
                     LINE_HEIGHT * (double)count_lines(texts->items[i]) / 2};
        all.labels[i] = (label){.anchor = shown_at(&all, note->x, note->y),
                                .text.half = half,
                                .is_empty = !*texts->items[i]};
    }
    arrange_best(&all);
    size_t leaders = 0;
    for (size_t i = 0; i < count; i++) {
        label *item = &all.labels[i];
        item->is_placed = !item->is_empty && has_room(&all, item);
        fits &= item->is_empty || item->is_placed;
        leaders += item->has_leader;
        places[i] = (label_place){item->is_placed, item->text.middle,
                                  item->is_placed && item->has_leader, leader_end(item)};
    }
    free(all.labels);
    free(all.strokes);
    return fits && leaders <= MOST_LEADERS;
}
