/* The edges are decided one by one. All that later edges need to know is which colours the open
 * vertices use, so that is a state: one field of bits per colour, with a bit per open vertex. The
 * fields are sorted, since colours can be renamed.
 *
 * A colouring falls short of the prices' bound by its loss: the price of each free colour at a
 * vertex, the positive gains that it leaves, and the negative ones that it takes. No part of that
 * is negative, so a state is dropped once its loss is too great for the weight that is sought.
 * Losses are doubled, like the prices. */
#include "exact/bounds/sweep.h"

#include "core/bits.h"
#include "exact/bounds/sweep_order.h"
#include "exact/matching/flow.h"

#include <string.h>

enum {
    MAX_K = 8,
    MAX_STATES = 1 << 23,
    MAX_HISTORY = 1 << 24, /* states that can be traced back; with more, there is only a bound */
    CHOICES = 16,          /* a field, or NO_COLOR */
    NO_COLOR = CHOICES - 1
};

#define MAX_LOSS (UINT64_C(1) << 61)

typedef struct {
    uint64_t state, loss;
    uint32_t origin; /* CHOICES times the index in the layer before, plus the choice */
} entry;

typedef struct {
    mkec_search *search;
    mkec_problem *problem;
    const mkec_sweep_step *steps;
    uint32_t width;  /* of a field */
    uint64_t combed; /* the lowest bit of each field */
    uint64_t most_loss;

    entry *layer, *next;
    uint32_t count, next_count;
    uint32_t *table; /* of places in `next`, plus 1 */
    uint32_t table_bits;
    size_t capacity;
    uint32_t **origins; /* per step */
} sweeper;

static uint64_t field_of(const sweeper *s, uint64_t state, uint32_t index) {
    return state >> index * s->width & ((UINT64_C(1) << s->width) - 1);
}

static uint64_t sort_fields(const sweeper *s, uint64_t state) {
    uint64_t fields[MAX_K];
    for (uint32_t i = 0; i < s->search->k; i++) {
        uint64_t field = field_of(s, state, i);
        for (uint32_t j = 0; j < i; j++) {
            uint64_t smaller = mkec_smaller(field, fields[j]);
            field = mkec_larger(field, fields[j]);
            fields[j] = smaller;
        }
        fields[i] = field;
    }
    uint64_t sorted = 0;
    for (uint32_t i = 0; i < s->search->k; i++) {
        sorted |= fields[i] << i * s->width;
    }
    return sorted;
}

static void offer(sweeper *s, uint64_t state, uint64_t loss, uint32_t origin) {
    if (loss > s->most_loss) {
        return;
    }
    state = sort_fields(s, state);
    uint64_t hash = (state ^ state >> 29) * 0x9e3779b97f4a7c15U;
    uint32_t at = (uint32_t)(hash >> (64 - s->table_bits));
    while (s->table[at] != 0 && s->next[s->table[at] - 1].state != state) {
        at = (at + 1) & ((1U << s->table_bits) - 1);
    }
    if (s->table[at] == 0) {
        s->table[at] = ++s->next_count;
    } else if (s->next[s->table[at] - 1].loss <= loss) {
        return;
    }
    s->next[s->table[at] - 1] = (entry){state, loss, origin};
}

static uint64_t capped(mkec_wide loss) {
    return loss < 0 ? 0 : loss > MAX_LOSS ? MAX_LOSS : (uint64_t)loss;
}

static uint64_t ends_of(const mkec_sweep_step *step) {
    return UINT64_C(1) << step->slot[0] | UINT64_C(1) << step->slot[1];
}

/* Clears the vertices that have no edge to come. */
static uint64_t still_open(const sweeper *s, const mkec_sweep_step *step) {
    return ~((step->later[0] == 0 ? s->combed << step->slot[0] : 0) |
             (step->later[1] == 0 ? s->combed << step->slot[1] : 0));
}

/* A free colour is charged as soon as the edges to come are too few to use it. */
static void decide_edge(sweeper *s, const mkec_sweep_step *step) {
    uint32_t k = s->search->k;
    mkec_edge ends = s->problem->graph.edges[step->edge];
    const uint64_t prices[] = {capped(mkec_double_price(s->problem, ends.u)),
                               capped(mkec_double_price(s->problem, ends.v))};
    mkec_wide gain = mkec_double_gain(s->problem, step->edge);
    uint64_t if_left = capped(gain);
    uint64_t if_taken = capped(-gain);
    uint64_t bits = ends_of(step);
    uint64_t kept = still_open(s, step);
    for (uint32_t i = 0; i < s->count; i++) {
        const entry from = s->layer[i];
        uint64_t loss = from.loss + if_left;
        for (size_t end = 0; end < 2; end++) {
            uint32_t load = mkec_bit_count(from.state & s->combed << step->slot[end]);
            loss += load + step->later[end] < k ? prices[end] : 0;
        }
        offer(s, from.state & kept, loss, i * CHOICES + NO_COLOR);
        for (uint32_t color = 0; color < k; color++) {
            uint64_t field = field_of(s, from.state, color);
            if (!(field & bits) && (color == 0 || field != field_of(s, from.state, color - 1))) {
                offer(s, (from.state | bits << color * s->width) & kept, from.loss + if_taken,
                      i * CHOICES + color);
            }
        }
    }
    s->search->workspace.work += 4 + (uint64_t)s->count * k;
}

/* Room for all successors of the layer, and an empty table. */
static bool prepare_layer(sweeper *s) {
    size_t most = (size_t)s->count * (s->search->k + 1);
    if (most >= s->capacity) {
        s->capacity = 4 * most;
        mkec_workspace *workspace = &s->search->workspace;
        entry *layer = mkec_scratch(workspace, s->capacity, sizeof *layer);
        s->next = mkec_scratch(workspace, s->capacity, sizeof *s->next);
        s->table = mkec_scratch(workspace, 4 * s->capacity, sizeof *s->table);
        if (!layer || !s->next || !s->table) {
            mkec_search_check(s->search, MKEC_OUT_OF_MEMORY);
            return false;
        }
        s->layer = memcpy(layer, s->layer, s->count * sizeof *layer);
    }
    for (s->table_bits = 2; (size_t)1 << s->table_bits < most + most / 2;) {
        s->table_bits++;
    }
    memset(s->table, 0, sizeof *s->table << s->table_bits);
    s->next_count = 0;
    return true;
}

static void record_origins(sweeper *s, uint32_t step) {
    s->origins[step] = mkec_search_take(s->search, s->count, sizeof **s->origins);
    for (uint32_t i = 0; s->origins[step] && i < s->count; i++) {
        s->origins[step][i] = s->layer[i].origin;
    }
}

/* Goes back for the choices, and forward again to give the sorted fields their colours. */
static void trace_coloring(sweeper *s) {
    uint32_t m = s->problem->graph.edge_count;
    int32_t *colors = mkec_search_take(s->search, m, sizeof *colors);
    if (!colors) {
        return;
    }
    for (uint32_t step = m, index = 0; step-- > 0; index = s->origins[step][index] / CHOICES) {
        colors[s->steps[step].edge] = (int32_t)(s->origins[step][index] % CHOICES);
    }
    uint64_t state = 0;
    for (const mkec_sweep_step *step = s->steps; step < s->steps + m; step++) {
        uint32_t choice = (uint32_t)colors[step->edge];
        colors[step->edge] = MKEC_UNCOLORED;
        if (choice != NO_COLOR) {
            uint64_t field = field_of(s, sort_fields(s, state), choice);
            uint32_t color = 0;
            while (field_of(s, state, color) != field) {
                color++;
            }
            colors[step->edge] = (int32_t)color;
            state |= ends_of(step) << color * s->width;
        }
        state &= still_open(s, step);
    }
    mkec_adopt_coloring(s->problem, colors);
}

/* Finds the optimum if it is at least `target`, or else proves it lower. `bound` is twice what a
 * colouring without loss would weigh. False if it gave up. */
static bool seek(sweeper *s, mkec_wide bound, uint64_t target) {
    uint32_t m = s->problem->graph.edge_count;
    mkec_wide most_loss = bound - 2 * (mkec_wide)target;
    if (most_loss >= MAX_LOSS) {
        return false;
    }
    entry start = {0};
    s->most_loss = capped(most_loss);
    s->layer = &start;
    s->count = most_loss >= 0;
    s->capacity = 0;
    uint64_t history = 0;
    for (uint32_t step = 0; step < m && s->count > 0; step++) {
        uint64_t outlook = (uint64_t)s->count * mkec_min(m - step, 16);
        if (s->count > MAX_STATES || outlook > mkec_search_steps_left(s->search) ||
            mkec_search_is_over(s->search) || !prepare_layer(s)) {
            s->layer = NULL;
            return false;
        }
        decide_edge(s, &s->steps[step]);
        entry *spare = s->layer;
        s->layer = s->next;
        s->next = spare;
        s->count = s->next_count;
        history += s->count;
        if (history <= MAX_HISTORY) {
            record_origins(s, step);
        }
    }
    uint64_t upper = s->count > 0 ? (uint64_t)((bound - s->layer[0].loss) / 2) : target - 1;
    s->layer = NULL;
    if (s->count > 0 && history <= MAX_HISTORY && s->search->status == MKEC_OK) {
        trace_coloring(s);
    }
    mkec_limit_optimum(s->search, s->problem, upper);
    return true;
}

/* Without the free colours that vertices of low degree have in any case. */
static mkec_wide reachable_bound(const mkec_search *search, const mkec_problem *problem) {
    mkec_wide bound = mkec_double_bound(search, problem);
    for (uint32_t v = 0; v < problem->graph.vertex_count; v++) {
        uint32_t degree = mkec_min(mkec_incident_count(&problem->incidence, v), search->k);
        bound -= (mkec_wide)(search->k - degree) * mkec_double_price(problem, v);
    }
    return bound;
}

void mkec_sweep(mkec_search *search, mkec_problem *problem) {
    if (search->k > MAX_K || problem->lower >= problem->upper || mkec_search_is_over(search)) {
        return;
    }
    size_t mark = mkec_scratch_mark(&search->workspace);
    sweeper s = {.search = search, .problem = problem};
    s.width = mkec_min(64 / search->k, MKEC_MAX_OPEN);
    for (uint32_t shift = 0; shift < 64 && shift < search->k * s.width; shift += s.width) {
        s.combed |= UINT64_C(1) << shift;
    }
    s.steps = mkec_order_sweep(search, problem, s.width);
    s.origins = mkec_search_take(search, problem->graph.edge_count, sizeof *s.origins);
    size_t layers_mark = mkec_scratch_mark(&search->workspace);
    mkec_wide bound = reachable_bound(search, problem);

    /* A high target leaves few states, so without weights the targets come down by steps. */
    uint64_t stride = problem->weights ? UINT64_MAX : 1;
    for (bool going = s.steps && s.origins; going && problem->lower < problem->upper;) {
        uint64_t upper = problem->upper;
        uint64_t least = mkec_next_better_weight(problem);
        going = seek(&s, bound, upper - mkec_smaller(stride - 1, upper - least)) && s.count == 0;
        stride = stride == 1 ? 2 : UINT64_MAX;
        mkec_scratch_rewind(&search->workspace, layers_mark);
    }
    mkec_scratch_rewind(&search->workspace, mark);
}
