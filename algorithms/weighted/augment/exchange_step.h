/* The step of augment-weighted where changes are counted. It makes the exchanges that gain most
 * for each colour change first, until none pays or the budget is spent. The rest wait. */
#ifndef MKEC_WEIGHTED_AUGMENT_EXCHANGE_STEP_H
#define MKEC_WEIGHTED_AUGMENT_EXCHANGE_STEP_H

#include "weighted/entries.h"

#define MKEC_NO_BUDGET UINT32_MAX

mkec_status mkec_create_with_exchanges(const mkec_parameters *parameters, uint32_t effort,
                                       bool low_recourse, uint32_t budget, void **state);

#endif
