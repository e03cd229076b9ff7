/* How figures are rounded for tables and sentences. NaN is a dash. */
#ifndef MKEC_REPORT_NUMBERS_H
#define MKEC_REPORT_NUMBERS_H

#include "util/text.h"

/* To three decimals. A bound is marked and rounded up, so that it stays one. */
number_text text_of_ratio(double ratio, bool is_bound);
/* To three significant digits, but for whole parts, which have thousands separators. */
number_text text_of_amount(double value);
/* A percentage that is 0 or 100 only if the share is exactly that. */
number_text text_of_share(double share);

#endif
