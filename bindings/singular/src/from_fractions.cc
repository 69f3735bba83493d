#include "from_fractions.h"

#include "common_denominator.h"
#include "field.h"
#include "integer.h"
#include "signals.h"
#include "table_field.h"

#include <algorithm>

namespace binding {
namespace {

// Polynomials in the parameters, whose coefficients are integers or residues.
struct Arrays {
    Arrays(const f5c_ideal *source, const f5c_options *options)
        : term_counts(f5c_ideal_polynomial_count(source)) {
        const uint64_t count = term_counts.size();
        uint64_t term_total = 0;
        uint64_t word_total = 0;
        call(f5c_ideal_measure, source, 0, count, &term_total, &word_total);
        exponents.resize(term_total * rPar(currRing));
        sizes.resize(2 * term_total);
        words.resize(word_total);
        call(f5c_ideal_to_rationals, source, 0, count, term_counts.data(), term_total, exponents.data(),
             sizes.data(), word_total, words.data(), options);
    }

    std::vector<uint64_t> term_counts;
    std::vector<uint32_t> exponents;
    std::vector<int64_t> sizes;
    std::vector<uint64_t> words;
};

Numbers table_numbers(const Arrays &arrays) {
    const TableField &table = TableField::of(currRing->cf);
    Numbers numbers(arrays.term_counts.size() / 2);
    uint64_t term = 0;
    for (size_t index = 0; index < arrays.term_counts.size(); index += 2) {
        uint32_t code = 0;
        for (const uint64_t end = term + arrays.term_counts[index]; term < end; ++term)
            code += table.code_of_term(arrays.words[2 * term], arrays.exponents[term]);
        numbers.add(table.from_code(code));
        // The denominator is 1.
        ++term;
    }
    return numbers;
}

bool is_lex(ring parameters) {
    return rVar(parameters) == 1 ||
           (parameters->order[0] == ringorder_lp && parameters->block1[0] == rVar(parameters));
}

std::vector<OwnedPolynomial> parameter_polynomials(const Arrays &arrays) {
    const ring home = currRing->cf->extRing;
    const auto largest = std::max_element(arrays.exponents.begin(), arrays.exponents.end());
    if (largest != arrays.exponents.end() && *largest > home->bitmask)
        throw Failure("a parameter has the exponent " + std::to_string(*largest) +
                      " in the result, past Singular's bound of " + std::to_string(home->bitmask));
    std::vector<OwnedPolynomial> polynomials;
    polynomials.reserve(arrays.term_counts.size());
    const uint32_t *exponent = arrays.exponents.data();
    const int64_t *size = arrays.sizes.data();
    const uint64_t *word = arrays.words.data();
    Integer integer;
    for (uint64_t term_count : arrays.term_counts) {
        fail_if_interrupted();
        poly polynomial = nullptr;
        poly *tail = &polynomial;
        for (uint64_t index = 0; index < term_count; ++index) {
            const poly term = p_Init(home);
            if (std::abs(*size) == 1 && *word <= LONG_MAX) {
                pSetCoeff0(term, n_Init(*size * static_cast<long>(*word), home->cf));
            } else {
                integer.read(*size, word);
                pSetCoeff0(term, n_InitMPZ(integer, home->cf));
            }
            word += std::abs(size[0]) + size[1];
            size += 2;
            for (int parameter = 1; parameter <= rVar(home); ++parameter)
                p_SetExp(term, parameter, *exponent++, home);
            p_Setm(term, home);
            *tail = term;
            tail = &pNext(term);
        }
        polynomials.push_back(own(is_lex(home) ? polynomial : p_SortMerge(polynomial, home), home));
    }
    return polynomials;
}

// Singular wants of a denominator what the library gives, but under the ordering of its own parameters.
void normalise_lead(poly numerator, poly denominator, ring home) {
    const number lead = pGetCoeff(denominator);
    if (rField_is_Q(home) ? n_GreaterZero(lead, home->cf) : n_IsOne(lead, home->cf))
        return;
    number unit = rField_is_Q(home) ? n_Init(-1, home->cf) : n_Invers(lead, home->cf);
    p_Mult_nn(numerator, unit, home);
    p_Mult_nn(denominator, unit, home);
    n_Delete(&unit, home->cf);
}

// Takes over two coprime polynomials, of which a null denominator stands for 1.
number to_number(poly numerator, poly denominator) {
    const coeffs field = currRing->cf;
    const ring home = field->extRing;
    if (denominator && p_IsOne(denominator, home))
        p_Delete(&denominator, home);
    if (nCoeff_is_algExt(field)) {
        if (denominator) {
            numerator = p_Div_nn(numerator, pGetCoeff(denominator), home);
            p_Normalize(numerator, home);
            p_Delete(&denominator, home);
        }
        return reinterpret_cast<number>(numerator);
    }
    const fraction parts = reinterpret_cast<fraction>(n_Init(1, field));
    p_Delete(&NUM(parts), home);
    NUM(parts) = numerator;
    DEN(parts) = denominator;
    return reinterpret_cast<number>(parts);
}

} // namespace

Numbers::~Numbers() {
    for (number &value : values)
        if (value)
            n_Delete(&value, currRing->cf);
}

void Numbers::multiply(number factor) {
    for (number &value : values) {
        fail_if_interrupted();
        n_InpMult(value, factor, currRing->cf);
        n_Normalize(value, currRing->cf);
    }
}

Numbers from_fractions(const f5c_ideal *fractions, Denominators denominators, const f5c_options *options) {
    const Arrays arrays(fractions, options);
    if (nCoeff_is_GF(currRing->cf))
        return table_numbers(arrays);
    const ring home = currRing->cf->extRing;
    std::vector<OwnedPolynomial> parts = parameter_polynomials(arrays);
    for (size_t index = 0; index < parts.size(); index += 2)
        normalise_lead(parts[index].get(), parts[index + 1].get(), home);
    if (denominators == Denominators::clear && !field_is_finite())
        clear_denominators(parts, home);
    Numbers numbers(parts.size() / 2);
    for (size_t index = 0; index < parts.size(); index += 2)
        numbers.add(to_number(parts[index].release(), parts[index + 1].release()));
    return numbers;
}

OwnedIdeal parameters_as_constants(const f5c_ideal *source, const f5c_options *options) {
    const Arrays arrays(source, options);
    std::vector<OwnedPolynomial> polynomials = parameter_polynomials(arrays);
    OwnedIdeal constants(idInit(std::max<int>(polynomials.size(), 1), 1));
    for (size_t index = 0; index < polynomials.size(); ++index)
        constants->m[index] = p_NSet(to_number(polynomials[index].release(), nullptr), currRing);
    return constants;
}

} // namespace binding
