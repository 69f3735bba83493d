// Singular's headers, and ownership of its ideals.
#pragma once

// Numbers with parameters are taken apart and put together directly, since dividing would cost a gcd.
#define TRANSEXT_PRIVATES

#include <Singular/libsingular.h>
#include <polys/ext_fields/transext.h>

#include <memory>
#include <vector>

namespace binding {

struct DeleteIdeal {
    void operator()(ideal owned) const { id_Delete(&owned, currRing); }
};

using OwnedIdeal = std::unique_ptr<sip_sideal, DeleteIdeal>;

struct DeleteMatrix {
    void operator()(matrix owned) const { mp_Delete(&owned, currRing); }
};

using OwnedMatrix = std::unique_ptr<ip_smatrix, DeleteMatrix>;

struct DeletePolynomial {
    ring home;
    void operator()(poly owned) const { p_Delete(&owned, home); }
};

// In any ring.
using OwnedPolynomial = std::unique_ptr<spolyrec, DeletePolynomial>;

inline OwnedPolynomial own(poly polynomial, ring home) { return OwnedPolynomial(polynomial, {home}); }

// Polynomials or vectors of the basering that someone else owns.
using Polynomials = std::vector<poly>;

inline Polynomials elements(const sip_sideal *source) {
    return source ? Polynomials(source->m, source->m + IDELEMS(source)) : Polynomials();
}

} // namespace binding
