/* Families of systems, as text that the caller frees. */
#ifndef SYSTEMS_H
#define SYSTEMS_H

#include <stdint.h>

typedef char *family(int size, uint64_t characteristic);

/* In size + 1 variables, with 2^size solutions. */
family katsura;
family cyclic;
/* One polynomial of `size` unsorted terms in eight variables. */
family long_polynomial;
/* A power of a sum, to be expanded. */
family power_of_sum;
/* Three powers of variables, with size^3 standard monomials. */
family box;
/* `size` monomials in fourteen variables, whose Hilbert series is hard. */
family scattered_monomials;
/* A binomial for each monomial of degree `size` in three variables: a large basis from one cheap matrix. */
family many_binomials;
/* Linear equations whose coefficients have `size` digits. */
family long_coefficients;
/* Five vectors of two dense quadrics in `size` variables. */
family quadric_vectors;
/* Three dense polynomials of degree `size` in two of three variables, as the images of a map. */
family surface;
/* Katsura's system modulo the 254-bit prime of BN254, and modulo 2^1024-105. They ignore the characteristic. */
family katsura_254_bits, katsura_1024_bits;
/* `size` dense quadrics in as many variables over GF(2^8). It ignores the characteristic. */
family quadrics_over_gf256;
/* Katsura's system with a square root of 2 in it, and with two parameters. */
family katsura_with_root, katsura_with_parameters;
/* Two polynomials of `size` terms, with a fraction in two parameters for each coefficient. */
family long_fractions;
/* x^2 = 1 for each of `size` variables. */
family hypercube;
/* x^size-x-1, which is irreducible over Q. */
family trinomial;

#endif
