/* The two kinds of step of augment-weighted; augment_weighted.c chooses between them. */
#ifndef MKEC_WEIGHTED_AUGMENT_STEPS_H
#define MKEC_WEIGHTED_AUGMENT_STEPS_H

#include "weighted/entries.h"

#define MKEC_NO_BUDGET UINT32_MAX

/* The default, in price_step.c. */
mkec_status mkec_create_with_prices(const mkec_parameters *parameters, uint32_t effort,
                                    void **state);

/* The step that counts its colour changes beforehand, in exchange_step.c. */
mkec_status mkec_create_with_exchanges(const mkec_parameters *parameters, uint32_t effort,
                                       bool low_recourse, uint32_t budget, void **state);

#endif
