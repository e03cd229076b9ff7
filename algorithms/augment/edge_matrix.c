#include "augment/edge_matrix.h"

#include "core/uncolored_set.h"

static uint32_t words_of(const mkec_colored_graph *graph) {
    const uint32_t block = 32 * MKEC_BLOCK_WORDS;
    return (graph->nobody + block - 1) / block * MKEC_BLOCK_WORDS;
}

size_t mkec_matrix_bytes(const mkec_colored_graph *graph) {
    return ((size_t)graph->nobody + graph->k + 1) * words_of(graph) * sizeof(uint32_t);
}

static void take_vertex(mkec_edge_matrix *matrix, uint32_t v) {
    mkec_colored_graph *graph = matrix->graph;
    mkec_neighbors *vertex = &graph->vertices[v];
    for (size_t at = 0, slots = mkec_uncolored_slots(vertex); at < slots; at++) {
        if (vertex->uncolored[at] != graph->nobody) {
            mkec_add_vertex(mkec_matrix_row(matrix, v), vertex->uncolored[at]);
        }
    }
    mkec_pool_return(&graph->pool, vertex->uncolored, vertex->uncolored_order);
    vertex->uncolored = NULL;
    vertex->uncolored_order = 0;
    for (uint32_t color = 0; color < graph->k; color++) {
        mkec_put_vertex(mkec_matrix_free_at(matrix, color), v, !mkec_uses(&graph->masks, v, color));
    }
    mkec_put_vertex(matrix->with_hole, v, !mkec_graph_is_full(graph, v));
    graph->work += vertex->uncolored_count;
    graph->colors_examined += graph->k;
}

bool mkec_matrix_from_lists(mkec_edge_matrix *matrix, mkec_colored_graph *graph) {
    uint32_t *sets = mkec_allocate(&graph->memory, mkec_matrix_bytes(graph), 1);
    if (!sets) {
        return false;
    }
    *matrix = (mkec_edge_matrix){.graph = graph, .words = words_of(graph), .uncolored = sets};
    matrix->free_at = mkec_matrix_row(matrix, graph->nobody);
    matrix->with_hole = mkec_matrix_free_at(matrix, graph->k);
    for (uint32_t v = 0; v < graph->nobody; v++) {
        take_vertex(matrix, v);
    }
    return true;
}
