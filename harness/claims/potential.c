#include "claims/potential.h"

#include "claims/cases.h"
#include "core/bits.h"
#include "matching/sparsifier.h"

#include <string.h>

/* Where the exact sign says that a bound is missed, it is shown as missed by at least this. */
static const double VISIBLE_SHORTFALL = 1e-6;

static int edge_level(const potential_check *check, uint32_t u, uint32_t v) {
    return check->levels[u] > check->levels[v] ? check->levels[u] : check->levels[v];
}

static void add_multiple(polynomial *sum, const polynomial *term, int32_t times, int reach) {
    for (int i = MOST_EXPONENT - reach; i <= MOST_EXPONENT + reach; i++) {
        sum->coefficients[i] += times * term->coefficients[i];
    }
}

/* With epsilon = beta - 1, epsilon times the potential is the sum of (beta^2 - beta) * (L - level)
 * over the edges, and of max(0, b * beta^level - W * beta^(level + 1)) over the risen vertices. */
static polynomial current_potential(const potential_check *check) {
    polynomial potential = {0};
    for (uint32_t v = 0; v < check->vertex_count; v++) {
        polynomial own = {0};
        polynomial_add(&own, (int32_t)check->capacities[v], check->levels[v]);
        for (uint32_t rest = check->neighbors[v]; rest; rest &= rest - 1) {
            uint32_t u = mkec_lowest_bit(rest);
            int level = edge_level(check, u, v);
            polynomial_add(&own, -1, check->levels[v] + 1 - level);
            polynomial_add(&potential, (u < v) * (check->top_level - level), 2);
            polynomial_add(&potential, (u < v) * (level - check->top_level), 1);
        }
        if (check->has_risen[v] && polynomial_value(&own, &check->base) > 0) {
            add_multiple(&potential, &own, 1, check->base.reach);
        }
    }
    return potential;
}

/* Epsilon times the drop of the potential since the last call. */
static polynomial take_release(potential_check *check) {
    polynomial release = check->potential;
    check->potential = current_potential(check);
    add_multiple(&release, &check->potential, -1, check->base.reach);
    return release;
}

/* The released potential for each edge, in units of epsilon. The value is rounded, but it is below
 * `share` exactly if the true value is. */
static double release_per_edge(const potential_check *check, polynomial release, int32_t edges,
                               int32_t share) {
    polynomial_add(&release, -share * edges, 2);
    polynomial_add(&release, 2 * share * edges, 1);
    polynomial_add(&release, -share * edges, 0);
    const double q = check->base.q;
    const double surplus = polynomial_value(&release, &check->base) * q * q;
    if (edges == 0) {
        return surplus < 0 ? 0 : INFINITY;
    }
    return share + (surplus < 0 ? fmin(surplus / edges, -VISIBLE_SHORTFALL) : surplus / edges);
}

static void mark_invalid(potential_check *check) {
    check->least_release = check->least_fall_release = NAN;
}

/* A move touches the edges at the vertex's own level, once for each level that it passes. */
static bool check_move(void *context, uint32_t v, uint32_t level) {
    potential_check *check = context;
    if (level > (uint32_t)check->top_level) {
        mark_invalid(check);
        return false;
    }
    const int from = check->levels[v];
    const int to = (int)level;
    int32_t touched = 0;
    for (uint32_t rest = check->neighbors[v]; rest; rest &= rest - 1) {
        touched += edge_level(check, mkec_lowest_bit(rest), v) == from ? abs(to - from) : 0;
    }
    check->touched += (uint32_t)touched;
    check->levels[v] = to;
    check->has_risen[v] = true;
    const polynomial release = take_release(check);
    check->least_release = fmin(check->least_release, release_per_edge(check, release, touched, 1));
    if (to < from) {
        check->least_fall_release =
            fmin(check->least_fall_release, release_per_edge(check, release, touched, 2));
    }
    return potential_holds(check);
}

void potential_start(potential_check *check, const claim_parts *parts, uint32_t vertex_count,
                     const uint32_t *capacities, uint32_t q) {
    const int top_level = (int)ceil(log(vertex_count) / log1p(1.0 / q));
    *check = (potential_check){.vertex_count = vertex_count,
                               .top_level = top_level,
                               .base = polynomial_base_of(q, top_level + 2),
                               .least_release = INFINITY,
                               .least_fall_release = INFINITY};
    memcpy(check->capacities, capacities, vertex_count * sizeof *capacities);
    must(parts->create_tight(vertex_count, capacities, 1.0 / q, 1, &check->matching));
    mkec_levels *levels = mkec_sparsifier_levels(&check->matching->host);
    levels->after_move = check_move;
    levels->move_context = check;
}

void potential_finish(potential_check *check) {
    mkec_fractional_destroy(check->matching);
}

/* An insertion may add beta * L to the potential, and a deletion 2 * beta / epsilon. */
static bool deposit_is_bounded(potential_check *check, bool insert) {
    polynomial unused = take_release(check);
    polynomial_add(&unused, insert ? check->top_level : 0, 2);
    polynomial_add(&unused, insert ? -check->top_level : 2, 1);
    return polynomial_value(&unused, &check->base) >= 0;
}

void potential_toggle(potential_check *check, uint32_t u, uint32_t v) {
    if (u == v || !potential_holds(check)) {
        return;
    }
    const bool insert = !potential_has_edge(check, u, v);
    check->neighbors[u] ^= 1U << v;
    check->neighbors[v] ^= 1U << u;
    if (!deposit_is_bounded(check, insert)) {
        mark_invalid(check);
        return;
    }
    mkec_status status =
        (insert ? mkec_fractional_insert : mkec_fractional_delete)(check->matching, u, v);
    if (!potential_holds(check)) {
        return;
    }
    must(status);
    for (uint32_t w = 0; w < check->vertex_count; w++) {
        if (mkec_fractional_level(check->matching, w) != check->levels[w]) {
            mark_invalid(check); /* a move went unreported */
        }
    }
}
