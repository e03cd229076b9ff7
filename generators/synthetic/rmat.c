/* R-MAT (Chakrabarti, Zhan, Faloutsos, SDM 2004): an edge picks one of the adjacency matrix's four
 * quarters with the chances a, b, c and the rest, and so on down to one cell, in O(log n). Loops,
 * repeats and cells past n are drawn again, so the graph is simple and has exactly m edges. */
#include "synthetic/families.h"

/* A cell past n is given as a loop. */
static mkec_edge draw_cell(const settings *values, rng *random) {
    uint32_t left = first_side_size(values), columns = setting_count(values, KEY_N) - left;
    double a = values->number[KEY_A], b = values->number[KEY_B], c = values->number[KEY_C];
    mkec_edge cell = {0, 0};
    for (uint64_t reach = 1; reach < columns; reach *= 2) {
        double x = rng_unit(random);
        cell.u = 2 * cell.u + (x >= a + b);
        cell.v = 2 * cell.v + (x >= a + b ? x >= a + b + c : x >= a);
    }
    bool inside = cell.u < (left ? left : columns) && cell.v < columns;
    return inside ? (mkec_edge){cell.u, left + cell.v} : (mkec_edge){0, 0};
}

bool make_rmat(const settings *values, uint32_t m, rng *random, edge_list *graph, failure *why) {
    return draw_distinct_pairs(draw_cell, values, m, random, graph) ||
           fail(why, "rmat found only %zu of %u distinct edges; lower m or a, or raise n",
                graph->count, m);
}
