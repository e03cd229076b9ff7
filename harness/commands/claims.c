/* `mkec claims`: runs the experiments of harness/claims, prints their table, and fails if a claim
 * does not hold. */
#include "claims/claims.h"
#include "cli/options.h"
#include "commands/commands.h"
#include "util/alloc.h"
#include "util/files.h"

static const struct {
    const char *name;
    experiment *run;
} EXPERIMENTS[] = {
    {"the ratios of Table 1", check_ratios},
    {"dynamic b-matchings", check_dynamic_matchings},
    {"the potential of the tight levels", check_potential},
    {"colouring a k-matching", check_coloring_theorem},
    {"the polytope", check_polytope},
    {"the sparsifier", check_sparsifier},
    {"amortisation", check_amortization},
    {"update times", check_update_times},
    {"the work of the phases", check_phase_work},
};

static const struct {
    const char *name;
    void (*print)(FILE *, const claim_table *);
} TABLES[] = {{"claims.md", claim_table_print_markdown}, {"claims.csv", claim_table_print_csv}};

/* Without a table, only checks that the tables could be written. */
static bool write_tables(const char *folder, const claim_table *table, failure *why) {
    bool ok = folder_create(folder, why);
    for (size_t i = 0; ok && i < COUNT_OF(TABLES); i++) {
        AUTO_FREE char *path = path_join(folder, TABLES[i].name);
        if (table) {
            new_file file = new_file_open(path);
            TABLES[i].print(file.stream, table);
            ok = new_file_publish(&file, why);
        } else {
            ok = file_check_writable(path, why);
        }
    }
    return ok;
}

static bool check_claims(const char *folder, bool json, failure *why) {
    if (folder && !write_tables(folder, NULL, why)) {
        return false;
    }
    claim_parts parts = library_parts();
    claim_table table = {0};
    progress meter = progress_start(COUNT_OF(EXPERIMENTS));
    for (size_t i = 0; i < COUNT_OF(EXPERIMENTS); i++) {
        progress_show(&meter, i, "%s", EXPERIMENTS[i].name);
        EXPERIMENTS[i].run(&parts, &table);
    }
    progress_clear();
    (json ? claim_table_print_json : claim_table_print_text)(stdout, &table);
    size_t broken = claim_table_failures(&table);
    if (broken > 0) {
        notice("%zu of %zu claims do not hold", broken, table.count);
    }
    bool written = !folder || write_tables(folder, &table, why);
    claim_table_free(&table);
    return written && (broken == 0 || fail_quietly(why));
}

int command_claims(int argc, char **argv) {
    const char *folder = NULL;
    bool json = false;
    const option options[] = {
        {"output", 'o', OPTION_TEXT, &folder, "DIR", "also write claims.md and claims.csv there"},
        {"json", 0, OPTION_FLAG, &json, NULL, "print one JSON object per claim"},
        {0},
    };
    const command_syntax syntax = {
        .usage = "claims [-o DIR] [--json]",
        .description =
            "Runs an experiment for each claim of the paper and of our proof for\n"
            "levels=tight. Prints the observation nearest to its bound, that bound, and\n"
            "whether the claim holds. Exits with status 1 if one does not. --json and -o\n"
            "also state each claim in words.",
        .example = "mkec claims -o results/claims",
        .options = options,
    };
    command_call call = command_begin(&syntax, argc, argv);
    return command_end(&call, call.proceeds && check_claims(folder, json, &call.why));
}
