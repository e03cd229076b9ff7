/* The commands, one line each. COMMAND(name, summary) stands for a function
 * `int command_name(int argc, char **argv)`, where argv[0] is the name and the result is the exit
 * status. */
#ifndef MKEC_HARNESS_COMMANDS_H
#define MKEC_HARNESS_COMMANDS_H

// clang-format off
#define FOR_EACH_COMMAND(COMMAND) \
    COMMAND(run, "measure algorithms on one input") \
    COMMAND(bench, "compare speed, quality and memory on several inputs") \
    COMMAND(exact, "find the optimum of an input's final graph") \
    COMMAND(list, "list the algorithms, families and data sets") \
    COMMAND(info, "tell how an input is read, and what graph it gives") \
    COMMAND(convert, "write any input as a .seq file") \
    COMMAND(generate, "write a synthetic workload as a .seq file") \
    COMMAND(fetch, "download a published data set") \
    COMMAND(suite, "do the runs of a suite file, here or on a cluster") \
    COMMAND(merge, "join the results files of a suite's shards") \
    COMMAND(export, "print a results file as CSV, one row per run") \
    COMMAND(report, "make tables, figures and a web page from results files") \
    COMMAND(table, "print one table of results as LaTeX, Markdown or CSV") \
    COMMAND(compare, "list the changes in quality and time between two results files") \
    COMMAND(artifact, "write a folder from which anybody can check the results") \
    COMMAND(claims, "put each claim of the paper to the test") \
    COMMAND(worst, "search for a stream on which an algorithm does badly, or fails") \
    COMMAND(shrink, "make a stream on which an algorithm fails as small as it can be") \
    /* end of the commands */
// clang-format on

#define DECLARE_COMMAND(name, summary) int command_##name(int argc, char **argv);
FOR_EACH_COMMAND(DECLARE_COMMAND)

#endif
