#include "field.h"

#include "library.h"

namespace binding {
namespace {

const char *describe_coefficients(n_coeffType type) {
    switch (type) {
    case n_transExt:
    case n_FlintQrat:
        return "parameters";
    case n_algExt:
    case n_GF:
        return "field extensions";
    case n_R:
    case n_long_R:
    case n_long_C:
        return "floating-point coefficients";
    case n_Z:
        return "integer coefficients";
    case n_Z2m:
        return "residue rings modulo a power of 2";
    default:
        return "these coefficients";
    }
}

uint64_t prime_modulus(mpz_srcptr modulus) {
    if (!mpz_fits_ulong_p(modulus))
        throw Failure("a modulus must be below 2^64");
    // GMP's test is exact below 2^64.
    if (!mpz_probab_prime_p(modulus, 25))
        throw Failure("residue rings of the integers are supported only modulo a prime");
    return mpz_get_ui(modulus);
}

} // namespace

uint64_t field_characteristic() {
    const coeffs field = currRing->cf;
    if (rField_is_Q(currRing) || rField_is_Zp(currRing))
        return rChar(currRing);
    switch (getCoeffType(field)) {
    case n_Zn:
    case n_Znm:
        return prime_modulus(field->modNumber);
    default:
        throw Failure(std::string(describe_coefficients(getCoeffType(field))) +
                      " are not supported; the field must be Q or Z/p");
    }
}

uint64_t to_residue(number element) {
    if (!rField_is_Zp(currRing))
        return mpz_get_ui(reinterpret_cast<mpz_srcptr>(element));
    const long symmetric = n_Int(element, currRing->cf);
    return symmetric < 0 ? symmetric + rChar(currRing) : symmetric;
}

number from_residue(uint64_t residue) {
    if (rField_is_Zp(currRing))
        return n_Init(residue, currRing->cf);
    // n_Init takes a signed word, which is too short for the largest residues.
    const mp_limb_t limb = residue;
    mpz_t integer;
    mpz_roinit_n(integer, &limb, 1);
    return n_InitMPZ(integer, currRing->cf);
}

} // namespace binding
