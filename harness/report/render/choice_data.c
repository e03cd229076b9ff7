#include "report/render/choice_data.h"

#include "report/render/escape.h"
#include "util/alloc.h"

#include <inttypes.h>

void write_case_lines(FILE *out, const run_grid *grid, owner_test *belongs, const char *owner) {
    for (size_t first = 0; first < grid->case_count; first = end_of_seeds(grid, first)) {
        const run_row *run = grid->cases[first].any_run;
        if (!belongs || belongs(run, owner)) {
            fprintf(out, "%" PRIu64, run->k);
            write_between(out, " ", write_html, run->workload, "\n");
        }
    }
}

static void add_new_workloads(text_list *names, const report_half *half, bool of_witnesses) {
    for (size_t i = 0; i < half->count; i++) {
        const run_grid *grid = of_witnesses ? half->grids[i].witnesses : &half->grids[i];
        for (size_t j = 0; j < grid->workloads.count; j++) {
            text_list_add_once(names, grid->workloads.items[j]);
        }
    }
}

void write_workload_names(FILE *out, const report *content) {
    AUTO(text_list_free) text_list names = {0};
    add_new_workloads(&names, &content->plain, false);
    add_new_workloads(&names, &content->fabric, false);
    size_t first_witness = names.count;
    add_new_workloads(&names, &content->plain, true);
    fputs("<script type=\"application/json\" class=\"workload-names\">[", out);
    for (size_t i = 0; i < names.count; i++) {
        write_between(out, i ? ",\n{\"name\":" : "{\"name\":", write_json, names.items[i], ",");
        write_between(out, "\"label\":", write_json, shown_name(content->style, names.items[i]),
                      i < first_witness ? "}" : ",\"isWitness\":true}");
    }
    fputs("]</script>\n", out);
}
