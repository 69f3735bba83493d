#include "field.h"

#include "flat_polynomials.h"
#include "table_field.h"

#include <cstring>

namespace binding {
namespace {

const char *describe_coefficients(n_coeffType type) {
    switch (type) {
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

std::vector<uint64_t> prime_modulus(mpz_srcptr modulus) {
    // The library tests what it accepts again, and refuses a long modulus without that cost.
    constexpr size_t most_bits_tested = 1024;
    const size_t bits = mpz_sizeinbase(modulus, 2);
    if (bits <= most_bits_tested && !mpz_probab_prime_p(modulus, 1))
        throw Failure("the modulus is not a prime; residue rings of the integers are supported only if it is");
    std::vector<uint64_t> words((bits + 63) / 64);
    mpz_export(words.data(), nullptr, -1, sizeof(uint64_t), 0, 0, modulus);
    return words;
}

// Singular's own names could be those that the library gives the variables, or ones that it refuses.
Handle<f5c_ring> ring_of_parameters(coeffs field) {
    std::vector<std::string> names;
    for (int index = 1; index <= n_NumberOfParameters(field); ++index)
        names.push_back("a" + std::to_string(index));
    std::vector<const char *> pointers;
    for (const std::string &name : names)
        pointers.push_back(name.c_str());
    const uint64_t characteristic = nCoeff_is_GF(field) ? field->m_nfCharP : n_GetChar(field);
    return make<f5c_ring>(f5c_ring_new, pointers.data(), pointers.size(), characteristic,
                          make<f5c_order>(f5c_order_parse, "lex").get());
}

Handle<f5c_ring> ring_over_extension(const f5c_order *order, const f5c_options *options) {
    const coeffs field = currRing->cf;
    if (!nCoeff_is_GF(field) && !rField_is_Q(field->extRing) && !rField_is_Zp(field->extRing))
        throw Failure("parameters are supported only over Q or Z/p");
    // Singular lets such a ring be defined, and then crashes when it cancels a fraction.
    if (nCoeff_is_transExt(field) && n_GetChar(field) > 1 << 29)
        throw Failure("Singular computes with parameters only modulo a prime below 2^29");
    const Handle<f5c_ring> parameters = ring_of_parameters(field);
    if (nCoeff_is_transExt(field))
        return make<f5c_ring>(f5c_ring_new_with_parameters, nullptr, rVar(currRing), parameters.get(), order);
    FlatPolynomials minimal;
    if (nCoeff_is_GF(field))
        minimal.add_dense(TableField::of(field).minimal_polynomial());
    else
        minimal.add_in_parameters(field->extRing->qideal->m[0], field->extRing);
    return make<f5c_ring>(f5c_ring_new_with_root, nullptr, rVar(currRing),
                          minimal.to_ideal(parameters.get(), options).get(), order, options);
}

} // namespace

Handle<f5c_ring> ring_over_field(const f5c_order *order, const f5c_options *options) {
    const coeffs field = currRing->cf;
    switch (getCoeffType(field)) {
    case n_Q:
    case n_Zp:
        return make<f5c_ring>(f5c_ring_new, nullptr, rVar(currRing), rChar(currRing), order);
    case n_Zn:
    case n_Znm: {
        const std::vector<uint64_t> words = prime_modulus(field->modNumber);
        return make<f5c_ring>(f5c_ring_new_with_characteristic, nullptr, rVar(currRing), words.data(),
                              words.size(), order);
    }
    case n_GF:
    case n_algExt:
    case n_transExt:
        return ring_over_extension(order, options);
    default:
        throw Failure(std::string(describe_coefficients(getCoeffType(field))) +
                      " are not supported; the field must be Q or Z/p, perhaps with parameters or a minpoly");
    }
}

void require_same_parameters(ring other) {
    bool are_same = rPar(other) == rPar(currRing);
    for (int index = 0; are_same && index < rPar(other); ++index)
        are_same = std::strcmp(rParameter(other)[index], rParameter(currRing)[index]) == 0;
    if (!are_same)
        throw Failure("the two rings must have the same parameters, in the same sequence");
}

bool field_is_finite() {
    const coeffs field = currRing->cf;
    if (nCoeff_is_algExt(field))
        return rField_is_Zp(field->extRing);
    return !rField_is_Q(currRing) && !nCoeff_is_transExt(field);
}

bool has_word_residues(coeffs field) {
    const n_coeffType type = getCoeffType(field);
    return type == n_Zp || ((type == n_Zn || type == n_Znm) && mpz_fits_ulong_p(field->modNumber));
}

uint64_t to_residue(number element, coeffs field) {
    if (!nCoeff_is_Zp(field))
        return mpz_get_ui(reinterpret_cast<mpz_srcptr>(element));
    const long symmetric = n_Int(element, field);
    return symmetric < 0 ? symmetric + n_GetChar(field) : symmetric;
}

number from_residue(uint64_t residue, coeffs field) {
    if (nCoeff_is_Zp(field))
        return n_Init(residue, field);
    // n_Init takes a signed word, which is too short for the largest residues.
    const mp_limb_t limb = residue;
    mpz_t integer;
    mpz_roinit_n(integer, &limb, 1);
    return n_InitMPZ(integer, field);
}

} // namespace binding
