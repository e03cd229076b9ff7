/* `mkec shrink`: makes a failing stream small. It succeeds if it writes one that fails in the same
 * way, and so has the exit status 1 for a stream that does not fail. */
#include "commands/commands.h"
#include "commands/worst_result.h"
#include "util/alloc.h"

/* All passes over a million updates take less, and a hang costs this time twice. */
static const double DEFAULT_TIME_LIMIT = 5;

static bool explain_no_fault(const finding *examined, const char *input, const stream *updates,
                             failure *why) {
    const char *label = examined->run.choice.label;
    if (examined->found.kind == FAULT_NOT_APPLICABLE) {
        return fail_at(why, input, 0, "%s needs a bipartite stream; an odd cycle is %s", label,
                       stream_odd_cycle_text(updates).text);
    }
    return examined->is_out_of_time
               ? fail_at(why, input, 0, "the time ran out before %s had finished it", label)
               : fail_at(why, input, 0,
                         "%s does not fail on this stream with this k, epsilon and seed, so "
                         "nothing is written; 'mkec worst --start' shrinks a stream for its ratio",
                         label);
}

static bool carry_out(worst_request *request, const char *input, failure *why) {
    AUTO(stream_free) stream updates = {0};
    if (!worst_request_read(request, "shrink", input, DEFAULT_TIME_LIMIT, why) ||
        !worst_request_load(request, input, &updates, why)) {
        return false;
    }
    const bool in_steps = updates.demands != NULL;
    const draft_form form = {updates.weighted, in_steps, in_steps, false};
    AUTO(finding_free)
    finding fault = {.run = request->run,
                     .limits = request->limits,
                     .deadline = request->deadline,
                     .failing = draft_of_stream(&updates, form)};
    if (!finding_pursue(&fault, why)) {
        return false;
    }
    worst_result result = {.shape = &fault.failing,
                           .figures = fault.board ? latest_witness(fault.board) : NULL,
                           .fault = &fault};
    return is_fault(fault.found.kind) ? worst_result_publish(request, &result, why)
                                      : explain_no_fault(&fault, input, &updates, why);
}

int command_shrink(int argc, char **argv) {
    worst_request request = {0};
    input_flags_init(&request.input);
    const option options[] = {
        WORST_REQUEST_OPTIONS(request),
        {"time-limit", 0, OPTION_SETTING, &request.settings, "SECONDS",
         "a run that takes longer is a hang (5; stepwise 20)"},
        {"seconds", 0, OPTION_TEXT, &request.seconds, "S",
         "then write the smallest stream so far (no limit)"},
        {0},
    };
    const command_syntax syntax = {
        .usage = "shrink INPUT -a ALGORITHM -k K -o FILE [options]",
        .description =
            "Shrinks a stream on which an algorithm fails, until no update can go. It fails by a\n"
            "wrong colouring, an error, a crash, a hang or a ratio above the proven one, and the\n"
            "result fails in the same way. The exit status is 1 if the input does not fail.",
        .example = "mkec shrink failed.seq --plugin libmine.so -k 4 --seed 7 -o small.seq\n"
                   "mkec shrink demand.csv --weights set --plugin libmine.so -k 2 -o small.txt",
        .options = options,
        .shared = request.input.options,
        .min_operands = 1,
        .max_operands = 1,
    };
    command_call call = command_begin(&syntax, argc, argv);
    bool done = call.proceeds && carry_out(&request, call.operands.items[0], &call.why);
    worst_request_free(&request);
    return command_end(&call, done);
}
