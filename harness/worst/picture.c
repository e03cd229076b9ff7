#include "worst/picture.h"

#include "report/render/escape.h"
#include "util/alloc.h"
#include "worst/layout.h"

#include <inttypes.h>
#include <math.h>
#include <string.h>

enum {
    /* More edges in a component, or more kinds of components, cannot be taken in at a glance. */
    MOST_EDGES = 64,
    MOST_KINDS = 8,
    /* In pixels. */
    EDGE_LENGTH = 84,
    WEIGHTED_EDGE_LENGTH = 130,
    MARGIN = 36,
    COUNT_WIDTH = 56,
    HEADER_HEIGHT = 84,
    LEAST_PANEL_WIDTH = 340
};

/* Okabe and Ito's palette, without its yellow, which is faint on white. */
static const char *const HUES[] = {"#0072b2", "#d55e00", "#009e73", "#cc79a7",
                                   "#e69f00", "#56b4e9", "#000000"};

enum {
    ALGORITHM_SIDE,
    OPTIMUM_SIDE,
    SIDES
};

/* Its vertices are numbered as they appear. Equal components agree in `graph` byte for byte. */
typedef struct {
    struct {
        uint32_t vertex_count, edge_count;
        mkec_edge edges[MOST_EDGES];
        uint64_t weights[MOST_EDGES];
        uint64_t colored[SIDES];
    } graph;
    int32_t colors[SIDES][MOST_EDGES];
    uint32_t names[MOST_EDGES + 1];
    uint32_t copies;
    point places[MOST_EDGES + 1], size;
} component;

static uint32_t number_in(const component *part, uint32_t name) {
    uint32_t number = 0;
    while (number < part->graph.vertex_count && part->names[number] != name) {
        number++;
    }
    return number;
}

static uint32_t add_vertex(component *part, uint32_t name) {
    uint32_t number = number_in(part, name);
    part->names[number] = name;
    part->graph.vertex_count += number == part->graph.vertex_count;
    return number;
}

/* Takes the component of the pair `first` out of the graph. False if it is too large. */
static bool take_component(const witness *shown, pair_list *graph, uint32_t first,
                           component *part) {
    memset(part, 0, sizeof *part);
    add_vertex(part, graph->pairs[first].u);
    for (uint32_t next = 0; next < part->graph.vertex_count; next++) {
        for (uint32_t i = first; i < graph->count; i++) {
            mkec_demand *pair = &graph->pairs[i];
            if (!pair->weight || (pair->u != part->names[next] && pair->v != part->names[next])) {
                continue;
            }
            if (part->graph.edge_count == MOST_EDGES) {
                return false;
            }
            uint32_t e = part->graph.edge_count++;
            part->graph.edges[e] =
                (mkec_edge){next, add_vertex(part, pair->u ^ pair->v ^ part->names[next])};
            part->graph.weights[e] = pair->weight;
            part->colors[ALGORITHM_SIDE][e] = shown->colors[i];
            part->colors[OPTIMUM_SIDE][e] = shown->optimal_colors[i];
            for (size_t side = 0; side < SIDES; side++) {
                part->graph.colored[side] +=
                    part->colors[side][e] == MKEC_UNCOLORED ? 0 : pair->weight;
            }
            pair->weight = 0;
        }
    }
    return true;
}

/* Returns the number of kinds, or 0 if there is too much. `kinds` has room for one more. */
static size_t find_kinds(const witness *shown, const draft *shape, component *kinds) {
    AUTO(pair_list_free) pair_list graph = {0};
    draft_pairs_after(shape, shape->count, &graph);
    size_t count = 0;
    for (uint32_t first = 0; first < graph.count; first++) {
        if (!graph.pairs[first].weight) {
            continue;
        }
        if (!take_component(shown, &graph, first, &kinds[count])) {
            return 0;
        }
        size_t kind = 0;
        while (memcmp(&kinds[kind].graph, &kinds[count].graph, sizeof kinds->graph) != 0) {
            kind++;
        }
        kinds[kind].copies++;
        count += kind == count;
        if (count > MOST_KINDS) {
            return 0;
        }
    }
    return count;
}

typedef struct {
    FILE *out;
    bool weighted;
    double scale;
    point origin;
} canvas;

static point on_canvas(const canvas *page, point place) {
    return (point){page->origin.x + page->scale * place.x, page->origin.y + page->scale * place.y};
}

static point between(point from, point to, double share) {
    return (point){from.x + share * (to.x - from.x), from.y + share * (to.y - from.y)};
}

static void draw_line(const canvas *page, point from, point to, int32_t color) {
    fprintf(page->out, "<path d='M%.0f %.0fL%.0f %.0f' ", from.x, from.y, to.x, to.y);
    if (color == MKEC_UNCOLORED) {
        fputs("stroke='#777' stroke-width='1.5' stroke-dasharray='5 4'/>\n", page->out);
    } else {
        fprintf(page->out, "stroke='%s' stroke-width='5'/>\n",
                HUES[(size_t)color % COUNT_OF(HUES)]);
    }
}

/* The labels are off the middle, where the diagonals of a square would cross. */
static void draw_labels(const canvas *page, point from, point to, int32_t color, uint64_t weight) {
    if (color != MKEC_UNCOLORED) {
        point at = between(from, to, page->weighted ? 0.3 : 0.42);
        fprintf(page->out,
                "<rect x='%.0f' y='%.0f' width='16' height='16' fill='%s'/>"
                "<text x='%.0f' y='%.0f' fill='#fff' font-weight='bold'>%d</text>\n",
                at.x - 8, at.y - 8, HUES[(size_t)color % COUNT_OF(HUES)], at.x, at.y + 4, color);
    }
    if (page->weighted) {
        point at = between(from, to, 0.63);
        fprintf(page->out,
                "<text x='%.0f' y='%.0f' stroke='#fff' stroke-width='7' stroke-linejoin='round' "
                "paint-order='stroke'>%" PRIu64 "</text>\n",
                at.x, at.y + 4, weight);
    }
}

static void draw_component(const canvas *page, const component *part, size_t side) {
    for (uint32_t i = 0; i < 2 * part->graph.edge_count; i++) {
        uint32_t e = i % part->graph.edge_count;
        point from = on_canvas(page, part->places[part->graph.edges[e].u]);
        point to = on_canvas(page, part->places[part->graph.edges[e].v]);
        if (i == e) {
            draw_line(page, from, to, part->colors[side][e]);
        } else {
            draw_labels(page, from, to, part->colors[side][e], part->graph.weights[e]);
        }
    }
    for (uint32_t v = 0; v < part->graph.vertex_count; v++) {
        point at = on_canvas(page, part->places[v]);
        fprintf(page->out,
                "<circle cx='%.0f' cy='%.0f' r='11' fill='#fff' stroke='#333'/>"
                "<text x='%.0f' y='%.0f' font-size='11'>%u</text>\n",
                at.x, at.y, at.x, at.y + 4, part->names[v]);
    }
}

static void draw_header(FILE *out, const witness *shown, const char *title, bool weighted,
                        double panel, double height) {
    const double width = COUNT_WIDTH + SIDES * panel;
    fprintf(out,
            "<svg xmlns='http://www.w3.org/2000/svg' width='%.0f' height='%.0f' "
            "viewBox='0 0 %.0f %.0f' font-family='sans-serif' font-size='12' "
            "text-anchor='middle'>\n<rect width='100%%' height='100%%' fill='#fff'/>\n"
            "<text x='50%%' y='26' font-size='15'>",
            width, height, width, height);
    write_html(out, title);
    fprintf(out,
            "</text>\n<text x='50%%' y='%.0f' fill='#555'>Squares give the colours%s. "
            "Dashed edges are uncoloured.</text>\n",
            height - 12, weighted ? ", and plain numbers the weights" : "");
    const bool is_proven = shown->optimum.lower == shown->optimum.upper;
    const char *headings[] = {"The algorithm", is_proven ? "An optimum" : "The best found"};
    const uint64_t sizes[] = {shown->colored, shown->optimum.lower};
    for (size_t side = 0; side < SIDES; side++) {
        fprintf(out,
                "<text x='%.0f' y='62' font-size='14' font-weight='bold'>%s: %s%" PRIu64
                "%s</text>\n",
                COUNT_WIDTH + ((double)side + 0.5) * panel, headings[side],
                weighted ? "weight " : "", sizes[side],
                weighted           ? ""
                : sizes[side] == 1 ? " edge"
                                   : " edges");
    }
}

char *picture_of_witness(const witness *shown, const draft *shape, const char *title) {
    AUTO_FREE component *kinds = allocate(MOST_KINDS + 1, sizeof *kinds);
    const size_t count = find_kinds(shown, shape, kinds);
    char *text = NULL;
    size_t size = 0;
    const bool weighted = shape->form.weighted;
    canvas page = {.out = count > 0 ? open_memstream(&text, &size) : NULL,
                   .weighted = weighted,
                   .scale = weighted ? WEIGHTED_EDGE_LENGTH : EDGE_LENGTH};
    if (!page.out) {
        return NULL;
    }
    double panel = LEAST_PANEL_WIDTH, height = HEADER_HEIGHT + MARGIN;
    for (component *part = kinds; part < kinds + count; part++) {
        mkec_graph graph = {part->graph.vertex_count, part->graph.edge_count, part->graph.edges};
        part->size = lay_out(&graph, part->places);
        panel = fmax(panel, page.scale * part->size.x + 2 * MARGIN);
        height += page.scale * part->size.y + 2 * MARGIN;
    }
    draw_header(page.out, shown, title, weighted, panel, height);
    page.origin.y = HEADER_HEIGHT + MARGIN;
    for (const component *part = kinds; part < kinds + count; part++) {
        if (count > 1 || part->copies > 1) {
            fprintf(page.out, "<text x='%d' y='%.0f' font-size='18'>%u ×</text>\n", MARGIN,
                    page.origin.y + page.scale * part->size.y / 2 + 6, part->copies);
        }
        for (size_t side = 0; side < SIDES; side++) {
            page.origin.x =
                COUNT_WIDTH + ((double)side + 0.5) * panel - page.scale * part->size.x / 2;
            draw_component(&page, part, side);
        }
        page.origin.y += page.scale * part->size.y + 2 * MARGIN;
    }
    fputs("</svg>\n", page.out);
    if (fclose(page.out) != 0) {
        exit_out_of_memory();
    }
    return text;
}
