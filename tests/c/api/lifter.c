#include "check.h"

static const char GENERATORS[] = "3*x-y, 123456789012345678901234567890*y^2-1";
static const char BASIS[] = "x-1/3*y,y^2-1/123456789012345678901234567890";

static void add_basis_of(f5c_lifter *lifter, f5c_ideal *image) {
    f5c_basis *basis;
    OK(f5c_basis_compute, image, NULL, &basis);
    f5c_ideal *elements = elements_of(basis);
    OK(f5c_lifter_add, lifter, elements, NULL);
    f5c_ideal_free(elements);
    f5c_basis_free(basis);
    f5c_ideal_free(image);
}

static void proposed_primes_lead_to_the_basis(const f5c_ideal *ideal, int32_t certify) {
    f5c_options *options = new_options();
    f5c_lifter *lifter;
    f5c_basis *basis = (f5c_basis *)&basis;
    OK(f5c_options_set_certify, options, certify);
    OK(f5c_lifter_new, ideal, options, &lifter);
    OK(f5c_lifter_basis, lifter, options, &basis);
    CHECK(!basis);

    /* Modulo 3 the ideal is the unit ideal, which the other primes must outvote. */
    f5c_ring *unlucky = new_ring(3);
    add_basis_of(lifter, parse(unlucky, GENERATORS));
    for (int round = 0; !basis; round++) {
        f5c_ideal *image;
        CHECK(round < 20);
        OK(f5c_lifter_next_image, lifter, options, &image);
        add_basis_of(lifter, image);
        OK(f5c_lifter_basis, lifter, options, &basis);
    }
    f5c_lifter_free(lifter);
    CHECK(f5c_basis_is_proved(basis) == certify);
    CHECK_BASIS(basis, BASIS);
    f5c_ring_free(unlucky);
    f5c_options_free(options);
}

static uint64_t first_prime(const f5c_ideal *ideal, uint64_t seed) {
    f5c_options *options = new_options();
    f5c_lifter *lifter;
    f5c_ideal *image;
    f5c_ring *ring;
    OK(f5c_options_set_seed, options, seed);
    OK(f5c_lifter_new, ideal, options, &lifter);
    OK(f5c_lifter_next_image, lifter, NULL, &image);
    OK(f5c_ideal_ring, image, &ring);
    uint64_t prime = f5c_ring_characteristic(ring);
    f5c_ring_free(ring);
    f5c_ideal_free(image);
    f5c_lifter_free(lifter);
    f5c_options_free(options);
    return prime;
}

static void other_rings_are_refused(const f5c_ideal *ideal) {
    f5c_ideal *lex = parse_system("x,y,z\n7\nx", "lex");
    f5c_lifter *lifter;
    REFUSED("rationals", f5c_lifter_new, lex, NULL, &lifter);
    OK(f5c_lifter_new, ideal, NULL, &lifter);
    REFUSED("order", f5c_lifter_add, lifter, lex, NULL);
    REFUSED("prime", f5c_lifter_add, lifter, ideal, NULL);
    f5c_lifter_free(lifter);
    f5c_ideal_free(lex);
}

void test_lifter(void) {
    f5c_ring *ring = new_ring(0);
    f5c_ideal *ideal = parse(ring, GENERATORS);
    proposed_primes_lead_to_the_basis(ideal, 0);
    proposed_primes_lead_to_the_basis(ideal, 1);
    CHECK(first_prime(ideal, 1) == first_prime(ideal, 1) && first_prime(ideal, 1) != first_prime(ideal, 2));
    other_rings_are_refused(ideal);
    f5c_ideal_free(ideal);
    f5c_ring_free(ring);
}
