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

#endif
