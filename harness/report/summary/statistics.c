#include "report/summary/statistics.h"

#include "util/alloc.h"

#include <gsl/gsl_cdf.h>
#include <gsl/gsl_sort_double.h>
#include <gsl/gsl_statistics_double.h>
#include <math.h>
#include <stdlib.h>

void sample_add(sample *data, double value) {
    if (!isnan(value)) {
        *APPEND(data->values, data->count) = value;
    }
}

void sample_free(sample *data) {
    free(data->values);
    *data = (sample){0};
}

void sample_sort(sample *data) {
    gsl_sort(data->values, 1, data->count);
}

double sample_minimum(const sample *data) {
    return data->count ? gsl_stats_min(data->values, 1, data->count) : NAN;
}

double sample_maximum(const sample *data) {
    return data->count ? gsl_stats_max(data->values, 1, data->count) : NAN;
}

double sample_mean(const sample *data) {
    /* GSL's running mean would turn an infinite ratio into NaN. */
    double extremes = sample_minimum(data) + sample_maximum(data);
    return isfinite(extremes) ? gsl_stats_mean(data->values, 1, data->count) : extremes;
}

double student_quantile(size_t count, double p_value) {
    return gsl_cdf_tdist_Qinv(p_value / 2, (double)count - 1);
}

static double standard_error(const sample *data, double mean) {
    return gsl_stats_sd_m(data->values, 1, data->count, mean) / sqrt((double)data->count);
}

interval sample_mean_interval(const sample *data) {
    double mean = sample_mean(data);
    double reach = NAN;
    if (data->count > 1 && isfinite(mean)) {
        reach = student_quantile(data->count, FALSE_ALARM_RISK) * standard_error(data, mean);
    }
    return (interval){mean, mean - reach, mean + reach};
}

double sample_p_value(const sample *data) {
    double mean = sample_mean(data);
    if (data->count < 2 || !isfinite(mean)) {
        return NAN;
    }
    double error = standard_error(data, mean);
    if (error == 0) {
        return mean == 0;
    }
    return 2 * gsl_cdf_tdist_Q(fabs(mean) / error, (double)data->count - 1);
}

double holm_level(sample *p_values) {
    sample_sort(p_values);
    size_t left = p_values->count;
    while (left > 1 &&
           p_values->values[p_values->count - left] <= FALSE_ALARM_RISK / (double)left) {
        left--;
    }
    return FALSE_ALARM_RISK / fmax((double)left, 1);
}

double sample_squares(const sample *data) {
    return data->count ? gsl_stats_tss(data->values, 1, data->count) : 0;
}

static double quantile(const sample *sorted, double share) {
    return gsl_stats_quantile_from_sorted_data(sorted->values, 1, sorted->count, share);
}

interval sample_quartiles(sample *data) {
    if (data->count == 0) {
        return (interval){NAN, NAN, NAN};
    }
    sample_sort(data);
    return (interval){quantile(data, 0.5), quantile(data, 0.25), quantile(data, 0.75)};
}

interval sample_median(sample *data) {
    interval result = sample_quartiles(data);
    if (data->count > 0) {
        /* The true median is below values[i] if at most i values fall below it. */
        unsigned dropped = 0;
        while (gsl_cdf_binomial_P(dropped + 1, 0.5, (unsigned)data->count) <= 0.025) {
            dropped++;
        }
        result.low = data->values[dropped];
        result.high = data->values[data->count - 1 - dropped];
    }
    return result;
}
