/* `mkec exact`: solves the final graph of an input, and prints its optimum or an interval around
 * it. The solver's colouring goes through the harness's own check first, so the lower bound does
 * not rest on the solver's word. */
#include "commands/commands.h"
#include "commands/input.h"
#include "measure/coloring.h"
#include "suite/grid.h"
#include "util/alloc.h"
#include "util/clock.h"
#include "util/files.h"
#include "util/output_line.h"

#include <math.h>
#include <mkec/exact.h>
#include <stdlib.h>

/* From about this many edges the wait is long enough to be announced. */
static const uint32_t LARGE_GRAPH = 50000;

typedef struct {
    input_flags input;
    const char *k_text, *coloring_path;
    double time_limit; /* NaN for none */
    uint64_t seed;
    bool json;

    uint32_t k;
    workload *source;
    stream updates;
    edge_coloring best;
    uint64_t *weights; /* all 1 if edges are counted */
    mkec_exact_weighted_result found;
    uint32_t colored;
    double seconds;
} exact_command;

static bool load(exact_command *command, const char *input, failure *why) {
    if (!command->k_text) {
        return fail_usage(why, "exact needs the number of colours, as in -k 3");
    }
    if (command->time_limit <= 0) {
        return fail_usage(why, "--time-limit must be a positive number of seconds");
    }
    if (!parse_k(command->k_text, &command->k, why) ||
        (command->coloring_path && !file_check_output(command->coloring_path, input, why)) ||
        !(command->source = input_workload(&command->input, input, why))) {
        return false;
    }
    if (workload_kind_of(command->source) == WORKLOAD_ADAPTIVE) {
        return fail_usage(why, "an adversary needs an algorithm to play against; use 'mkec run'");
    }
    if (!workload_load(command->source, command->seed, NULL, &command->updates, why)) {
        return false;
    }
    input_announce(command->source, &command->updates);
    edge_coloring *best = &command->best;
    best->source = &command->updates;
    best->edges = stream_weighted_edges_after(best->source, best->source->update_count,
                                              &best->edge_count, &command->weights);
    best->colors = allocate(best->edge_count, sizeof *best->colors);
    return true;
}

static mkec_status call_solver(exact_command *command, const mkec_graph *graph,
                               const mkec_exact_limits *limits) {
    if (command->updates.weighted) {
        return mkec_exact_solve_weighted(graph, command->weights, command->k, limits,
                                         command->best.colors, &command->found);
    }
    mkec_exact_result counts = {0};
    mkec_status status = mkec_exact_solve(graph, command->k, limits, command->best.colors, &counts);
    command->found = (mkec_exact_weighted_result){counts.edge_count, counts.k_matching,
                                                  counts.lower, counts.upper, counts.timed_out};
    return status;
}

static bool check_coloring(exact_command *command, failure *why) {
    uint64_t weight = 0;
    for (uint32_t e = 0; e < command->best.edge_count; e++) {
        command->colored += command->best.colors[e] != MKEC_UNCOLORED;
        weight += command->best.colors[e] != MKEC_UNCOLORED ? command->weights[e] : 0;
    }
    return (weight == command->found.lower || fail(why, "it does not reach the lower bound")) &&
           coloring_verify(&command->best, command->k, command->colored, why);
}

/* The limit is on the whole command, so reading counts towards it. */
static bool solve(exact_command *command, double started, failure *why) {
    mkec_graph graph = {command->updates.vertex_count, command->best.edge_count,
                        command->best.edges};
    double now = clock_seconds();
    mkec_exact_limits limits = {MKEC_EFFORT_THOROUGH, 0};
    if (!isnan(command->time_limit)) {
        limits = (mkec_exact_limits){UINT64_MAX, fmax(command->time_limit - (now - started), 1e-3)};
    }
    if (graph.edge_count >= LARGE_GRAPH) {
        notice("solving a graph of %u edges", graph.edge_count);
    }
    mkec_status status = call_solver(command, &graph, &limits);
    command->seconds = clock_seconds() - now;
    if (status != MKEC_OK) {
        return fail(why, "the solver stopped: %s", mkec_status_text(status));
    }
    return check_coloring(command, why) ||
           fail(why, "the solver's colouring is wrong: %s", why->message);
}

static void print_json(const exact_command *command) {
    const mkec_exact_weighted_result *found = &command->found;
    const stream *updates = &command->updates;
    output_line line = {.out = stdout, .format = LINE_JSON};
    line_text(&line, "workload", workload_name(command->source));
    line_count(&line, "k", command->k);
    line_text(&line, "objective", updates->weighted ? "weight" : "edges");
    line_count(&line, "edges", found->edge_count);
    line_digits(&line, "total_weight", stream_weight_text(updates, updates->final_weight).text);
    line_count(&line, "colored", command->colored);
    line_digits(&line, "k_matching", stream_weight_text(updates, found->k_matching).text);
    line_digits(&line, "opt_lower", stream_weight_text(updates, found->lower).text);
    line_digits(&line, "opt_upper", stream_weight_text(updates, found->upper).text);
    line_bool(&line, "optimal", found->lower == found->upper);
    line_bool(&line, "timed_out", found->timed_out);
    line_number(&line, "seconds", command->seconds);
    line_end(&line);
}

static void print_text(const exact_command *command) {
    const mkec_exact_weighted_result *found = &command->found;
    const stream *updates = &command->updates;
    printf("edges       %u\n", found->edge_count);
    if (updates->weighted) {
        printf("weight      %s\n", stream_weight_text(updates, updates->final_weight).text);
    }
    printf("k-matching  %s%s%s\n", found->timed_out ? "at most " : "",
           stream_weight_text(updates, found->k_matching).text,
           updates->weighted ? " (fractional)" : "");
    weight_text lower = stream_weight_text(updates, found->lower);
    if (found->lower == found->upper) {
        printf("optimum     %s (proven)\n", lower.text);
    } else {
        printf("optimum     between %s and %s (not proven; %s may narrow it)\n", lower.text,
               stream_weight_text(updates, found->upper).text,
               found->timed_out ? "a longer --time-limit" : "--time-limit");
    }
    printf("seconds     %.3f\n", command->seconds);
}

static bool write_coloring(const exact_command *command, failure *why) {
    fflush(stdout);
    new_file file = new_file_open(command->coloring_path);
    coloring_write(&command->best, file.stream);
    return new_file_publish(&file, why);
}

static bool carry_out(exact_command *command, const char *input, failure *why) {
    double started = clock_seconds();
    if (!load(command, input, why) || !solve(command, started, why)) {
        return false;
    }
    (command->json ? print_json : print_text)(command);
    return !command->coloring_path || write_coloring(command, why);
}

int command_exact(int argc, char **argv) {
    exact_command command = {.time_limit = NAN, .seed = 1};
    input_flags_init(&command.input);
    const option options[] = {
        {"k", 'k', OPTION_TEXT, &command.k_text, "K", "the number of colours, 1 to 4096"},
        {"time-limit", 0, OPTION_NUMBER, &command.time_limit, "SECONDS",
         "search for so long, in place of a counted effort"},
        {"seed", 0, OPTION_COUNT, &command.seed, "S", "for an update model on a static graph (1)"},
        {"coloring", 0, OPTION_TEXT, &command.coloring_path, "FILE", "write the best colouring"},
        {"json", 0, OPTION_FLAG, &command.json, NULL, "print one JSON object"},
        {0},
    };
    const command_syntax syntax = {
        .usage = "exact INPUT -k K [options]",
        .description = "Finds the optimum of the final graph, or a certified interval around it. "
                       "With weights, the optimum is the greatest coloured weight.",
        .example = "mkec exact flights -k 3 --coloring best.tsv",
        .options = options,
        .shared = command.input.options,
        .min_operands = 1,
        .max_operands = 1,
    };
    command_call call = command_begin(&syntax, argc, argv);
    bool done = call.proceeds && carry_out(&command, call.operands.items[0], &call.why);
    free(command.best.edges);
    free(command.best.colors);
    free(command.weights);
    stream_free(&command.updates);
    workload_free(command.source);
    return command_end(&call, done);
}
