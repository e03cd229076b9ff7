/* The static baseline under the amortiser. A rebuild colours a maximum k-matching of the whole
 * graph, so only the factor of composition.h is lost. With `method=iterated` it takes k maximum
 * matchings one after another (Feige, Ofek and Wieder). Each takes at least 1/k of the optimum's
 * edges that are left, which gives the ratio 1 / (1 - (1 - 1/k)^k). A rebuild costs one maximum
 * b-matching of all m edges, or k maximum matchings. */
#include <math.h>

#include "amortized/composition.h"
#include "matching/static_matching.h"

enum {
    OPTION_METHOD = MKEC_SHARED_OPTION_COUNT,
    OPTION_COUNT
};

static const char *const method_names[] = {"matching", "iterated", NULL};

static const mkec_option option_table[] = {
    MKEC_SHARED_OPTIONS,
    [OPTION_METHOD] = {"method", "colour a maximum k-matching, or take k maximum matchings",
                       method_names, 0, 0},
};

/* Each round starts from the edges that had its colour before. What is left stays uncoloured. */
static mkec_status match_in_rounds(mkec_workspace *workspace, mkec_coloring_job *job) {
    mkec_graph rest = *job->graph;
    mkec_edge *edges = mkec_scratch(workspace, rest.edge_count, sizeof *edges);
    uint32_t *origins = mkec_scratch(workspace, rest.edge_count, sizeof *origins);
    bool *matched = mkec_scratch(workspace, rest.edge_count, sizeof *matched);
    uint32_t *ones = mkec_scratch(workspace, rest.vertex_count, sizeof *ones);
    if (!edges || !origins || !matched || !ones) {
        return MKEC_OUT_OF_MEMORY;
    }
    for (uint32_t v = 0; v < rest.vertex_count; v++) {
        ones[v] = 1;
    }
    for (uint32_t e = 0; e < rest.edge_count; e++) {
        edges[e] = rest.edges[e];
        origins[e] = e;
    }
    rest.edges = edges;
    for (int32_t color = 0; color < (int32_t)job->palette_size && rest.edge_count > 0; color++) {
        for (uint32_t e = 0; e < rest.edge_count; e++) {
            matched[e] = job->colors[origins[e]] == color;
        }
        mkec_matching_job round = {.graph = &rest, .capacities = ones, .matched = matched};
        mkec_status status = mkec_grow_matching(workspace, &round);
        if (status != MKEC_OK) {
            return status;
        }
        uint32_t left = 0;
        for (uint32_t e = 0; e < rest.edge_count; e++) {
            if (matched[e]) {
                job->colors[origins[e]] = color;
            } else {
                edges[left] = edges[e];
                origins[left++] = origins[e];
            }
        }
        workspace->work += 2 * (uint64_t)rest.edge_count;
        rest.edge_count = left;
    }
    for (uint32_t e = 0; e < rest.edge_count; e++) {
        job->colors[origins[e]] = MKEC_UNCOLORED;
    }
    workspace->work += (uint64_t)job->graph->edge_count + rest.edge_count;
    return MKEC_OK;
}

static mkec_status color_by_iterated_matchings(mkec_workspace *workspace, mkec_coloring_job *job) {
    job->palette_size = job->degree_bound;
    return mkec_run_in_scratch(match_in_rounds, workspace, job);
}

static mkec_status create(const mkec_parameters *parameters, const uint32_t *options,
                          void **state) {
    if (!options[OPTION_METHOD]) {
        return mkec_compose(&mkec_maximum_source, false, parameters, options, state);
    }
    if (options[MKEC_OPTION_COLORER]) {
        return MKEC_BAD_OPTION; /* the matchings are the colours */
    }
    mkec_composition composition = {&mkec_whole_graph_source, color_by_iterated_matchings, false,
                                    options[MKEC_OPTION_REPAIR]};
    return mkec_amortizer_create(&composition, parameters, state);
}

static double ratio(const mkec_parameters *parameters, const uint32_t *options) {
    if (!options[OPTION_METHOD]) {
        return mkec_composition_loss(false, parameters, options);
    }
    return mkec_amortization_loss(parameters->epsilon) /
           (1 - pow(1 - 1.0 / parameters->k, parameters->k));
}

const mkec_algorithm mkec_recompute = {
    MKEC_AMORTIZER_ENTRIES,
    .name = "recompute",
    .summary = "the static baseline: solves the whole graph again at each rebuild",
    .flags = MKEC_USES_EPSILON /* not deterministic, since Duan-He-Zhang is not */,
    .ratio_text = "(1+3ε)(1+1/k)",
    .update_time_text = "O(poly(n))",
    .adversary_text = "–",
    .options = option_table,
    .option_count = OPTION_COUNT,
    .create = create,
    .proven_ratio = ratio,
};
