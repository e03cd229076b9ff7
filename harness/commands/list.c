/* `mkec list`: prints the algorithms, families, models, adversaries, weights, data sets and
 * formats, from the tables that the program itself uses. */
#include "cli/options.h"
#include "commands/commands.h"
#include "suite/algorithm_set.h"
#include "util/alloc.h"
#include "workload.h"

enum {
    NAME_WIDTH = 20
};

/* The topics after the first are in the order of listing_kind. */
static const char *const TOPICS[] = {"algorithms", "families", "models", "adversaries",
                                     "weights",    "datasets", "formats"};
static const char *const TITLES[] = {"Algorithms",  "Families",          "Update models",
                                     "Adversaries", "Weights and steps", "Data sets",
                                     "File formats"};

static void print_line(const char *name, const char *text) {
    printf("  %-*s %s\n", NAME_WIDTH, name, text ? text : "");
}

static void list_algorithms(const algorithm_set *known) {
    const mkec_algorithm *algorithm = NULL;
    for (size_t i = 0; (algorithm = algorithm_set_at(known, i)); i++) {
        print_line(algorithm->name, algorithm->summary);
        for (uint32_t j = 0; j < algorithm->option_count; j++) {
            const mkec_option *setting = &algorithm->options[j];
            AUTO_FREE char *line = text_of_option(setting);
            AUTO_FREE char *value = text_of_option_value(setting, setting->default_value);
            text_append(&line, " (%s)  %s", value, setting->summary ? setting->summary : "");
            printf("  %-*s   :%s\n", NAME_WIDTH, "", line);
        }
    }
}

static void list_workloads(listing_kind kind) {
    listing_entry entry;
    for (size_t i = 0; workload_listing(kind, i, &entry); i++) {
        print_line(entry.name, entry.summary);
        if (*entry.details) {
            printf("  %-*s   %s\n", NAME_WIDTH, "", entry.details);
        }
    }
}

static bool list_topics(const char *wanted, const text_list *plugins, const text_list *stepwise,
                        failure *why) {
    const char *nearest = wanted ? text_nearest(wanted, TOPICS, COUNT_OF(TOPICS)) : NULL;
    if (wanted && !text_equal(wanted, nearest)) {
        return fail_usage(why, "unknown topic '%s'; the nearest is '%s'", wanted, nearest);
    }
    algorithm_set known = {0};
    bool loaded = algorithm_set_add_plugins(&known, plugins, why) &&
                  algorithm_set_add_stepwise_programs(&known, stepwise, why);
    for (size_t i = 0; loaded && i < COUNT_OF(TOPICS); i++) {
        if (wanted && TOPICS[i] != nearest) {
            continue;
        }
        printf("%s%s:\n", i && !wanted ? "\n" : "", TITLES[i]);
        if (i == 0) {
            list_algorithms(&known);
        } else {
            list_workloads((listing_kind)(i - 1));
        }
    }
    algorithm_set_free(&known);
    return loaded;
}

int command_list(int argc, char **argv) {
    text_list plugins = {0}, stepwise = {0};
    const option options[] = {
        {"plugin", 0, OPTION_TEXTS, &plugins, "FILE.so", "list this plugin's algorithm too"},
        STEPWISE_OPTION(stepwise),
        {0},
    };
    const command_syntax syntax = {
        .usage = "list [algorithms|families|models|adversaries|weights|datasets|formats]",
        .description = "Lists what mkec can run and what it can run it on, with the defaults.",
        .example = "mkec list algorithms",
        .options = options,
        .max_operands = 1,
    };
    command_call call = command_begin(&syntax, argc, argv);
    const char *topic = call.operands.count ? call.operands.items[0] : NULL;
    return command_end(&call, call.proceeds && list_topics(topic, &plugins, &stepwise, &call.why));
}
