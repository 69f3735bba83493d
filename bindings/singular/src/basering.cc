#include "basering.h"

#include "field.h"
#include "order.h"

namespace binding {

Handle<f5c_ring> convert_basering(const f5c_options *options) {
    if (!currRing)
        throw Failure("no ring is active");
    if (rIsNCRing(currRing))
        throw Failure("noncommutative rings are not supported");
    return ring_over_field(basering_order().get(), options);
}

} // namespace binding
