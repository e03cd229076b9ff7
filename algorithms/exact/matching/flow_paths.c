/* Successive shortest paths. Each search by Dijkstra's algorithm mends one fault of the network and
 * makes no other, in O(m log n) time. Most searches end close to their start, but in a bad order
 * all of them cross the whole network, and so the caller limits their work. */
#include "exact/matching/flow_network.h"

/* The places of a node that is not in the heap. */
#define UNSEEN MKEC_NONE
#define SETTLED (MKEC_NONE - 1)

typedef struct {
    mkec_network net;
    uint32_t *heap, *settled;
    uint32_t heap_size, settled_count;
    uint64_t nearest; /* the distance of the best end of a path so far */
    uint32_t end;
} path_search;

static void put_in_heap(path_search *s, uint32_t place, uint32_t x) {
    s->heap[place] = x;
    s->net.nodes[x].place = place;
}

static void sift_up(path_search *s, uint32_t place, uint32_t x) {
    for (; place > 0 && s->net.nodes[s->heap[(place - 1) / 2]].distance > s->net.nodes[x].distance;
         place = (place - 1) / 2) {
        put_in_heap(s, place, s->heap[(place - 1) / 2]);
    }
    put_in_heap(s, place, x);
}

static void settle(path_search *s, uint32_t x) {
    s->net.nodes[x].place = SETTLED;
    s->settled[s->settled_count++] = x;
}

static void settle_nearest(path_search *s) {
    const mkec_flow_node *nodes = s->net.nodes;
    uint32_t nearest = s->heap[0];
    uint32_t last = s->heap[--s->heap_size];
    uint32_t place = 0;
    for (uint32_t child = 1; child < s->heap_size; place = child, child = 2 * child + 1) {
        child += child + 1 < s->heap_size &&
                 nodes[s->heap[child + 1]].distance < nodes[s->heap[child]].distance;
        put_in_heap(s, place, s->heap[child]);
    }
    sift_up(s, place, last);
    settle(s, nearest);
}

/* Takes x as the end of the path if no nearer end is known. If `drops`, the path has just given x
 * an arc, and can end there if x has room for it. Otherwise it has taken an arc from x, and can end
 * there if x had too many, or after going on until the price of x has fallen to 0. */
static void consider_end(path_search *s, uint32_t x, bool drops) {
    const mkec_flow_node *at = &s->net.nodes[x];
    uint32_t k = s->net.search->k;
    uint64_t further = drops ? (at->load < k ? 0 : UINT64_MAX) : at->load > k ? 0 : at->price;
    if (further < s->nearest - at->distance) {
        s->nearest = at->distance + further;
        s->end = x;
    }
}

/* Relaxes the used arcs of x if it `drops` one, and else the unused ones. The length of an arc is
 * the size of its reduced cost. Nodes at the same distance are settled at once and in order, so
 * that among ties the search is breadth first and needs no heap. */
static void scan(path_search *s, uint32_t x, bool drops) {
    const mkec_flow_node at = s->net.nodes[x];
    const mkec_arc_range arcs = mkec_arcs_at(&s->net, x, drops);
    const mkec_flow_arc *a = arcs.first;
    for (; a < arcs.end && s->nearest > at.distance; a++) {
        mkec_flow_node *next = &s->net.nodes[a->head];
        uint64_t prices = at.price + next->price;
        MKEC_ASSERT(drops ? a->weight >= prices : a->weight <= prices);
        uint64_t length = drops ? a->weight - prices : prices - a->weight;
        if (length >= s->nearest - at.distance ||
            (next->place != UNSEEN && at.distance + length >= next->distance)) {
            continue;
        }
        next->distance = at.distance + length;
        next->from = x;
        next->arrival = a->id;
        if (next->place != UNSEEN) {
            sift_up(s, next->place, a->head);
        } else if (length == 0) {
            settle(s, a->head);
        } else {
            sift_up(s, s->heap_size++, a->head);
        }
        consider_end(s, a->head, !drops);
    }
    s->net.search->workspace.work += 3 + (uint64_t)(a - arcs.first) / 3;
}

/* Mends one fault of `source` along a shortest alternating path. On the path, the nodes of one side
 * drop a used arc and those of the other take an unused one. The prices of the first rise and those
 * of the second fall, by as much as each node is nearer than the path's end. That makes every arc
 * of the path a tie, and changes the sign of no reduced cost. */
static void mend(path_search *s, uint32_t source) {
    mkec_flow_node *nodes = s->net.nodes;
    bool overloaded = nodes[source].load > s->net.search->k;
    uint32_t dropping = overloaded ? source % 2 : 1 - source % 2;
    s->heap_size = s->settled_count = 0;
    s->nearest = overloaded ? UINT64_MAX : nodes[source].price;
    s->end = source;
    nodes[source].distance = 0;
    settle(s, source);
    for (uint32_t i = 0; i < s->settled_count; i++) {
        scan(s, s->settled[i], s->settled[i] % 2 == dropping);
        if (i + 1 == s->settled_count && s->heap_size > 0 &&
            nodes[s->heap[0]].distance < s->nearest) {
            settle_nearest(s);
        }
    }
    for (uint32_t i = 0; i < s->settled_count; i++) {
        mkec_flow_node *at = &nodes[s->settled[i]];
        uint64_t change = s->nearest - at->distance;
        at->price = s->settled[i] % 2 == dropping ? at->price + change : at->price - change;
        at->place = UNSEEN;
    }
    for (uint32_t i = 0; i < s->heap_size; i++) {
        nodes[s->heap[i]].place = UNSEEN;
    }
    for (uint32_t x = s->end; x != source; x = nodes[x].from) {
        mkec_toggle_at(&s->net, x, nodes[x].arrival);
        mkec_toggle_at(&s->net, nodes[x].from, nodes[x].arrival);
    }
}

/* The first test mostly saves the divisions. */
static bool is_used_up(const mkec_network *net, mkec_allowance allowance, uint64_t work,
                       uint32_t done, uint32_t count) {
    return work >= allowance.work &&
           work - allowance.work >=
               (mkec_wide)(allowance.work / count) * 2 * done +
                   (mkec_wide)net->arc_count * allowance.more_at_the_end * (done / (count - done));
}

bool mkec_mend_faults(mkec_network *net, const uint32_t *order, uint32_t count,
                      mkec_allowance allowance) {
    mkec_search *search = net->search;
    MKEC_SCRATCH_SCOPE(search);
    path_search s = {.net = *net};
    s.heap = mkec_search_take(search, net->node_count, sizeof *s.heap);
    s.settled = mkec_search_take(search, net->node_count, sizeof *s.settled);
    uint64_t start = search->workspace.work;
    for (uint32_t i = 0; i < count; i++) {
        while (mkec_faults_at(net, order[i]) > 0) {
            uint64_t work = search->workspace.work - start;
            if (mkec_search_is_over(search) || is_used_up(net, allowance, work, i, count)) {
                return false;
            }
            mend(&s, order[i]);
        }
    }
    return true;
}
