/* A first-fit colourer for small graphs that misbehaves as its option `fault` says. The variable
 * FAULTY_TABLE makes it misbehave while it is loaded. */
#include <mkec/algorithm.h>

#include <signal.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>

enum {
    MAX_VERTICES = 64,
    FAULT_AT = 25,
    BLINK_AT = 555
};

typedef enum {
    NONE,
    CRASH,
    HANG,
    EAT,
    QUIT,
    REFUSE,
    CLASH,
    RANGE,
    GHOST,
    BOAST,
    LOPSIDED,
    SILENT,
    CHATTER,
    CHEAT,
    WANDER,
    BLINK,
    KILLED
} fault;

static const char *const FAULTS[] = {"none",    "crash", "hang",   "eat",   "quit",     "refuse",
                                     "clash",   "range", "ghost",  "boast", "lopsided", "silent",
                                     "chatter", "cheat", "wander", "blink", "killed",   NULL};

typedef struct {
    fault kind;
    uint32_t k, colored, updates;
    int32_t colors[MAX_VERTICES][MAX_VERTICES]; /* plus 1 */
    mkec_observer *observer;
    void *context;
    mkec_edge blinking; /* has a clashing colour until the next update; else a loop */
} faulty;

static uint32_t instances;
static void *volatile hoard;

static mkec_status create(const mkec_parameters *parameters, const uint32_t *options,
                          void **state) {
    faulty *self = parameters->vertex_count <= MAX_VERTICES ? calloc(1, sizeof *self) : NULL;
    if (!self) {
        return MKEC_TOO_LARGE;
    }
    self->kind = (fault)options[0];
    self->k = parameters->k;
    instances++;
    *state = self;
    return MKEC_OK;
}

static void eat_memory(void) {
    for (size_t eaten = 0; eaten < 512; eaten++) {
        void **block = malloc(1 << 20);
        if (block) {
            memset(block, 1, 1 << 20);
            *block = hoard;
            hoard = block;
        }
    }
    pause();
}

static mkec_status misbehave(faulty *self) {
    switch (++self->updates == FAULT_AT ? self->kind : NONE) {
    case CRASH:
        signal(SIGSEGV, SIG_DFL);
        raise(SIGSEGV);
        break;
    case HANG:
        pause();
        break;
    case EAT:
        eat_memory();
        break;
    case KILLED:
        if (!getenv("FAULTY_HAS_MEMORY")) {
            raise(SIGKILL);
        }
        break;
    case QUIT:
        _Exit(0);
    case REFUSE:
        return MKEC_OUT_OF_MEMORY;
    case CHATTER:
        puts("chatter");
        break;
    default:
        break;
    }
    return MKEC_OK;
}

static void paint(faulty *self, uint32_t u, uint32_t v, int32_t color) {
    int32_t before = self->colors[u][v] - 1;
    self->colored += color != MKEC_UNCOLORED;
    self->colored -= before != MKEC_UNCOLORED;
    self->colors[u][v] = color + 1;
    self->colors[v][u] = self->kind == LOPSIDED ? 0 : color + 1;
    if (self->observer && self->kind != SILENT) {
        self->observer(self->context, (mkec_change){u, v, before, color});
    }
}

static bool is_free(const faulty *self, uint32_t v, int32_t color) {
    bool careless = self->kind == CLASH || (self->kind == CHEAT && !self->observer);
    for (uint32_t other = 0; other < MAX_VERTICES && !careless; other++) {
        if (self->colors[v][other] == color + 1) {
            return false;
        }
    }
    return true;
}

static void end_blink(faulty *self) {
    if (self->blinking.u != self->blinking.v) {
        paint(self, self->blinking.u, self->blinking.v, MKEC_UNCOLORED);
        self->blinking.u = self->blinking.v;
    }
}

static mkec_status insert(void *state, uint32_t u, uint32_t v) {
    faulty *self = state;
    uint32_t count = self->k + (self->kind == RANGE);
    end_blink(self);
    if (self->kind == BLINK && self->updates + 1 == BLINK_AT && !is_free(self, u, 0)) {
        paint(self, u, v, 0);
        self->blinking = (mkec_edge){u, v};
        return misbehave(self);
    }
    for (uint32_t i = 0; i < count; i++) {
        int32_t color = (int32_t)((i + (self->kind == WANDER ? instances : 0)) % count);
        if (is_free(self, u, color) && is_free(self, v, color)) {
            paint(self, u, v, color);
            break;
        }
    }
    return misbehave(self);
}

static mkec_status remove_edge(void *state, uint32_t u, uint32_t v) {
    faulty *self = state;
    end_blink(self);
    if (self->kind != GHOST) {
        paint(self, u, v, MKEC_UNCOLORED);
    }
    return misbehave(self);
}

static int32_t color(const void *state, uint32_t u, uint32_t v) {
    return ((const faulty *)state)->colors[u][v] - 1;
}

static uint32_t colored_count(const void *state) {
    const faulty *self = state;
    return self->colored + (self->kind == BOAST);
}

static void observe(void *state, mkec_observer *observer, void *context) {
    faulty *self = state;
    self->observer = observer;
    self->context = context;
}

const mkec_algorithm *mkec_plugin(void) {
    static const mkec_option option = {.name = "fault", .choices = FAULTS};
    static mkec_algorithm table = {
        .version = MKEC_ALGORITHM_VERSION,
        .name = "faulty",
        .options = &option,
        .option_count = 1,
        .create = create,
        .destroy = free,
        .insert = insert,
        .remove = remove_edge,
        .color = color,
        .colored_count = colored_count,
        .observe = observe,
    };
    const char *flaw = getenv("FAULTY_TABLE");
    flaw = flaw ? flaw : "";
    if (strcmp(flaw, "abort") == 0) {
        abort();
    }
    if (strcmp(flaw, "chatter") == 0) {
        puts("loaded");
    }
    table.version += strcmp(flaw, "version") == 0;
    table.name = strcmp(flaw, "name") == 0 ? "greedy" : table.name;
    table.color = strcmp(flaw, "incomplete") == 0 ? NULL : table.color;
    return &table;
}
