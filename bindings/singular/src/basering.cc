#include "basering.h"

#include "host.h"
#include "order.h"

namespace binding {
namespace {

const char *describe_coefficients(n_coeffType type) {
    switch (type) {
    case n_transExt:
    case n_FlintQrat:
        return "parameters";
    case n_algExt:
    case n_GF:
        return "field extensions";
    case n_R:
    case n_long_R:
    case n_long_C:
        return "floating-point coefficients";
    case n_Z:
        return "integer coefficients";
    case n_Zn:
    case n_Znm:
    case n_Z2m:
        return "residue rings of the integers";
    default:
        return "these coefficients";
    }
}

} // namespace

Handle<f5c_ring> convert_basering() {
    if (!currRing)
        throw Failure("no ring is active");
    if (rIsNCRing(currRing))
        throw Failure("noncommutative rings are not supported");
    if (!rField_is_Q(currRing) && !rField_is_Zp(currRing))
        throw Failure(std::string(describe_coefficients(getCoeffType(currRing->cf))) +
                      " are not supported; the field must be Q or Z/p");
    return make<f5c_ring>(f5c_ring_new, nullptr, rVar(currRing), rChar(currRing), basering_order().get());
}

} // namespace binding
