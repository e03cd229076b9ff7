/* `mkec table`: prints one table of results files, with the rows, columns and runs that are asked
 * for. report/pivot makes it. */
#include "cli/options.h"
#include "commands/commands.h"
#include "report/pivot/pivot.h"
#include "report/render/latex/latex_table.h"
#include "report/render/table_writer.h"
#include "report/report.h"
#include "report/summary/file_names.h"
#include "report/summary/footnotes.h"
#include "util/alloc.h"
#include "util/files.h"

#include <string.h>

typedef enum {
    MARKDOWN,
    LATEX,
    CSV,
    PLAIN_TEXT
} table_format;

static const char *const FORMATS[] = {"markdown", "latex", "csv", "text"};
static const char *const EXTENSIONS[] = {"md", "tex", "csv", "txt"};

typedef struct {
    run_filters filters;
    shape_request shape;
    const char *format, *style, *output, *caption, *label;
    bool is_bare, lists_columns;
} table_request;

/* Without --format, it follows the output's extension. */
static bool choose_format(const table_request *request, table_format *format, failure *why) {
    const char *dot = request->output ? strrchr(base_name(request->output), '.') : NULL;
    const char *name = request->format ? request->format : dot ? dot + 1 : FORMATS[MARKDOWN];
    for (*format = 0; *format < COUNT_OF(FORMATS); ++*format) {
        if (text_equal(name, FORMATS[*format]) || text_equal(name, EXTENSIONS[*format])) {
            return true;
        }
    }
    return fail_usage(
        why, "'%s' is no format of a table; --format takes latex, markdown, csv or text", name);
}

/* LaTeX reads a label as it is, so it cannot be escaped. */
static bool check_label(const char *label, failure *why) {
    static const char allowed[] =
        "abcdefghijklmnopqrstuvwxyzABCDEFGHIJKLMNOPQRSTUVWXYZ0123456789:.-_/";
    return !label || (*label && !label[strspn(label, allowed)]) ||
           fail_usage(why, "--label takes letters, digits and any of :.-_/, and not '%s'", label);
}

/* As "tab:times" for times.tex. The caller frees it. */
static char *label_of(const table_request *request) {
    if (request->label) {
        return text_copy(request->label);
    }
    const char *file = request->output ? base_name(request->output) : "";
    AUTO_FREE char *stem = text_copy_part(file, strcspn(file, "."));
    AUTO_FREE char *name = file_name_of("", stem);
    return text_format("tab:%s", *name ? name + 1 : "results");
}

static void write_table(FILE *out, const table_request *request, table_format format,
                        const pivot *source) {
    AUTO(table_free) text_table table = pivot_table(source, format == LATEX);
    if (request->caption) {
        text_set(&table.title, request->caption);
    }
    if (format == LATEX) {
        AUTO_FREE char *label = label_of(request);
        table.caption = text_format(request->caption ? "%s" : "%s.", table.title);
        fputs(request->is_bare ? "" : LATEX_NEEDS, out);
        write_latex_table(&(latex_file){out, source->shown.grid->style,
                                        .frame = request->is_bare ? LATEX_BARE : LATEX_FLOAT},
                          &table, label);
    } else if (format == CSV) {
        write_pivot_csv(out, source, !request->is_bare);
    } else if (format == MARKDOWN) {
        (request->is_bare ? table_write_bare_markdown : table_write_markdown)(out, &table);
    } else {
        (request->is_bare ? table_write_bare_text : table_write_text)(out, &table);
    }
    /* These have no place for what a reader must know, so the author is told. */
    if (request->is_bare && format != CSV) {
        explain_marks(&table.cautions, &table);
    }
    for (size_t i = 0; (request->is_bare || format == CSV) && i < table.cautions.count; i++) {
        notice("%s", table.cautions.items[i]);
    }
}

static bool print_pivot(const table_request *request, table_format format,
                        const chosen_runs *choice, failure *why) {
    const objective *goal = choice->taken.grid->goal;
    if (request->lists_columns) {
        print_columns(goal);
        return true;
    }
    table_shape shape;
    if (!shape_parse(&request->shape, goal, &shape, why)) {
        return false;
    }
    AUTO(pivot_free) pivot source = pivot_build(choice, &shape);
    if (source.entry_count == 0) {
        return fail(why, "none of these algorithms finished the cases that can be compared");
    }
    if (!request->output) {
        write_table(stdout, request, format, &source);
        return true;
    }
    new_file file = new_file_open(request->output);
    write_table(file.stream, request, format, &source);
    return new_file_publish(&file, why);
}

static bool tabulate(operands files, const table_request *request, failure *why) {
    AUTO(results_free) results all = {0};
    AUTO(style_free) report_style style = {0};
    table_format format = MARKDOWN;
    bool ok = choose_format(request, &format, why) && check_label(request->label, why);
    for (size_t i = 0; ok && request->output && i < files.count; i++) {
        AUTO_FREE char *input = results_file_at(files.items[i]);
        ok = file_check_output(request->output, input, why);
    }
    if (!ok || !load_with_style(files.items, files.count, request->style, &all, &style, why)) {
        return false;
    }
    AUTO(grid_list_free) grid_list grids = {0};
    grid_list_build(&grids, &all, &style);
    AUTO(chosen_runs_free) chosen_runs choice = {0};
    return choose_runs(&grids, &request->filters, &choice, why) &&
           print_pivot(request, format, &choice, why);
}

int command_table(int argc, char **argv) {
    table_request request = {0};
    text_list *names = request.filters.names;
    const option options[] = {
        {"rows", 0, OPTION_TEXTS, &request.shape.rows, "LIST",
         "of algorithm, workload, group, k and seed (algorithm)"},
        {"columns", 0, OPTION_TEXTS, &request.shape.columns, "LIST",
         "measures, and at most one of those five, to repeat them for each of its values"},
        {"group-by", 0, OPTION_TEXT, &request.shape.group_by, "NAME",
         "one of those five, for a section with a heading for each of its values"},
        {"sort", 0, OPTION_TEXT, &request.shape.sort, "MEASURE", "put the best algorithm first"},
        {"list", 0, OPTION_FLAG, &request.lists_columns, NULL, "name the measures of these runs"},
        {"algorithm", 'a', OPTION_TEXTS, &names[BY_ALGORITHM], "LIST",
         "only these, in this order; in any filter, * stands for any text"},
        {"workload", 'w', OPTION_TEXTS, &names[BY_WORKLOAD], "LIST", "only these, or these sweeps"},
        {"group", 0, OPTION_TEXTS, &names[BY_GROUP], "LIST", "only these groups, or these tracks"},
        {"k", 'k', OPTION_TEXTS, &names[BY_K], "LIST", "only these numbers of colours"},
        {"seed", 0, OPTION_TEXTS, &names[BY_SEED], "LIST", "only these seeds"},
        {"epsilon", 0, OPTION_TEXTS, &names[BY_EPSILON], "LIST", "only these, where one is used"},
        {"forecast", 0, OPTION_TEXTS, &names[BY_FORECAST], "LIST", "only these forecasts"},
        {"bipartite", 0, OPTION_FLAG, &request.filters.is_bipartite, NULL,
         "only bipartite graphs, on which all algorithms compare"},
        {"objective", 0, OPTION_TEXT, &request.filters.objective, "edges|weight",
         "(the first that has all that the filters name)"},
        {"rules", 0, OPTION_TEXT, &request.filters.rules, "TEXT",
         "the runs under a fabric's rules with these words, as 'lag=1 delay=0.1'"},
        {"format", 0, OPTION_TEXT, &request.format, "latex|markdown|csv|text",
         "(by the output's extension, else markdown)"},
        {"bare", 0, OPTION_FLAG, &request.is_bare, NULL,
         "without its frame: no float, caption or notes, and in CSV no header"},
        {"caption", 0, OPTION_TEXT, &request.caption, "TEXT",
         "in place of one that counts the cases"},
        {"label", 0, OPTION_TEXT, &request.label, "NAME", "for LaTeX (tab: and the output's name)"},
        {"style", 0, OPTION_TEXT, &request.style, "FILE", "the names, order and width to use"},
        {"output", 'o', OPTION_TEXT, &request.output, "FILE", "in place of standard output"},
        {0},
    };
    const command_syntax syntax = {
        .usage = "table FILE.h5|DIR ... [options]",
        .description = "Prints one table as LaTeX, Markdown or CSV. Algorithms are compared only "
                       "on cases that\n"
                       "all of them finished, and the best values are bold. The LaTeX needs "
                       "booktabs alone, and\n"
                       "fits a column of a paper, or else spans both.",
        .example = "mkec table results/default -a greedy,match-o,match-a --columns k,mean_ratio\n"
                   "mkec table results/default --rows workload --columns algorithm -k 8 -o "
                   "by-workload.tex",
        .options = options,
        .min_operands = 1,
        .max_operands = SIZE_MAX,
    };
    command_call call = command_begin(&syntax, argc, argv);
    return command_end(&call, call.proceeds && tabulate(call.operands, &request, &call.why));
}
