#include "commands/run_request.h"

#include "metrics/metrics.h"
#include "process/memory_limits.h"
#include "results/replace.h"
#include "util/alloc.h"
#include "util/files.h"

#include <string.h>

static const char *const FILE_FLAGS[] = {
    [FINAL_COLORING] = "--coloring", [STEP_CHANGES] = "--changes"};

/* Reads the lists of --from-changes. Each is read whole, under the time and memory limits of a
 * run. So those two flags are parsed here first: the other flags must wait, because -a may name
 * one of these lists. */
static bool add_change_lists(run_request *request, failure *why) {
    AUTO(text_list_free) text_list limit_flags = {0};
    for (size_t i = 0; i < request->settings.count; i++) {
        const char *flag = request->settings.items[i];
        if (strstr(flag, "time-limit=") == flag || strstr(flag, "memory-limit=") == flag) {
            text_list_add(&limit_flags, flag);
        }
    }
    algorithm_set *known = &request->plan.known;
    grid settings = {.limits.mebibytes = default_memory_limit()};
    bool valid = grid_set_flags(&settings, known, &limit_flags, why);
    read_limits limits = {settings.limits.seconds, settings.limits.mebibytes};
    for (size_t i = 0; valid && i < request->change_lists.count; i++) {
        valid = algorithm_set_add_change_list(known, request->change_lists.items[i], limits, why);
    }
    return valid;
}

bool run_request_read_flags(run_request *request, grid *settings, failure *why) {
    if (request->with_step_times && !request->files[STEP_CHANGES]) {
        return fail_usage(why, "--step-times adds a column to --changes, which is not given");
    }
    for (size_t i = 0; i < RUN_FILE_COUNT; i++) {
        if (request->files[i] && text_equal(request->files[i], "-")) {
            if (request->json) {
                return fail_usage(why, "--json and %s - both need standard output", FILE_FLAGS[i]);
            }
            request->files[i] = "/dev/stdout";
            request->prints_file = true;
        }
    }
    algorithm_set *known = &request->plan.known;
    return algorithm_set_add_plugins(known, &request->plugins, why) &&
           algorithm_set_add_stepwise_programs(known, &request->stepwise, why) &&
           add_change_lists(request, why) &&
           algorithm_set_add_commands(known, &request->commands, why) &&
           grid_set_flags(settings, known, &request->settings, why);
}

/* No output may overwrite another output, or a file that is read. */
static bool check_outputs(const run_request *request, const char *input, const rule_grid *rules,
                          failure *why) {
    const char *paths[] = {request->output, request->files[0], request->files[1]};
    const char *flags[] = {"-o", FILE_FLAGS[0], FILE_FLAGS[1]};
    for (size_t i = 0; i < COUNT_OF(paths); i++) {
        for (size_t j = 0; j < i; j++) {
            if (files_are_same(paths[j], paths[i])) {
                return fail_usage(why, "%s and %s name the same file", flags[j], flags[i]);
            }
        }
        for (size_t j = 0; j < request->change_lists.count; j++) {
            if (files_are_same(paths[i], strchr(request->change_lists.items[j], '=') + 1)) {
                return fail_usage(why, "%s and --from-changes name the same file", flags[i]);
            }
        }
        bool is_ports = files_are_same(paths[i], rules->ports.path);
        if (is_ports || files_are_same(paths[i], rules->start.path)) {
            return fail_usage(why, "%s and %s name the same file", flags[i],
                              is_ports ? "--ports" : "--start");
        }
        if (paths[i] && !file_check_output(paths[i], input, why)) {
            return false;
        }
    }
    return true;
}

static bool is_named(const run_plan *plan, const char *name) {
    for (size_t i = 0; i < plan->workload_count; i++) {
        if (text_equal(plan->workloads[i].name, name)) {
            return true;
        }
    }
    return false;
}

/* A workload is named after its file. If that name is taken by a file in another folder, the
 * whole path is used. */
static bool add_input(run_request *request, const char *input, const grid *settings, failure *why) {
    workload *source = check_outputs(request, input, &settings->rules, why)
                           ? input_workload(&request->input, input, why)
                           : NULL;
    if (!source) {
        return false;
    }
    if (request->with_step_times) {
        workload_keep_times(source);
    }
    run_plan *plan = &request->plan;
    const char *name = is_named(plan, workload_name(source)) ? input : workload_name(source);
    bool repeated = is_named(plan, name);
    planned_workload *added = plan_add_workload(plan, name, source, settings);
    added->reads_input = true;
    added->file = text_copy(input);
    return !repeated || fail_usage(why, "two inputs are named '%s'", input);
}

bool run_request_read_inputs(run_request *request, operands inputs, const grid *settings,
                             failure *why) {
    run_plan *plan = &request->plan;
    bool valid = true;
    for (size_t i = 0; valid && i < inputs.count; i++) {
        valid = add_input(request, inputs.items[i], settings, why);
    }
    valid = valid && plan_read_inputs(plan, why);
    for (size_t i = 0; valid && i < plan->workload_count; i++) {
        valid = !plan->workloads[i].missing || fail(why, "%s", plan->workloads[i].missing);
    }
    return valid;
}

bool run_request_plan(run_request *request, failure *why) {
    run_plan *plan = &request->plan;
    if (!plan_list_runs(plan, why)) {
        return false;
    }
    for (size_t i = 0; i < RUN_FILE_COUNT; i++) {
        if (request->files[i] && plan->run_count > 1) {
            return fail_usage(why, "%s needs one algorithm, one k, one epsilon and one seed%s",
                              FILE_FLAGS[i],
                              plan->runs->rules.apply ? ", and one value for each rule" : "");
        }
    }
    for (size_t i = 0; i < plan->workload_count; i++) {
        input_announce(plan->workloads[i].source, &plan->workloads[i].kept);
    }
    return true;
}

typedef struct {
    void (*show)(void *context, const run_row *row);
    void *context;
} row_viewer;

static void report_run(void *context, const planned_run *run, const run_row *row) {
    const row_viewer *viewer = context;
    if (viewer->show) {
        progress_clear();
        viewer->show(viewer->context, row);
    }
    if (*row->reason) {
        notice_run(run, row);
    }
}

bool run_request_execute(run_request *request, void (*show)(void *context, const run_row *row),
                         void *context, results *all, failure *why) {
    row_viewer viewer = {show, context};
    suite_run_options options = {.parallel = 1,
                                 .with_step_times = request->with_step_times,
                                 .report = report_run,
                                 .context = &viewer};
    memcpy(options.files, request->files, sizeof options.files);
    suite_run *work = suite_run_create(&request->plan, options);
    bool done = suite_run_execute(work, NULL, why);
    *all = suite_run_collect(work);
    suite_run_free(work);
    return done &&
           (!request->output ||
            results_replace(request->output, all, (replace_rule){.new_times_will_do = true}, why));
}

int run_request_name_width(const run_request *request) {
    size_t width = strlen(METRICS[ALGORITHM].heading);
    for (size_t i = 0; i < request->plan.run_count; i++) {
        size_t length = strlen(request->plan.runs[i].choice.label);
        width = length > width ? length : width;
    }
    return (int)width;
}
