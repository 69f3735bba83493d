#include "to_lists.h"

#include "from_library.h"
#include "results.h"
#include "signals.h"

#include <utility>

namespace binding {
namespace {

void store_multiplicity(uint64_t multiplicity, leftv target) {
    if (multiplicity > INT_MAX)
        throw Failure("a multiplicity does not fit an int");
    target->rtyp = INT_CMD;
    target->data = reinterpret_cast<void *>(multiplicity);
}

void move_polynomial(poly &source, leftv target) {
    target->rtyp = POLY_CMD;
    target->data = std::exchange(source, nullptr);
}

void store_constant(poly constant, leftv target) {
    target->rtyp = NUMBER_CMD;
    target->data = constant ? n_Copy(pGetCoeff(constant), currRing->cf) : n_Init(0, currRing->cf);
}

void store_part(const f5c_solutions *solutions, uint64_t index, const f5c_options *options, leftv target) {
    const auto read = [&](auto getter) {
        return from_library(make<f5c_ideal>(getter, solutions, index).get(), Denominators::keep, options);
    };
    const OwnedIdeal polynomials = read(f5c_solutions_polynomials);
    const OwnedIdeal separator = read(f5c_solutions_separator);
    uint64_t multiplicity = 0;
    call(f5c_solutions_multiplicity, solutions, index, &multiplicity);

    const lists part = store_list(5, target);
    move_polynomial(polynomials->m[0], &part->m[0]);
    move_polynomial(polynomials->m[1], &part->m[1]);
    const ideal numerators = idInit(rVar(currRing), 1);
    for (int variable = 0; variable < rVar(currRing); ++variable)
        numerators->m[variable] = std::exchange(polynomials->m[2 + variable], nullptr);
    part->m[2].rtyp = IDEAL_CMD;
    part->m[2].data = numerators;
    move_polynomial(separator->m[0], &part->m[3]);
    store_multiplicity(multiplicity, &part->m[4]);
}

} // namespace

void store_points(const f5c_points *points, const f5c_options *options, leftv result) {
    const auto constants = make<f5c_ideal>(f5c_points_coordinates, points, options);
    const OwnedIdeal coordinates = from_library(constants.get(), Denominators::keep, options);
    const poly *coordinate = coordinates->m;
    const uint64_t count = f5c_points_count(points);
    const lists all = store_list(count, result);
    for (uint64_t index = 0; index < count; ++index) {
        fail_if_interrupted();
        const lists point = store_list(rVar(currRing), &all->m[index]);
        for (int variable = 0; variable < rVar(currRing); ++variable)
            store_constant(*coordinate++, &point->m[variable]);
    }
}

void store_parts(const f5c_solutions *solutions, const f5c_options *options, leftv result) {
    const uint64_t count = f5c_solutions_part_count(solutions);
    const lists all = store_list(count, result);
    for (uint64_t index = 0; index < count; ++index)
        store_part(solutions, index, options, &all->m[index]);
}

void store_boxes(const f5c_boxes *boxes, const f5c_options *options, leftv result) {
    const OwnedIdeal bounds =
        from_library(make<f5c_ideal>(f5c_boxes_bounds, boxes).get(), Denominators::keep, options);
    const poly *bound = bounds->m;
    const uint64_t count = f5c_boxes_count(boxes);
    const lists all = store_list(count, result);
    for (uint64_t index = 0; index < count; ++index) {
        fail_if_interrupted();
        const lists solution = store_list(2, &all->m[index]);
        const lists box = store_list(rVar(currRing), &solution->m[0]);
        for (int variable = 0; variable < rVar(currRing); ++variable) {
            const lists interval = store_list(2, &box->m[variable]);
            store_constant(*bound++, &interval->m[0]);
            store_constant(*bound++, &interval->m[1]);
        }
        uint64_t multiplicity = 0;
        call(f5c_boxes_multiplicity, boxes, index, &multiplicity);
        store_multiplicity(multiplicity, &solution->m[1]);
    }
}

} // namespace binding
