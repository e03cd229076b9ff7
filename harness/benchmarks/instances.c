#include "instances.h"

#include "core/bits.h"

#include <math.h>
#include <string.h>

void instance_free(instance *in) {
    free(in->edges);
    *in = (instance){0};
}

uint32_t instance_find(const instance *in, uint32_t u, uint32_t v) {
    uint32_t e = 0;
    while (e < in->graph.edge_count && !(in->edges[e].u == u && in->edges[e].v == v) &&
           !(in->edges[e].u == v && in->edges[e].v == u)) {
        e++;
    }
    return e;
}

void instance_append(instance *in, uint32_t u, uint32_t v) {
    RESERVE(in->edges, in->capacity, in->graph.edge_count + 1);
    in->graph.edges = in->edges;
    in->edges[in->graph.edge_count++] = (mkec_edge){u, v};
    in->graph.vertex_count = mkec_max(in->graph.vertex_count, mkec_max(u, v) + 1);
}

bool instance_add(instance *in, uint32_t u, uint32_t v) {
    if (u == v || instance_find(in, u, v) < in->graph.edge_count) {
        return false;
    }
    instance_append(in, u, v);
    return true;
}

void instance_remove(instance *in, uint32_t edge) {
    in->edges[edge] = in->edges[--in->graph.edge_count];
}

void instance_shuffle(instance *in, mkec_random *random) {
    instance_shuffle_weighted(in, NULL, random);
}

void instance_shuffle_weighted(instance *in, uint64_t *weights, mkec_random *random) {
    uint32_t *name = allocate(in->graph.vertex_count, sizeof *name);
    for (uint32_t v = 0; v < in->graph.vertex_count; v++) {
        uint32_t other = mkec_random_below(random, v + 1);
        name[v] = name[other];
        name[other] = v;
    }
    for (uint32_t e = 0; e < in->graph.edge_count; e++) {
        mkec_edge renamed = {name[in->edges[e].u], name[in->edges[e].v]};
        uint32_t other = mkec_random_below(random, e + 1);
        in->edges[e] = in->edges[other];
        in->edges[other] = renamed;
        if (weights) {
            uint64_t weight = weights[e];
            weights[e] = weights[other];
            weights[other] = weight;
        }
    }
    free(name);
}

/* A mean degree of 1.2k leaves many vertices on either side of k. */
static uint32_t vertices_for(uint32_t edges, uint32_t k) {
    return mkec_max(edges * 5 / (3 * k), (uint32_t)sqrt(2.0 * edges) + 2);
}

void make_uniform(instance *in, uint32_t edges, uint32_t k, mkec_random *random) {
    uint32_t n = vertices_for(edges, k);
    while (in->graph.edge_count < edges) {
        uint32_t u = mkec_random_below(random, n);
        instance_add(in, u, mkec_random_below(random, n));
    }
}

/* Random points in a square, joined if they are within a radius that gives about so many edges. */
void make_geometric(instance *in, uint32_t edges, uint32_t k, mkec_random *random) {
    const uint32_t side = 1 << 24;
    uint32_t n = vertices_for(edges, k);
    double radius = side * sqrt(2.0 * edges / (M_PI * n * n));
    double(*points)[2] = allocate(n, sizeof *points);
    for (uint32_t v = 0; v < n; v++) {
        points[v][0] = mkec_random_below(random, side);
        points[v][1] = mkec_random_below(random, side);
        for (uint32_t u = 0; u < v; u++) {
            double x = points[u][0] - points[v][0];
            double y = points[u][1] - points[v][1];
            if (x * x + y * y < radius * radius) {
                instance_append(in, u, v);
            }
        }
    }
    free(points);
}

/* A circulant of degree k, rounded up to even, mixed by exchanging the ends of edge pairs. */
void make_odd_regular(instance *in, uint32_t edges, uint32_t k, mkec_random *random) {
    uint32_t half = (k + 1) / 2;
    uint32_t n = mkec_max(edges / half, 2 * half) | 1;
    uint32_t m = n * half;
    for (uint32_t e = 0; e < m; e++) {
        instance_append(in, e % n, (e % n + e / n + 1) % n);
    }
    for (uint32_t e = 0; e < m; e++) {
        mkec_edge *a = &in->edges[e];
        mkec_edge *b = &in->edges[mkec_random_below(random, m)];
        if (a->u != b->v && b->u != a->v && instance_find(in, a->u, b->v) == m &&
            instance_find(in, b->u, a->v) == m) {
            uint32_t end = a->v;
            a->v = b->v;
            b->v = end;
        }
    }
}

/* The smallest odd cliques that k colours cannot colour, each joined to earlier ones by one to
 * three edges. */
void make_odd_cliques(instance *in, uint32_t edges, uint32_t k, mkec_random *random) {
    uint32_t size = (k + 1) | 1;
    for (uint32_t first = 0; in->graph.edge_count < edges; first += size) {
        for (uint32_t v = 1; v < size; v++) {
            for (uint32_t u = 0; u < v; u++) {
                instance_append(in, first + u, first + v);
            }
        }
        for (uint32_t joins = first > 0 ? 1 + mkec_random_below(random, 3) : 0; joins-- > 0;) {
            uint32_t back = 1 + mkec_random_below(random, mkec_min(first, 3 * size));
            instance_add(in, first - back, first + mkec_random_below(random, size));
        }
    }
}

/* Isaacs' flower snark: an odd number of claws, whose leaves lie on one short and one long
 * cycle. */
void make_flower_snark(instance *in, uint32_t edges, uint32_t k, mkec_random *random) {
    (void)k, (void)random;
    uint32_t petals = mkec_max(edges / 6, 3) | 1;
    for (uint32_t i = 0; i < petals; i++) {
        for (uint32_t ring = 1; ring <= 3; ring++) {
            uint32_t next = i + 1 < petals ? 4 * (i + 1) + ring : ring == 1 ? 1 : 5 - ring;
            instance_append(in, 4 * i, 4 * i + ring);
            instance_append(in, 4 * i + ring, next);
        }
    }
}

/* Each Petersen graph gives up its edge 01, and is joined to the next in its place. */
void make_petersen_ring(instance *in, uint32_t edges, uint32_t k, mkec_random *random) {
    (void)k, (void)random;
    uint32_t n = 10 * mkec_max(edges / 15, 1);
    for (uint32_t first = 0; first < n; first += 10) {
        for (uint32_t i = 0; i < 5; i++) {
            instance_append(in, first + i, i == 0 ? (first + 11) % n : first + (i + 1) % 5);
            instance_append(in, first + i, first + 5 + i);
            instance_append(in, first + 5 + i, first + 5 + (i + 2) % 5);
        }
    }
}

uint64_t draw_weight(weight_kind kind, mkec_random *random) {
    switch (kind) {
    case WEIGHTS_NEAR:
        return 95 + mkec_random_below(random, 11);
    case WEIGHTS_SPREAD:
        return 1 + mkec_random_below(random, 1000);
    case WEIGHTS_TAIL:
        return 100000 / (1 + mkec_random_below(random, 10000));
    default:
        return 1 + mkec_random_below(random, 3);
    }
}

uint64_t *draw_weights(const instance *in, weight_kind kind, mkec_random *random) {
    uint64_t *weights = allocate(in->graph.edge_count, sizeof *weights);
    for (uint32_t e = 0; e < in->graph.edge_count; e++) {
        weights[e] = draw_weight(kind, random);
    }
    return weights;
}

/* For up to 258,047 vertices. False if the text ends early. */
static bool read_graph6(const char *text, instance *in) {
    size_t length = strlen(text);
    size_t header = text[0] == '~' ? 4 : 1;
    uint32_t n = 0;
    for (size_t i = header / 4; i < header && i < length; i++) {
        n = n << 6 | ((uint32_t)(text[i] - 63) & 63);
    }
    if (length < header + ((size_t)n * (n - 1) / 2 + 5) / 6) {
        return false;
    }
    in->graph.vertex_count = n;
    size_t bit = 0;
    for (uint32_t v = 1; v < n; v++) {
        for (uint32_t u = 0; u < v; u++, bit++) {
            if ((uint32_t)(text[header + bit / 6] - 63) >> (5 - bit % 6) & 1) {
                instance_append(in, u, v);
            }
        }
    }
    return true;
}

static bool read_weights(char *text, known_optimum *row) {
    row->weights = allocate(row->instance.graph.edge_count, sizeof *row->weights);
    for (uint32_t e = 0; e < row->instance.graph.edge_count; e++) {
        row->weights[e] = strtoull(text, &text, 10);
        text += *text == ',';
        if (row->weights[e] == 0) {
            return false;
        }
    }
    return *text == '\0';
}

void known_optimum_free(known_optimum *row) {
    instance_free(&row->instance);
    free(row->weights);
}

/* False if the line is no row of either layout. */
static bool parse_row(char *line, known_optimum *row) {
    char *fields[8];
    char *rest = NULL;
    size_t count = 0;
    while (count < 8 && (fields[count] = strtok_r(count == 0 ? line : NULL, "\t\r\n", &rest))) {
        count++;
    }
    bool weighted = count == 5;
    if (!weighted && count != 8) {
        return false;
    }
    *row = (known_optimum){.k = (uint32_t)strtoul(fields[1], NULL, 10),
                           .k_matching = weighted ? 0 : (uint32_t)strtoul(fields[3], NULL, 10),
                           .optimum = strtoull(fields[weighted ? 2 : 4], NULL, 10)};
    snprintf(row->name, sizeof row->name, "%s", fields[0]);
    bool whole = row->k > 0 && read_graph6(fields[weighted ? 3 : 7], &row->instance) &&
                 (!weighted || read_weights(fields[4], row));
    if (!whole) {
        known_optimum_free(row);
    }
    return whole;
}

bool read_known_optimum(FILE *table, known_optimum *row) {
    char *line = NULL;
    size_t size = 0;
    bool found = false;
    while (!found && getline(&line, &size, table) > 0) {
        found = parse_row(line, row);
    }
    free(line);
    return found;
}
