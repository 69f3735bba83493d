#include "common_denominator.h"

#include "integer.h"
#include "signals.h"

#include <polys/clapsing.h>

#include <algorithm>

namespace binding {
namespace {

// Divides a polynomial over the integers by the gcd of its coefficients.
void remove_content(poly polynomial, Integer &content, ring home) {
    Integer coefficient;
    mpz_set_ui(content, 0);
    for (poly term = polynomial; term; pIter(term)) {
        coefficient.assign(pGetCoeff(term));
        mpz_gcd(content, content, coefficient);
        if (mpz_cmpabs_ui(content, 1) == 0)
            return;
    }
    for (poly term = polynomial; term; pIter(term)) {
        coefficient.assign(pGetCoeff(term));
        mpz_divexact(coefficient, coefficient, content);
        p_SetCoeff(term, n_InitMPZ(coefficient, home->cf), home);
    }
}

// Both are primitive, and so is the result.
OwnedPolynomial least_common_multiple(poly left, poly right, ring home) {
    if (p_IsConstant(left, home) || p_IsConstant(right, home))
        return own(pp_Mult_qq(left, right, home), home);
    OwnedPolynomial common = own(singclap_gcd_r(left, right, home), home);
    if (rField_is_Q(home))
        common.reset(p_Cleardenom(common.release(), home));
    else
        p_Norm(common.get(), home);
    const OwnedPolynomial missing = own(singclap_pdivide(right, common.get(), home), home);
    return own(pp_Mult_qq(left, missing.get(), home), home);
}

// For each of these different primitive polynomials, their least common multiple divided by it.
std::vector<OwnedPolynomial> cofactors_of(const Polynomials &divisors, ring home) {
    OwnedPolynomial multiple = own(p_One(home), home);
    for (poly divisor : divisors) {
        fail_if_interrupted();
        multiple = least_common_multiple(multiple.get(), divisor, home);
    }
    std::vector<OwnedPolynomial> cofactors;
    for (poly divisor : divisors) {
        fail_if_interrupted();
        if (p_IsConstant(divisor, home))
            cofactors.push_back(own(p_Copy(multiple.get(), home), home));
        else if (p_EqualPolys(divisor, multiple.get(), home))
            cofactors.push_back(own(p_One(home), home));
        else
            cofactors.push_back(own(singclap_pdivide(multiple.get(), divisor, home), home));
    }
    return cofactors;
}

// Makes the denominators primitive, and multiplies the fractions by the lcm of their contents.
void clear_contents(std::vector<OwnedPolynomial> &parts, ring home) {
    std::vector<Integer> contents(parts.size() / 2);
    Integer multiple;
    mpz_set_ui(multiple, 1);
    for (size_t term = 0; term < contents.size(); ++term) {
        fail_if_interrupted();
        remove_content(parts[2 * term + 1].get(), contents[term], home);
        if (!mpz_divisible_p(multiple, contents[term]))
            mpz_lcm(multiple, multiple, contents[term]);
    }
    for (size_t term = 0; term < contents.size(); ++term) {
        fail_if_interrupted();
        mpz_divexact(contents[term], multiple, contents[term]);
        number factor = n_InitMPZ(contents[term], home->cf);
        p_Mult_nn(parts[2 * term].get(), factor, home);
        n_Delete(&factor, home->cf);
    }
}

} // namespace

void clear_denominators(std::vector<OwnedPolynomial> &parts, ring home) {
    if (rField_is_Q(home))
        clear_contents(parts, home);
    Polynomials different;
    std::vector<size_t> places;
    for (size_t index = 1; index < parts.size(); index += 2) {
        const auto is_same = [&](poly known) { return p_EqualPolys(known, parts[index].get(), home); };
        places.push_back(std::find_if(different.begin(), different.end(), is_same) - different.begin());
        if (places.back() == different.size())
            different.push_back(parts[index].get());
    }
    const std::vector<OwnedPolynomial> cofactors = cofactors_of(different, home);
    for (size_t term = 0; term < places.size(); ++term) {
        fail_if_interrupted();
        OwnedPolynomial &numerator = parts[2 * term];
        const poly cofactor = cofactors[places[term]].get();
        if (!p_IsOne(cofactor, home))
            numerator.reset(pp_Mult_qq(numerator.get(), cofactor, home));
        parts[2 * term + 1].reset();
    }
}

} // namespace binding
