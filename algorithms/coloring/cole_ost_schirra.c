/* Bipartite edge colouring with as many colours as the degree (Cole, Ost, Schirra, 2001), which the
 * paper's bipartite algorithms call for.
 *
 * Merging vertices and adding dummy edges gives a regular multigraph with O(m) edges, whose
 * colourings are colourings of the graph. An even degree is halved along Euler circuits, and an odd
 * one first gives up a perfect matching, which takes one colour. Both leave regular graphs. That
 * makes O(log(degree)) levels of recursion, each with O(m) edges; regular_matching.h has the cost
 * of a matching. */
#include "coloring/color_table.h"
#include "coloring/colorer.h"
#include "coloring/euler_split.h"
#include "coloring/regular_matching.h"

/* A union-find forest that finds the two sides: `flipped` says whether a vertex is on the other
 * side from its parent. */
typedef struct {
    uint32_t parent;
    uint32_t degree;
    uint32_t group; /* the vertex of the regular graph that it is merged into */
    uint8_t rank;
    bool flipped;
} vertex_info;

typedef struct {
    mkec_workspace *workspace;
    uint32_t side_size;
    mkec_edge *edges;
    uint32_t *origin; /* the edge of the job, or MKEC_ABSENT for a dummy */
    uint8_t *chosen;
} regular_graph;

/* Returns the root, and in *side the side of v against it. */
static uint32_t find_root(vertex_info *vertices, uint32_t v, bool *side) {
    for (*side = false; vertices[v].parent != v; v = vertices[v].parent) {
        const vertex_info *parent = &vertices[vertices[v].parent];
        vertices[v].flipped ^= parent->flipped;
        vertices[v].parent = parent->parent;
        *side ^= vertices[v].flipped;
    }
    return v;
}

/* The highest degree, or MKEC_ABSENT if there is an odd cycle. */
static uint32_t find_sides(const mkec_graph *graph, vertex_info *vertices) {
    for (uint32_t v = 0; v < graph->vertex_count; v++) {
        vertices[v] = (vertex_info){.parent = v};
    }
    uint32_t degree = 0;
    for (uint32_t e = 0; e < graph->edge_count; e++) {
        mkec_edge ends = graph->edges[e];
        degree = mkec_max(degree, mkec_max(++vertices[ends.u].degree, ++vertices[ends.v].degree));
        bool sides[2];
        uint32_t a = find_root(vertices, ends.u, &sides[0]);
        uint32_t b = find_root(vertices, ends.v, &sides[1]);
        if (a != b) {
            uint32_t lower = vertices[a].rank < vertices[b].rank ? a : b;
            uint32_t higher = a ^ b ^ lower;
            vertices[lower].parent = higher;
            vertices[lower].flipped = sides[0] == sides[1];
            if (vertices[lower].rank == vertices[higher].rank) {
                vertices[higher].rank++;
            }
        } else if (sides[0] == sides[1]) {
            return MKEC_ABSENT;
        }
    }
    return degree;
}

/* Merges consecutive vertices of a side into groups of at most `degree` edges. Two consecutive
 * groups have more than that, so a side has at most 2m / degree + 1. Group i of side s gets the
 * number 2i + s. Returns the number of groups on the larger side. */
static uint32_t merge_vertices(uint32_t vertex_count, vertex_info *vertices, uint32_t degree) {
    uint32_t group[2] = {0, 0};
    uint32_t load[2] = {0, 0};
    for (uint32_t v = 0; v < vertex_count; v++) {
        bool side = false;
        find_root(vertices, v, &side);
        if (load[side] + vertices[v].degree > degree) {
            group[side]++;
            load[side] = 0;
        }
        load[side] += vertices[v].degree;
        vertices[v].group = 2 * group[side] + side;
    }
    return mkec_max(group[0], group[1]) + 1;
}

static void make_regular(regular_graph *regular, const mkec_graph *graph,
                         const vertex_info *vertices, uint32_t degree, uint32_t *load) {
    uint32_t size = regular->side_size;
    uint32_t count = 0;
    for (; count < graph->edge_count; count++) {
        uint32_t a = vertices[graph->edges[count].u].group;
        uint32_t b = vertices[graph->edges[count].v].group;
        mkec_edge edge = {a / 2 + a % 2 * size, b / 2 + b % 2 * size};
        regular->edges[count] = edge;
        regular->origin[count] = count;
        load[edge.u]++;
        load[edge.v]++;
    }
    for (uint32_t u = 0, v = size; u < size; u++) {
        for (; load[u] < degree; load[u]++, load[v]++) {
            while (load[v] == degree) {
                v++;
            }
            regular->edges[count] = (mkec_edge){u, v};
            regular->origin[count++] = MKEC_ABSENT;
        }
    }
    regular->workspace->work += (uint64_t)graph->edge_count + count;
}

/* Moves the chosen ones of `count` edges from `start` on to the front, keeping their order. */
static void gather_chosen(regular_graph *regular, uint32_t start, uint32_t count) {
    mkec_edge *edges = regular->edges + start;
    uint32_t *origin = regular->origin + start;
    for (uint32_t i = 0, front = 0; i < count; i++) {
        if (regular->chosen[i]) {
            mkec_edge edge = edges[i];
            uint32_t id = origin[i];
            edges[i] = edges[front];
            origin[i] = origin[front];
            edges[front] = edge;
            origin[front++] = id;
        }
    }
    regular->workspace->work += count;
}

/* Sorts the edges by colour. A regular subgraph that is to get `degree` colours from `color` on
 * already lies where those colours belong. */
static mkec_status sort_by_color(regular_graph *regular, uint32_t color, uint32_t degree) {
    if (degree <= 1) {
        return MKEC_OK;
    }
    uint32_t start = color * regular->side_size;
    mkec_graph part = {2 * regular->side_size, degree * regular->side_size, regular->edges + start};
    bool odd = degree % 2 == 1;
    uint32_t front = odd ? 1 : degree / 2;
    mkec_status status = odd ? mkec_match_regular(regular->workspace, &part, regular->chosen)
                             : mkec_euler_split(regular->workspace, &part, regular->chosen);
    if (status == MKEC_OK) {
        gather_chosen(regular, start, part.edge_count);
        status = sort_by_color(regular, color, front);
    }
    return status == MKEC_OK ? sort_by_color(regular, color + front, degree - front) : status;
}

static mkec_status color_all(mkec_workspace *workspace, mkec_coloring_job *job) {
    const mkec_graph *graph = job->graph;
    vertex_info *vertices = mkec_scratch(workspace, graph->vertex_count, sizeof *vertices);
    if (!vertices) {
        return MKEC_OUT_OF_MEMORY;
    }
    uint32_t degree = find_sides(graph, vertices);
    if (degree == MKEC_ABSENT) {
        return MKEC_NOT_BIPARTITE;
    }
    uint32_t size = merge_vertices(graph->vertex_count, vertices, degree);
    uint64_t count = (uint64_t)size * degree;
    if (count > MKEC_MAX_COUNT) {
        return MKEC_TOO_LARGE;
    }
    regular_graph regular = {.workspace = workspace, .side_size = size};
    regular.edges = mkec_scratch(workspace, count, sizeof *regular.edges);
    regular.origin = mkec_scratch(workspace, count, sizeof *regular.origin);
    regular.chosen = mkec_scratch(workspace, count, sizeof *regular.chosen);
    uint32_t *load = mkec_scratch_filled(workspace, size, 2 * sizeof *load, 0);
    if (!regular.edges || !regular.origin || !regular.chosen || !load) {
        return MKEC_OUT_OF_MEMORY;
    }
    make_regular(&regular, graph, vertices, degree, load);
    mkec_status status = sort_by_color(&regular, 0, degree);
    for (uint32_t i = 0; i < count && status == MKEC_OK; i++) {
        if (regular.origin[i] != MKEC_ABSENT) {
            job->colors[regular.origin[i]] = (int32_t)(i / size);
        }
    }
    workspace->work += graph->edge_count + count; /* finding the sides, and this last pass */
    return status;
}

mkec_status mkec_colorer_cole_ost_schirra(mkec_workspace *workspace, mkec_coloring_job *job) {
    job->palette_size = job->degree_bound;
    return mkec_run_in_scratch(color_all, workspace, job);
}
