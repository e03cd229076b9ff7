/* Replays an artifact's runs and certifies its baselines, each in a worker that writes its own
 * files.
 *
 * A run goes through the same verified pass as when it was measured, and has to end in the stored
 * colouring. Its figures are not compared here, and not taken from here: the artifact has the
 * stored ones, and whether those are right is for mkec-check to say. */
#ifndef MKEC_HARNESS_ARTIFACT_REPLAY_H
#define MKEC_HARNESS_ARTIFACT_REPLAY_H

#include "artifact/contents.h"

/* Writes streams/, colorings/ and certificates/ in the folder. Sets each run's shape and certified
 * share, and the certified bounds of its baseline. The runs come first, since they take less time
 * and are the more likely to be refused. */
bool artifact_replay(artifact *made, const char *folder, uint64_t parallel, failure *why);

#endif
