#include "exact/matching/nested_blossoms.h"

bool mkec_start_blossoms(mkec_search *search, const mkec_problem *problem, const mkec_wide *prices,
                         mkec_blossoms *all) {
    uint32_t n = problem->graph.vertex_count;
    *all = (mkec_blossoms){.search = search, .problem = problem, .first_vacant = MKEC_NONE};
    all->vertices = mkec_search_take(search, n, sizeof *all->vertices);
    all->outermost = mkec_search_take(search, n, sizeof *all->outermost);
    all->covered = mkec_search_take(search, n / 2, sizeof *all->covered);
    all->cycle = mkec_search_take(search, n, sizeof *all->cycle);
    if (search->status != MKEC_OK) {
        return false;
    }
    for (uint32_t v = 0; v < n; v++) {
        all->vertices[v] = (mkec_blossom_vertex){.price = prices[v], .leader = v};
        all->outermost[v] = (mkec_blossom){.size = 1, .last = v, .base = v, .matched = MKEC_NONE};
    }
    search->workspace.work += n;
    return true;
}

void mkec_set_label(mkec_blossoms *all, uint32_t leader, mkec_label label) {
    mkec_blossom *blossom = &all->outermost[leader];
    mkec_wide shift = (blossom->label - label) * all->now;
    blossom->offset += shift;
    blossom->value -= 2 * shift;
    blossom->label = label;
}

void mkec_match_arc(mkec_blossoms *all, uint32_t arc) {
    for (uint32_t reverse = 0; reverse < 2; reverse++) {
        mkec_blossom *blossom = &all->outermost[mkec_tail_leader(all, arc ^ reverse)];
        blossom->matched = arc ^ reverse;
        blossom->base = mkec_arc_tail(all, arc ^ reverse);
    }
}

/* Gives the vertices of `child` the leader `leader`, and adds `shift` to their stored prices. */
static void assign_vertices(mkec_blossoms *all, uint32_t child, uint32_t leader, mkec_wide shift) {
    for (MKEC_VERTICES_FROM(v, all, child, all->outermost[child].size)) {
        all->vertices[v].leader = leader;
        all->vertices[v].price += shift;
    }
    all->search->workspace.work += 2 + all->outermost[child].size / 2;
}

/* Copies the largest child to a vacant entry, and returns its index. */
static uint32_t cover(mkec_blossoms *all, const mkec_blossom *child) {
    uint32_t index = all->first_vacant;
    if (index == MKEC_NONE) {
        index = all->covered_count++;
    } else {
        all->first_vacant = all->covered[index].largest_child;
    }
    all->covered[index] = *child;
    return index;
}

uint32_t mkec_shrink_cycle(mkec_blossoms *all, uint32_t count, uint32_t base_child) {
    MKEC_ASSERT(count >= 3 && count % 2 == 1);
    uint32_t leader = base_child;
    for (uint32_t i = 0; i < count; i++) {
        mkec_blossom *child = &all->outermost[all->cycle[i].leader];
        mkec_set_label(all, all->cycle[i].leader, MKEC_UNLABELED);
        child->sibling = all->cycle[(i + 1) % count].leader;
        child->arc = all->cycle[i].arc;
        leader = child->size > all->outermost[leader].size ? all->cycle[i].leader : leader;
    }
    mkec_blossom *parent = &all->outermost[leader];
    parent->largest_child = cover(all, parent);
    parent->value = 0;
    parent->base = all->outermost[base_child].base;
    parent->matched = all->outermost[base_child].matched;
    for (uint32_t at = parent->sibling; at != leader; at = all->outermost[at].sibling) {
        const mkec_blossom *child = &all->outermost[at];
        assign_vertices(all, at, leader, child->offset - parent->offset);
        all->vertices[parent->last].next = at;
        parent->last = child->last;
        parent->size += child->size;
    }
    return leader;
}

uint32_t mkec_expand_blossom(mkec_blossoms *all, uint32_t leader) {
    mkec_set_label(all, leader, MKEC_UNLABELED);
    const mkec_blossom parent = all->outermost[leader];
    MKEC_ASSERT(parent.size > 1);
    all->outermost[leader] = all->covered[parent.largest_child];
    all->outermost[leader].offset = parent.offset;
    all->covered[parent.largest_child].largest_child = all->first_vacant;
    all->first_vacant = parent.largest_child;
    uint32_t count = 1;
    for (uint32_t at = all->outermost[leader].sibling; at != leader;
         at = all->outermost[at].sibling) {
        assign_vertices(all, at, at, 0);
        all->outermost[at].offset = parent.offset;
        count++;
    }
    uint32_t at = all->vertices[parent.base].leader;
    all->outermost[at].base = parent.base;
    all->outermost[at].matched = parent.matched;
    for (uint32_t i = 0; i < count; i++, at = all->outermost[at].sibling) {
        all->cycle[i] = (mkec_child){at, all->outermost[at].arc};
        if (i % 2 == 1) {
            mkec_match_arc(all, all->cycle[i].arc);
        }
    }
    return count;
}
