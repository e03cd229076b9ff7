#include "dynamic/orientation.h"

#include <string.h>

enum {
    FIRST_OUT_LIMIT = 8,     /* of the out-degrees; it doubles whenever it proves too low */
    SMALLEST_BLOCK_ORDER = 4 /* 16 tails, which fill a cache line */
};

/* A block has at least as many tails as a mask has words, which keeps the trees within O(m). */
bool mkec_orientation_init(mkec_orientation *orientation, mkec_rows *rows) {
    uint32_t n = rows->vertex_count;
    uint32_t mask_order = mkec_order_of(2 * rows->masks.words);
    *orientation = (mkec_orientation){
        .rows = rows,
        .vertices = mkec_allocate(&rows->memory, n, sizeof *orientation->vertices),
        .overfull = mkec_allocate(&rows->memory, n, sizeof *orientation->overfull),
        .out_limit = FIRST_OUT_LIMIT,
        .mask_order = mask_order,
        .block_order = mkec_max(SMALLEST_BLOCK_ORDER, mask_order),
        .flips_per_edge = 2 * (1 + mkec_order_of(n))};
    return orientation->vertices && orientation->overfull;
}

/* Node 1 is the root, and the leaves start at this node. */
static size_t first_leaf(const mkec_orientation *orientation, const mkec_oriented_vertex *vertex) {
    return (size_t)1 << (vertex->tails_order - orientation->block_order);
}

static uint32_t tree_order(const mkec_orientation *orientation, uint32_t tails_order) {
    return tails_order - orientation->block_order + 1 + orientation->mask_order;
}

/* Adds these colours of one mask word to the nodes above the tail at this place. A parent holds all
 * that its children do, so this stops at the first node that has them. */
static void spread(mkec_orientation *orientation, mkec_oriented_vertex *vertex, uint32_t place,
                   uint32_t word, uint64_t colors) {
    const uint32_t words = orientation->rows->masks.words;
    size_t node = first_leaf(orientation, vertex) + (place >> orientation->block_order);
    for (; node > 0 && colors & ~vertex->tree[node * words + word]; node /= 2) {
        orientation->rows->colors_examined +=
            mkec_bit_count(colors & ~vertex->tree[node * words + word]);
        vertex->tree[node * words + word] |= colors;
    }
}

/* Enters all free colours of the tail at this place in the tree, if there is one. */
static void sum_up(mkec_orientation *orientation, mkec_oriented_vertex *vertex, uint32_t place) {
    const mkec_color_masks *masks = &orientation->rows->masks;
    orientation->rows->colors_examined += vertex->tree ? orientation->rows->k : 0;
    for (uint32_t word = 0; vertex->tree && word < masks->words; word++) {
        spread(orientation, vertex, place, word, ~mkec_mask_of(masks, vertex->tails[place])[word]);
    }
}

/* Makes room for `count` tails, and builds the tree anew if the list changes its size. */
static bool fit_tails(mkec_orientation *orientation, mkec_oriented_vertex *vertex, uint32_t count) {
    mkec_pool *pool = &orientation->rows->pool;
    uint32_t old_order = vertex->tails_order;
    vertex->tails =
        mkec_pool_fit(pool, vertex->tails, vertex->in_degree, count, &vertex->tails_order);
    if (vertex->tails_order == old_order || !vertex->tails) {
        return vertex->tails != NULL;
    }
    if (vertex->tree) {
        mkec_pool_return(pool, vertex->tree, tree_order(orientation, old_order));
        vertex->tree = NULL;
    }
    if (vertex->tails_order <= orientation->block_order) {
        return true;
    }
    uint32_t order = tree_order(orientation, vertex->tails_order);
    vertex->tree = mkec_pool_take(pool, order);
    if (!vertex->tree) {
        return false;
    }
    memset(vertex->tree, 0, sizeof(uint32_t) << order);
    for (uint32_t place = 0; place < vertex->in_degree; place++) {
        sum_up(orientation, vertex, place);
    }
    orientation->rows->work += vertex->in_degree;
    return true;
}

static bool point(mkec_orientation *orientation, uint32_t tail, uint32_t head) {
    mkec_oriented_vertex *from = &orientation->vertices[tail];
    mkec_oriented_vertex *to = &orientation->vertices[head];
    size_t words = 2 * (size_t)from->out_degree;
    from->out =
        mkec_pool_fit(&orientation->rows->pool, from->out, words, words + 2, &from->out_order);
    if (!from->out || !fit_tails(orientation, to, to->in_degree + 1)) {
        return false;
    }
    from->out[from->out_degree++] = (mkec_out_edge){head, to->in_degree};
    to->tails[to->in_degree] = tail;
    sum_up(orientation, to, to->in_degree++);
    orientation->rows->work++;
    return true;
}

/* The out-degree if there is no such edge. */
static uint32_t find_out(mkec_orientation *orientation, uint32_t tail, uint32_t head) {
    const mkec_oriented_vertex *from = &orientation->vertices[tail];
    uint32_t index = 0;
    while (index < from->out_degree && from->out[index].head != head) {
        index++;
    }
    orientation->rows->work += index + (index < from->out_degree);
    return index;
}

static bool unpoint(mkec_orientation *orientation, uint32_t tail, uint32_t index) {
    mkec_oriented_vertex *from = &orientation->vertices[tail];
    mkec_out_edge edge = from->out[index];
    mkec_oriented_vertex *to = &orientation->vertices[edge.head];
    from->out[index] = from->out[--from->out_degree];
    uint32_t moved = to->tails[--to->in_degree];
    if (moved != tail) {
        to->tails[edge.place] = moved;
        orientation->vertices[moved].out[find_out(orientation, moved, edge.head)].place =
            edge.place;
        sum_up(orientation, to, edge.place);
    }
    return fit_tails(orientation, to, to->in_degree);
}

/* Brodal and Fagerberg's rule: a vertex above the limit reverses all its out-edges. Once the limit
 * is a few times the arboricity, that takes amortised O(log n) reversals for each inserted edge.
 * The arboricity is unknown, so each insertion earns that much credit, and if the credit runs out
 * the limit was too low and doubles. */
static bool relieve(mkec_orientation *orientation, uint32_t start) {
    uint32_t count = 0;
    orientation->overfull[count++] = start;
    while (count > 0) {
        uint32_t v = orientation->overfull[--count];
        mkec_oriented_vertex *vertex = &orientation->vertices[v];
        if (orientation->flip_credit < vertex->out_degree) {
            orientation->out_limit = mkec_min(2 * orientation->out_limit, MKEC_MAX_COUNT);
            orientation->flip_credit = 2 * (uint64_t)orientation->rows->edge_count;
            return true;
        }
        orientation->flip_credit -= vertex->out_degree;
        while (vertex->out_degree > 0) {
            uint32_t head = vertex->out[vertex->out_degree - 1].head;
            if (!unpoint(orientation, v, vertex->out_degree - 1) || !point(orientation, head, v)) {
                return false;
            }
            if (orientation->vertices[head].out_degree == orientation->out_limit + 1) {
                orientation->overfull[count++] = head;
            }
        }
    }
    return true;
}

bool mkec_orientation_add(mkec_orientation *orientation, uint32_t u, uint32_t v) {
    const mkec_oriented_vertex *at_u = &orientation->vertices[u];
    const mkec_oriented_vertex *at_v = &orientation->vertices[v];
    bool from_u = at_u->out_degree != at_v->out_degree ? at_u->out_degree < at_v->out_degree
                                                       : at_u->in_degree <= at_v->in_degree;
    uint32_t tail = from_u ? u : v;
    orientation->flip_credit += orientation->flips_per_edge;
    return point(orientation, tail, u ^ v ^ tail) &&
           (orientation->vertices[tail].out_degree <= orientation->out_limit ||
            relieve(orientation, tail));
}

bool mkec_orientation_remove(mkec_orientation *orientation, uint32_t u, uint32_t v) {
    uint32_t index = find_out(orientation, u, v);
    return index < orientation->vertices[u].out_degree
               ? unpoint(orientation, u, index)
               : unpoint(orientation, v, find_out(orientation, v, u));
}

void mkec_orientation_announce(mkec_orientation *orientation, uint32_t v, uint32_t color) {
    const mkec_oriented_vertex *vertex = &orientation->vertices[v];
    for (uint32_t i = 0; i < vertex->out_degree; i++) {
        mkec_oriented_vertex *head = &orientation->vertices[vertex->out[i].head];
        if (head->tree) {
            spread(orientation, head, vertex->out[i].place, color / 64, (uint64_t)1 << color % 64);
        }
    }
    orientation->rows->work += vertex->out_degree;
}

static uint32_t search_block(mkec_orientation *orientation, const mkec_oriented_vertex *vertex,
                             size_t block, uint32_t color) {
    mkec_rows *rows = orientation->rows;
    for (size_t place = block << orientation->block_order;
         place < vertex->in_degree && place >> orientation->block_order == block; place++) {
        rows->work++;
        if (!mkec_uses(&rows->masks, vertex->tails[place], color)) {
            return vertex->tails[place];
        }
    }
    return MKEC_NO_VERTEX;
}

/* Descends along the nodes that claim the colour. A node whose claim proves wrong loses it, and the
 * search backs up. */
static uint32_t search_tree(mkec_orientation *orientation, mkec_oriented_vertex *vertex,
                            uint32_t color) {
    const uint32_t words = orientation->rows->masks.words;
    const uint64_t bit = (uint64_t)1 << color % 64;
    const size_t leaves = first_leaf(orientation, vertex);
    uint64_t *claims = vertex->tree + color / 64;
    for (size_t node = 1; claims[words] & bit;) {
        orientation->rows->colors_examined++;
        if (node >= leaves) {
            uint32_t taker = search_block(orientation, vertex, node - leaves, color);
            if (taker != MKEC_NO_VERTEX) {
                return taker;
            }
        } else if ((claims[2 * node * words] | claims[(2 * node + 1) * words]) & bit) {
            node = 2 * node + !(claims[2 * node * words] & bit);
            continue;
        }
        claims[node * words] &= ~bit;
        node /= 2;
    }
    return MKEC_NO_VERTEX;
}

uint32_t mkec_orientation_find_taker(mkec_orientation *orientation, uint32_t v, uint32_t color) {
    mkec_oriented_vertex *vertex = &orientation->vertices[v];
    for (uint32_t i = 0; i < vertex->out_degree; i++) {
        orientation->rows->work++;
        if (!mkec_uses(&orientation->rows->masks, vertex->out[i].head, color)) {
            return vertex->out[i].head;
        }
    }
    return vertex->tree ? search_tree(orientation, vertex, color)
                        : search_block(orientation, vertex, 0, color);
}
