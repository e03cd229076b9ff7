#include "report/render/pair_data.h"

#include "report/render/escape.h"
#include "report/summary/notes.h"
#include "report/summary/pairs.h"
#include "util/alloc.h"

#include <inttypes.h>
#include <math.h>
#include <stdlib.h>

static void write_text(FILE *out, const char *before, const char *text) {
    fputs(before, out);
    write_json(out, text);
}

/* JavaScript reads 1e999 as infinity. */
static void write_number(FILE *out, const char *before, double value) {
    fprintf(out, "%s%s", before,
            isnan(value)   ? "null"
            : isinf(value) ? "1e999"
                           : text_of_number(value).text);
}

/* What follows a value of the metric, in the unit of the tables. */
static const char *unit_of_value(const metric *entry) {
    switch (entry->unit) {
    case UNIT_PERCENT:
        return "%";
    case UNIT_MICROSECONDS:
        return "µs";
    case UNIT_KIBIBYTES:
        return "KiB";
    default:
        return entry->is_time ? "ns" : entry->difference_unit ? entry->difference_unit : "";
    }
}

static void write_measures(FILE *out, const metric_id *paired) {
    for (const metric_id *id = paired; *id; id++) {
        const metric *entry = &METRICS[*id];
        write_text(out, id == paired ? "{\"key\":" : ",{\"key\":", entry->field_name);
        write_text(out, ",\"name\":", entry->name);
        write_text(out, ",\"unit\":", entry->difference_unit ? entry->difference_unit : "");
        write_text(out, ",\"valueUnit\":", unit_of_value(entry));
        write_number(out, ",\"valueScale\":", entry->is_quotient ? in_shown_unit(1, *id) : 1);
        fprintf(out, ",\"usesOptimum\":%d", entry->uses_optimum);
        write_number(out, ",\"tie\":", largest_tie(*id));
        fprintf(out, ",\"isFactor\":%d,\"higherIsBetter\":%d,\"isTime\":%d}", entry->is_quotient,
                entry->higher_is_better, entry->is_time);
    }
}

static void write_algorithms(FILE *out, const common_cases *scope, const index_list *order) {
    for (size_t j = 0; j < order->count; j++) {
        AUTO_FREE char *note =
            colorer_note(&(common_cases){scope->grid, {&order->items[j], 1}, scope->cases});
        const algorithm_variant *entry = &scope->grid->variants[order->items[j]];
        write_text(out, j ? ",{\"key\":" : "{\"key\":", entry->key);
        write_text(out, ",\"label\":", entry->label);
        write_text(out, ",\"recourseNote\":", note ? note : "");
        fputc('}', out);
    }
}

/* Writes for each variant the first case whose run is repeated by this one's, whether this
 * one was disturbed, and its machine. */
static void write_run_facts(FILE *out, const common_cases *scope, size_t i,
                            const index_list *order) {
    fputs(",\"firstOfRepeats\":[", out);
    for (size_t j = 0; j < order->count; j++) {
        fprintf(out, "%s%zu", j ? "," : "", first_of_repeats(scope, i, order->items[j]));
    }
    fputs("],\"isDisturbed\":[", out);
    for (size_t j = 0; j < order->count; j++) {
        const run_row *run = run_on_case(scope, i, order->items[j]);
        fprintf(out, "%s%d", j ? "," : "", run && run->disturbed);
    }
    fputs("],\"machine\":[", out);
    for (size_t j = 0; j < order->count; j++) {
        size_t machine = machine_of(scope->grid->machines, run_on_case(scope, i, order->items[j]));
        write_number(out, j ? "," : "", machine == NO_MACHINE ? NAN : (double)machine);
    }
    fputc(']', out);
}

/* A run is the list of its measures, false if it failed, and null if there is none. */
static void write_case(FILE *out, const common_cases *scope, size_t i, const index_list *order) {
    const metric_id *paired = scope->grid->goal->paired;
    const grid_case *item = &scope->grid->cases[scope->cases.items[i]];
    bool is_bracketed = false;
    write_text(out, "{\"workload\":", item->any_run->workload);
    fprintf(out, ",\"k\":%" PRIu64 ",\"seed\":\"%" PRIu64 "\",\"runs\":[", item->any_run->k,
            item->any_run->seed);
    for (size_t j = 0; j < order->count; j++) {
        const run_row *run = finished_run(item, order->items[j]);
        fputs(j ? "," : "", out);
        for (const metric_id *id = paired; run && *id; id++) {
            write_number(out, id == paired ? "[" : ",", paired_value(run, *id));
        }
        fputs(run ? "]" : failed_run(item, order->items[j]) ? "false" : "null", out);
        is_bracketed =
            is_bracketed || (METRICS[*paired].uses_optimum && run && run->exact_share < 1);
    }
    fputc(']', out);
    write_run_facts(out, scope, i, order);
    fprintf(out, ",\"isBracketed\":%d,\"isSwept\":%d}", is_bracketed,
            *item->any_run->sweep != '\0');
}

/* The algorithm with which the comparison opens: the reader's own if there is one, and else the
 * best. */
static size_t first_choice(const run_grid *grid, const index_list *order) {
    for (size_t j = 0; j < order->count; j++) {
        if (!run_is_built_in(grid->variants[order->items[j]].any_run)) {
            return order->items[j];
        }
    }
    return order->items[0];
}

/* Student's quantiles for this p-value, by the number of workloads. */
static void write_quantiles(FILE *out, const char *name, double p_value, size_t most) {
    fprintf(out, ",\n\"%s\":[null,null", name);
    for (size_t count = 2; count <= most; count++) {
        write_number(out, ",", student_quantile(count, p_value));
    }
    fputc(']', out);
}

void write_pair_data(FILE *out, const comparison *compared) {
    const run_grid *grid = compared->grid;
    const common_cases *scope = paired_cases(compared);
    index_list order = paired_variants(compared);
    write_text(out, "{\"objective\":", grid->goal->name);
    if (order.count > 1) {
        size_t first = first_choice(grid, &order);
        write_text(out, ",\"first\":", grid->variants[first].key);
        write_text(out, ",\"second\":", grid->variants[strongest_rival(compared, first)].key);
    }
    correction holm = compared->holm;
    size_t workloads = count_workloads(scope);
    fprintf(out, ",\"comparisons\":%zu", holm.comparisons);
    write_quantiles(out, "quantiles", FALSE_ALARM_RISK, workloads);
    write_quantiles(out, "holmQuantiles", holm.level, workloads);
    write_quantiles(out, "bonferroniQuantiles",
                    FALSE_ALARM_RISK / fmax((double)holm.comparisons, 1), workloads);
    fputs(",\n\"machines\":[", out);
    for (size_t i = 0; i < grid->machines->labels.count; i++) {
        write_text(out, i ? "," : "", grid->machines->labels.items[i]);
    }
    fputs("],\n\"measures\":[", out);
    write_measures(out, grid->goal->paired);
    fputs("],\n\"algorithms\":[", out);
    write_algorithms(out, scope, &order);
    fputs("],\n\"cases\":[", out);
    for (size_t i = 0; i < scope->cases.count; i++) {
        fputs(i ? ",\n" : "", out);
        write_case(out, scope, i, &order);
    }
    fputs("]}", out);
    free(order.items);
}
