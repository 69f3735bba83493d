// Singular's headers, and ownership of its ideals.
#pragma once

#include <Singular/libsingular.h>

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

// Polynomials or vectors of the basering that someone else owns.
using Polynomials = std::vector<poly>;

inline Polynomials elements(const sip_sideal *source) {
    return source ? Polynomials(source->m, source->m + IDELEMS(source)) : Polynomials();
}

} // namespace binding
