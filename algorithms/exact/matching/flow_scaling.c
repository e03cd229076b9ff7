/* Cost scaling by push and relabel, after Goldberg and Tarjan, with the bids of Bertsekas' auction.
 *
 * The weights are read from their highest bits down, a few more at each scale, and on into the bits
 * behind the point. Within a scale an arc may be used or unused against its reduced cost by one
 * unit, so that every contest for a node moves a price. The last scale's flow was within that
 * tolerance too, and so no price has far to go, however the weights are graded. Once the unit is
 * below 1/n, the prices can be rounded to whole ones that prove the flow optimal.
 *
 * A scale mends the faults in two directions. In each, the nodes of one side drop used arcs while
 * their prices rise, and those of the other take unused arcs while their prices fall. A node is
 * active if it has a fault that it can pass on in this way. Passing it on makes no fault of the
 * other direction.
 *
 * There are O(log(nW)) scales for weights up to W. Each takes O(nm) pushes at worst. In practice it
 * takes a few passes over a thin or dense network, and about sqrt(n) / 10 over a square grid. */
#include "core/bits.h"
#include "exact/matching/flow_network.h"

#include <string.h>

enum {
    BITS_PER_SCALE = 5,     /* with more, the contests within a scale cost more than is saved */
    BUCKETS_PER_NODE = 8,   /* a global update looks so far; the next goes on from there */
    FEW_FAULTS = 8,         /* for more at one node, sorting its arcs beats a scan for each */
    WORK_PER_SORTED_ARC = 4 /* since it is compared several times */
};

/* Far more than a price must move within a scale. Greater lengths are not told apart. */
#define FAR ((uint64_t)1 << 62)

/* A node in the buckets of a global update, which are doubly linked lists by distance. */
typedef struct {
    uint32_t distance, next, previous;
} bucket_entry;

typedef struct {
    mkec_network net;
    uint32_t k;
    uint32_t hidden_bits; /* the low bits of a weight that this scale ignores */
    uint64_t units;       /* in a weight of 1, once no bit is hidden */
    mkec_wide *prices;    /* in units, and so below 2^103 */
    uint32_t dropping;    /* the side whose nodes drop arcs */

    uint32_t *queue; /* a ring of the active nodes */
    uint32_t queue_head, queue_size;
    mkec_ranked *ranked; /* arcs of one node, by length and id */

    bucket_entry *entries;
    uint32_t *buckets;
    uint32_t bucket_count;
} scaler;

static bool drops(const scaler *s, uint32_t x) {
    return x % 2 == s->dropping;
}

static bool is_active(const scaler *s, uint32_t x) {
    uint32_t load = s->net.nodes[x].load;
    return drops(s, x) ? load > s->k : load < s->k && s->prices[x] > 0;
}

/* How far the price of one of its nodes can move before the arc must be dropped if it is `used`, or
 * else taken. It is negative if the arc is beyond the tolerance already. */
static mkec_wide length_of(const scaler *s, mkec_wide price, const mkec_flow_arc *a, bool used) {
    mkec_wide weight = (mkec_wide)(a->weight >> s->hidden_bits) * s->units;
    mkec_wide reduced_cost = weight - price - s->prices[a->head];
    return 1 + (used ? reduced_cost : -reduced_cost);
}

static uint64_t clipped(mkec_wide length) {
    MKEC_ASSERT(length >= 0);
    return length < FAR ? (uint64_t)length : FAR;
}

static void move_price(scaler *s, uint32_t x, uint64_t change) {
    s->prices[x] += drops(s, x) ? change : -(mkec_wide)change;
}

static void toggle(scaler *s, uint32_t x, mkec_flow_arc a) {
    mkec_toggle_at(&s->net, x, a.id);
    mkec_toggle_at(&s->net, a.head, a.id);
}

static void enqueue(scaler *s, uint32_t x) {
    uint32_t room = s->net.node_count - s->queue_head;
    s->queue[s->queue_size < room ? s->queue_head + s->queue_size : s->queue_size - room] = x;
    s->queue_size++;
}

static uint32_t dequeue(scaler *s) {
    uint32_t x = s->queue[s->queue_head];
    s->queue_head = s->queue_head + 1 == s->net.node_count ? 0 : s->queue_head + 1;
    s->queue_size--;
    return x;
}

static void leave_bucket(scaler *s, uint32_t x) {
    bucket_entry at = s->entries[x];
    *(at.previous == MKEC_NONE ? &s->buckets[at.distance] : &s->entries[at.previous].next) =
        at.next;
    if (at.next != MKEC_NONE) {
        s->entries[at.next].previous = at.previous;
    }
}

static inline void offer_distance(scaler *s, uint32_t x, mkec_wide distance) {
    if (distance >= s->entries[x].distance) {
        return;
    }
    if (s->entries[x].distance < s->bucket_count) {
        leave_bucket(s, x);
    }
    uint32_t *bucket = &s->buckets[distance];
    s->entries[x] = (bucket_entry){(uint32_t)distance, *bucket, MKEC_NONE};
    if (*bucket != MKEC_NONE) {
        s->entries[*bucket].previous = x;
    }
    *bucket = x;
}

/* A fault ends at a dropping node with room for an arc, at a taking node with an arc too many, or
 * at a taking node whose price has fallen to 0. */
static void offer_ends(scaler *s) {
    memset(s->buckets, 0xff, s->bucket_count * sizeof *s->buckets);
    for (uint32_t x = 0; x < s->net.node_count; x++) {
        uint32_t load = s->net.nodes[x].load;
        s->entries[x].distance = s->bucket_count;
        if (drops(s, x) ? load < s->k : load > s->k) {
            offer_distance(s, x, 0);
        } else if (!drops(s, x)) {
            offer_distance(s, x, s->prices[x]);
        }
    }
}

/* The global update: Dial's algorithm searches backwards from where faults end, until it has come
 * to all active nodes. Each price then moves by its node's distance, which opens a path of length 0
 * to each of them. Bids alone would need quadratic time to carry a price along a path. */
static void update_prices(scaler *s) {
    offer_ends(s);
    uint64_t work = s->net.node_count;
    uint32_t distance = 0;
    for (uint32_t unreached = s->queue_size; unreached > 0 && distance < s->bucket_count;) {
        uint32_t x = s->buckets[distance];
        if (x == MKEC_NONE) {
            distance++;
            continue;
        }
        leave_bucket(s, x);
        unreached -= is_active(s, x);
        bool used = !drops(s, x);
        mkec_arc_range arcs = mkec_arcs_at(&s->net, x, used);
        for (const mkec_flow_arc *a = arcs.first; a < arcs.end; a++) {
            offer_distance(s, a->head, distance + length_of(s, s->prices[x], a, used));
        }
        work += 1 + (uint64_t)(arcs.end - arcs.first) / 3;
    }
    for (uint32_t x = 0; x < s->net.node_count; x++) {
        move_price(s, x, mkec_min(distance, s->entries[x].distance));
    }
    s->net.search->workspace.work += work;
}

/* Ranks the shortest arcs along which x can pass on a fault, and returns for how many of its faults
 * it has done so. One more follows these, which is FAR if there is none. */
static uint32_t rank_arcs(scaler *s, uint32_t x) {
    bool used = drops(s, x);
    uint32_t faults = used ? s->net.nodes[x].load - s->k : s->k - s->net.nodes[x].load;
    mkec_arc_range arcs = mkec_arcs_at(&s->net, x, used);
    uint32_t count = (uint32_t)(arcs.end - arcs.first);
    const mkec_ranked none = {FAR, MKEC_NONE};
    if (faults > FEW_FAULTS) {
        for (uint32_t i = 0; i < count; i++) {
            const mkec_flow_arc *a = &arcs.first[i];
            s->ranked[i] = (mkec_ranked){clipped(length_of(s, s->prices[x], a, used)), a->id};
        }
        mkec_sort(s->ranked, count, sizeof *s->ranked);
        s->ranked[count] = none;
        s->net.search->workspace.work += WORK_PER_SORTED_ARC * ((uint64_t)count + 1);
        return mkec_min(faults, count);
    }
    mkec_ranked first = none, second = none;
    for (const mkec_flow_arc *a = arcs.first; a < arcs.end; a++) {
        uint64_t length = clipped(length_of(s, s->prices[x], a, used));
        second.key = mkec_smaller(second.key, mkec_larger(first.key, length));
        first = length < first.key ? (mkec_ranked){length, a->id} : first;
    }
    s->ranked[0] = first;
    s->ranked[1] = second;
    s->net.search->workspace.work += 2 + count / 3;
    return 1;
}

/* The active node x passes faults on along its shortest arcs, and moves its price as far as the
 * next arc allows, which keeps them from coming back soon. */
static void bid(scaler *s, uint32_t x) {
    uint32_t count = rank_arcs(s, x);
    uint64_t change = mkec_smaller(s->ranked[count].key, FAR - 1);
    change = drops(s, x) ? change : mkec_smaller(change, clipped(s->prices[x]));
    move_price(s, x, change);
    for (uint32_t i = 0; i < count && s->ranked[i].key <= change; i++) {
        mkec_flow_arc a = s->net.arcs[x % 2][s->net.position[x % 2][s->ranked[i].index]];
        bool was_active = is_active(s, a.head);
        toggle(s, x, a);
        if (!was_active && is_active(s, a.head)) {
            enqueue(s, a.head);
        }
    }
}

/* The active nodes bid in turn. A global update follows once they have done half as much work as
 * there are nodes and arcs, which is about half of its own. */
static void mend_direction(scaler *s, uint32_t dropping) {
    mkec_search *search = s->net.search;
    s->dropping = dropping;
    for (uint32_t x = 0; x < s->net.node_count; x++) {
        if (is_active(s, x)) {
            enqueue(s, x);
        }
    }
    uint64_t period = ((uint64_t)s->net.node_count + s->net.arc_count) / 2;
    uint64_t last_update = search->workspace.work;
    while (s->queue_size > 0 && !mkec_search_is_over(search)) {
        uint32_t x = dequeue(s);
        while (is_active(s, x)) {
            bid(s, x);
        }
        if (s->queue_size > 0 && search->workspace.work - last_update > period) {
            update_prices(s);
            last_update = search->workspace.work;
        }
    }
}

/* Makes the unit smaller by so many bits, and toggles the arcs that are then beyond the tolerance.
 * A toggle puts an arc that has been looked at in the place of the present one. */
static void refine_unit(scaler *s, uint32_t bits) {
    uint32_t shown = mkec_min(bits, s->hidden_bits);
    s->hidden_bits -= shown;
    s->units <<= bits - shown;
    for (uint32_t x = 0; x < s->net.node_count; x++) {
        s->prices[x] <<= bits;
    }
    for (uint32_t x = 0; x < s->net.node_count; x += 2) {
        mkec_arc_range used = mkec_arcs_at(&s->net, x, true);
        mkec_arc_range unused = mkec_arcs_at(&s->net, x, false);
        for (const mkec_flow_arc *a = used.end; a > used.first; a--) {
            if (length_of(s, s->prices[x], a - 1, true) < 0) {
                toggle(s, x, a[-1]);
            }
        }
        for (const mkec_flow_arc *a = unused.first; a < unused.end; a++) {
            if (length_of(s, s->prices[x], a, false) < 0) {
                toggle(s, x, *a);
            }
        }
    }
    s->net.search->workspace.work += (uint64_t)s->net.node_count + s->net.arc_count;
}

/* Rounds the prices of side 0 down after adding an offset, and those of side 1 up after taking it
 * away. A price of 0 stays 0, and no reduced cost changes its sign. An arc that was off by the
 * tolerance becomes a tie, unless its price on side 0 comes to lie next to a border between whole
 * numbers. So each node of that side rules out two offsets, and one up to `node_count` is left. */
static bool round_prices(scaler *s) {
    uint32_t count = s->net.node_count;
    bool *ruled_out = mkec_search_take(s->net.search, (size_t)count + 1, sizeof *ruled_out);
    if (!ruled_out) {
        return false;
    }
    for (uint32_t x = 0; x < count; x++) {
        uint64_t offset = (0 - (uint64_t)s->prices[x - x % 2] - x % 2) & (s->units - 1);
        if (offset <= count) {
            ruled_out[offset] = true;
        }
    }
    uint64_t offset = 0;
    while (ruled_out[offset]) {
        offset++;
    }
    for (uint32_t x = 0; x < count; x++) {
        mkec_wide shifted = s->prices[x] + (x % 2 == 0 ? offset : s->units - 1 - offset);
        s->net.nodes[x].price = (uint64_t)(shifted >> mkec_lowest_bit(s->units));
        MKEC_ASSERT(mkec_faults_at(&s->net, x) == 0);
    }
    return true;
}

bool mkec_scale_costs(mkec_network *net) {
    mkec_search *search = net->search;
    MKEC_SCRATCH_SCOPE(search);
    uint64_t heaviest = 0;
    uint32_t longest_row = 0;
    for (uint32_t i = 0; i < net->arc_count; i++) {
        heaviest = mkec_larger(heaviest, net->arcs[0][i].weight);
    }
    for (uint32_t x = 0; x < net->node_count; x++) {
        const uint32_t *start = net->start[x % 2] + x / 2;
        longest_row = mkec_max(longest_row, start[1] - start[0]);
    }
    scaler s = {.net = *net, .k = search->k, .hidden_bits = mkec_order_of(heaviest), .units = 1};
    s.bucket_count =
        (uint32_t)mkec_smaller((uint64_t)BUCKETS_PER_NODE * net->node_count, UINT32_MAX);
    s.prices = mkec_search_take(search, net->node_count, sizeof *s.prices);
    s.queue = mkec_search_take(search, net->node_count, sizeof *s.queue);
    s.ranked = mkec_search_take(search, (size_t)longest_row + 2, sizeof *s.ranked);
    s.entries = mkec_search_take(search, net->node_count, sizeof *s.entries);
    s.buckets = mkec_search_take(search, s.bucket_count, sizeof *s.buckets);
    while (!mkec_search_is_over(search)) {
        if (s.units > net->node_count) {
            return round_prices(&s);
        }
        refine_unit(&s, BITS_PER_SCALE);
        mend_direction(&s, 0);
        mend_direction(&s, 1);
    }
    return false;
}
