/* Large primes, extensions and parameters, and what the older functions make of them. */
#include "check.h"

#define LARGE "18446744073709551629"
#define GF4 "2\nparameters a\nminpoly a^2+a+1"

static const char *const NAMES[] = {"x", "y"};

static void large_primes_are_words(void) {
    uint64_t prime[100] = {13, 1}, words[3] = {9, 9, 9};
    f5c_ring *ring, *parameters = (f5c_ring *)&ring;
    f5c_ideal *minimal = (f5c_ideal *)&ring;
    OK(f5c_ring_new_with_characteristic, NAMES, 2, prime, COUNT(prime), NULL, &ring);
    CHECK(f5c_ring_characteristic(ring) == 1);
    ENDS(F5C_OVERFLOW, "word_count", f5c_ring_whole_characteristic, ring, words, 1);
    CHECK(words[0] == 9);
    OK(f5c_ring_whole_characteristic, ring, words, 3);
    CHECK(words[0] == 13 && words[1] == 1 && words[2] == 0);
    OK(f5c_ring_parameters, ring, &parameters);
    OK(f5c_ring_minimal_polynomial, ring, NULL, &minimal);
    CHECK(!parameters && !minimal);

    f5c_ideal *ideal = parse(ring, "2*x-1"), *copy;
    uint64_t count, terms, word_total, values[5];
    uint32_t exponents[4];
    int64_t sizes[4];
    OK(f5c_ideal_measure, ideal, 0, 1, &terms, &word_total);
    CHECK(terms == 2 && word_total == 5);
    REFUSED("f5c_ideal_to_rationals", f5c_ideal_to_residues, ideal, 0, 1, &count, 2, exponents, values, NULL);
    REFUSED("f5c_ideal_to_rationals", f5c_ideal_to_fractions, ideal, 0, 1, &count, 2, exponents, NULL, NULL,
            &copy);
    REFUSED("no parameters", f5c_ideal_denominators, ideal, NULL, &copy);
    REFUSED("word_capacity", f5c_ideal_to_rationals, ideal, 0, 1, &count, 2, exponents, sizes, 4, values, NULL);
    OK(f5c_ideal_to_rationals, ideal, 0, 1, &count, 2, exponents, sizes, 5, values, NULL);
    OK(f5c_ideal_from_rationals, ring, 1, &count, 2, exponents, sizes, 5, values, NULL, &copy);
    CHECK_IDEAL(copy, "2*x+18446744073709551628");
    f5c_ideal_free(ideal);
    f5c_ring_free(ring);

    REFUSED("not a prime", f5c_ring_new_with_characteristic, NAMES, 2, ((uint64_t[]){1, 1}), 2, NULL, &ring);
    prime[COUNT(prime) - 1] = 1;
    REFUSED("1024 bits", f5c_ring_new_with_characteristic, NAMES, 2, prime, COUNT(prime), NULL, &ring);
    OK(f5c_ring_new_with_characteristic, NAMES, 2, NULL, 0, NULL, &ring);
    CHECK(f5c_ring_characteristic(ring) == 0);
    f5c_ring_free(ring);
}

static void a_root_needs_an_irreducible_polynomial(void) {
    f5c_ideal *minimal = parse_system("a\n0\na^2/2-1", "grevlex");
    f5c_ideal *reducible = parse_system("a\n7\na^2-2", "grevlex");
    f5c_ring *ring, *refused;
    OK(f5c_ring_new_with_root, NAMES, 2, minimal, NULL, NULL, &ring);
    REFUSED("reducible", f5c_ring_new_with_root, NAMES, 2, reducible, NULL, NULL, &refused);
    REFUSED("only to Q or a prime field", f5c_ring_new_with_parameters, NULL, 1, ring, NULL, &refused);
    f5c_ideal_free(minimal);
    OK(f5c_ring_minimal_polynomial, ring, NULL, &minimal);
    CHECK_IDEAL(minimal, "a^2-2");
    f5c_basis *basis = compute(ring, "a*x-1", NULL);
    CHECK(!f5c_basis_is_proved(basis));
    CHECK_BASIS(basis, "x+(-a)/2");
    f5c_ideal_free(reducible);
    f5c_ring_free(ring);
}

static void fractions_cross_as_an_ideal(void) {
    f5c_ring *given, *ring, *parameters, *module;
    OK(f5c_ring_new, ((const char *[]){"a", "b"}), 2, 0, NULL, &given);
    REFUSED("both", f5c_ring_new_with_parameters, (const char *[]){"b"}, 1, given, NULL, &ring);
    OK(f5c_ring_new_with_parameters, NAMES, 2, given, NULL, &ring);
    OK(f5c_ring_parameters, ring, &parameters);
    OK(f5c_ring_new_module, ring, 2, NULL, F5C_MODULE_TERM_OVER_POSITION, &module);
    CHECK_TEXT(f5c_ring_variable_name(parameters, 1), "b");

    uint64_t counts[] = {1, 2}, written[2];
    uint32_t exponents[] = {0, 0, /**/ 0, 1, /**/ 1, 0}, components[] = {0, 0, 1}, powers[6], places[3];
    f5c_ideal *fractions = parse(parameters, "1,a, 3/2,1, a^2-1,2*b*(a-1)"), *ideal, *found;
    f5c_ideal *zero = parse(parameters, "1, 0");
    REFUSED("for each term", f5c_ideal_from_fractions, ring, 1, counts, 1, exponents, NULL, fractions, NULL,
            &ideal);
    REFUSED("zero", f5c_ideal_from_fractions, ring, 1, counts, 1, exponents, NULL, zero, NULL, &ideal);
    REFUSED("no parameters", f5c_ideal_from_fractions, given, 1, counts, 1, exponents, NULL, zero, NULL,
            &ideal);
    REFUSED("components", f5c_ideal_from_fractions, module, 2, counts, 3, exponents, NULL, fractions, NULL,
            &ideal);
    OK(f5c_ideal_from_fractions, module, 2, counts, 3, exponents, components, fractions, NULL, &ideal);
    REFUSED("term_capacity", f5c_ideal_to_fractions, ideal, 0, 2, written, 2, powers, places, NULL, &found);
    OK(f5c_ideal_to_fractions, ideal, 0, 2, written, 3, powers, places, NULL, &found);
    CHECK_IDEAL(found, "1,a,a+1,2*b,3,2");
    OK(f5c_ideal_to_fractions, ideal, 1, 1, written, 2, powers, places, NULL, &found);
    CHECK_IDEAL(found, "a+1,2*b,3,2");
    CHECK(written[0] == 2 && powers[0] == 1 && powers[3] == 1 && places[0] == 1 && places[1] == 0);
    OK(f5c_ideal_denominators, ideal, NULL, &found);
    CHECK_IDEAL(found, "b,a");
    f5c_ideal_free(ideal);
    f5c_ideal_free(fractions);
    f5c_ideal_free(zero);
    f5c_ring_free(given);
    f5c_ring_free(ring);
    f5c_ring_free(parameters);
    f5c_ring_free(module);
}

/* Even where every coefficient happens to be a number. */
static void arrays_of_numbers_name_their_successor(const char *system) {
    f5c_ideal *ideal = parse_system(system, "grevlex");
    const char *successor = "f5c_ideal_to_fractions";
    uint64_t count = 0, words[2];
    uint32_t exponent;
    int64_t sizes[2];
    REFUSED(successor, f5c_ideal_measure, ideal, 0, 1, &count, words);
    CHECK(count == 0);
    OK(f5c_ideal_measure, ideal, 0, 1, &count, NULL);
    REFUSED(successor, f5c_ideal_to_residues, ideal, 0, 1, &count, 1, &exponent, words, NULL);
    REFUSED(successor, f5c_ideal_to_rationals, ideal, 0, 1, &count, 1, &exponent, sizes, 2, words, NULL);
    f5c_ideal_free(ideal);
}

static void what_needs_the_rationals_refuses(const char *system) {
    f5c_ideal *ideal = parse_system(system, "grevlex"), *rational = parse_system("x\n0\nx", "grevlex");
    f5c_lifter *lifter;
    f5c_solutions *solutions;
    f5c_boxes *boxes;
    REFUSED("rationals", f5c_lifter_new, ideal, NULL, &lifter);
    OK(f5c_lifter_new, rational, NULL, &lifter);
    REFUSED("an image needs", f5c_lifter_add, lifter, ideal, NULL);
    OK(f5c_ideal_solve, ideal, NULL, &solutions);
    REFUSED("rationals", f5c_solutions_real, solutions, 10, NULL, &boxes);
    f5c_solutions_free(solutions);
    f5c_lifter_free(lifter);
    f5c_ideal_free(rational);
    f5c_ideal_free(ideal);
}

static void points_are_constants(const char *system, int are_residues, const char *expected) {
    f5c_ideal *ideal = parse_system(system, "grevlex"), *coordinates;
    f5c_basis *basis;
    f5c_points *points;
    uint64_t residues[8];
    OK(f5c_basis_compute, ideal, NULL, &basis);
    OK(f5c_basis_points, basis, NULL, &points);
    ENDS(are_residues ? F5C_OK : F5C_INVALID_ARGUMENT, "f5c_points_coordinates", f5c_points_to_residues, points,
         residues, COUNT(residues), NULL);
    OK(f5c_points_coordinates, points, NULL, &coordinates);
    f5c_points_free(points);
    CHECK_IDEAL(coordinates, expected);
    f5c_basis_free(basis);
    f5c_ideal_free(ideal);
}

void test_fields(void) {
    const char *systems[] = {"x\n" LARGE "\nx", "x\n" GF4 "\nx", "x\n0\nparameters a\nminpoly a^2-2\nx",
                             "x\n0\nparameters a\nx", "x\n7\nparameters a\nx"};
    large_primes_are_words();
    a_root_needs_an_irreducible_polynomial();
    fractions_cross_as_an_ideal();
    for (size_t i = 0; i < COUNT(systems); i++) {
        if (i > 0)
            arrays_of_numbers_name_their_successor(systems[i]);
        what_needs_the_rationals_refuses(systems[i]);
    }
    points_are_constants("x,y\n7\nx^2-1, y", 1, "1,0,6,0");
    points_are_constants("x,y\n" LARGE "\nx^2-1, y", 0, "1,0,18446744073709551628,0");
    points_are_constants("x\n" GF4 "\nx^4+x", 0, "0,1,(a),(a+1)");
}
