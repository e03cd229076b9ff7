#include "suite/stepwise_mirror.h"

/* In `colors`, of an edge that has given up its old colour and waits for the new one. */
static const uint64_t CHANGING = UINT64_MAX;

void mirror_free(stepwise_mirror *mirror) {
    key_table_free(&mirror->weights);
    key_table_free(&mirror->colors);
    key_table_free(&mirror->partners);
}

int32_t mirror_color(const stepwise_mirror *mirror, uint32_t u, uint32_t v) {
    return (int32_t)key_table_get(&mirror->colors, edge_key(u, v)) - 1;
}

static uint64_t port_key(uint32_t vertex, int32_t color) {
    return (uint64_t)vertex << 32 | (uint32_t)color;
}

/* Puts the line in front of the failure's message. */
static bool blame(mkec_change change, failure *why) {
    return fail(why, "the line '%u %u %d %d' %s", change.u, change.v, change.before, change.after,
                why->message);
}

static bool give_up_color(stepwise_mirror *mirror, mkec_change change, failure *why) {
    uint64_t edge = edge_key(change.u, change.v);
    uint64_t weight = key_table_get(&mirror->weights, edge);
    if (weight == 0) {
        return fail(why, "names an edge that is not in the graph");
    }
    uint64_t stored = key_table_set(&mirror->colors, edge, CHANGING);
    if (stored == CHANGING) {
        return fail(why, "changes its edge a second time, where only the net change belongs");
    }
    if ((int32_t)stored - 1 != change.before) {
        return fail(why, "says that the edge had colour %d, but it had %d", change.before,
                    (int32_t)stored - 1);
    }
    if (change.before != MKEC_UNCOLORED) {
        key_table_set(&mirror->partners, port_key(change.u, change.before), 0);
        key_table_set(&mirror->partners, port_key(change.v, change.before), 0);
        mirror->colored_weight -= weight;
    }
    return true;
}

static bool take_color(stepwise_mirror *mirror, mkec_change change, failure *why) {
    uint64_t edge = edge_key(change.u, change.v);
    if (change.after == MKEC_UNCOLORED) {
        key_table_set(&mirror->colors, edge, 0);
        return true;
    }
    uint64_t weight = key_table_get(&mirror->weights, edge);
    if (weight == 0) {
        return fail(why, "gives a colour to an edge that this step deletes");
    }
    if ((uint32_t)change.after >= mirror->k) {
        return fail(why, "gives a colour outside 0 to %u", mirror->k - 1);
    }
    const uint32_t ends[] = {change.u, change.v};
    for (size_t i = 0; i < 2; i++) {
        uint64_t rival = key_table_set(&mirror->partners, port_key(ends[i], change.after),
                                       (uint64_t)ends[1 - i] + 1);
        if (rival) {
            return fail(why, "gives colour %d, which the edge %u - %u has too", change.after,
                        ends[i], (uint32_t)(rival - 1));
        }
    }
    key_table_set(&mirror->colors, edge, (uint64_t)change.after + 1);
    mirror->colored_weight += weight;
    return true;
}

static void set_positive_weights(stepwise_mirror *mirror, const mkec_demand *demands,
                                 size_t count) {
    for (size_t i = 0; i < count; i++) {
        const mkec_demand *demand = &demands[i];
        uint64_t edge = edge_key(demand->u, demand->v);
        if (demand->weight > 0) {
            uint64_t before = key_table_set(&mirror->weights, edge, demand->weight);
            if (key_table_get(&mirror->colors, edge)) {
                mirror->colored_weight += demand->weight - before;
            }
        }
    }
}

static bool delete_edges(stepwise_mirror *mirror, const mkec_demand *demands, size_t count,
                         failure *why) {
    for (size_t i = 0; i < count; i++) {
        const mkec_demand *demand = &demands[i];
        uint64_t edge = edge_key(demand->u, demand->v);
        if (demand->weight == 0) {
            key_table_set(&mirror->weights, edge, 0);
            uint64_t stored = key_table_get(&mirror->colors, edge);
            if (stored != 0 && stored != CHANGING) {
                return fail(why,
                            "the edge %u - %u is deleted, but the line '%u %u %d -1' is missing",
                            demand->u, demand->v, demand->u, demand->v, (int32_t)stored - 1);
            }
        }
    }
    return true;
}

/* Edges come before any colour goes, and go before any colour comes. */
bool mirror_step(stepwise_mirror *mirror, const mkec_demand *demands, size_t demand_count,
                 const mkec_change *changes, size_t change_count, failure *why) {
    set_positive_weights(mirror, demands, demand_count);
    for (size_t i = 0; i < change_count; i++) {
        if (!give_up_color(mirror, changes[i], why)) {
            return blame(changes[i], why);
        }
    }
    if (!delete_edges(mirror, demands, demand_count, why)) {
        return false;
    }
    for (size_t i = 0; i < change_count; i++) {
        if (!take_color(mirror, changes[i], why)) {
            return blame(changes[i], why);
        }
    }
    return true;
}
