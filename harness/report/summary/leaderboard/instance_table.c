/* The instances of a track as a table, with what identifies each and what is known of it. */
#include "report/summary/leaderboard/leaderboard.h"

#include "util/alloc.h"

#include <inttypes.h>
#include <math.h>

/* Bounds keep all their digits, since others may cite them. */
static char *final_bounds(const run_row *run) {
    if (isnan(run->opt_upper)) {
        return text_copy("–");
    }
    char *text = text_copy(text_of_number(run->opt_lower).text);
    if (run->opt_lower < run->opt_upper) {
        text_append(&text, "–%s", text_of_number(run->opt_upper).text);
    }
    return text;
}

static void add_best(text_table *table, const leaderboard *board, size_t i) {
    const run_grid *grid = &board->source->grid;
    index_list best = best_on_instance(board, i);
    const run_row *run = best.count > 0 ? grid->cases[i].runs[best.items[0]] : NULL;
    char *names = text_copy(run ? grid->variants[best.items[0]].label : "–");
    if (best.count > 1) {
        text_append(&names, " and %zu more", best.count - 1);
    }
    table_take(table, names);
    metric_id score = grid->goal->leaderboard.score;
    bool is_bound = METRICS[score].uses_optimum && run && !(run->exact_share >= 1);
    table_add(table, text_of_metric(run ? run_value(run, score) : NAN, score, is_bound).text);
    free(best.items);
}

text_table instance_table(const leaderboard *board) {
    static const struct {
        const char *title;
        metric_format format;
    } columns[] = {{"Group", FORMAT_TEXT},     {"Hash", FORMAT_TEXT},
                   {"Vertices", FORMAT_COUNT}, {"Peak edges", FORMAT_COUNT},
                   {"Updates", FORMAT_COUNT},  {"Final optimum", FORMAT_COUNT},
                   {"Certified", FORMAT_TEXT}, {"Best", FORMAT_TEXT}};
    const track *source = board->source;
    bool has_rules = source->grid.rules != NULL;
    text_table table =
        table_create(track_title("Instances", source),
                     (metric_id[]){WORKLOAD, COLOR_COUNT, has_rules ? RATE : NO_METRIC, NO_METRIC});
    for (size_t i = 0; i < COUNT_OF(columns); i++) {
        table_add_column(&table, columns[i].title, columns[i].format);
    }
    table_add_column(&table, has_rules ? "It serves" : "Its quality", FORMAT_PERCENTAGE);
    for (size_t i = 0; i < source->grid.case_count; i++) {
        const run_row *run = source->grid.cases[i].any_run;
        double certified = certified_on_instance(board, i);
        table_add(&table, shown_name(source->grid.style, source->workloads.items[i]));
        table_take(&table, text_format("%" PRIu64, run->k));
        if (has_rules) {
            table_add(&table, text_of_setting(run->rate).text);
        }
        table_add(&table, shown_name(source->grid.style, run->group));
        table_add(&table, run->workload_hash);
        table_add(&table, text_of_count(run->vertices).text);
        table_add(&table, text_of_count(run->peak_edges).text);
        table_add(&table, text_of_count(run->updates).text);
        table_take(&table, final_bounds(run));
        table_add(&table, isnan(certified) ? "–" : certified >= 1 ? "yes" : "no");
        add_best(&table, board, i);
        table_set_subject(&table, run, NULL);
    }
    text_list_add(&table.legend, "Final optimum: at the end of the stream, or its two bounds.");
    text_list_add(&table.legend, "Certified: whether certificates prove the optima at all compared "
                                 "moments; – where none was sought.");
    text_list_add_format(&table.legend,
                         "Best: the highest %s; of several, the first on the leaderboard.",
                         has_rules ? "share of demand served" : "quality");
    if (has_rules) {
        text_list_add(&table.legend, "Sizes and optima are those under the forecast last, which "
                                     "gives the true demand; without such a run, under another.");
    }
    return table;
}
