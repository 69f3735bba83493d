#include "flat_polynomials.h"

#include "field.h"

#include <coeffs/longrat.h>

namespace binding {

void FlatMonomials::begin_term(uint32_t component) {
    ++term_counts.back();
    components.push_back(component);
}

void FlatMonomials::add_exponent(long exponent) {
    if (exponent > INT32_MAX)
        throw Failure("an exponent is past 2^31-1");
    exponents.push_back(exponent);
}

void FlatPolynomials::add_small(long integer) {
    sizes.push_back(integer < 0 ? -1 : 1);
    words.push_back(std::labs(integer));
}

void FlatPolynomials::add_big(mpz_srcptr integer) {
    const int64_t size = (mpz_sizeinbase(integer, 2) + 63) / 64;
    sizes.push_back(mpz_sgn(integer) < 0 ? -size : size);
    words.resize(words.size() + size);
    mpz_export(&words[words.size() - size], nullptr, -1, sizeof(uint64_t), 0, 0, integer);
}

void FlatPolynomials::add_coefficient(number coefficient, coeffs field) {
    const bool is_rational = nCoeff_is_Q(field);
    if (nCoeff_is_Zp(field))
        add_small(to_residue(coefficient, field));
    else if (!is_rational)
        add_big(reinterpret_cast<mpz_srcptr>(coefficient));
    else if (SR_HDL(coefficient) & SR_INT)
        add_small(SR_TO_INT(coefficient));
    else
        add_big(coefficient->z);
    if (is_rational && !nlIsInteger(coefficient, field))
        add_big(coefficient->n);
    else
        add_small(1);
}

void FlatPolynomials::add_in_parameters(poly polynomial, ring parameters) {
    monomials.begin_polynomial();
    for (poly term = polynomial; term; pIter(term)) {
        monomials.begin_term(0);
        for (int parameter = 1; parameter <= rVar(parameters); ++parameter)
            monomials.add_exponent(p_GetExp(term, parameter, parameters));
        add_coefficient(pGetCoeff(term), parameters->cf);
    }
}

void FlatPolynomials::add_dense(const DensePolynomial &residues) {
    monomials.begin_polynomial();
    for (size_t exponent = residues.size(); exponent-- > 0;) {
        if (residues[exponent] == 0)
            continue;
        monomials.begin_term(0);
        monomials.add_exponent(exponent);
        add_small(residues[exponent]);
        add_small(1);
    }
}

void FlatPolynomials::add_one(int variables) {
    monomials.begin_polynomial();
    monomials.begin_term(0);
    monomials.exponents.resize(monomials.exponents.size() + variables);
    add_small(1);
    add_small(1);
}

Handle<f5c_ideal> FlatPolynomials::to_ideal(const f5c_ring *target, const f5c_options *options) const {
    return make<f5c_ideal>(f5c_ideal_from_vector_rationals, target, monomials.term_counts.size(),
                           monomials.term_counts.data(), monomials.term_total(), monomials.exponents.data(),
                           monomials.components.data(), sizes.data(), words.size(), words.data(), options);
}

} // namespace binding
