#include "dynamic/local.h"

mkec_status mkec_local_create(const mkec_parameters *parameters, const uint32_t *options,
                              void **state) {
    (void)options;
    *state = mkec_graph_create(parameters, sizeof(mkec_colored_graph));
    return *state ? MKEC_OK : MKEC_OUT_OF_MEMORY;
}

int32_t mkec_local_color(const void *state, uint32_t u, uint32_t v) {
    return mkec_graph_color(state, u, v);
}

uint32_t mkec_local_colored_count(const void *state) {
    const mkec_colored_graph *graph = state;
    return graph->colored_count;
}

uint32_t mkec_local_partner(void *state, uint32_t v, uint32_t color) {
    const mkec_colored_graph *graph = state;
    return mkec_uses(&graph->masks, v, color) ? mkec_graph_mate(graph, v, color) : MKEC_NO_VERTEX;
}

void mkec_local_observe(void *state, mkec_observer *observer, void *context) {
    mkec_colored_graph *graph = state;
    graph->observer = observer;
    graph->observer_context = context;
}

bool mkec_local_count(const void *state, mkec_counter counter, uint64_t *value) {
    const mkec_colored_graph *graph = state;
    switch (counter) {
    case MKEC_COUNT_WORK:
        *value = graph->work + graph->colors_examined;
        return true;
    case MKEC_COUNT_PEAK_BYTES:
        *value = graph->memory.peak;
        return true;
    case MKEC_COUNT_REBUILDS:
        *value = 0;
        return true;
    default:
        return false;
    }
}

void mkec_local_prefetch(const void *state, mkec_edge soon, mkec_edge later) {
    const mkec_colored_graph *graph = state;
    for (int end = 0; end < 2; end++) {
        MKEC_PREFETCH(mkec_mask_of(&graph->masks, end ? later.v : later.u));
        MKEC_PREFETCH(&graph->vertices[end ? later.v : later.u]);
        MKEC_PREFETCH(mkec_graph_row(graph, end ? soon.v : soon.u));
        MKEC_PREFETCH(graph->vertices[end ? soon.v : soon.u].uncolored);
    }
}
