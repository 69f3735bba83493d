#include "to_library.h"

#include "components.h"
#include "field.h"
#include "signals.h"

#include <coeffs/longrat.h>

#include <numeric>

namespace binding {
namespace {

struct Monomials {
    std::vector<uint64_t> term_counts;
    std::vector<uint32_t> exponents;
    std::vector<uint32_t> components;
    uint64_t term_total = 0;
};

struct Fractions {
    std::vector<int64_t> sizes;
    std::vector<uint64_t> words;

    void add_small(long integer) {
        sizes.push_back(integer < 0 ? -1 : 1);
        words.push_back(std::labs(integer));
    }

    void add_big(mpz_srcptr integer) {
        const int64_t size = (mpz_sizeinbase(integer, 2) + 63) / 64;
        sizes.push_back(mpz_sgn(integer) < 0 ? -size : size);
        words.resize(words.size() + size);
        mpz_export(&words[words.size() - size], nullptr, -1, sizeof(uint64_t), 0, 0, integer);
    }

    void add(number fraction) {
        if (SR_HDL(fraction) & SR_INT)
            add_small(SR_TO_INT(fraction));
        else
            add_big(fraction->z);
        if (nlIsInteger(fraction, currRing->cf))
            add_small(1);
        else
            add_big(fraction->n);
    }
};

template <class TakeCoefficient>
Monomials flatten(const Polynomials &polynomials, const std::vector<int> &variables, const f5c_ring *target,
                  TakeCoefficient take) {
    const Components components(target);
    Monomials monomials;
    for (poly polynomial : polynomials) {
        fail_if_interrupted();
        uint64_t term_count = 0;
        for (poly term = polynomial; term; pIter(term), ++term_count) {
            for (int variable : variables) {
                const long exponent = p_GetExp(term, variable, currRing);
                if (exponent > INT32_MAX)
                    throw Failure("an exponent is past 2^31-1");
                monomials.exponents.push_back(exponent);
            }
            monomials.components.push_back(components.index_of(p_GetComp(term, currRing)));
            take(pGetCoeff(term));
        }
        monomials.term_counts.push_back(term_count);
        monomials.term_total += term_count;
    }
    return monomials;
}

} // namespace

std::vector<int> variables_in_order() {
    std::vector<int> variables(rVar(currRing));
    std::iota(variables.begin(), variables.end(), 1);
    return variables;
}

Handle<f5c_ideal> to_library(const Polynomials &polynomials, const std::vector<int> &variables,
                             const f5c_ring *target, const f5c_options *options) {
    if (!rField_is_Q(currRing)) {
        std::vector<uint64_t> residues;
        const auto take = [&](number element) { residues.push_back(to_residue(element)); };
        const Monomials monomials = flatten(polynomials, variables, target, take);
        return make<f5c_ideal>(f5c_ideal_from_vector_residues, target, polynomials.size(),
                               monomials.term_counts.data(), monomials.term_total, monomials.exponents.data(),
                               monomials.components.data(), residues.data(), options);
    }
    Fractions fractions;
    const Monomials monomials =
        flatten(polynomials, variables, target, [&](number fraction) { fractions.add(fraction); });
    return make<f5c_ideal>(f5c_ideal_from_vector_rationals, target, polynomials.size(),
                           monomials.term_counts.data(), monomials.term_total, monomials.exponents.data(),
                           monomials.components.data(), fractions.sizes.data(), fractions.words.size(),
                           fractions.words.data(), options);
}

} // namespace binding
