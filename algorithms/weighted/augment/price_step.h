/* The default step of augment-weighted: mends a heavy k-matching by its prices, colours the edges
 * that have joined it, and restores the load rule. */
#ifndef MKEC_WEIGHTED_AUGMENT_PRICE_STEP_H
#define MKEC_WEIGHTED_AUGMENT_PRICE_STEP_H

#include "weighted/entries.h"

mkec_status mkec_create_with_prices(const mkec_parameters *parameters, uint32_t effort,
                                    void **state);

#endif
