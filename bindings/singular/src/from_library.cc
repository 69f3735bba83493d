#include "from_library.h"

#include "components.h"
#include "field.h"
#include "from_fractions.h"
#include "integer.h"
#include "signals.h"

#include <algorithm>
#include <utility>

namespace binding {
namespace {

// Takes one polynomial at a time, so that a large basis is never held a third time as arrays.
class Reader {
  public:
    Reader(const f5c_ideal *source, Denominators denominators, const f5c_options *options)
        : source(source), denominators(denominators), options(options),
          width(f5c_ring_variable_count(make<f5c_ring>(f5c_ideal_ring, source).get())) {}

    // Passes each term with the index of its component to `take`, which then owns it. The terms arrive from the
    // largest down. `factor` is null, or a number to multiply by, which over Q is an integer.
    template <class Take> void read(uint64_t index, number factor, Take take) {
        fail_if_interrupted();
        const bool are_numbers = !has_parameters(currRing->cf);
        uint64_t word_count = 0;
        call(f5c_ideal_measure, source, index, 1, &term_count, are_numbers ? &word_count : nullptr);
        exponents.resize(term_count * width);
        components.resize(term_count);
        if (!are_numbers)
            read_with_parameters(index, factor, take);
        else if (has_word_residues(currRing->cf))
            read_residues(index, take);
        else
            read_fractions(index, word_count, factor, take);
    }

  private:
    template <class Take> void read_with_parameters(uint64_t index, number factor, Take take) {
        const auto fractions = make<f5c_ideal>(f5c_ideal_to_fractions, source, index, 1, &term_count,
                                               term_count, exponents.data(), components.data(), options);
        Numbers numbers = from_fractions(fractions.get(), denominators, options);
        if (factor)
            numbers.multiply(factor);
        make_terms(take, [&](uint64_t term) { return numbers.release(term); });
    }

    template <class Take> void read_residues(uint64_t index, Take take) {
        words.resize(term_count);
        call(f5c_ideal_to_vector_residues, source, index, 1, &term_count, term_count, exponents.data(),
             components.data(), words.data(), options);
        make_terms(take, [&](uint64_t term) { return from_residue(words[term], currRing->cf); });
    }

    template <class Take> void read_fractions(uint64_t index, uint64_t word_count, number factor, Take take) {
        sizes.resize(2 * term_count);
        words.resize(word_count);
        call(f5c_ideal_to_vector_rationals, source, index, 1, &term_count, term_count, exponents.data(),
             components.data(), sizes.data(), word_count, words.data(), options);
        if (denominators == Denominators::clear)
            find_common_denominator();
        if (factor)
            multiplier.assign(factor);
        const uint64_t *next = words.data();
        make_terms(take, [&](uint64_t term) {
            next = read_fraction(term, next);
            if (factor)
                multiply_fraction();
            if (denominators == Denominators::clear)
                return scaled_numerator();
            return coprime_fraction(numerator, denominator, currRing->cf);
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

    void multiply_fraction() {
        mpz_gcd(shared, multiplier, denominator);
        mpz_divexact(denominator, denominator, shared);
        mpz_divexact(shared, multiplier, shared);
        mpz_mul(numerator, numerator, shared);
    }

    template <class Take, class MakeCoefficient> void make_terms(Take take, MakeCoefficient make_coefficient) {
        const ring base = currRing;
        check_exponent_bound();
        const uint32_t *exponent = exponents.data();
        for (uint64_t index = 0; index < term_count; ++index) {
            const number coefficient = make_coefficient(index);
            const poly term = p_Init(base);
            pSetCoeff0(term, coefficient);
            for (int variable = 1; variable <= width; ++variable)
                p_SetExp(term, variable, *exponent++, base);
            take(term, components[index]);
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
    std::vector<uint32_t> exponents, components;
    std::vector<int64_t> sizes;
    std::vector<uint64_t> words;
    Integer numerator, denominator, common_denominator, multiplier, shared;
};

// Finishes a term as a multiple of gen(number), and links it behind the larger ones.
void append(poly term, long number, poly *&tail) {
    p_SetComp(term, number, currRing);
    p_Setm(term, currRing);
    *tail = term;
    tail = &pNext(term);
}

// Empties the parts, which share no monomial, into their sum. Merging in rounds keeps a high rank cheap.
poly merge(ideal parts) {
    for (int step = 1; step < IDELEMS(parts); step *= 2) {
        for (int index = 0; index + step < IDELEMS(parts); index += 2 * step) {
            poly &left = parts->m[index];
            if (const poly right = std::exchange(parts->m[index + step], nullptr))
                left = left ? p_Merge_q(left, right, currRing) : right;
        }
    }
    return std::exchange(parts->m[0], nullptr);
}

OwnedIdeal room_for(const f5c_ideal *source, int rank) {
    const uint64_t count = f5c_ideal_polynomial_count(source);
    if (count > INT_MAX)
        throw Failure("the result has more polynomials than an ideal can hold");
    return OwnedIdeal(idInit(std::max<int>(count, 1), rank));
}

} // namespace

OwnedIdeal from_library(const f5c_ideal *source, Denominators denominators, const f5c_options *options) {
    const Components components(make<f5c_ring>(f5c_ideal_ring, source).get());
    OwnedIdeal result = room_for(source, components.rank());
    Reader reader(source, denominators, options);
    for (uint64_t index = 0; index < f5c_ideal_polynomial_count(source); ++index) {
        poly *tail = &result->m[index];
        reader.read(index, nullptr, [&](poly term, uint32_t component) {
            append(term, components.number_of(component), tail);
        });
    }
    return result;
}

// The two orders agree within each component, but not on how components alternate.
OwnedIdeal coefficients_as_module(const f5c_ideal *source, Denominators denominators,
                                  const f5c_options *options) {
    const int rank = f5c_ring_rank(make<f5c_ring>(f5c_ideal_ring, source).get());
    OwnedIdeal result = room_for(source, rank);
    const OwnedIdeal parts(idInit(rank, rank));
    std::vector<poly *> tails(rank);
    Reader reader(source, denominators, options);
    for (uint64_t index = 0; index < f5c_ideal_polynomial_count(source); ++index) {
        for (int component = 0; component < rank; ++component)
            tails[component] = &parts->m[component];
        reader.read(index, nullptr,
                    [&](poly term, uint32_t component) { append(term, component + 1, tails[component]); });
        result->m[index] = merge(parts.get());
    }
    return result;
}

OwnedMatrix coefficients_as_matrix(const f5c_ideal *source, int rows, const std::vector<Column> &columns,
                                   const f5c_options *options) {
    if (rows * columns.size() > INT_MAX / sizeof(poly))
        throw Failure("the result has more entries than a matrix can hold");
    OwnedMatrix result(mpNew(rows, std::max<int>(columns.size(), 1)));
    std::vector<poly *> tails(rows);
    Reader reader(source, Denominators::keep, options);
    for (size_t place = 0; place < columns.size(); ++place) {
        for (int row = 0; row < rows; ++row)
            tails[row] = &MATELEM0(result.get(), row, place);
        reader.read(columns[place].index, columns[place].factor, [&](poly term, uint32_t row) {
            if (row < tails.size())
                append(term, 0, tails[row]);
            else
                p_Delete(&term, currRing);
        });
    }
    return result;
}

} // namespace binding
