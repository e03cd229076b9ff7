/* Synthetic demand in a data centre: skewed pairs of racks, and jobs that shuffle all to all or
 * reduce in a ring. Each edge has a count of the flows that use it, and is inserted when that
 * leaves 0 and deleted when it returns there, so overlapping jobs give only effective updates. With
 * two sides, each rack is a sending and a receiving port, so there are n/2 racks. A flow costs
 * expected O(1), and a skewed draw O(log n). */
#include "synthetic/families.h"

#include "util/alloc.h"

#include <math.h>

/* Under a steep skew, all likely pairs can be live already. So after this many draws for one flow
 * its receiver is drawn uniformly, and after twice as many its sender too, which ends the
 * search. */
#define SKEWED_TRIES 64

/* If this many jobs in a row, beyond those that run at once, change no edge, then all pairs are
 * busy. */
#define MOST_IDLE_JOBS 1000

typedef struct {
    builder *out;
    rng *random;
    uint32_t racks, receivers; /* rack r receives as vertex receivers + r */
    uint32_t *order;           /* a permutation of the racks */
    key_table flows;           /* how many use each edge */
    uint64_t remaining;        /* updates */
} network;

static void swap_racks(network *net, size_t i, size_t j) {
    uint32_t rack = net->order[i];
    net->order[i] = net->order[j];
    net->order[j] = rack;
}

/* Brings a uniform sample of distinct racks to the front of the order. */
static void pick_racks(network *net, uint32_t count) {
    for (uint32_t i = 0; i < count; i++) {
        swap_racks(net, i, i + rng_below(net->random, net->racks - i));
    }
}

static network network_start(const settings *values, uint64_t live, rng *random, builder *out) {
    uint32_t left = first_side_size(values);
    network net = {out, random, left ? left : setting_count(values, KEY_N), left,
                   .remaining = setting_or(values, KEY_UPDATES, UPDATES_PER_LIVE_EDGE * live)};
    net.order = allocate(net.racks, sizeof *net.order);
    for (uint32_t rack = 0; rack < net.racks; rack++) {
        net.order[rack] = rack;
    }
    pick_racks(&net, net.racks);
    return net;
}

static void network_free(network *net) {
    free(net->order);
    key_table_free(&net->flows);
}

static mkec_edge flow_between(const network *net, size_t from, size_t to) {
    return (mkec_edge){net->order[from], net->receivers + net->order[to]};
}

static void change_flow(network *net, mkec_edge flow, bool start) {
    uint64_t key = edge_key(flow.u, flow.v), before = key_table_get(&net->flows, key);
    key_table_set(&net->flows, key, start ? before + 1 : before - 1);
    if (before == !start && net->remaining) {
        add_numbered(net->out, flow.u, flow.v, start);
        net->remaining--;
    }
}

/* Draws a rank in proportion to its weight, by binary search in the running sums `totals`. */
static size_t draw_rank(network *net, const double *totals) {
    double x = rng_unit(net->random) * totals[net->racks - 1];
    size_t low = 0;
    for (size_t high = net->racks - 1; low < high;) {
        size_t middle = (low + high) / 2;
        if (totals[middle] <= x) {
            low = middle + 1;
        } else {
            high = middle;
        }
    }
    return low;
}

static mkec_edge draw_new_flow(network *net, const double *totals) {
    for (int tries = 0;; tries++) {
        size_t from = draw_rank(net, totals), to = draw_rank(net, totals);
        if (tries >= SKEWED_TRIES) {
            to = rng_below(net->random, net->racks);
            from = tries >= 2 * SKEWED_TRIES ? rng_below(net->random, net->racks) : from;
        }
        mkec_edge flow = flow_between(net, from, to);
        if (from != to && !key_table_get(&net->flows, edge_key(flow.u, flow.v))) {
            return flow;
        }
    }
}

/* base^-exponent without pow, whose last bit differs between C libraries. Each binary digit of the
 * exponent's fraction stands for one more square root, which is rounded correctly. */
static double portable_inverse_power(double base, double exponent) {
    double power = 1, root = base, fraction = exponent - floor(exponent);
    for (int i = 0; i < (int)exponent; i++) {
        power *= base;
    }
    while (fraction > 0 && root > 1) {
        root = sqrt(root);
        power *= 2 * fraction >= 1 ? root : 1;
        fraction = 2 * fraction - floor(2 * fraction);
    }
    return 1 / power;
}

/* The rack of rank r is drawn in proportion to r^-skew, and the oldest of m pairs makes way. Every
 * `shift` new pairs, a rack drawn in that way trades its rank with a uniform one. */
bool make_racks(const settings *values, rng *random, builder *out, failure *why) {
    uint32_t m = setting_count(values, KEY_M), shift = setting_count(values, KEY_SHIFT);
    network net = network_start(values, m, random, out);
    if ((uint64_t)net.racks * (net.racks - 1) < m) {
        network_free(&net);
        return fail_usage(why, "n is too small for m=%u pairs of racks", m);
    }
    AUTO_FREE double *totals = allocate(net.racks, sizeof *totals);
    for (uint32_t rank = 0; rank < net.racks; rank++) {
        double skew = values->number[KEY_SKEW];
        double share = setting_on(values, KEY_PORTABLE) ? portable_inverse_power(rank + 1, skew)
                                                        : pow(rank + 1, -skew);
        totals[rank] = (rank ? totals[rank - 1] : 0) + share;
    }
    AUTO_FREE mkec_edge *window = allocate(m, sizeof *window);
    for (uint64_t i = 0, slot = 0; net.remaining; i++, slot = slot + 1 < m ? slot + 1 : 0) {
        if (i >= m) {
            change_flow(&net, window[slot], false);
        }
        if (shift && i % shift == shift - 1) {
            size_t busy = draw_rank(&net, totals);
            swap_racks(&net, busy, rng_below(random, net.racks));
        }
        window[slot] = draw_new_flow(&net, totals);
        change_flow(&net, window[slot], true);
    }
    network_free(&net);
    return true;
}

/* Once `jobs` are running, a random one ends and a new one starts on random racks. */
bool make_jobs(const settings *values, rng *random, builder *out, failure *why) {
    bool ring = setting_is(values, KEY_GENERATE, "all-reduce");
    size_t jobs = setting_count(values, KEY_JOBS), size = setting_count(values, KEY_SIZE);
    size_t job_flows = ring ? size : size * size, job_racks = ring ? size : 2 * size;
    network net = network_start(values, jobs * job_flows, random, out);
    if (job_racks > net.racks) {
        uint32_t racks = net.racks;
        network_free(&net);
        return fail_usage(why, "a job needs %zu racks, and there are only %u", job_racks, racks);
    }
    mkec_edge *flows = allocate(jobs * job_flows, sizeof *flows);
    for (uint64_t round = 0, idle = 0; net.remaining && idle < MOST_IDLE_JOBS + jobs; round++) {
        uint64_t before = net.remaining;
        mkec_edge *job = flows + job_flows * (round < jobs ? round : rng_below(random, jobs));
        for (size_t i = 0; i < job_flows && round >= jobs; i++) {
            change_flow(&net, job[i], false);
        }
        pick_racks(&net, (uint32_t)job_racks);
        for (size_t i = 0; i < job_flows; i++) {
            job[i] = ring ? flow_between(&net, i, (i + 1) % size)
                          : flow_between(&net, i / size, size + i % size);
            change_flow(&net, job[i], true);
        }
        idle = net.remaining == before ? idle + 1 : 0;
    }
    free(flows);
    network_free(&net);
    return !net.remaining ||
           fail(why,
                "the jobs keep all pairs of racks busy, so nothing changes; lower jobs or size");
}
