#include "commands/input.h"

#include "fetch.h"
#include "util/alloc.h"
#include "util/files.h"

#include <inttypes.h>
#include <stdlib.h>
#include <string.h>

void input_flags_init(input_flags *flags) {
    static const struct {
        const char *name, *value_name, *help;
    } table[] = {
        {"window", "W", "delete an edge W after its latest event, as 30d or 5000"},
        {"weights", "RULE", "set, sum or count: a record gives a weight, adds one, or adds 1"},
        {"step", "S", "all changes within a stretch of S are one step, as 1h or 300"},
        {"directed", NULL, "each direction comes and goes on its own, and their weights add up"},
        {"two-sided", NULL, "the two vertex columns are separate id spaces"},
        {"columns", "ROLES", "as u=1,v=2,time=date; also end, op and weight"},
        {"format", "NAME", "in place of the detected one; 'mkec list' has the names"},
        {"separator", "NAME", "comma, semicolon, tab, bar or space, in place of the detected one"},
        {"header", "yes|no", "whether the first row names the columns"},
        {"date-order", "ORDER", "dmy, mdy or ymd, where the dates leave it open"},
        {"decimal", "MARK", "point or comma, where the numbers leave it open"},
        {"matrix-size", "N", "the rows of a traffic matrix, where the file leaves it open"},
        {"skip-rows", "N", "pass over the first N lines"},
        {"bad-rows", "skip", "count the rows that cannot be read, and go on"},
        {"vertices", "KIND", "hosts or endpoints: whether address:port keeps its port"},
        {"comments", "yes|no", "whether a row that starts with # or % is a comment"},
        {"graph", "N", "the graph to read from a file with several"},
        {"member", "NAME", "the file to read from an archive"},
        {"max-bytes", "SIZE", "the limit on unpacked input (default 16G)"},
        {"model", "NAME", "replay the graph under an update model, as churn"},
        {"adversary", "NAME", "let an adversary choose the updates, as delete-colored"},
        {"updates", "N", "the length of a model's or adversary's stream"},
        {"live", "SHARE", "the share of the edges that it keeps live"},
        {"drift", "SHARE", "the share of a model's updates that change a weight"},
        {"burst", "N", "the longest run of the model bursty"},
        {"undo", "SHARE", "the share that the model undo takes back"},
        {"replay", "HOW", "adaptive, or oblivious: recorded under another seed"},
    };
    _Static_assert(COUNT_OF(table) < INPUT_OPTION_ROOM, "the table ends with {0}");
    *flags = (input_flags){0};
    for (size_t i = 0; i < COUNT_OF(table); i++) {
        flags->options[i] = (option){
            table[i].name, 0, OPTION_SETTING, &flags->settings, table[i].value_name, table[i].help};
    }
}

void input_flags_free(input_flags *flags) {
    text_list_free(&flags->settings);
}

workload *input_workload(const input_flags *flags, const char *operand, failure *why) {
    failure unused;
    bool named = is_dataset_name(operand) && !file_check_readable(operand, &unused);
    char *source = text_format("%s=%s", named ? "dataset" : "file", operand);
    text_list items = {0};
    text_list_add(&items, source);
    for (size_t i = 0; i < flags->settings.count; i++) {
        text_list_add(&items, flags->settings.items[i]);
    }
    workload *result = workload_new((const char *const *)items.items, items.count, NULL, NULL, why);
    text_list_free(&items);
    free(source);
    return result;
}

char *input_dropped(const stream_notes *notes) {
    const struct {
        uint64_t count;
        const char *noun, *rest;
    } kinds[] = {{notes->bad_rows, "bad row", ""},
                 {notes->loops, "loop", ""},
                 {notes->repeated_inserts, "insert", " of a present edge"},
                 {notes->absent_deletes, "delete", " of an absent edge"}};
    char *text = NULL;
    for (size_t i = 0; i < COUNT_OF(kinds); i++) {
        if (kinds[i].count) {
            text_append(&text, "%s%" PRIu64 " %s%s%s", text ? ", " : "", kinds[i].count,
                        kinds[i].noun, kinds[i].count == 1 ? "" : "s", kinds[i].rest);
        }
    }
    return text;
}

void input_announce(const workload *source, const stream *updates) {
    char *dropped = input_dropped(&updates->notes);
    notice("%s: %s%s%s", workload_name(source), updates->notes.reading, dropped ? "; dropped " : "",
           dropped ? dropped : "");
    free(dropped);
    if (*updates->notes.notice) {
        notice("%s: %s", workload_name(source), updates->notes.notice);
    }
    if (*updates->notes.warning) {
        notice("%s: warning: %s", workload_name(source), updates->notes.warning);
    }
}

int report_why(const failure *why) {
    int status = why->usage ? report_usage("%s", why->message) : report_failure("%s", why->message);
    fputs(why->details, stderr);
    return status;
}
