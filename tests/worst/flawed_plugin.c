/* Greedy on lists of neighbours, with one flaw that its option `flaw` chooses. Each shows only in a
 * state that few streams reach, as the mistakes in real code do. */
#include <mkec/algorithm.h>

#include <signal.h>
#include <stdlib.h>
#include <unistd.h>

typedef enum {
    NONE,
    CLASH,   /* a vertex that loses its third coloured edge hands the colour on unchecked */
    CRASH,   /* when a vertex of degree 7 loses its edge of the last colour */
    ABORT,   /* as CRASH, but it also aborts when that happens at degree 6 */
    HANG,    /* when an edge closes a triangle of which two edges have no colour */
    REFUSE,  /* an edge between two vertices of degree 2 */
    FORGET,  /* the second end of a deleted edge, if the first has handed its colour on */
    BOAST,   /* claims the ratio 2, which holds for k = 1 and 2 alone */
    UNLUCKY, /* colours nothing under one seed in eight, and claims a mean that allows for that */
    HOPEFUL, /* the same, but claims a mean that does not */
    TIRE     /* crashes in the 500th instance of a process */
} flaw;

static const char *const FLAWS[] = {"none",   "clash", "crash",   "abort",   "hang", "refuse",
                                    "forget", "boast", "unlucky", "hopeful", "tire", NULL};

typedef struct {
    uint32_t head;
    int32_t color;
} arc;

typedef struct {
    arc *arcs;
    uint32_t degree, losses;
} vertex;

typedef struct {
    flaw kind;
    uint32_t k, vertex_count, colored;
    vertex vertices[];
} flawed;

static uint32_t instances;

/* A sanitizer would turn the signal into an exit status. */
static void die_of(int signal_number) {
    signal(signal_number, SIG_DFL);
    raise(signal_number);
}

static mkec_status create(const mkec_parameters *parameters, const uint32_t *options,
                          void **state) {
    flawed *self = calloc(1, sizeof *self + parameters->vertex_count * sizeof(vertex));
    if (!self) {
        return MKEC_OUT_OF_MEMORY;
    }
    self->kind = (flaw)options[0];
    bool is_idle = (self->kind == UNLUCKY || self->kind == HOPEFUL) && parameters->seed % 8 == 1;
    self->k = is_idle ? 0 : parameters->k;
    self->vertex_count = parameters->vertex_count;
    if (self->kind == TIRE && ++instances == 500) {
        die_of(SIGSEGV);
    }
    *state = self;
    return MKEC_OK;
}

static void destroy(void *state) {
    flawed *self = state;
    for (uint32_t v = 0; v < self->vertex_count; v++) {
        free(self->vertices[v].arcs);
    }
    free(self);
}

static arc *find(const flawed *self, uint32_t u, uint32_t v) {
    const vertex *tail = &self->vertices[u];
    for (uint32_t i = 0; i < tail->degree; i++) {
        if (tail->arcs[i].head == v) {
            return &tail->arcs[i];
        }
    }
    return NULL;
}

static int32_t color(const void *state, uint32_t u, uint32_t v) {
    const arc *found = find(state, u, v);
    return found ? found->color : MKEC_UNCOLORED;
}

static bool is_free(const vertex *at, int32_t wanted) {
    uint32_t i = 0;
    while (i < at->degree && at->arcs[i].color != wanted) {
        i++;
    }
    return i == at->degree;
}

static bool add_arc(vertex *tail, arc added) {
    arc *arcs = realloc(tail->arcs, (tail->degree + 1) * sizeof *arcs);
    if (arcs) {
        tail->arcs = arcs;
        arcs[tail->degree++] = added;
    }
    return arcs != NULL;
}

static mkec_status insert(void *state, uint32_t u, uint32_t v) {
    flawed *self = state;
    vertex *one = &self->vertices[u], *other = &self->vertices[v];
    for (uint32_t i = 0; self->kind == HANG && i < one->degree; i++) {
        const arc *third = find(self, v, one->arcs[i].head);
        while (third && third->color == MKEC_UNCOLORED && one->arcs[i].color == MKEC_UNCOLORED) {
            pause();
        }
    }
    if (self->kind == REFUSE && one->degree == 2 && other->degree == 2) {
        return MKEC_TOO_LARGE;
    }
    int32_t first = 0;
    while (!is_free(one, first) || !is_free(other, first)) {
        first++;
    }
    first = (uint32_t)first < self->k ? first : MKEC_UNCOLORED;
    self->colored += first != MKEC_UNCOLORED;
    return add_arc(one, (arc){v, first}) && add_arc(other, (arc){u, first}) ? MKEC_OK
                                                                            : MKEC_OUT_OF_MEMORY;
}

static bool hand_on(flawed *self, uint32_t v, int32_t freed) {
    vertex *at = &self->vertices[v];
    bool is_careless = ++at->losses == 3 && self->kind == CLASH;
    for (uint32_t i = 0; i < at->degree; i++) {
        arc *taker = &at->arcs[i], *back = find(self, taker->head, v);
        if (back && taker->color == MKEC_UNCOLORED &&
            (is_careless || is_free(&self->vertices[taker->head], freed))) {
            taker->color = back->color = freed;
            self->colored++;
            return true;
        }
    }
    return false;
}

static void drop_arc(flawed *self, uint32_t u, uint32_t v) {
    vertex *tail = &self->vertices[u];
    arc *dropped = find(self, u, v);
    if (!dropped) {
        return;
    }
    if ((self->kind == CRASH || self->kind == ABORT) && tail->degree == 7 &&
        dropped->color + 1 == (int32_t)self->k) {
        die_of(SIGSEGV);
    }
    if (self->kind == ABORT && tail->degree == 6 && dropped->color + 1 == (int32_t)self->k) {
        die_of(SIGABRT);
    }
    *dropped = tail->arcs[--tail->degree];
}

static mkec_status remove_edge(void *state, uint32_t u, uint32_t v) {
    flawed *self = state;
    const int32_t freed = color(self, u, v);
    drop_arc(self, u, v);
    drop_arc(self, v, u);
    if (freed != MKEC_UNCOLORED) {
        self->colored--;
        if (!hand_on(self, u, freed) || self->kind != FORGET) {
            hand_on(self, v, freed);
        }
    }
    return MKEC_OK;
}

static uint32_t colored_count(const void *state) {
    return ((const flawed *)state)->colored;
}

static double proven_ratio(const mkec_parameters *parameters, const uint32_t *options) {
    (void)parameters;
    return options[0] == BOAST     ? 2
           : options[0] == UNLUCKY ? 2.5
           : options[0] == HOPEFUL ? 1.6
                                   : 2.155;
}

/* The flag of a ratio in expectation belongs to the table, so the environment chooses it. */
const mkec_algorithm *mkec_plugin(void) {
    static const mkec_option options[] = {{"flaw", "what is wrong", FLAWS, 0, NONE}};
    static mkec_algorithm table = {
        .version = MKEC_ALGORITHM_VERSION,
        .name = "flawed",
        .summary = "Greedy with a rare flaw",
        .options = options,
        .option_count = 1,
        .create = create,
        .destroy = destroy,
        .insert = insert,
        .remove = remove_edge,
        .color = color,
        .colored_count = colored_count,
        .proven_ratio = proven_ratio,
    };
    table.flags = getenv("FLAWED_IN_EXPECTATION") ? MKEC_RATIO_IN_EXPECTATION : MKEC_DETERMINISTIC;
    return &table;
}
