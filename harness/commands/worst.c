/* `mkec worst`: turns its flags into the task of a search, and reports the witness or the fault
 * that the search ends with. A fault gives the exit status 1. */
#include "commands/commands.h"
#include "commands/worst_result.h"
#include "util/alloc.h"

#include <inttypes.h>
#include <string.h>

enum {
    /* A ratio does not grow with the size, so its default bounds only keep the shrinking short.
     * At a large k they grow, to leave room for the families. */
    RATIO_UPDATES = MOST_UPDATES_ALWAYS_SHRUNK,
    /* Work and recourse do grow with it. These are the bounds that they are reported with. */
    COST_UPDATES = 200,
    COST_VERTICES = 100,
    /* Beyond this many updates, even one pass of the shrinking takes hours. */
    MOST_UPDATES = 1000000,
    DEFAULT_WEIGHT = 1000000
};

/* The weights of the most updates then add up to less than MKEC_MAX_WEIGHT. */
static const uint64_t MOST_WEIGHT = UINT64_C(1000000000000);
static const char DEFAULT_SECONDS[] = "10";
/* A step that takes this many seconds is taken to hang. */
static const double DEFAULT_TIME_LIMIT = 1;

typedef struct {
    worst_request request;
    const char *objective, *maximize, *start, *effort;
    const char *max_vertices, *max_updates, *max_weight;
} worst_command;

/* A flag that is absent leaves the value alone. */
static bool read_count(const char *flag, const char *text, uint64_t least, uint64_t most,
                       uint64_t *value, failure *why) {
    return !text || (text_to_count(text, value) && *value >= least && *value <= most) ||
           fail_usage(why, "--%s needs a whole number from %" PRIu64 " to %" PRIu64 ", not '%s'",
                      flag, least, most, text);
}

static bool read_quantity(const worst_command *command, search_task *task, failure *why) {
    const char *name = command->maximize ? command->maximize : QUANTITY_NAMES[MAXIMIZE_RATIO];
    while (task->maximized < MAXIMIZE_RECOURSE &&
           !text_equal(name, QUANTITY_NAMES[task->maximized])) {
        task->maximized++;
    }
    if (!text_equal(name, QUANTITY_NAMES[task->maximized])) {
        return fail_usage(why, "--maximize must be ratio, work or recourse, not '%s'", name);
    }
    return task->maximized != MAXIMIZE_WORK || task->run.choice.algorithm->count ||
           fail_usage(why, "%s counts no work; a plugin needs the function 'count' for that",
                      task->run.choice.label);
}

static bool read_form(const worst_command *command, const stream *start, search_task *task,
                      failure *why) {
    const char *objective = command->objective;
    if (objective && !text_equal(objective, OBJECTIVE_EDGES) &&
        !text_equal(objective, OBJECTIVE_WEIGHT)) {
        return fail_usage(why, "--objective must be edges or weight, not '%s'", objective);
    }
    const bool weighted = objective ? text_equal(objective, OBJECTIVE_WEIGHT) : start->weighted;
    task->form = (draft_form){.weighted = weighted,
                              .in_steps = weighted,
                              .has_long_steps = weighted && task->maximized == MAXIMIZE_RATIO,
                              .bipartite = task->run.choice.algorithm->flags & MKEC_BIPARTITE_ONLY};
    if (command->start && task->form.bipartite && !start->bipartite) {
        return fail_at(why, command->start, 0, "%s needs a bipartite stream; an odd cycle is %s",
                       task->run.choice.label, stream_odd_cycle_text(start).text);
    }
    if (!command->start && command->request.input.settings.count > 0) {
        return fail_usage(why, "--%.*s tells how to read a stream, and there is no --start",
                          (int)strcspn(command->request.input.settings.items[0], "="),
                          command->request.input.settings.items[0]);
    }
    return weighted || !command->max_weight ||
           fail_usage(why, "--max-weight needs --objective weight");
}

static uint64_t larger(uint64_t a, uint64_t b) {
    return a > b ? a : b;
}

/* The defaults grow to hold the start. */
static bool read_bounds(const worst_command *command, const draft *start, search_task *task,
                        failure *why) {
    const bool is_ratio = task->maximized == MAXIMIZE_RATIO;
    const uint64_t k = task->run.parameters.k, for_families = FAMILY_UPDATES_PER_SQUARE * k * k;
    uint64_t updates = !is_ratio                     ? COST_UPDATES
                       : for_families < MOST_UPDATES ? larger(RATIO_UPDATES, for_families)
                                                     : MOST_UPDATES;
    updates = larger(updates, start->count);
    if (!read_count("max-updates", command->max_updates, 1, MOST_UPDATES, &updates, why)) {
        return false;
    }
    uint64_t vertices = is_ratio ? 2 * updates : larger(COST_VERTICES, start->vertex_count);
    uint64_t heaviest = 1;
    for (uint32_t i = 0; i < start->count; i++) {
        heaviest = larger(heaviest, start->updates[i].weight);
    }
    uint64_t weight = task->form.weighted ? larger(DEFAULT_WEIGHT, heaviest) : 1;
    if (!read_count("max-vertices", command->max_vertices, 2, 2 * (uint64_t)MOST_UPDATES, &vertices,
                    why) ||
        !read_count("max-weight", command->max_weight, 1, MOST_WEIGHT, &weight, why)) {
        return false;
    }
    task->bounds = (size_bounds){(uint32_t)vertices, (uint32_t)updates, weight};
    return (draft_fits(start, task->bounds) && heaviest <= weight) ||
           fail_usage(why,
                      "the start is past the bounds of the search: it has %u updates, %u vertices "
                      "and weights up to %" PRIu64,
                      start->count, start->vertex_count, heaviest);
}

static void append_flag(char **command, const char *name, const char *value) {
    if (value) {
        text_append(command, " %s", name);
        text_append_shell_word(command, " ", value);
    }
}

static char *search_command_for(const worst_command *command, uint64_t effort) {
    const worst_request *request = &command->request;
    AUTO_FREE char *flags = worst_request_flags(request, request->run.parameters.seed);
    char *text = text_format("mkec worst%s", flags);
    append_flag(&text, "--objective", command->objective);
    append_flag(&text, "--maximize", command->maximize);
    append_flag(&text, "--max-vertices", command->max_vertices);
    append_flag(&text, "--max-updates", command->max_updates);
    append_flag(&text, "--max-weight", command->max_weight);
    append_flag(&text, "--start", command->start);
    for (size_t i = 0; i < request->input.settings.count; i++) {
        text_append_shell_word(&text, " --", request->input.settings.items[i]);
    }
    text_append(&text, " --effort %" PRIu64, effort);
    append_flag(&text, "-o", request->output);
    return text;
}

static bool report_fault(const worst_command *command, const search_task *task,
                         const search_outcome *outcome, failure *why) {
    const finding *fault = &outcome->fault;
    AUTO_FREE char *again = search_command_for(command, outcome->effort);
    worst_result result = {.shape = &fault->failing,
                           .figures = fault->board ? latest_witness(fault->board) : NULL,
                           .fault = fault,
                           .task = task,
                           .effort = outcome->effort,
                           .search_command = again};
    return worst_result_publish(&command->request, &result, why) &&
           fail(why, "%s fails: %.*s%s", task->run.choice.label,
                (int)strcspn(fault->found.reason, "\n"), fault->found.reason,
                outcome->needs_earlier_streams
                    ? "; but not on this stream alone, so look for damaged memory or global state"
                    : "");
}

static bool report_witness(const worst_command *command, const search_task *task,
                           const search_outcome *outcome, failure *why) {
    const witness *best = latest_witness(outcome->board);
    if (outcome->ended_waiting) {
        notice("the time ran out while the algorithm did not answer; with more --seconds, a hang "
               "would be shown");
    }
    if (!best) {
        return fail(why, "the time ran out before the first stream was measured");
    }
    if (outcome->unshrunk > best->value) {
        notice("the search ended before it had shrunk a stream of %s %.7g; give it longer",
               QUANTITY_NAMES[task->maximized], outcome->unshrunk);
    }
    AUTO(draft_free) draft shape = {.form = task->form};
    draft_assign(&shape, best->updates, best->count);
    AUTO_FREE char *again = search_command_for(command, best->effort);
    worst_result result = {&shape, best, NULL, task, outcome->effort, again};
    return worst_result_publish(&command->request, &result, why);
}

static bool carry_out(worst_command *command, failure *why) {
    worst_request *request = &command->request;
    request->seconds = request->seconds || command->effort ? request->seconds : DEFAULT_SECONDS;
    if (!worst_request_read(request, "worst", command->start, DEFAULT_TIME_LIMIT, why)) {
        return false;
    }
    search_task task = {.run = request->run};
    search_limits limits = {UINT64_MAX, request->deadline, request->limits};
    AUTO(stream_free) stream given = {0};
    if (!read_count("effort", command->effort, 1, UINT64_MAX, &limits.most_effort, why) ||
        !read_quantity(command, &task, why) ||
        (command->start && !worst_request_load(request, command->start, &given, why)) ||
        !read_form(command, &given, &task, why)) {
        return false;
    }
    AUTO(draft_free) draft start = draft_of_stream(&given, task.form);
    task.start = command->start ? &start : NULL;
    AUTO(search_outcome_free) search_outcome outcome = {0};
    return read_bounds(command, &start, &task, why) &&
           supervise_search(&task, limits, &outcome, why) &&
           (is_fault(outcome.fault.found.kind) ? report_fault : report_witness)(command, &task,
                                                                                &outcome, why);
}

int command_worst(int argc, char **argv) {
    worst_command command = {0};
    worst_request *request = &command.request;
    input_flags_init(&request->input);
    const option options[] = {
        WORST_REQUEST_OPTIONS(*request),
        {"time-limit", 0, OPTION_SETTING, &request->settings, "SECONDS",
         "so long without an answer is a hang (1; stepwise 4)"},
        {"objective", 0, OPTION_TEXT, &command.objective, "edges|weight",
         "whether the stream has weights (edges, or as the start)"},
        {"maximize", 0, OPTION_TEXT, &command.maximize, "WHAT",
         "ratio, or the work or recourse of one update (ratio)"},
        {"seconds", 0, OPTION_TEXT, &request->seconds, "S",
         "for the whole command (10, unless --effort is given)"},
        {"effort", 0, OPTION_TEXT, &command.effort, "N",
         "a counted limit, which repeats; some ten million a second"},
        {"max-updates", 0, OPTION_TEXT, &command.max_updates, "N",
         "of the stream (1000 or 3k^2; for work and recourse 200)"},
        {"max-vertices", 0, OPTION_TEXT, &command.max_vertices, "N",
         "of the stream (any; for work and recourse 100)"},
        {"max-weight", 0, OPTION_TEXT, &command.max_weight, "W", "of an edge (1000000)"},
        {"start", 0, OPTION_TEXT, &command.start, "INPUT",
         "a stream of your own to start from, read by the flags below"},
        {0},
    };
    const command_syntax syntax = {
        .usage = "worst -a ALGORITHM -k K -o FILE [options]",
        .description =
            "Searches for a stream on which an algorithm does badly, shrinks it until no update\n"
            "can go, and draws it beside an optimal colouring. A wrong colouring, an error, a\n"
            "crash, a hang or a ratio above the proven one is a finding: that stream is shrunk\n"
            "and written, and the exit status is 1.",
        .example = "mkec worst -a match-o -k 2 --seconds 3 -o match-o.seq\n"
                   "mkec worst -a batch-apx -k 3 --objective weight --effort 50000000 -o apx.txt\n"
                   "mkec worst --plugin libmine.so -k 4 --maximize recourse -o mine.seq",
        .options = options,
        .shared = request->input.options,
    };
    command_call call = command_begin(&syntax, argc, argv);
    bool done = call.proceeds && carry_out(&command, &call.why);
    worst_request_free(request);
    return command_end(&call, done);
}
