#include "worst/witness.h"

#include <string.h>

witness_board *witness_board_create(uint32_t most_updates) {
    size_t per_place = most_updates * (sizeof(draft_update) + 2 * sizeof(int32_t));
    size_t bytes = sizeof(witness_board) + 2 * per_place;
    witness_board *board = shared_memory_create(bytes);
    board->bytes = bytes;
    for (size_t i = 0; i < 2; i++) {
        witness *place = &board->places[i];
        place->updates = (void *)((char *)(board + 1) + i * per_place);
        place->colors = (int32_t *)(place->updates + most_updates);
        place->optimal_colors = place->colors + most_updates;
    }
    return board;
}

void witness_board_free(witness_board *board) {
    shared_memory_free(board, board->bytes);
}

const witness *latest_witness(const witness_board *board) {
    return board->published ? &board->places[board->published % 2] : NULL;
}

bool publish_witness(witness_board *board, replayer *player, const draft *shrunk, bool is_minimal,
                     const diagnosis *examined) {
    witness *next = &board->places[(board->published + 1) % 2];
    const bool is_ratio = player->maximized == MAXIMIZE_RATIO;
    replay_for_colors(player, shrunk);
    const pair_list *graph = &player->graph;
    next->colored = next->colored_count = 0;
    for (uint32_t i = 0; i < graph->count; i++) {
        next->colors[i] = player->colors[i];
        next->colored_count += player->colors[i] != MKEC_UNCOLORED;
        next->colored += player->colors[i] != MKEC_UNCOLORED ? graph->pairs[i].weight : 0;
    }
    next->optimum =
        optimum_with_colors(&player->optima, graph, PROOF_IF_NEEDED, next->optimal_colors);
    if (is_ratio && next->optimum.lower < next->optimum.upper && !is_breach(examined->kind)) {
        return false;
    }
    next->value = is_ratio ? ratio_of((double)next->optimum.lower, (double)next->colored)
                           : player->readings[shrunk->step_count - 1];
    next->proven_ratio = examined->proven_ratio;
    next->mean = examined->kind == FAULT_MEAN_RATIO ? examined->mean : (seed_mean){0};
    if (is_ratio && !examined->is_deterministic && next->mean.seed_count == 0) {
        next->mean = mean_over_fresh_seeds(player, shrunk);
    }
    next->is_minimal = is_minimal;
    next->count = shrunk->count;
    memcpy(next->updates, shrunk->updates, shrunk->count * sizeof *shrunk->updates);
    next->effort = player->budget->notes->effort;
    /* A search that has started again comes by its earlier witnesses a second time. */
    const witness *latest = latest_witness(board);
    board->published += !latest || latest->effort <= next->effort;
    return true;
}
