#include "components.h"

#include <algorithm>

namespace binding {
namespace {

int component_block() {
    for (int index = 0; currRing->order[index] != ringorder_no; ++index)
        if (currRing->order[index] == ringorder_c || currRing->order[index] == ringorder_C)
            return index;
    throw Failure("the ordering has neither c nor C");
}

bool last_is_largest() { return currRing->order[component_block()] == ringorder_C; }

f5c_module_order module_order() {
    const int block = component_block();
    if (block == 0)
        return F5C_MODULE_POSITION_OVER_TERM;
    if (currRing->order[block + 1] == ringorder_no)
        return F5C_MODULE_TERM_OVER_POSITION;
    throw Failure("modules need c or C at the start or at the end of the ordering");
}

} // namespace

Handle<f5c_ring> free_module(const f5c_ring *scalars, int rank, std::vector<uint32_t> shifts) {
    if (last_is_largest())
        std::reverse(shifts.begin(), shifts.end());
    return make<f5c_ring>(f5c_ring_new_module, scalars, rank, shifts.empty() ? nullptr : shifts.data(),
                          module_order());
}

Components::Components(const f5c_ring *space)
    : count(f5c_ring_rank(space)), is_reversed(are_vectors() && last_is_largest()) {}

uint32_t Components::index_of(long number) const {
    number = std::max(number, 1L);
    return is_reversed ? count - number : number - 1;
}

long Components::number_of(uint32_t index) const {
    if (!are_vectors())
        return 0;
    return is_reversed ? count - index : index + 1;
}

} // namespace binding
