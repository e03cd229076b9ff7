#include "amortized/composition.h"

enum {
    AUTO,
    VIZING,
    GABOW,
    DUAN_HE_ZHANG,
    KOENIG,
    COLE_OST_SCHIRRA
};

const char *const mkec_colorer_names[] = {"auto", "vizing", "gabow", "dhz", "koenig", "cos", NULL};
const char *const mkec_repair_names[] = {"off", "on", NULL};

static mkec_colorer *const colorers[] = {
    [VIZING] = mkec_colorer_vizing,
    [GABOW] = mkec_colorer_gabow,
    [DUAN_HE_ZHANG] = mkec_colorer_duan_he_zhang,
    [KOENIG] = mkec_colorer_koenig,
    [COLE_OST_SCHIRRA] = mkec_colorer_cole_ost_schirra,
};

static uint32_t chosen_colorer(bool bipartite, const uint32_t *options) {
    uint32_t colorer = options[MKEC_OPTION_COLORER];
    return colorer != AUTO ? colorer : bipartite ? KOENIG : VIZING;
}

static bool switches(bool bipartite, const uint32_t *options) {
    return !bipartite && options[MKEC_OPTION_COLORER] == AUTO;
}

mkec_status mkec_compose(const mkec_source *source, bool bipartite,
                         const mkec_parameters *parameters, const uint32_t *options, void **state) {
    mkec_composition composition = {source, colorers[chosen_colorer(bipartite, options)],
                                    switches(bipartite, options), options[MKEC_OPTION_REPAIR]};
    return mkec_amortizer_create(&composition, parameters, state);
}

static uint32_t most_extra_colors(bool bipartite, const mkec_parameters *parameters,
                                  const uint32_t *options) {
    const uint32_t colorer = chosen_colorer(bipartite, options);
    if (colorer == DUAN_HE_ZHANG ||
        (switches(bipartite, options) &&
         mkec_in_duan_he_zhang_range(parameters->vertex_count, parameters->k,
                                     parameters->epsilon))) {
        return mkec_duan_he_zhang_extra_colors(parameters->k, parameters->epsilon);
    }
    /* The others try the spare colour last, and no edge of a 1-matching gets that far. */
    return colorer == KOENIG || colorer == COLE_OST_SCHIRRA || parameters->k == 1 ? 0 : 1;
}

double mkec_composition_loss(bool bipartite, const mkec_parameters *parameters,
                             const uint32_t *options) {
    const double k = parameters->k;
    return (k + most_extra_colors(bipartite, parameters, options)) / k *
           mkec_amortization_loss(parameters->epsilon);
}
