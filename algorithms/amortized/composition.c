#include "amortized/composition.h"

/* After `auto`, in the order of mkec_coloring_method. */
const char *const mkec_colorer_names[] = {"auto", "vizing", "gabow", "dhz", "koenig", "cos", NULL};
const char *const mkec_repair_names[] = {"off", "on", NULL};

static mkec_coloring_method chosen_colorer(bool bipartite, const uint32_t *options) {
    const mkec_coloring_method automatic = bipartite ? MKEC_COLORING_KOENIG : MKEC_COLORING_VIZING;
    return options[MKEC_OPTION_COLORER] ? options[MKEC_OPTION_COLORER] - 1 : automatic;
}

/* With `auto`, a general graph gets Duan-He-Zhang once the degree reaches the paper's threshold. */
static bool switches(bool bipartite, const uint32_t *options) {
    return !bipartite && !options[MKEC_OPTION_COLORER];
}

mkec_status mkec_compose(const mkec_source *source, bool bipartite,
                         const mkec_parameters *parameters, const uint32_t *options, void **state) {
    mkec_composition composition = {source, mkec_colorers[chosen_colorer(bipartite, options)],
                                    switches(bipartite, options), options[MKEC_OPTION_REPAIR]};
    return mkec_amortizer_create(&composition, parameters, state);
}

static uint32_t most_extra_colors(bool bipartite, const mkec_parameters *parameters,
                                  const uint32_t *options) {
    const mkec_coloring_method colorer = chosen_colorer(bipartite, options);
    if (colorer == MKEC_COLORING_DUAN_HE_ZHANG ||
        (switches(bipartite, options) &&
         mkec_in_duan_he_zhang_range(parameters->vertex_count, parameters->k,
                                     parameters->epsilon))) {
        return mkec_duan_he_zhang_extra_colors(parameters->k, parameters->epsilon);
    }
    /* Vizing and Gabow use their spare colour last, and at k = 1 no edge needs it. */
    return colorer == MKEC_COLORING_KOENIG || colorer == MKEC_COLORING_COLE_OST_SCHIRRA ||
                   parameters->k == 1
               ? 0
               : 1;
}

double mkec_composition_loss(bool bipartite, const mkec_parameters *parameters,
                             const uint32_t *options) {
    const double k = parameters->k;
    return (k + most_extra_colors(bipartite, parameters, options)) / k *
           mkec_amortization_loss(parameters->epsilon);
}
