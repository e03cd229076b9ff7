/* R-MAT (Chakrabarti, Zhan, Faloutsos, SDM 2004): an edge picks one of the adjacency matrix's four
 * quarters with the chances a, b, c and the rest, and so on down to one cell, in O(log n). Loops,
 * repeats and cells past n are drawn again, so the graph is simple and has exactly m edges. */
#include "synthetic/families.h"

/* With a steep skew the last free cells are almost never hit, so the draws are limited: to this
 * many for each edge, and a reserve for small graphs. */
#define DRAWS_PER_EDGE 200
#define SPARE_DRAWS 100000

static mkec_edge draw_cell(const settings *values, uint32_t size, rng *random) {
    double a = values->number[KEY_A], b = values->number[KEY_B], c = values->number[KEY_C];
    mkec_edge cell = {0, 0};
    for (uint64_t reach = 1; reach < size; reach *= 2) {
        double x = rng_unit(random);
        cell.u = 2 * cell.u + (x >= a + b);
        cell.v = 2 * cell.v + (x >= a + b ? x >= a + b + c : x >= a);
    }
    return cell;
}

bool make_rmat(const settings *values, uint32_t m, rng *random, edge_list *graph, failure *why) {
    uint32_t left = first_side_size(values), columns = setting_count(values, KEY_N) - left;
    uint32_t rows = left ? left : columns;
    key_table taken = {0};
    for (uint64_t draws = SPARE_DRAWS + DRAWS_PER_EDGE * (uint64_t)m; graph->count < m && draws;
         draws--) {
        mkec_edge cell = draw_cell(values, columns, random);
        if (cell.u < rows && cell.v < columns && cell.u != left + cell.v &&
            !key_table_set(&taken, edge_key(cell.u, left + cell.v), 1)) {
            edge_list_add(graph, cell.u, left + cell.v);
        }
    }
    key_table_free(&taken);
    return graph->count == m ||
           fail(why, "rmat found only %zu of %u distinct edges; lower m or a, or raise n",
                graph->count, m);
}
