#include "degree_bound.h"

#include "field.h"
#include "signals.h"

#include <algorithm>
#include <utility>

namespace binding {
namespace {

// degBound is in the degree of the ordering, and the library's bound in the total degree.
bool variables_have_degree_one() {
    for (int variable = 1; variable <= rVar(currRing); ++variable) {
        poly monomial = p_One(currRing);
        p_SetExp(monomial, variable, 1, currRing);
        p_Setm(monomial, currRing);
        const long degree = p_FDeg(monomial, currRing);
        p_Delete(&monomial, currRing);
        if (degree != 1)
            return false;
    }
    return true;
}

bool is_homogeneous(poly polynomial) {
    for (poly term = polynomial; term; pIter(term))
        if (p_Totaldegree(term, currRing) != p_Totaldegree(polynomial, currRing))
            return false;
    return true;
}

long degree(poly homogeneous) { return p_Totaldegree(homogeneous, currRing); }

bool has_lower_degree(poly left, poly right) { return degree(left) < degree(right); }

bool has_lower_lead(poly left, poly right) { return p_LmCmp(left, right, currRing) < 0; }

// Scales as the elements of a basis are scaled.
poly normalise(poly polynomial) {
    if (rField_is_Q(currRing) && TEST_OPT_INTSTRATEGY)
        return p_Cleardenom(polynomial, currRing);
    number inverse = n_Invers(pGetCoeff(polynomial), currRing->cf);
    polynomial = p_Mult_nn(polynomial, inverse, currRing);
    n_Delete(&inverse, currRing->cf);
    p_Normalize(polynomial, currRing);
    if (!field_is_finite() && TEST_OPT_INTSTRATEGY)
        return p_Cleardenom(polynomial, currRing);
    return polynomial;
}

// Singular divides here, since the library divides only by what is a basis up to the dividend's degree.
poly remainder(poly dividend, ideal divisors) {
    fail_if_interrupted();
    const poly rest = kNF(divisors, currRing->qideal, dividend);
    return rest ? normalise(rest) : nullptr;
}

} // namespace

std::optional<int> degree_bound(const Polynomials &generators) {
    if (!TEST_OPT_DEGBOUND || Kstd1_deg == 0)
        return std::nullopt;
    if (Kstd1_deg < 0)
        throw Failure("degBound is negative");
    if (!variables_have_degree_one())
        throw Failure("degBound needs an ordering in which every variable has degree 1");
    if (!std::all_of(generators.begin(), generators.end(), is_homogeneous))
        throw Failure("degBound needs homogeneous generators");
    return Kstd1_deg;
}

void keep_generators_above(int bound, const Polynomials &generators, ideal basis) {
    Polynomials above;
    for (poly generator : generators)
        if (generator && degree(generator) > bound)
            above.push_back(generator);
    if (above.empty())
        return;

    // By increasing degree, no remainder's leading monomial divides that of an earlier one.
    std::stable_sort(above.begin(), above.end(), has_lower_degree);
    const int first_added = idElem(basis);
    for (poly generator : above)
        idInsertPoly(basis, remainder(generator, basis));

    // It can still be among the other terms of an earlier one of the same degree.
    for (int index = first_added; index < idElem(basis); ++index) {
        const OwnedIdeal taken(idInit(1, 1));
        std::swap(taken->m[0], basis->m[index]);
        basis->m[index] = remainder(taken->m[0], basis);
    }

    idSkipZeroes(basis);
    std::sort(basis->m, basis->m + idElem(basis), has_lower_lead);
}

} // namespace binding
