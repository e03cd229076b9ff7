#include "report/select/machines.h"

#include "results/provenance.h"
#include "util/alloc.h"

#define LETTERS 26

/* A row without the column `machine` can match two rows that differ in it, so a row joins a
 * machine only if it matches all that are there. */
static bool fits_machine(const machine_list *machines, size_t row, size_t machine) {
    const provenance_row *rows = machines->source->provenance;
    for (size_t other = 0; other < row; other++) {
        if (machines->by_provenance[other] == machine &&
            !is_same_machine(&rows[row], &rows[other])) {
            return false;
        }
    }
    return true;
}

/* After Z come A2, B2 and so on. */
static void add_label(text_list *labels) {
    size_t round = labels->count / LETTERS;
    text_list_add_format(labels, "%c%.0zu", 'A' + (int)(labels->count % LETTERS),
                         round > 0 ? round + 1 : 0);
}

machine_list list_machines(const results *all) {
    machine_list machines = {all, .by_provenance = allocate(all->provenance_count, sizeof(size_t))};
    AUTO_FREE bool *is_used = allocate(all->provenance_count, sizeof *is_used);
    for (size_t i = 0; i < all->run_count; i++) {
        const run_row *run = &all->runs[i];
        if (run->provenance < all->provenance_count && !run->witness && !run_is_external(run)) {
            is_used[run->provenance] = true;
        }
    }
    for (size_t row = 0; row < all->provenance_count; row++) {
        size_t machine = 0;
        while (machine < machines.labels.count && !fits_machine(&machines, row, machine)) {
            machine++;
        }
        if (is_used[row] && machine == machines.labels.count) {
            add_label(&machines.labels);
        }
        machines.by_provenance[row] = is_used[row] ? machine : NO_MACHINE;
    }
    return machines;
}

void machine_list_free(machine_list *machines) {
    free(machines->by_provenance);
    text_list_free(&machines->labels);
}

size_t machine_of(const machine_list *machines, const run_row *run) {
    return run && !run_is_external(run) && run->provenance < machines->source->provenance_count
               ? machines->by_provenance[run->provenance]
               : NO_MACHINE;
}

size_t joint_machine(size_t a, size_t b) {
    return a == NO_MACHINE ? b : b == NO_MACHINE || a == b ? a : MIXED_MACHINES;
}

const provenance_row *machine_provenance(const machine_list *machines, size_t machine) {
    for (size_t row = 0; machine != NO_MACHINE && row < machines->source->provenance_count; row++) {
        if (machines->by_provenance[row] == machine) {
            return &machines->source->provenance[row];
        }
    }
    return NULL;
}

number_text machine_mark(const machine_list *machines, size_t machine, const char *before,
                         const char *after) {
    number_text mark = {""};
    if (has_several_machines(machines) && machine < machines->labels.count) {
        snprintf(mark.text, sizeof mark.text, "%s%s%s", before, machines->labels.items[machine],
                 after);
    }
    return mark;
}
