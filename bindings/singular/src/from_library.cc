#include "from_library.h"

#include "field.h"
#include "signals.h"

#include <algorithm>

namespace binding {
namespace {

class Integer {
  public:
    Integer() { mpz_init(value); }
    Integer(const Integer &) = delete;
    Integer &operator=(const Integer &) = delete;
    ~Integer() { mpz_clear(value); }

    operator mpz_ptr() { return value; }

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

// Takes one polynomial at a time, so that a large basis is never held a third time as arrays.
class Reader {
  public:
    Reader(const f5c_ideal *source, Denominators denominators, const f5c_options *options)
        : source(source), denominators(denominators), options(options),
          width(f5c_ring_variable_count(make<f5c_ring>(f5c_ideal_ring, source).get())) {}

    // `target` owns every term as soon as it exists, so a failure leaks none.
    void read(uint64_t index, poly &target) {
        uint64_t word_count = 0;
        call(f5c_ideal_measure, source, index, 1, &term_count, &word_count);
        exponents.resize(term_count * width);
        if (rField_is_Q(currRing))
            read_fractions(index, word_count, target);
        else
            read_residues(index, target);
    }

  private:
    void read_residues(uint64_t index, poly &target) {
        words.resize(term_count);
        call(f5c_ideal_to_residues, source, index, 1, &term_count, term_count, exponents.data(), words.data(),
             options);
        link_terms(target, [&](uint64_t term) { return from_residue(words[term]); });
    }

    void read_fractions(uint64_t index, uint64_t word_count, poly &target) {
        sizes.resize(2 * term_count);
        words.resize(word_count);
        call(f5c_ideal_to_rationals, source, index, 1, &term_count, term_count, exponents.data(),
             sizes.data(), word_count, words.data(), options);
        if (denominators == Denominators::clear)
            find_common_denominator();
        const uint64_t *next = words.data();
        link_terms(target, [&](uint64_t term) {
            next = read_fraction(term, next);
            return denominators == Denominators::clear ? scaled_numerator() : fraction();
        });
    }

    const uint64_t *read_fraction(uint64_t term, const uint64_t *next) {
        fail_if_interrupted();
        return denominator.read(sizes[2 * term + 1], numerator.read(sizes[2 * term], next));
    }

    void find_common_denominator() {
        mpz_set_ui(common_denominator, 1);
        const uint64_t *next = words.data();
        for (uint64_t term = 0; term < term_count; ++term) {
            next = read_fraction(term, next);
            if (!mpz_divisible_p(common_denominator, denominator))
                mpz_lcm(common_denominator, common_denominator, denominator);
        }
    }

    number scaled_numerator() {
        mpz_divexact(denominator, common_denominator, denominator);
        mpz_mul(numerator, numerator, denominator);
        return n_InitMPZ(numerator, currRing->cf);
    }

    number fraction() {
        const coeffs field = currRing->cf;
        number above = n_InitMPZ(numerator, field), below = n_InitMPZ(denominator, field);
        number quotient = n_Div(above, below, field);
        n_Delete(&above, field);
        n_Delete(&below, field);
        n_Normalize(quotient, field);
        return quotient;
    }

    // The terms arrive from the largest down, as Singular keeps them.
    template <class MakeCoefficient> void link_terms(poly &target, MakeCoefficient make_coefficient) {
        const ring base = currRing;
        check_exponent_bound();
        const uint32_t *exponent = exponents.data();
        poly *tail = &target;
        for (uint64_t index = 0; index < term_count; ++index) {
            const number coefficient = make_coefficient(index);
            const poly term = p_Init(base);
            pSetCoeff0(term, coefficient);
            for (int variable = 1; variable <= width; ++variable)
                p_SetExp(term, variable, *exponent++, base);
            p_Setm(term, base);
            *tail = term;
            tail = &pNext(term);
        }
    }

    void check_exponent_bound() const {
        uint32_t largest = 0;
        for (uint32_t exponent : exponents)
            largest = std::max(largest, exponent);
        if (largest > currRing->bitmask)
            throw Failure("the result has the exponent " + std::to_string(largest) +
                          ", past the ring's exponent bound of " + std::to_string(currRing->bitmask) +
                          "; raise the bound with L(...) in the ordering");
    }

    const f5c_ideal *source;
    Denominators denominators;
    const f5c_options *options;
    int width;
    uint64_t term_count = 0;
    std::vector<uint32_t> exponents;
    std::vector<int64_t> sizes;
    std::vector<uint64_t> words;
    Integer numerator, denominator, common_denominator;
};

} // namespace

OwnedIdeal from_library(const f5c_ideal *source, Denominators denominators, const f5c_options *options) {
    const uint64_t count = f5c_ideal_polynomial_count(source);
    if (count > INT_MAX)
        throw Failure("the result has more polynomials than an ideal can hold");
    OwnedIdeal result(idInit(std::max<int>(count, 1), 1));
    Reader reader(source, denominators, options);
    for (uint64_t index = 0; index < count; ++index) {
        fail_if_interrupted();
        reader.read(index, result->m[index]);
    }
    return result;
}

} // namespace binding
