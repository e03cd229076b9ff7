/* `mkec report`: loads results files, and hands them to report/report.h. */
#include "report/report.h"
#include "cli/options.h"
#include "commands/commands.h"
#include "util/alloc.h"
#include "util/files.h"

static bool report_on(operands files, const char *folder, const char *style_path,
                      report_options wanted, failure *why) {
    if (!folder || !*folder) {
        return fail_usage(why, "report needs a folder to write to: add -o DIR");
    }
    AUTO(results_free) results all = {0};
    AUTO(style_free) report_style style = {0};
    wanted.style = &style;
    return load_with_style(files.items, files.count, style_path, &all, &style, why) &&
           folder_create(folder, why) && report_write(&all, folder, wanted, why);
}

int command_report(int argc, char **argv) {
    const char *folder = NULL, *style = NULL;
    report_options wanted = {0};
    const option options[] = {
        {"output", 'o', OPTION_TEXT, &folder, "DIR", "the folder to write to"},
        {"style", 0, OPTION_TEXT, &style, "FILE", "the names, colours, order and width to use"},
        {"brief", 0, OPTION_FLAG, &wanted.is_brief, NULL,
         "print only the paper's rows, or the leaderboards"},
        {"no-figures", 0, OPTION_FLAG, &wanted.omits_figures, NULL,
         "draw nothing, which is quick and needs no gnuplot"},
        {0},
    };
    const command_syntax syntax = {
        .usage = "report FILE.h5 ... -o DIR [--style FILE] [--brief] [--no-figures]",
        .description =
            "Prints Table 1, and writes it and more tables as Markdown, CSV and LaTeX, figures as\n"
            "PDF, SVG and PNG beside their data and gnuplot scripts, and a self-contained\n"
            "index.html. Algorithms are compared only on cases that all of them finished.\n"
            "The results of a benchmark also get a leaderboard for each track.\n"
            "Runs under a fabric's rules get tables and figures of their own, for each set of "
            "rules.",
        .example = "mkec report results/default/results.h5 mine.h5 -o report",
        .options = options,
        .min_operands = 1,
        .max_operands = SIZE_MAX,
    };
    command_call call = command_begin(&syntax, argc, argv);
    return command_end(&call,
                       call.proceeds && report_on(call.operands, folder, style, wanted, &call.why));
}
