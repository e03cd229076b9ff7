/* A depth-first search that moves a hole (holes.h) until it meets another, so that one more edge
 * can be coloured.
 *
 * Each move is made on the colouring itself, and taken back when the search returns from it. So the
 * colouring is always proper, and unlike an augmenting trail of a k-matching, a path that is found
 * can really be used. In one phase an edge loses its colour at most once towards each end, so there
 * are at most 2m moves, each with a few Kempe chains. */
#include "exact/heuristics/holes.h"

enum {
    WORK_PER_MOVE = 4 /* besides its Kempe chains */
};

/* A hole on the search path, and the move that leads from it to the next. */
typedef struct {
    uint32_t vertex;
    uint32_t hole;               /* its colour */
    uint32_t place, edges_left;  /* the vertex's edge that is being tried, and how many remain */
    uint32_t color, colors_left; /* the same for the colour that this edge is to take */
    uint32_t victim;             /* the edge that lost this colour */
    bool flipped;                /* a Kempe chain first changed the hole to `color` */
} frame;

typedef struct {
    mkec_search *search;
    mkec_problem *problem;
    mkec_color_table *table;
    uint8_t *given_up; /* per edge: a bit for each end to which a hole has moved along it */
    frame *path;
} hole_search;

static mkec_incident tried_edge(const hole_search *s, const frame *f) {
    return s->problem->incidence.entries[s->problem->incidence.start[f->vertex] + f->place];
}

static frame start_frame(hole_search *s, uint32_t v) {
    uint32_t degree = mkec_degree(s->problem, v);
    uint32_t hole = mkec_draw_hole(s->search, s->table, v);
    return (frame){
        .vertex = v, .hole = hole, .place = mkec_draw(s->search, degree), .edges_left = degree};
}

/* Colours an edge from v to another hole. Changes nothing if it cannot. */
static bool join_a_neighbor(hole_search *s, uint32_t v) {
    for (MKEC_EDGES_AT(at, s->problem->incidence, v)) {
        s->search->workspace.work++;
        if (s->problem->colors[at->edge] == MKEC_UNCOLORED &&
            mkec_has_hole(s->table, at->neighbor) && mkec_color_between_holes(s->table, at->edge)) {
            mkec_ledger_count_edge(s->problem);
            return true;
        }
    }
    return false;
}

static void restore_victim(hole_search *s, const frame *f) {
    if (f->flipped) {
        mkec_table_flip_path(s->table, f->vertex, f->hole, f->color);
    }
    mkec_table_color(s->table, f->victim, f->color);
}

/* Gives the tried edge the frame's colour, which it takes from an edge at its far end. Returns the
 * vertex that has the hole then, or MKEC_NONE with nothing changed. */
static uint32_t try_move(hole_search *s, frame *f) {
    mkec_incident along = tried_edge(s, f);
    mkec_arc victim = mkec_table_arc(s->table, along.neighbor, f->color);
    s->search->workspace.work++;
    if (victim.edge == MKEC_ABSENT) {
        return MKEC_NONE;
    }
    uint8_t end = victim.neighbor < along.neighbor ? 1 : 2;
    if (s->given_up[victim.edge] & end) {
        return MKEC_NONE;
    }
    s->search->workspace.work += WORK_PER_MOVE;
    f->victim = victim.edge;
    mkec_table_uncolor(s->table, victim.edge);
    f->flipped = !mkec_table_is_free(s->table, f->vertex, f->color);
    if (f->flipped) {
        mkec_table_flip_path(s->table, f->vertex, f->color, f->hole);
    }
    if (!mkec_table_is_free(s->table, along.neighbor, f->color)) { /* an odd cycle */
        restore_victim(s, f);
        return MKEC_NONE;
    }
    mkec_table_color(s->table, along.edge, f->color);
    s->given_up[victim.edge] |= end;
    return victim.neighbor;
}

/* Makes the frame's next possible move, and returns where the hole is then; or MKEC_NONE. */
static uint32_t move_on(hole_search *s, frame *f) {
    uint32_t colors = s->table->palette_size;
    uint32_t degree = mkec_degree(s->problem, f->vertex);
    uint32_t next = MKEC_NONE;
    while (next == MKEC_NONE && (f->colors_left > 0 || f->edges_left > 0)) {
        if (f->colors_left > 0) {
            f->colors_left--;
            f->color = f->color + 1 == colors ? 0 : f->color + 1;
            next = try_move(s, f);
        } else {
            f->edges_left--;
            f->place = f->place + 1 == degree ? 0 : f->place + 1;
            f->color = f->hole > 0 ? f->hole - 1 : colors - 1; /* the first move needs no flip */
            bool uncolored = s->problem->colors[tried_edge(s, f).edge] == MKEC_UNCOLORED;
            f->colors_left = uncolored ? colors : 0;
        }
    }
    return next;
}

/* The colouring has the same size after every move, so the search may stop anywhere without taking
 * its moves back. */
static void search_from(hole_search *s, uint32_t root) {
    frame *top = s->path;
    if (join_a_neighbor(s, root)) {
        return;
    }
    *top = start_frame(s, root);
    while (!mkec_search_is_over(s->search)) {
        bool has_room = top + 1 < s->path + s->problem->graph.vertex_count;
        uint32_t next = has_room ? move_on(s, top) : MKEC_NONE;
        if (next != MKEC_NONE) {
            if (join_a_neighbor(s, next)) {
                return;
            }
            *++top = start_frame(s, next);
        } else if (top > s->path) {
            top--;
            mkec_table_uncolor(s->table, tried_edge(s, top).edge);
            restore_victim(s, top);
        } else {
            return;
        }
    }
}

void mkec_search_from_holes(mkec_search *search, mkec_problem *problem, mkec_color_table *table) {
    uint32_t n = problem->graph.vertex_count;
    MKEC_SCRATCH_SCOPE(search);
    hole_search s = {.search = search, .problem = problem, .table = table};
    s.given_up = mkec_search_take(search, problem->graph.edge_count, sizeof *s.given_up);
    s.path = mkec_search_take(search, n, sizeof *s.path);
    uint32_t first = mkec_draw(search, n);
    for (uint32_t i = 0; i < n && mkec_should_go_on(search, problem); i++) {
        uint32_t v = (first + i) % n;
        if (mkec_degree(problem, v) > 0 && mkec_has_hole(table, v)) {
            search_from(&s, v);
        }
    }
}
