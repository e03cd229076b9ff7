/* A first-fit colourer for small graphs. Each update costs it 20 microseconds, which it puts off as
 * its option `until` says. The variable LAZY_TABLE may name `observe` and `step` for it to have. */
#include <mkec/algorithm.h>

#include <stdlib.h>
#include <string.h>
#include <time.h>

enum {
    MAX_VERTICES = 64,
    MAX_UPDATES = 1 << 13,
    WORK_NS = 20000
};

typedef enum {
    NEVER,
    COLOR,      /* of any edge */
    LIVE_COLOR, /* of a live edge */
    OWN_COLOR,  /* of each inserted edge by itself */
    EACH_COLOR, /* the work is done anew for each answer */
    LATE_COLOR, /* the third answer after a step, or that for a live edge */
    PIECEMEAL,  /* an update for each answer, or all for a live edge */
    COLORED_COUNT,
    SECOND_COUNT, /* after a step; or as LIVE_COLOR */
    COLORED_WEIGHT,
    PARTNER,
    COUNTER,
    OBSERVED,       /* and otherwise never */
    OBSERVED_COLOR, /* at once if it is observed, and otherwise as COLOR */
    QUERIED,        /* at once from the first query on */
    OVERWEIGHT      /* as NEVER, but it claims too much weight after one step */
} moment;

static const char *const MOMENTS[] = {
    "never",      "color",     "live-color",    "own-color",        "each-color",
    "late-color", "piecemeal", "colored_count", "second-count",     "colored_weight",
    "partner",    "count",     "observe",       "observe-or-color", "queried",
    "overweight", NULL};

typedef struct {
    moment until;
    uint32_t k, colored, steps;
    uint32_t colors_asked, counts_asked; /* since the last step */
    uint64_t colored_weight;
    bool queried;
    uint64_t used[MAX_VERTICES];
    /* By the lower end first. */
    uint64_t weights[MAX_VERTICES][MAX_VERTICES];
    int32_t colors[MAX_VERTICES][MAX_VERTICES]; /* plus 1 */
    bool live[MAX_VERTICES][MAX_VERTICES], owed[MAX_VERTICES][MAX_VERTICES];
    mkec_demand queue[MAX_UPDATES];
    size_t queued, done;
    mkec_observer *observer;
    void *context;
} lazy;

static mkec_status create(const mkec_parameters *parameters, const uint32_t *options,
                          void **state) {
    lazy *self = parameters->vertex_count <= MAX_VERTICES ? calloc(1, sizeof *self) : NULL;
    if (!self) {
        return MKEC_TOO_LARGE;
    }
    self->until = (moment)options[0];
    self->k = parameters->k;
    *state = self;
    return MKEC_OK;
}

static int64_t now_ns(void) {
    struct timespec now;
    clock_gettime(CLOCK_MONOTONIC, &now);
    return now.tv_sec * INT64_C(1000000000) + now.tv_nsec;
}

static void work(void) {
    for (int64_t end = now_ns() + WORK_NS; now_ns() < end;) {
    }
}

static void toggle(lazy *self, mkec_demand edge, int32_t color) {
    int32_t before = self->colors[edge.u][edge.v] - 1;
    int32_t after = before == color ? MKEC_UNCOLORED : color;
    self->used[edge.u] ^= UINT64_C(1) << color;
    self->used[edge.v] ^= UINT64_C(1) << color;
    self->colors[edge.u][edge.v] = after + 1;
    self->colored += after == color ? 1 : UINT32_MAX;
    if (self->observer) {
        self->observer(self->context, (mkec_change){edge.u, edge.v, before, after});
    }
}

static void apply(lazy *self, mkec_demand edge) {
    uint64_t *weight = &self->weights[edge.u][edge.v];
    int32_t *color = &self->colors[edge.u][edge.v];
    self->colored_weight -= *color ? *weight : 0;
    int32_t first_free = __builtin_ctzll(~(self->used[edge.u] | self->used[edge.v]));
    if (!edge.weight && *color) {
        toggle(self, edge, *color - 1);
    } else if (!*weight && first_free < (int32_t)self->k) {
        toggle(self, edge, first_free);
    }
    *weight = edge.weight;
    self->colored_weight += *color ? *weight : 0;
    if (self->until != OWN_COLOR && self->until != EACH_COLOR) {
        work();
    }
}

static lazy *catch_up_if(const void *state, bool due) {
    lazy *self = (lazy *)state;
    while (due && self->done < self->queued) {
        apply(self, self->queue[self->done++]);
    }
    return self;
}

static lazy *catch_up_at(const void *state, moment now) {
    return catch_up_if(state, ((const lazy *)state)->until == now);
}

static mkec_demand ordered(uint32_t u, uint32_t v, uint64_t weight) {
    return u < v ? (mkec_demand){u, v, weight} : (mkec_demand){v, u, weight};
}

static mkec_status step(void *state, const mkec_demand *demands, size_t count) {
    lazy *self = state;
    if (count > MAX_UPDATES - self->queued) {
        return MKEC_TOO_LARGE;
    }
    for (size_t i = 0; i < count; i++) {
        mkec_demand edge = ordered(demands[i].u, demands[i].v, demands[i].weight);
        self->queue[self->queued++] = edge;
        self->live[edge.u][edge.v] = self->owed[edge.u][edge.v] = edge.weight > 0;
    }
    self->steps++;
    self->colors_asked = self->counts_asked = 0;
    moment until = self->until;
    catch_up_if(self, until == NEVER || until == OWN_COLOR || until == EACH_COLOR ||
                          until == OVERWEIGHT || (until == QUERIED && self->queried) ||
                          ((until == OBSERVED || until == OBSERVED_COLOR) && self->observer));
    return MKEC_OK;
}

static mkec_status insert(void *state, uint32_t u, uint32_t v) {
    return step(state, &(mkec_demand){u, v, 1}, 1);
}

static mkec_status remove_edge(void *state, uint32_t u, uint32_t v) {
    return step(state, &(mkec_demand){u, v, 0}, 1);
}

static int32_t color(const void *state, uint32_t u, uint32_t v) {
    lazy *self = (lazy *)state;
    mkec_demand edge = ordered(u, v, 0);
    moment until = self->until;
    bool live = self->live[edge.u][edge.v];
    self->queried = true;
    bool waits_for_live =
        until == LIVE_COLOR || until == LATE_COLOR || until == PIECEMEAL || until == SECOND_COUNT;
    catch_up_if(self, until == COLOR || until == OBSERVED_COLOR || until == QUERIED ||
                          (waits_for_live && live) ||
                          (until == LATE_COLOR && ++self->colors_asked >= 3));
    if (until == PIECEMEAL && self->done < self->queued) {
        apply(self, self->queue[self->done++]);
    }
    if (until == EACH_COLOR || (until == OWN_COLOR && self->owed[edge.u][edge.v])) {
        self->owed[edge.u][edge.v] = false;
        work();
    }
    return live ? self->colors[edge.u][edge.v] - 1 : MKEC_UNCOLORED;
}

static uint32_t colored_count(const void *state) {
    lazy *self = catch_up_at(state, COLORED_COUNT);
    return catch_up_if(self, self->until == SECOND_COUNT && ++self->counts_asked >= 2)->colored;
}

static uint64_t colored_weight(const void *state) {
    const lazy *self = catch_up_at(state, COLORED_WEIGHT);
    return self->colored_weight + (self->until == OVERWEIGHT && self->steps == 3);
}

static uint32_t partner(void *state, uint32_t v, uint32_t wanted) {
    const lazy *self = catch_up_at(state, PARTNER);
    for (uint32_t other = 0; other < MAX_VERTICES; other++) {
        mkec_demand edge = ordered(v, other, 0);
        if (self->colors[edge.u][edge.v] == (int32_t)wanted + 1) {
            return other;
        }
    }
    return MKEC_NO_VERTEX;
}

static bool count(const void *state, mkec_counter counter, uint64_t *value) {
    *value = catch_up_at(state, COUNTER)->done;
    return counter == MKEC_COUNT_WORK;
}

static void observe(void *state, mkec_observer *observer, void *context) {
    lazy *self = state;
    self->observer = observer;
    self->context = context;
}

const mkec_algorithm *mkec_plugin(void) {
    static const mkec_option option = {.name = "until", .choices = MOMENTS};
    static mkec_algorithm table = {
        .version = MKEC_ALGORITHM_VERSION,
        .name = "lazy",
        .options = &option,
        .option_count = 1,
        .create = create,
        .destroy = free,
        .insert = insert,
        .remove = remove_edge,
        .color = color,
        .colored_count = colored_count,
        .partner = partner,
        .count = count,
    };
    const char *members = getenv("LAZY_TABLE");
    table.observe = members && strstr(members, "observe") ? observe : NULL;
    if (members && strstr(members, "step")) {
        table.step = step;
        table.colored_weight = colored_weight;
    }
    return &table;
}
