/* Makes a stepwise program look like a plugin: a table whose functions send each step to the
 * program, and answer queries from a copy of its colouring. The verifier, the adversaries and the
 * search for worst cases therefore need no code of their own for it.
 *
 * A table's functions get no context, and return only a status. So the program, its time and its
 * fault are global: a process talks to one program, with one instance at a time. That process is a
 * worker, whose limits cover the program, and whose end kills it. The program is started for the
 * first instance and serves the later ones too, since a search makes thousands. */
#ifndef MKEC_HARNESS_STEPWISE_H
#define MKEC_HARNESS_STEPWISE_H

#include "suite/stepwise_protocol.h"

/* It uses weights, and claims nothing: no ratio, no epsilon, and not to be deterministic. */
mkec_algorithm stepwise_table(const char *name);

/* Names the program that instances talk to. Its texts are not copied. */
void stepwise_choose(stepwise_program program);

/* Returns whether the work with an instance has `succeeded`, and the program has no fault. A fault
 * replaces the message of `why`, which could only name a status. */
bool stepwise_explain(bool succeeded, failure *why);

/* Ends the program first, if one is running. */
bool stepwise_finish(bool succeeded, failure *why);

/* Fails if the last two instances got the same seed and steps, but changed different colours. They
 * are an adversary's game and the run that measures it, which the game must have foreseen. */
bool stepwise_check_repetition(failure *why);

/* Both are of the latest instance. The time is that of its steps, each from the writing of its
 * first line to the reading of its 'done'. */
const stepwise_fault *stepwise_last_fault(void);
uint64_t stepwise_last_ns(void);

#endif
