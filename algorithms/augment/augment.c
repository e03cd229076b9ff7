/* augment, our algorithm for the most edges: Greedy with a bounded local search for augmenting
 * trails (see recolorer.h). A search starts from each hole that an update opens or connects. The
 * colouring stays maximal, so Greedy's ratio holds. For a fixed `effort`, an update takes
 * O(k + degree) time, amortised over the one move to the matrix.
 *
 * This file decides where the effort goes. Searches pay for their work from an account, and each
 * may spend a fixed share of its balance. So where most searches are cheap the hard ones may go
 * far, and where all are hard they all stay short.
 *
 * A small graph that grows dense moves its uncoloured edges from lists to a bit matrix, and never
 * back. On lists, every search adds to the account. On the matrix every update does, and a search
 * is left out if the account cannot pay for a short one: there a few long searches gain more than
 * many short ones. */
#include "augment/matrix_search.h"
#include "augment/trail_search.h"
#include "dynamic/greedy.h"

enum {
    /* On lists, in touched edges per unit of effort: what a search adds to the account, and the
     * least and the most that it may spend. */
    ALLOWANCE = 6,
    SHORTEST_SEARCH = 3,
    LONGEST_SEARCH = 32,

    /* The same limits on the matrix, in ticks per unit of effort. */
    SHORTEST_MATRIX_SEARCH = 16,
    LONGEST_MATRIX_SEARCH = 128,
    /* In edges per unit of effort. Longer flips gain little, and cost much recourse. */
    LONGEST_MATRIX_FLIP = 2,
    /* More colours make wider trees, so an update adds 1 + k/2 ticks per unit of effort to the
     * account, up to this k. */
    WIDEST_MATRIX_TREE = 10,

    /* One search may spend the account's balance divided by this. */
    ACCOUNT_DIVISOR = 32,
    MATRIX_ACCOUNT_DIVISOR = 16,

    /* The matrix is made once it would take no more than this for each edge. */
    MATRIX_BYTES_PER_EDGE = 256,

    /* In retry credit, of which an update earns 1 and a look at a vertex costs 1. A retry that
     * gains an edge earns the reward, which pays for about 32 more. */
    RETRY_COST = 32,
    RETRY_REWARD = 1024,
    MOST_RETRY_CREDIT = 8 * RETRY_REWARD,
    LOOKS_PER_UPDATE = 4
};

typedef struct {
    mkec_colored_graph graph;
    mkec_recolorer recolorer;
    mkec_trail_search search;
    mkec_matrix_search matrix_search;
    uint32_t effort;
    uint64_t account;
    uint32_t matrix_allowance, most_matrix_ticks;
    uint32_t blocks_age; /* in updates */
    uint32_t retry_credit;
    uint32_t next_retry;
} augment;

static const mkec_option options_table[] = {
    {"effort", "how far to search: trades time and recourse for quality; 0 is Greedy", NULL, 1024,
     8}};

static mkec_status create(const mkec_parameters *parameters, const uint32_t *options,
                          void **state) {
    augment *self = mkec_rows_create(parameters, sizeof *self);
    if (!self) {
        return MKEC_OUT_OF_MEMORY;
    }
    self->effort = options[0];
    self->recolorer.graph = &self->graph;
    self->recolorer.longest_flip = self->effort * SHORTEST_SEARCH;
    bool complete =
        mkec_search_init(&self->search, &self->recolorer, self->effort * LONGEST_SEARCH);
    return mkec_finish_owner(self, complete, state);
}

/* A trail can start at a vertex with a hole and an uncoloured edge. */
static bool can_start(const mkec_rows *rows, uint32_t v) {
    return rows->vertices[v].uncolored_count > 0 && !mkec_is_full(rows, v);
}

static bool suits_matrix(const augment *self) {
    return self->graph.rows.vertex_count <= MKEC_LARGEST_SET && self->effort > 0 &&
           mkec_matrix_bytes(&self->graph.rows) <=
               (size_t)self->graph.rows.edge_count * MATRIX_BYTES_PER_EDGE;
}

static bool switch_to_matrix(augment *self) {
    self->matrix_allowance =
        self->effort * (mkec_min(self->graph.rows.k, WIDEST_MATRIX_TREE) + 2) / 2;
    self->most_matrix_ticks =
        mkec_min(self->effort * LONGEST_MATRIX_SEARCH, MKEC_MOST_MATRIX_TICKS);
    self->account = self->most_matrix_ticks;
    self->recolorer.longest_flip = self->effort * LONGEST_MATRIX_FLIP;
    return mkec_matrix_search_init(&self->matrix_search, &self->recolorer,
                                   self->most_matrix_ticks) &&
           mkec_matrix_from_lists(&self->recolorer.matrix, &self->graph);
}

static void pay(augment *self, uint64_t spent) {
    self->account -= spent < self->account ? spent : self->account;
}

static void search_matrix(augment *self, uint32_t v, uint32_t first) {
    const uint32_t shortest = self->effort * SHORTEST_MATRIX_SEARCH;
    if (self->account < shortest) {
        return;
    }
    uint32_t ticks = mkec_max(shortest, (uint32_t)(self->account / MATRIX_ACCOUNT_DIVISOR));
    if (mkec_find_matrix_trail(&self->matrix_search, v, first, ticks)) {
        mkec_follow_trail(&self->recolorer, &self->matrix_search.trail);
    }
    pay(self, self->matrix_search.ticks);
}

static void search_lists(augment *self, uint32_t v, uint32_t first) {
    const uint64_t work_before = self->graph.rows.work;
    const uint64_t fullest = (uint64_t)self->effort * LONGEST_SEARCH * ACCOUNT_DIVISOR;
    self->account += self->effort * ALLOWANCE;
    self->account = self->account < fullest ? self->account : fullest;
    uint32_t work =
        mkec_max(self->effort * SHORTEST_SEARCH, (uint32_t)(self->account / ACCOUNT_DIVISOR));
    self->recolorer.longest_flip = work / 2;
    if (mkec_find_trail(&self->search, v, first, work)) {
        mkec_follow_trail(&self->recolorer, &self->search.trail);
    }
    pay(self, self->graph.rows.work - work_before);
}

static void search_from(augment *self, uint32_t v, uint32_t first) {
    (mkec_has_matrix(&self->recolorer) ? search_matrix : search_lists)(self, v, first);
}

/* Searches again from old holes, in the order of the vertices, since an update far from both ends
 * of a trail can create it. That is rare in most graphs, so retries are few unless they succeed. */
static void retry(augment *self) {
    mkec_rows *rows = &self->graph.rows;
    for (uint32_t looks = 0; looks < LOOKS_PER_UPDATE && self->retry_credit > RETRY_COST; looks++) {
        uint32_t v = self->next_retry;
        self->next_retry = v + 1 == rows->vertex_count ? 0 : v + 1;
        self->retry_credit--;
        if (can_start(rows, v)) {
            uint32_t colored = rows->colored_count;
            search_from(self, v, MKEC_NO_VERTEX);
            self->retry_credit -= RETRY_COST;
            if (rows->colored_count > colored) {
                self->retry_credit = mkec_min(self->retry_credit + RETRY_REWARD, MOST_RETRY_CREDIT);
            }
            return;
        }
    }
}

/* Ages the blocks and adds to the account. Returns whether the account is full: only then can the
 * matrix spare ticks for retries. */
static bool finish_matrix_update(augment *self) {
    if (++self->blocks_age > self->graph.rows.edge_count / MKEC_LIFETIME_DIVISOR) {
        self->blocks_age = 0;
        mkec_lift_blocks(&self->matrix_search);
    }
    const uint64_t fullest = (uint64_t)self->most_matrix_ticks * MATRIX_ACCOUNT_DIVISOR;
    self->account += self->matrix_allowance;
    self->account = self->account < fullest ? self->account : fullest;
    return self->account == fullest;
}

static mkec_status finish_update(augment *self) {
    self->search.time++;
    const bool may_retry = !mkec_has_matrix(&self->recolorer) || finish_matrix_update(self);
    if (may_retry && ++self->retry_credit > RETRY_COST + LOOKS_PER_UPDATE) {
        retry(self);
    }
    return self->recolorer.out_of_memory ? MKEC_OUT_OF_MEMORY : MKEC_OK;
}

static mkec_status insert_edge(void *state, uint32_t u, uint32_t v) {
    augment *self = state;
    mkec_rows *rows = &self->graph.rows;
    int32_t color = mkec_rows_first_fit(rows, u, v);
    mkec_status status = mkec_has_matrix(&self->recolorer)
                             ? mkec_matrix_insert(&self->recolorer.matrix, u, v, color)
                             : mkec_graph_insert(&self->graph, u, v, color);
    if (status != MKEC_OK) {
        return status;
    }
    if (color == MKEC_UNCOLORED) {
        if (!mkec_has_matrix(&self->recolorer) && suits_matrix(self) && !switch_to_matrix(self)) {
            return MKEC_OUT_OF_MEMORY;
        }
        bool open_at_u = !mkec_is_full(rows, u);
        bool open_at_v = !mkec_is_full(rows, v);
        if (open_at_u != open_at_v) {
            search_from(self, open_at_u ? u : v, open_at_u ? v : u);
        } else if (open_at_u && !mkec_join(&self->recolorer, u, v) && can_start(rows, u)) {
            search_from(self, u, MKEC_NO_VERTEX);
        }
    }
    return finish_update(self);
}

static mkec_status remove_edge(void *state, uint32_t u, uint32_t v) {
    augment *self = state;
    mkec_rows *rows = &self->graph.rows;
    int32_t color = MKEC_UNCOLORED;
    mkec_status status = mkec_has_matrix(&self->recolorer)
                             ? mkec_matrix_remove(&self->recolorer.matrix, u, v, &color)
                             : mkec_graph_remove(&self->graph, u, v, &color);
    if (status != MKEC_OK) {
        return status;
    }
    if (color != MKEC_UNCOLORED) {
        mkec_hand_on(&self->recolorer, u, (uint32_t)color);
        mkec_hand_on(&self->recolorer, v, (uint32_t)color);
        for (uint32_t end = u, turn = 0; turn < 2; end = v, turn++) {
            if (can_start(rows, end) && !mkec_uses(&rows->masks, end, (uint32_t)color)) {
                search_from(self, end, MKEC_NO_VERTEX);
            }
        }
    }
    return finish_update(self);
}

const mkec_algorithm mkec_augment = {
    MKEC_ROW_ENTRIES,
    .name = "augment",
    .summary = "Greedy with bounded local augmentation: near the optimum, with no rebuilds",
    .flags = MKEC_DETERMINISTIC | MKEC_MAXIMAL,
    .ratio_text = MKEC_MAXIMAL_RATIO_TEXT,
    .update_time_text = "O(k+Δ)",
    .adversary_text = "–",
    .options = options_table,
    .option_count = 1,
    .create = create,
    .insert = insert_edge,
    .remove = remove_edge,
    .proven_ratio = mkec_maximal_ratio,
};
