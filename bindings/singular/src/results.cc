#include "results.h"

#include "statistics.h"

#include <utility>

namespace binding {

lists store_list(size_t length, leftv target) {
    if (length > INT_MAX)
        throw Failure("the result has more entries than a list can hold");
    const lists list = static_cast<lists>(omAllocBin(slists_bin));
    list->Init(length);
    target->rtyp = LIST_CMD;
    target->data = list;
    return list;
}

void store_ideal(OwnedIdeal elements, int rank, leftv target) {
    target->rtyp = rank > 0 ? MODUL_CMD : IDEAL_CMD;
    target->data = elements.release();
}

void store_like(const IdealArgument &argument, OwnedIdeal elements, int rank, leftv target) {
    if (argument.type != POLY_CMD && argument.type != VECTOR_CMD)
        return store_ideal(std::move(elements), rank, target);
    target->rtyp = rank > 0 ? VECTOR_CMD : POLY_CMD;
    target->data = std::exchange(elements->m[0], nullptr);
}

void store_matrix(OwnedMatrix entries, leftv target) {
    target->rtyp = MATRIX_CMD;
    target->data = entries.release();
}

void store_basis(const Computation &computation, const Handle<f5c_basis> &basis, const Polynomials &generators,
                 leftv target) {
    const auto space = make<f5c_ring>(f5c_ideal_ring, make<f5c_ideal>(f5c_basis_ideal, basis.get()).get());
    OwnedIdeal converted = computation.to_singular(basis.get(), generators);
    remember_statistics(basis.get());
    store_ideal(std::move(converted), f5c_ring_rank(space.get()), target);
    if (f5c_basis_truncation(basis.get()) == F5C_NO_LIMIT)
        setFlag(target, FLAG_STD);
}

} // namespace binding
