#include "check.h"

#define CHECK_ARRAY(actual, ...)                                                                             \
    do {                                                                                                     \
        const __typeof__(*actual) expected[] = {__VA_ARGS__};                                                \
        CHECK(memcmp(actual, expected, sizeof expected) == 0);                                               \
    } while (0)

static const uint64_t TWO[] = {2};
static const uint32_t X_AND_Y[] = {1, 0, 0, 0, 1, 0};

static void terms_may_be_unsorted_repeated_or_zero(const f5c_ring *modular, const f5c_ring *rational) {
    const uint64_t counts[] = {4, 0, 1};
    const uint32_t exponents[] = {0, 1, 0, 2, 0, 0, 0, 1, 0, 0, 0, 1, 0, 0, 0};
    const int64_t coefficients[] = {3, -1, 4, 0, INT64_MIN};
    f5c_ideal *ideal;
    OK(f5c_ideal_from_integers, modular, 3, counts, 5, exponents, coefficients, NULL, &ideal);
    CHECK(f5c_ideal_polynomial_count(ideal) == 3);
    CHECK_IDEAL(ideal, "6*x^2,0,6");
    OK(f5c_ideal_from_integers, rational, 3, counts, 5, exponents, coefficients, NULL, &ideal);
    CHECK_IDEAL(ideal, "-x^2+7*y,0,-9223372036854775808");
    OK(f5c_ideal_from_integers, modular, 0, NULL, 0, NULL, NULL, NULL, &ideal);
    CHECK(f5c_ideal_polynomial_count(ideal) == 0);
    OK(f5c_ideal_to_residues, ideal, 0, 0, NULL, 0, NULL, NULL, NULL);
    f5c_ideal_free(ideal);
}

static void residues_use_all_64_bits(void) {
    f5c_ring *ring = new_ring(UINT64_MAX - 58);
    uint64_t residues[] = {UINT64_MAX - 59, UINT64_MAX}, count;
    uint32_t exponents[6];
    f5c_ideal *ideal;
    OK(f5c_ideal_from_residues, ring, 1, TWO, 2, X_AND_Y, residues, NULL, &ideal);
    OK(f5c_ideal_to_residues, ideal, 0, 1, &count, 2, exponents, residues, NULL);
    CHECK_ARRAY(residues, UINT64_MAX - 59, 58);
    CHECK_IDEAL(ideal, "18446744073709551556*x+58*y");
    f5c_ring_free(ring);
}

static void fractions_come_back_in_lowest_terms(const f5c_ring *modular, const f5c_ring *rational) {
    const int64_t sizes_in[] = {2, -1, -2, -1};
    const uint64_t words_in[] = {6, 0, 8, 0, 1, 1};
    uint64_t count, terms, word_total, words[5];
    uint32_t exponents[6];
    int64_t sizes[4];
    f5c_ideal *ideal;
    OK(f5c_ideal_from_rationals, rational, 1, TWO, 2, X_AND_Y, sizes_in, 6, words_in, NULL, &ideal);
    OK(f5c_ideal_measure, ideal, 0, 1, &terms, &word_total);
    CHECK(terms == 2 && word_total == 5);
    REFUSED("word_capacity", f5c_ideal_to_rationals, ideal, 0, 1, &count, 2, exponents, sizes, 4, words, NULL);
    REFUSED("not residues", f5c_ideal_to_residues, ideal, 0, 1, &count, 2, exponents, words, NULL);
    OK(f5c_ideal_to_rationals, ideal, 0, 1, &count, 2, exponents, sizes, 5, words, NULL);
    CHECK(count == 2);
    CHECK_ARRAY(exponents, 1, 0, 0, 0, 1, 0);
    CHECK_ARRAY(sizes, -1, 1, 2, 1);
    CHECK_ARRAY(words, 3, 4, 0, 1, 1);
    CHECK_IDEAL(ideal, "-3/4*x+18446744073709551616*y");

    OK(f5c_ideal_from_rationals, modular, 1, TWO, 2, X_AND_Y, sizes_in, 6, words_in, NULL, &ideal);
    OK(f5c_ideal_measure, ideal, 0, 1, NULL, &word_total);
    CHECK(word_total == 4);
    OK(f5c_ideal_to_rationals, ideal, 0, 1, &count, 2, exponents, sizes, 4, words, NULL);
    CHECK_ARRAY(sizes, 1, 1, 1, 1);
    CHECK_ARRAY(words, 1, 1, 2, 1);
    f5c_ideal_free(ideal);
}

static void a_range_is_written_only_if_it_fits(const f5c_ring *ring) {
    f5c_ideal *ideal = parse(ring, "x, 0, 2*y+3*z^4, z");
    uint64_t counts[] = {9, 9, 9}, residues[] = {9, 9, 9}, terms;
    uint32_t exponents[9] = {9, 9, 9, 9, 9, 9, 9, 9, 9};
    OK(f5c_ideal_measure, ideal, 1, 2, &terms, NULL);
    CHECK(terms == 2);
    REFUSED("term_capacity", f5c_ideal_to_residues, ideal, 1, 2, counts, 1, exponents, residues, NULL);
    REFUSED("longer", f5c_ideal_to_residues, ideal, 1, 2, counts, UINT64_MAX, exponents, residues, NULL);
    REFUSED("fewer", f5c_ideal_to_residues, ideal, 3, 2, counts, 3, exponents, residues, NULL);
    REFUSED("fewer", f5c_ideal_measure, ideal, 2, UINT64_MAX, &terms, NULL);
    CHECK(counts[0] == 9 && residues[0] == 9 && exponents[0] == 9 && terms == 2);
    OK(f5c_ideal_to_residues, ideal, 1, 2, counts, 3, exponents, residues, NULL);
    CHECK_ARRAY(counts, 0, 2, 9);
    CHECK_ARRAY(residues, 3, 2, 9);
    CHECK_ARRAY(exponents, 0, 0, 4, 0, 1, 0, 9, 9, 9);
    f5c_ideal_free(ideal);
}

static void bad_arrays_are_refused(const f5c_ring *ring) {
    const uint64_t wrapping[] = {UINT64_MAX, 3}, huge[] = {UINT64_C(1) << 62}, ones[] = {1, 1, 1, 1, 1};
    const uint64_t by_zero[] = {1, 1, 1, 0}, by_seven[] = {1, 7, 1, 1};
    const uint32_t too_high[] = {INT32_MAX, 1, 0, 0, 0, 0};
    const int64_t sizes[] = {1, 1, 1, 1}, extreme[] = {INT64_MIN, 1, 1, 1}, empty[] = {1, 0, 1, 1};
    const uint64_t *misaligned = (const void *)((const char *)ones + 1);
    f5c_ideal *ideal = NULL;
    REFUSED("sum", f5c_ideal_from_residues, ring, 1, TWO, 1, X_AND_Y, ones, NULL, &ideal);
    REFUSED("sum", f5c_ideal_from_residues, ring, 2, wrapping, 2, X_AND_Y, ones, NULL, &ideal);
    REFUSED("longer", f5c_ideal_from_residues, ring, 1, huge, huge[0], X_AND_Y, ones, NULL, &ideal);
    REFUSED("longer", f5c_ideal_from_residues, ring, UINT64_MAX, TWO, 2, X_AND_Y, ones, NULL, &ideal);
    REFUSED("aligned", f5c_ideal_from_residues, ring, 1, TWO, 2, X_AND_Y, misaligned, NULL, &ideal);
    ENDS(F5C_OVERFLOW, "degree", f5c_ideal_from_residues, ring, 1, TWO, 2, too_high, ones, NULL, &ideal);
    REFUSED("more than", f5c_ideal_from_rationals, ring, 1, TWO, 2, X_AND_Y, sizes, 3, ones, NULL, &ideal);
    REFUSED("fewer than", f5c_ideal_from_rationals, ring, 1, TWO, 2, X_AND_Y, sizes, 5, ones, NULL, &ideal);
    REFUSED("more than", f5c_ideal_from_rationals, ring, 1, TWO, 2, X_AND_Y, extreme, 4, ones, NULL, &ideal);
    REFUSED("is zero", f5c_ideal_from_rationals, ring, 1, TWO, 2, X_AND_Y, empty, 3, ones, NULL, &ideal);
    REFUSED("is zero", f5c_ideal_from_rationals, ring, 1, TWO, 2, X_AND_Y, sizes, 4, by_zero, NULL, &ideal);
    REFUSED("modulo 7", f5c_ideal_from_rationals, ring, 1, TWO, 2, X_AND_Y, sizes, 4, by_seven, NULL, &ideal);
    CHECK(!ideal);
}

void test_arrays(void) {
    f5c_ring *modular = new_ring(7), *rational = new_ring(0);
    terms_may_be_unsorted_repeated_or_zero(modular, rational);
    residues_use_all_64_bits();
    fractions_come_back_in_lowest_terms(modular, rational);
    a_range_is_written_only_if_it_fits(modular);
    bad_arrays_are_refused(modular);
    f5c_ring_free(modular);
    f5c_ring_free(rational);
}
