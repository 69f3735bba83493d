// GMP's integers with ownership, and Singular's rationals made from them.
#pragma once

#include "host.h"

#include <coeffs/longrat.h>

namespace binding {

class Integer {
  public:
    Integer() { mpz_init(value); }
    Integer(const Integer &) = delete;
    Integer &operator=(const Integer &) = delete;
    ~Integer() { mpz_clear(value); }

    operator mpz_ptr() { return value; }

    void assign(number integer) {
        if (SR_HDL(integer) & SR_INT)
            mpz_set_si(value, SR_TO_INT(integer));
        else
            mpz_set(value, integer->z);
    }

    // Returns the first word of the next integer.
    const uint64_t *read(int64_t size, const uint64_t *words) {
        mpz_import(value, std::abs(size), -1, sizeof(uint64_t), 0, 0, words);
        if (size < 0)
            mpz_neg(value, value);
        return words + std::abs(size);
    }

  private:
    mpz_t value;
};

// For a fraction in lowest terms, on which n_Div would spend a gcd. Modulo a prime the denominator is 1.
inline number coprime_fraction(mpz_ptr numerator, mpz_ptr denominator, coeffs field) {
    if (mpz_cmpabs_ui(denominator, 1) == 0)
        return n_InitMPZ(numerator, field);
    const number quotient = ALLOC0_RNUMBER();
    mpz_init_set(quotient->z, numerator);
    mpz_init_set(quotient->n, denominator);
    const BOOLEAN normalised = TRUE;
    quotient->s = normalised;
    return quotient;
}

} // namespace binding
