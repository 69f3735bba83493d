#include "basering.h"

#include "field.h"
#include "order.h"

namespace binding {

Handle<f5c_ring> convert_basering() {
    if (!currRing)
        throw Failure("no ring is active");
    if (rIsNCRing(currRing))
        throw Failure("noncommutative rings are not supported");
    const uint64_t characteristic = field_characteristic();
    return make<f5c_ring>(f5c_ring_new, nullptr, rVar(currRing), characteristic, basering_order().get());
}

} // namespace binding
