/* Events are found with two levels of heaps, both of which may be out of date, but only by being
 * too early.
 *
 * Each vertex has a heap of the arcs that reach it from even vertices. An arc's key is the time at
 * which its tail's price would fall to the edge's weight. That stays the same while the tail is
 * even, and can only rise otherwise. So nothing need be removed when a tree is done, and a vertex
 * of high degree that is odd in one tree after another never reads all its edges.
 *
 * One more heap has the vertices, each with a time no later than its next event. */
#include "exact/matching/alternating_trees.h"

#include "exact/matching/wide_heap.h"

/* Later than any event, since the clock stops before the highest price has fallen to 0. */
#define NEVER ((mkec_wide)1 << 100)

/* Units of work, besides the levels of the heaps. Each of these steps reads several scattered
 * records, which on a large graph miss the cache. */
enum {
    WORK_PER_VERTEX = 4, /* whose next event is sought */
    WORK_PER_ARC = 3,    /* that is scanned, or found to be out of date */
    WORK_PER_BLOSSOM = 3 /* that leaves its tree or becomes a child */
};

/* The place of a labelled blossom in its tree. */
typedef struct {
    uint64_t visit;         /* the last search for a common ancestor that passed here */
    uint32_t root;          /* the vertex from which the tree started */
    uint32_t up;            /* the arc to its parent, which is the matched one if it is even */
    uint32_t before, after; /* a ring of all the blossoms of the tree */
} tree_node;

/* The vertices of a blossom, as they were before it became part of a larger one. */
typedef struct {
    uint32_t leader, size;
} vertex_list;

typedef struct {
    mkec_blossoms *all;
    uint64_t *work;
    tree_node *nodes; /* by leader */
    uint32_t tree_count;
    mkec_wide_heap events;
    mkec_keyed *arcs; /* each vertex has a row for its heap, placed as in the incidence */
    uint32_t *arc_counts, *arc_places;
    uint64_t serial;
    vertex_list *pending; /* a stack of blossoms that wait for the rest of an event */
    uint32_t pending_count;
} forest;

static const mkec_blossom *blossom_at(const forest *f, uint32_t v) {
    return &f->all->outermost[f->all->vertices[v].leader];
}

static mkec_wide_heap arcs_into(const forest *f, uint32_t v) {
    return (mkec_wide_heap){f->arcs + f->all->problem->incidence.start[v], &f->arc_counts[v],
                            f->arc_places};
}

/* The time at which the price of an even vertex reaches 0. */
static mkec_wide time_of_zero(const forest *f, uint32_t v) {
    return f->all->vertices[v].price + blossom_at(f, v)->offset;
}

/* The time at which an arc with this key becomes tight, if its head v is not odd. */
static mkec_wide time_of_tightness(const forest *f, mkec_wide key, uint32_t v) {
    mkec_wide sum = key + f->all->vertices[v].price + blossom_at(f, v)->offset;
    bool both_fall = blossom_at(f, v)->label == MKEC_EVEN;
    MKEC_ASSERT(!both_fall || sum % 2 == 0);
    return both_fall ? sum / 2 : sum;
}

/* Brings the top of the heap of v up to date, and returns it; the id is MKEC_NONE if no arc is
 * left. An arc inside a blossom can go, since its tail ceases to be even before the blossom is
 * expanded. */
static mkec_keyed best_arc_into(forest *f, uint32_t v) {
    mkec_wide_heap heap = arcs_into(f, v);
    while (*heap.size > 0) {
        mkec_keyed top = heap.entries[0];
        uint32_t tail = mkec_arc_tail(f->all, top.id);
        bool counts =
            blossom_at(f, tail)->label == MKEC_EVEN && blossom_at(f, tail) != blossom_at(f, v);
        mkec_wide key = time_of_zero(f, tail) - mkec_scaled_weight(f->all->problem, top.id / 2);
        if (counts && key == top.key) {
            return top;
        }
        *f->work += WORK_PER_ARC + mkec_remove_top(heap) / 2;
        if (counts) {
            *f->work += mkec_lower_key(heap, (mkec_keyed){key, f->serial++, top.id});
        }
    }
    return (mkec_keyed){.id = MKEC_NONE};
}

/* The time of the next event at v, with the arc that becomes tight then as its id, or MKEC_NONE.
 * The expansion of an odd blossom is an event at its leader. */
static mkec_keyed next_event(forest *f, uint32_t v) {
    const mkec_blossom *blossom = blossom_at(f, v);
    mkec_keyed event = {.key = NEVER, .id = MKEC_NONE};
    *f->work += WORK_PER_VERTEX;
    if (blossom->label == MKEC_ODD) {
        bool leads = blossom->size > 1 && f->all->vertices[v].leader == v;
        event.key = leads ? blossom->value / 2 : NEVER;
        return event;
    }
    event.key = blossom->label == MKEC_EVEN ? time_of_zero(f, v) : NEVER;
    mkec_keyed arc = best_arc_into(f, v);
    arc.key = arc.id == MKEC_NONE ? NEVER : time_of_tightness(f, arc.key, v);
    return arc.key < event.key ? arc : event;
}

static void wake_by(forest *f, uint32_t v, mkec_wide time) {
    MKEC_ASSERT(time >= f->all->now);
    if (time < NEVER) {
        *f->work += mkec_lower_key(f->events, (mkec_keyed){time, f->serial++, v});
    }
}

/* Is needed whenever a change of label may have brought the next event at v forward. */
static void schedule(forest *f, uint32_t v) {
    wake_by(f, v, next_event(f, v).key);
}

/* Offers the arcs of vertices that have just become even to their heads. */
static void scan(forest *f, vertex_list list) {
    const mkec_problem *problem = f->all->problem;
    const mkec_blossom *own = blossom_at(f, list.leader);
    for (MKEC_VERTICES_FROM(v, f->all, list.leader, list.size)) {
        schedule(f, v);
        mkec_wide zero = time_of_zero(f, v);
        for (MKEC_EDGES_AT(at, problem->incidence, v)) {
            const mkec_blossom *other = blossom_at(f, at->neighbor);
            if (other == own) {
                continue;
            }
            mkec_keyed arc = {zero - mkec_scaled_weight(problem, at->edge), f->serial++,
                              2 * at->edge + (problem->graph.edges[at->edge].u != v)};
            *f->work += mkec_lower_key(arcs_into(f, at->neighbor), arc);
            if (other->label != MKEC_ODD) {
                wake_by(f, at->neighbor, time_of_tightness(f, arc.key, at->neighbor));
            }
        }
        *f->work += WORK_PER_ARC * (uint64_t)mkec_degree(problem, v);
    }
}

static vertex_list vertices_of(const forest *f, uint32_t leader) {
    return (vertex_list){leader, f->all->outermost[leader].size};
}

/* Puts a blossom into the tree and the ring of `member`, which may be itself if it is the first. */
static void join_tree(forest *f, uint32_t leader, uint32_t member, uint32_t up) {
    tree_node *node = &f->nodes[leader];
    node->root = f->nodes[member].root;
    node->up = up;
    node->after = member == leader ? leader : f->nodes[member].after;
    node->before = member;
    f->nodes[node->after].before = f->nodes[member].after = leader;
}

static void leave_ring(forest *f, uint32_t leader) {
    const tree_node *node = &f->nodes[leader];
    f->nodes[node->before].after = node->after;
    f->nodes[node->after].before = node->before;
}

/* Hangs the blossom at the tail of `up` below the one at its head. */
static void attach(forest *f, uint32_t up, mkec_label label) {
    uint32_t leader = mkec_tail_leader(f->all, up);
    join_tree(f, leader, mkec_head_leader(f->all, up), up);
    mkec_set_label(f->all, leader, label);
    if (label == MKEC_EVEN) {
        scan(f, vertices_of(f, leader));
    } else {
        schedule(f, leader);
    }
}

/* The same for an odd blossom together with the even one to which it is matched. */
static void grow(forest *f, uint32_t up) {
    attach(f, up, MKEC_ODD);
    attach(f, f->all->outermost[mkec_tail_leader(f->all, up)].matched ^ 1, MKEC_EVEN);
}

/* Expands the pending blossoms, which are unlabelled, as far as they have no value. Among many ties
 * a tree can make a huge blossom without a value, which the next tree would have to scan whole. */
static void expand_pending(forest *f) {
    while (f->pending_count > 0) {
        uint32_t leader = f->pending[--f->pending_count].leader;
        const mkec_blossom *blossom = &f->all->outermost[leader];
        uint32_t count =
            blossom->size > 1 && blossom->value == 0 ? mkec_expand_blossom(f->all, leader) : 0;
        for (uint32_t i = 0; i < count; i++) {
            f->pending[f->pending_count++] = vertices_of(f, f->all->cycle[i].leader);
        }
    }
}

/* Takes note that a blossom is no longer in a tree. If it was odd, edges can become tight again. */
static void release(forest *f, uint32_t leader, bool was_odd) {
    f->pending[f->pending_count++] = vertices_of(f, leader);
    for (MKEC_VERTICES_FROM(v, f->all, leader, was_odd ? f->all->outermost[leader].size : 0)) {
        schedule(f, v);
    }
    *f->work += WORK_PER_BLOSSOM;
}

static uint32_t parent_of(const forest *f, uint32_t leader) {
    uint32_t up = f->nodes[leader].up;
    return up == MKEC_NONE ? MKEC_NONE : mkec_head_leader(f->all, up);
}

/* Swaps the matched and unmatched edges on the path from the even vertex v to its root, which
 * leaves v unmatched, and takes the tree's labels away. */
static void finish_tree(forest *f, uint32_t v) {
    mkec_blossoms *all = f->all;
    uint32_t first = all->vertices[v].leader;
    for (uint32_t odd = parent_of(f, first); odd != MKEC_NONE;
         odd = parent_of(f, parent_of(f, odd))) {
        mkec_match_arc(all, f->nodes[odd].up);
    }
    all->outermost[first].matched = MKEC_NONE;
    all->outermost[first].base = v;
    uint32_t at = first;
    do {
        bool was_odd = all->outermost[at].label == MKEC_ODD;
        mkec_set_label(all, at, MKEC_UNLABELED);
        release(f, at, was_odd);
        at = f->nodes[at].after;
    } while (at != first);
    f->tree_count--;
}

/* Climbs from both blossoms in turn, so that the cost is in proportion to the cycle. */
static uint32_t common_ancestor(forest *f, uint32_t a, uint32_t b) {
    uint64_t visit = ++f->serial;
    while (a == MKEC_NONE || f->nodes[a].visit != visit) {
        uint32_t other = b;
        b = MKEC_NONE;
        if (a != MKEC_NONE) {
            f->nodes[a].visit = visit;
            b = parent_of(f, a);
        }
        a = other;
    }
    return a;
}

/* Lists the cycle that the arc closes: up from its head to the ancestor, and down to its tail. */
static uint32_t list_cycle(forest *f, uint32_t arc, uint32_t ancestor) {
    mkec_child *cycle = f->all->cycle;
    uint32_t count = 0;
    for (uint32_t at = mkec_head_leader(f->all, arc); at != ancestor; at = parent_of(f, at)) {
        cycle[count++] = (mkec_child){at, f->nodes[at].up};
    }
    uint32_t tail = mkec_tail_leader(f->all, arc);
    for (uint32_t at = tail; at != ancestor; at = parent_of(f, at)) {
        count++;
    }
    uint32_t index = count;
    cycle[index] = (mkec_child){tail, arc};
    for (uint32_t at = tail; at != ancestor; at = parent_of(f, at)) {
        cycle[--index] = (mkec_child){parent_of(f, at), f->nodes[at].up ^ 1};
    }
    return count + 1;
}

static void shrink(forest *f, uint32_t arc) {
    mkec_blossoms *all = f->all;
    uint32_t ancestor = common_ancestor(f, mkec_tail_leader(all, arc), mkec_head_leader(all, arc));
    uint32_t count = list_cycle(f, arc, ancestor);
    for (uint32_t i = 0; i < count; i++) {
        uint32_t child = all->cycle[i].leader;
        if (all->outermost[child].label == MKEC_ODD) {
            f->pending[f->pending_count++] = vertices_of(f, child);
        }
        if (child != ancestor) {
            leave_ring(f, child);
        }
    }
    uint32_t leader = mkec_shrink_cycle(all, count, ancestor);
    if (leader != ancestor) {
        join_tree(f, leader, ancestor, f->nodes[ancestor].up);
        leave_ring(f, ancestor);
    }
    mkec_set_label(all, leader, MKEC_EVEN);
    while (f->pending_count > 0) {
        scan(f, f->pending[--f->pending_count]);
    }
    *f->work += WORK_PER_BLOSSOM * (uint64_t)count;
}

/* Of the two ways around the cycle from the child at which the tree enters to the one that has the
 * base, that with an even number of edges stays in the tree. */
static void expand_odd(forest *f, uint32_t leader) {
    mkec_blossoms *all = f->all;
    const mkec_child *cycle = all->cycle;
    uint32_t up = f->nodes[leader].up;
    leave_ring(f, leader);
    uint32_t count = mkec_expand_blossom(all, leader);
    uint32_t index = 0;
    while (cycle[index].leader != mkec_tail_leader(all, up)) {
        index++;
    }
    bool forwards = index % 2 == 1;
    while (index != 0) {
        grow(f, up);
        up = forwards ? cycle[index + 1].arc ^ 1 : cycle[index - 2].arc;
        index = forwards ? (index + 2) % count : index - 2;
    }
    attach(f, up, MKEC_ODD);
    for (uint32_t i = 0; i < count; i++) {
        if (all->outermost[cycle[i].leader].label == MKEC_UNLABELED) {
            release(f, cycle[i].leader, true);
        }
    }
}

/* The arc starts at an even vertex, and has become tight. */
static void follow_arc(forest *f, uint32_t arc) {
    mkec_blossoms *all = f->all;
    uint32_t head = mkec_head_leader(all, arc);
    bool even = all->outermost[head].label == MKEC_EVEN;
    if (!even && all->outermost[head].matched != MKEC_NONE) {
        grow(f, arc ^ 1);
    } else if (even && f->nodes[head].root == f->nodes[mkec_tail_leader(all, arc)].root) {
        shrink(f, arc);
    } else {
        finish_tree(f, mkec_arc_tail(all, arc));
        if (even) {
            finish_tree(f, mkec_arc_tail(all, arc ^ 1));
        }
        mkec_match_arc(all, arc);
    }
}

/* Advances the clock to the first vertex of the heap, and handles its event if that is due. */
static void take_event(forest *f) {
    MKEC_ASSERT(*f->events.size > 0);
    uint32_t v = f->events.entries[0].id;
    f->all->now = f->events.entries[0].key;
    *f->work += mkec_remove_top(f->events);
    mkec_keyed event = next_event(f, v);
    if (event.key != f->all->now) {
        wake_by(f, v, event.key);
        return;
    }
    if (event.id != MKEC_NONE) {
        follow_arc(f, event.id);
    } else if (blossom_at(f, v)->label == MKEC_EVEN) {
        finish_tree(f, v);
    } else {
        expand_odd(f, v);
    }
    expand_pending(f);
    schedule(f, v);
}

static bool needs_tree(const mkec_blossoms *all, uint32_t v) {
    return all->outermost[v].matched == MKEC_NONE && all->vertices[v].price > 0;
}

void mkec_grow_trees(mkec_blossoms *all) {
    mkec_search *search = all->search;
    uint32_t n = all->problem->graph.vertex_count;
    size_t arc_count = 2 * (size_t)all->problem->graph.edge_count;
    uint32_t event_count = 0;
    forest f = {.all = all, .work = &search->workspace.work, .events.size = &event_count};
    for (uint32_t v = 0; v < n; v++) {
        f.tree_count += needs_tree(all, v);
    }
    if (f.tree_count == 0 || mkec_search_is_over(search)) {
        return;
    }
    MKEC_SCRATCH_SCOPE(search);
    f.nodes = mkec_search_take(search, n, sizeof *f.nodes);
    f.events.entries = mkec_search_take(search, n, sizeof *f.events.entries);
    f.events.places = mkec_search_take(search, n, sizeof *f.events.places);
    f.arc_counts = mkec_search_take(search, n, sizeof *f.arc_counts);
    f.arc_places = mkec_search_take(search, arc_count, sizeof *f.arc_places);
    f.pending = mkec_search_take(search, n, sizeof *f.pending);
    /* This is the largest array, and small trees touch little of it, so it is not cleared. */
    f.arcs = mkec_scratch(&search->workspace, arc_count, sizeof *f.arcs);
    mkec_search_check(search, mkec_status_of(f.arcs));
    if (!f.arcs || search->status != MKEC_OK) {
        return;
    }
    for (uint32_t v = 0; v < n && !mkec_search_is_over(search); v++) {
        if (needs_tree(all, v)) {
            f.nodes[v].root = v;
            join_tree(&f, v, v, MKEC_NONE);
            mkec_set_label(all, v, MKEC_EVEN);
            scan(&f, vertices_of(&f, v));
        }
    }
    while (f.tree_count > 0 && !mkec_search_is_over(search)) {
        take_event(&f);
    }
}
