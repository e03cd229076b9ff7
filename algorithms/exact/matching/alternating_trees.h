/* The search of the weighted blossom algorithm.
 *
 * Throughout, the dual is feasible, matched edges are tight, and each blossom is matched inside but
 * for its base. So by complementary slackness the matching is the heaviest once no unmatched vertex
 * has a price. Each one that has is the root of a tree of tight edges, which are in turn unmatched
 * and matched. As the clock runs, prices fall in the even blossoms and rise in the odd ones, which
 * lowers the dual's sum, until one of these events is due:
 *
 *   - An edge from an even blossom becomes tight. If it leads to a matched blossom outside the
 *     trees, the tree grows. If it leads to an even blossom of the same tree, it closes an odd
 *     cycle, which is shrunk. If it leads to another tree or to an unmatched blossom, the matching
 *     is augmented, and the trees at its ends are done.
 *   - The price of an even vertex reaches 0. It becomes unmatched in place of the root, and the
 *     tree is done.
 *   - The value of an odd blossom reaches 0, and it is expanded.
 *
 * All trees grow at once, and events of the same time are taken in the order in which they were
 * found. So a tree stays small while another is near, and blossoms nest less than under one tree at
 * a time. A tree costs O(log m) for each edge at a vertex that becomes even in it, and for each
 * vertex of a blossom that ceases to be odd. The worst case is a large region of tight edges, which
 * many trees enter one after another: each then scans all of it. */
#ifndef MKEC_EXACT_MATCHING_ALTERNATING_TREES_H
#define MKEC_EXACT_MATCHING_ALTERNATING_TREES_H

#include "exact/matching/nested_blossoms.h"

/* Makes the matching and the dual optimal, unless the search ends first. At the start every blossom
 * is a single vertex, and every price is an even number. Tight edges then keep the parity of all
 * prices in the trees equal to that of the clock, so that every event has a whole time. */
void mkec_grow_trees(mkec_blossoms *all);

#endif
