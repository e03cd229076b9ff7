/* Finds the column of weights, and decides which columns may mark deletions. Weights are used only
 * when the user asks for them. Otherwise the column is still looked for, to tell the user of it,
 * and because its zeros may delete. The cost is O(columns). */
#include "readers/table/announced.h"
#include "readers/table/layout.h"

/* If weights are asked for, one column must have more evidence for them than any other. */
bool choose_weights(table *t) {
    bool needed = timeline_needs_amounts(&t->in->events), given = t->in->values->text[KEY_COLUMNS];
    bool fixed = has_role(&t->plan, ROLE_WEIGHT);
    layout plan = t->plan;
    assign_role(t, &plan, ROLE_WEIGHT, needed ? EVIDENCE_POSSIBLE : EVIDENCE_LIKELY);
    if (needed && !has_role(&plan, ROLE_WEIGHT) && t->nameless && !given &&
        has_role(&plan, ROLE_TIME) && !holds_calendar_times(facts_of(t, ROLE_TIME))) {
        /* In "u v x" without names, x was taken for the time, and is the only column left for
         * weights. */
        plan = layout_with(layout_with(plan, ROLE_WEIGHT, plan.columns[ROLE_TIME]), ROLE_TIME,
                           NO_COLUMN);
    }
    size_t best = plan.columns[ROLE_WEIGHT],
           rival = needed && !fixed ? rival_for(t, &plan, ROLE_WEIGHT) : NO_COLUMN;
    if (rival != NO_COLUMN) {
        return fail_in(t->in, 0, "both %s and %s could be the weight",
                       label_of(&t->rows, best).text, label_of(&t->rows, rival).text) ||
               offer_layout(t, plan) || offer_layout(t, layout_with(plan, ROLE_WEIGHT, rival));
    }
    bool found = best != NO_COLUMN, named = found && t->names[best].likely & 1U << ROLE_WEIGHT;
    t->zero_deletes &= !needed;
    t->plan = needed || (!given && (named || t->nameless)) ? plan : t->plan;
    return declare_weights(t->in, found && (needed || named || t->facts.columns[best].varies)
                                      ? label_of(&t->rows, best).text
                                      : NULL);
}

/* Sets the tests that events.c runs. Signs, flags and "up" or "down" can be ratings or votes as
 * well as operations, so they are tested, while "add" and "delete" are believed. Weights that were
 * not asked for keep their role only if their zeros may delete. */
void review_deletions(table *t) {
    size_t op = t->plan.columns[ROLE_OP];
    t->tests_operation =
        op != NO_COLUMN && !t->in->values->text[KEY_COLUMNS] && !format_is(t->in, "konect") &&
        !(t->names[op].certain & 1U << ROLE_OP) &&
        (holds_numbers(facts_of(t, ROLE_OP)) ||
         ((t->rows.name_count || op) && span_among(span_of(facts_of(t, ROLE_OP)->first.shown.text),
                                                   "+ - up down on off true false")));
    if (!has_role(&t->plan, ROLE_WEIGHT) || t->zero_deletes ||
        timeline_needs_amounts(&t->in->events)) {
        return;
    }
    const column_facts *weights = facts_of(t, ROLE_WEIGHT);
    size_t column = t->plan.columns[ROLE_WEIGHT];
    bool is_list = !is_graph_file(t->rows.stored) && !has_role(&t->plan, ROLE_OP) &&
                   !has_role(&t->plan, ROLE_END);
    t->tests_zeros = is_list && !format_is(t->in, "konect") && weights->least == 0 &&
                     weights->varies && has_role(&t->plan, ROLE_TIME);
    t->plan.columns[ROLE_WEIGHT] = t->tests_zeros ? column : NO_COLUMN;
    layout signs = layout_with(t->plan, ROLE_OP, column),
           times = layout_with(t->plan, ROLE_TIME, column);
    if (is_list && !t->tests_zeros && holds_flags(weights) && weights->least <= 0 &&
        !konect_says(t->in, "signed multisigned weighted multiweighted")) {
        WARN(t->in,
             "a weight of %.0f is read as an edge like any other; if it deletes, give --columns %s",
             weights->least, layout_flag(&signs).text);
    } else if (is_list && !has_role(&t->plan, ROLE_TIME) && holds_calendar_times(weights)) {
        WARN(t->in, "the weights look like times; if they are, give --columns %s",
             layout_flag(&times).text);
    }
}
