#include "commands/exact_solution.h"

#include "cli/messages.h"
#include "util/alloc.h"
#include "util/clock.h"

#include <math.h>

/* From about this many edges the wait is long enough to be announced. */
static const uint32_t LARGE_GRAPH = 50000;

/* The library takes 0 seconds for no limit, so a search whose time is used up gets this. */
static const double LEAST_SECONDS = 1e-3;

exact_solution exact_solution_create(const stream *updates, uint32_t k) {
    exact_solution solution = {.k = k, .best.source = updates};
    solution.best.edges = stream_weighted_edges_after(updates, updates->update_count,
                                                      &solution.best.edge_count, &solution.weights);
    solution.best.colors = allocate(solution.best.edge_count, sizeof *solution.best.colors);
    return solution;
}

void exact_solution_free(exact_solution *solution) {
    free(solution->best.edges);
    free(solution->best.colors);
    free(solution->weights);
    free(solution->certificate);
}

mkec_graph exact_solution_graph(const exact_solution *solution) {
    const edge_coloring *best = &solution->best;
    return (mkec_graph){best->source->vertex_count, best->edge_count, best->edges};
}

static mkec_exact_limits limits_of(double seconds) {
    return isnan(seconds) ? (mkec_exact_limits){MKEC_EFFORT_THOROUGH, 0}
                          : (mkec_exact_limits){UINT64_MAX, fmax(seconds, LEAST_SECONDS)};
}

static mkec_status call_solver(exact_solution *solution, const mkec_graph *graph,
                               const mkec_exact_limits *limits) {
    if (solution->best.source->weighted) {
        return mkec_exact_solve_weighted(graph, solution->weights, solution->k, limits,
                                         solution->best.colors, &solution->found);
    }
    mkec_exact_result counts = {0};
    mkec_status status =
        mkec_exact_solve(graph, solution->k, limits, solution->best.colors, &counts);
    solution->found = (mkec_exact_weighted_result){counts.edge_count, counts.k_matching,
                                                   counts.lower, counts.upper, counts.timed_out};
    return status;
}

static bool check_coloring(exact_solution *solution, failure *why) {
    uint64_t weight = 0;
    solution->colored = 0;
    for (uint32_t e = 0; e < solution->best.edge_count; e++) {
        solution->colored += solution->best.colors[e] != MKEC_UNCOLORED;
        weight += solution->best.colors[e] != MKEC_UNCOLORED ? solution->weights[e] : 0;
    }
    bool is_right =
        (weight == solution->found.lower || fail(why, "it does not reach the lower bound")) &&
        coloring_verify(&solution->best, solution->k, solution->colored, why);
    return is_right || fail(why, "the solver's colouring is wrong: %s", why->message);
}

bool exact_solution_solve(exact_solution *solution, double seconds, failure *why) {
    mkec_graph graph = exact_solution_graph(solution);
    mkec_exact_limits limits = limits_of(seconds);
    if (graph.edge_count >= LARGE_GRAPH) {
        notice("solving a graph of %u edges", graph.edge_count);
    }
    double started = clock_seconds();
    mkec_status status = call_solver(solution, &graph, &limits);
    solution->seconds = clock_seconds() - started;
    return (status == MKEC_OK || fail(why, "the solver stopped: %s", mkec_status_text(status))) &&
           check_coloring(solution, why);
}

static void write_to_stream(void *out, const char *text, size_t length) {
    if (fwrite(text, 1, length, out) != length) {
        exit_out_of_memory();
    }
}

/* The text waits in memory, so that no file appears before the colouring has been checked. */
static mkec_status call_certifier(exact_solution *solution, const text_list *names,
                                  const mkec_exact_limits *limits) {
    mkec_graph graph = exact_solution_graph(solution);
    FILE *text = open_memstream(&solution->certificate, &solution->certificate_size);
    if (!text) {
        exit_out_of_memory();
    }
    mkec_certificate_output output = {write_to_stream, text, (const char *const *)names->items};
    mkec_status status = mkec_exact_certify(
        &graph, solution->best.source->weighted ? solution->weights : NULL, solution->k, limits,
        solution->best.colors, &output, &solution->certified);
    if (fclose(text) != 0 || !solution->certificate) {
        exit_out_of_memory();
    }
    return status;
}

bool exact_solution_certify(exact_solution *solution, const text_list *names, double seconds,
                            failure *why) {
    mkec_exact_limits limits = limits_of(seconds);
    if (solution->best.edge_count >= LARGE_GRAPH) {
        notice("seeking a proof for the certificate");
    }
    double started = clock_seconds();
    mkec_status status = call_certifier(solution, names, &limits);
    solution->certificate_seconds = clock_seconds() - started;
    if (status != MKEC_OK) {
        return fail(why, "the search for a proof stopped: %s", mkec_status_text(status));
    }
    mkec_exact_weighted_result *found = &solution->found;
    found->lower = solution->certified.lower;
    found->upper =
        solution->certified.upper < found->upper ? solution->certified.upper : found->upper;
    return check_coloring(solution, why) &&
           (found->lower <= found->upper ||
            fail(why, "the solver is wrong: a colouring exceeds its upper bound"));
}
