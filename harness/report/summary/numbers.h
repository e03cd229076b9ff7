/* How figures are rounded for tables and sentences. NaN is a dash. */
#ifndef MKEC_REPORT_NUMBERS_H
#define MKEC_REPORT_NUMBERS_H

#include "util/text.h"

/* To three decimals. A bound is marked and rounded up, so that it stays one. */
number_text text_of_ratio(double ratio, bool is_bound);
/* A bound without a mark, rounded up or down so that it stays one. */
number_text text_of_upper_bound(double ratio);
number_text text_of_lower_bound(double ratio);
/* A share as a percentage with two decimals. A lower bound is marked and rounded down. */
number_text text_of_percentage(double share, bool is_bound);
/* To three significant digits, but for whole parts, which have thousands separators. */
number_text text_of_amount(double value);
/* The same, but a small whole number has no decimals. */
number_text text_of_count(double value);
/* An amount with its sign. */
number_text text_of_difference(double value);
/* A percentage that is 0 or 100 only if the share is exactly that. */
number_text text_of_share(double share);
/* Any of these for a sentence, with "at most" in place of "≤" and so on. */
number_text in_words(number_text number);

#endif
