#include "to_library.h"

#include "components.h"
#include "field.h"
#include "flat_polynomials.h"
#include "signals.h"

#include <numeric>

namespace binding {
namespace {

template <class TakeCoefficient>
void flatten(const Polynomials &polynomials, const std::vector<int> &variables, const f5c_ring *target,
             FlatMonomials &monomials, TakeCoefficient take) {
    const Components components(target);
    for (poly polynomial : polynomials) {
        fail_if_interrupted();
        monomials.begin_polynomial();
        for (poly term = polynomial; term; pIter(term)) {
            monomials.begin_term(components.index_of(p_GetComp(term, currRing)));
            for (int variable : variables)
                monomials.add_exponent(p_GetExp(term, variable, currRing));
            take(pGetCoeff(term));
        }
    }
}

// Adds a numerator and a denominator.
void add_fraction(number coefficient, coeffs field, FlatPolynomials &fractions) {
    poly denominator = nullptr;
    if (nCoeff_is_GF(field)) {
        fractions.add_dense(TableField::of(field).to_polynomial(coefficient));
    } else if (nCoeff_is_algExt(field)) {
        fractions.add_in_parameters(reinterpret_cast<poly>(coefficient), field->extRing);
    } else {
        const fraction parts = reinterpret_cast<fraction>(coefficient);
        fractions.add_in_parameters(NUM(parts), field->extRing);
        denominator = DEN(parts);
    }
    if (denominator)
        fractions.add_in_parameters(denominator, field->extRing);
    else
        fractions.add_one(n_NumberOfParameters(field));
}

} // namespace

std::vector<int> variables_in_order() {
    std::vector<int> variables(rVar(currRing));
    std::iota(variables.begin(), variables.end(), 1);
    return variables;
}

Handle<f5c_ideal> to_library(const Polynomials &polynomials, const std::vector<int> &variables,
                             const f5c_ring *target, const f5c_options *options) {
    const coeffs field = currRing->cf;
    if (has_word_residues(field)) {
        FlatMonomials monomials;
        std::vector<uint64_t> residues;
        flatten(polynomials, variables, target, monomials,
                [&](number element) { residues.push_back(to_residue(element, field)); });
        return make<f5c_ideal>(f5c_ideal_from_vector_residues, target, polynomials.size(),
                               monomials.term_counts.data(), monomials.term_total(), monomials.exponents.data(),
                               monomials.components.data(), residues.data(), options);
    }
    if (has_parameters(field)) {
        FlatMonomials monomials;
        FlatPolynomials fractions;
        flatten(polynomials, variables, target, monomials,
                [&](number element) { add_fraction(element, field, fractions); });
        const auto parameters = make<f5c_ring>(f5c_ring_parameters, target);
        return make<f5c_ideal>(f5c_ideal_from_fractions, target, polynomials.size(),
                               monomials.term_counts.data(), monomials.term_total(), monomials.exponents.data(),
                               monomials.components.data(), fractions.to_ideal(parameters.get(), options).get(),
                               options);
    }
    FlatPolynomials flat;
    flatten(polynomials, variables, target, flat.monomials,
            [&](number element) { flat.add_coefficient(element, field); });
    return flat.to_ideal(target, options);
}

} // namespace binding
