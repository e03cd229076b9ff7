#include "claims/polynomial.h"

#include <float.h>
#include <math.h>

/* Each exponent adds at most a byte, and the coefficients and their sum fit in the rest. */
enum {
    DIGITS = (2 * MOST_EXPONENT + 1) / 4 + 3
};

/* A sum of at least this share of its terms' magnitudes has the right sign in floating point, whose
 * relative error is far smaller. Any other sum gets its sign from exact arithmetic. */
static const double SURE_SHARE = 1e-10;

/* In base 2^32, lowest digit first. */
typedef struct {
    uint32_t digits[DIGITS];
} natural;

polynomial_base polynomial_base_of(uint32_t q, int reach) {
    polynomial_base base = {.q = q, .reach = reach};
    for (int exponent = -reach; exponent <= reach; exponent++) {
        base.powers[MOST_EXPONENT + exponent] = pow(1 + 1.0 / q, exponent);
    }
    return base;
}

/* number = number * factor + term * times, for a factor up to 256 and `times` up to 2^31. */
static void multiply_add(natural *number, uint32_t factor, const natural *term, uint32_t times) {
    uint64_t carry = 0;
    for (int i = 0; i < DIGITS; i++) {
        carry += (uint64_t)number->digits[i] * factor + (uint64_t)term->digits[i] * times;
        number->digits[i] = (uint32_t)carry;
        carry >>= 32;
    }
}

/* Horner's rule with the denominators cleared, for the positive and the negative terms apart. */
static int exact_sign(const polynomial *sum, const polynomial_base *base) {
    natural positive = {{0}};
    natural negative = {{0}};
    natural power_of_q = {{1}};
    for (int exponent = base->reach; exponent >= -base->reach; exponent--) {
        int32_t times = sum->coefficients[MOST_EXPONENT + exponent];
        multiply_add(&positive, base->q + 1, &power_of_q, times > 0 ? (uint32_t)times : 0);
        multiply_add(&negative, base->q + 1, &power_of_q, times < 0 ? -(uint32_t)times : 0);
        multiply_add(&power_of_q, base->q, &power_of_q, 0);
    }
    for (int i = DIGITS; i-- > 0;) {
        if (positive.digits[i] != negative.digits[i]) {
            return positive.digits[i] > negative.digits[i] ? 1 : -1;
        }
    }
    return 0;
}

double polynomial_value(const polynomial *sum, const polynomial_base *base) {
    double value = 0;
    double magnitude = 0;
    for (int i = MOST_EXPONENT - base->reach; i <= MOST_EXPONENT + base->reach; i++) {
        double term = sum->coefficients[i] * base->powers[i];
        value += term;
        magnitude += fabs(term);
    }
    return fabs(value) >= SURE_SHARE * magnitude
               ? value
               : exact_sign(sum, base) * fmax(fabs(value), DBL_MIN);
}
