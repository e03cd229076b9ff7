#include "commands/worst_result.h"

#include "util/alloc.h"
#include "util/clock.h"
#include "util/output_line.h"
#include "util/utf8.h"
#include "worst/picture.h"
#include "worst/stream_file.h"

#include <inttypes.h>
#include <math.h>
#include <string.h>

const char *const QUANTITY_NAMES[] = {
    [MAXIMIZE_RATIO] = "ratio", [MAXIMIZE_WORK] = "work", [MAXIMIZE_RECOURSE] = "recourse"};

static const char *const FAULT_NAMES[] = {[FAULT_COLORING] = "wrong-coloring",
                                          [FAULT_STATUS] = "error",
                                          [FAULT_RATIO] = "ratio",
                                          [FAULT_MEAN_RATIO] = "mean-ratio",
                                          [FAULT_CRASH] = "crash",
                                          [FAULT_TIMEOUT] = "timeout",
                                          [FAULT_MEMORY] = "memory"};

/* The result, with what is derived from it. A figure that it lacks is NaN. */
typedef struct {
    const worst_request *request;
    const worst_result *result;
    uint64_t seed;
    quantity maximized;
    double ratio, mean_ratio;
    char *title, *run_command, *picture;
} summary;

static void summary_free(summary *self) {
    free(self->title);
    free(self->run_command);
    free(self->picture);
}

static char *run_command_for(const summary *self) {
    const worst_request *request = self->request;
    const char *setting = reading_setting(self->result->shape->form);
    AUTO_FREE char *path =
        text_format("%s%s", *request->output == '-' ? "./" : "", request->output);
    AUTO_FREE char *file = text_shell_word(path);
    AUTO_FREE char *flags = worst_request_flags(request, self->seed);
    char *command = text_format("mkec run %s%s", file, flags);
    if (setting) {
        int name_length = (int)strcspn(setting, "=");
        text_append(&command, " --%.*s %s", name_length, setting, setting + name_length + 1);
    }
    fault_kind kind = self->result->fault ? self->result->fault->found.kind : FAULT_NONE;
    if (kind == FAULT_TIMEOUT) {
        text_append(&command, " --time-limit %s", text_of_number(request->limits.seconds).text);
    } else if (kind == FAULT_MEMORY) {
        text_append(&command, " --memory-limit %" PRIu64, request->limits.mebibytes);
    }
    return command;
}

static summary summarize(const worst_request *request, const worst_result *result) {
    const planned_run *run = result->fault ? &result->fault->run : &request->run;
    const witness *figures = result->figures;
    summary self = {.request = request,
                    .result = result,
                    .seed = run->parameters.seed,
                    .maximized = result->fault ? MAXIMIZE_RATIO : result->task->maximized,
                    .ratio = NAN,
                    .mean_ratio = NAN};
    self.run_command = run_command_for(&self);
    AUTO_FREE char *size =
        text_format("%u update%s", result->shape->count, result->shape->count == 1 ? "" : "s");
    bool uses_epsilon = run->choice.algorithm->flags & MKEC_USES_EPSILON;
    self.title = text_of_run_named(run->choice.label, size, run->parameters.k,
                                   uses_epsilon ? run->parameters.epsilon : 0, self.seed);
    if (figures) {
        const double optimum = (double)figures->optimum.lower;
        self.ratio = ratio_of(optimum, (double)figures->colored);
        self.mean_ratio = figures->mean.seed_count ? ratio_of(optimum, figures->mean.colored) : NAN;
    }
    return self;
}

static bool write_files(summary *self, failure *why) {
    const worst_result *result = self->result;
    if (!write_stream_file(result->shape, self->request->output, why)) {
        return false;
    }
    AUTO_FREE char *path = worst_request_picture_path(self->request);
    AUTO_FREE char *title = text_as_utf8(self->title);
    AUTO_FREE char *picture = result->figures && !is_read_once(self->request->output)
                                  ? picture_of_witness(result->figures, result->shape, title)
                                  : NULL;
    if (!picture) {
        if (file_exists(path)) {
            notice("this stream has no picture; %s is of an earlier one", path);
        }
        return true;
    }
    self->picture = text_copy(path);
    return file_publish(path, picture, strlen(picture), why);
}

/* JSON must be UTF-8, which a path need not be. */
static void line_any_text(output_line *line, const char *key, const char *text) {
    AUTO_FREE char *converted = text_as_utf8(text);
    line_text(line, key, text ? converted : NULL);
}

static void line_count_if(output_line *line, const char *key, bool is_known, uint64_t count) {
    if (is_known) {
        line_count(line, key, count);
    } else {
        line_text(line, key, NULL);
    }
}

static void print_json(const summary *self) {
    const worst_result *result = self->result;
    const planned_run *run = &self->request->run;
    const bool measured = result->figures != NULL, weighted = result->shape->form.weighted;
    const witness *figures = measured ? result->figures : &(witness){.proven_ratio = NAN};
    output_line line = {.out = stdout, .format = LINE_JSON};
    line_any_text(&line, "algorithm", run->choice.label);
    line_count(&line, "k", run->parameters.k);
    line_number(&line, "epsilon", run->parameters.epsilon);
    line_count(&line, "seed", self->seed);
    line_text(&line, "objective", weighted ? OBJECTIVE_WEIGHT : OBJECTIVE_EDGES);
    line_text(&line, "finding", result->fault ? FAULT_NAMES[result->fault->found.kind] : NULL);
    line_any_text(&line, "reason", result->fault ? result->fault->found.reason : NULL);
    line_count(&line, "updates", result->shape->count);
    line_count(&line, "steps", result->shape->step_count);
    line_count(&line, "vertices", result->shape->vertex_count);
    line_bool(&line, "minimal", result->fault ? result->fault->is_minimal : figures->is_minimal);
    line_count_if(&line, "colored", measured, figures->colored_count);
    line_count_if(&line, "colored_weight", measured, figures->colored);
    line_count_if(&line, "opt_lower", measured, figures->optimum.lower);
    line_count_if(&line, "opt_upper", measured, figures->optimum.upper);
    line_number(&line, "ratio", self->ratio);
    line_number(&line, "proven_ratio", figures->proven_ratio);
    line_number(&line, "mean_ratio", self->mean_ratio);
    line_count(&line, "fresh_seeds", figures->mean.seed_count);
    if (result->task) {
        line_text(&line, "maximized", QUANTITY_NAMES[result->task->maximized]);
        line_number(&line, "work", self->maximized == MAXIMIZE_WORK ? figures->value : NAN);
        line_number(&line, "recourse", self->maximized == MAXIMIZE_RECOURSE ? figures->value : NAN);
        line_count(&line, "max_vertices", result->task->bounds.vertices);
        line_count(&line, "max_updates", result->task->bounds.updates);
        line_count_if(&line, "max_weight", weighted, result->task->bounds.weight);
        line_count(&line, "effort", result->effort);
        line_any_text(&line, "search_command", result->search_command);
    }
    line_number(&line, "seconds", clock_seconds() - self->request->started);
    line_any_text(&line, "file", self->request->output);
    line_any_text(&line, "picture", self->picture);
    line_any_text(&line, "run_command", self->run_command);
    line_end(&line);
}

static void print_figures(const summary *self, const witness *figures) {
    if (self->maximized != MAXIMIZE_RATIO) {
        printf("%-10s%s in the last update\n", QUANTITY_NAMES[self->maximized],
               text_of_number(figures->value).text);
        return;
    }
    printf("ratio     %.7g = %" PRIu64 " / %" PRIu64 "%s\n", self->ratio, figures->optimum.lower,
           figures->colored, figures->optimum.lower < figures->optimum.upper ? ", or more" : "");
    if (figures->mean.seed_count > 0) {
        printf("mean      %.7g = optimum / mean coloured over %u fresh seeds\n", self->mean_ratio,
               figures->mean.seed_count);
    }
    if (!isnan(figures->proven_ratio)) {
        bool of_mean = self->request->run.choice.algorithm->flags & MKEC_RATIO_IN_EXPECTATION;
        printf("proven    %.7g%s\n", figures->proven_ratio, of_mean ? " in expectation" : "");
    }
}

static void print_text(const summary *self) {
    const worst_result *result = self->result;
    puts(self->title);
    if (result->fault) {
        printf("finding   %s\n", result->fault->found.reason);
    }
    if (result->figures) {
        print_figures(self, result->figures);
    }
    if (result->task) {
        const size_bounds bounds = result->task->bounds;
        printf("searched  up to %u updates on %u vertices", bounds.updates, bounds.vertices);
        if (result->shape->form.weighted) {
            printf(" with weights up to %" PRIu64, bounds.weight);
        }
        printf(", with an effort of %" PRIu64 "\n", result->effort);
    }
    printf("stream    %s, on %u vertices\n", self->request->output, result->shape->vertex_count);
    if (self->picture) {
        printf("picture   %s\n", self->picture);
    }
    printf("replay    %s\n", self->run_command);
    if (result->search_command) {
        printf("repeat    %s\n", result->search_command);
    }
}

bool worst_result_publish(const worst_request *request, const worst_result *result, failure *why) {
    AUTO(summary_free) summary self = summarize(request, result);
    if (!write_files(&self, why)) {
        return false;
    }
    (request->json ? print_json : print_text)(&self);
    if (result->fault && result->fault->is_out_of_time) {
        notice("the time ran out before the stream was minimal; 'mkec shrink' goes on from it");
    } else if (!result->fault && !result->figures->is_minimal) {
        notice("the search ended before this long stream was shrunk; give it longer");
    }
    return true;
}
