#include "homogeneity.h"

#include "computation.h"

#include <algorithm>

namespace binding {

Degrees component_degrees(const IdealArgument &first, Polynomials generators, int rank) {
    Degrees given(first.module_weights ? ivCopy(first.module_weights) : nullptr);
    if (rank == 0) {
        for (poly generator : with_quotient(generators))
            if (!p_IsHomogeneous(generator, currRing))
                return nullptr;
        return given ? std::move(given) : Degrees(new intvec(1));
    }
    sip_sideal borrowed{generators.data(), rank, 1, static_cast<int>(generators.size())};
    if (given && given->length() >= rank && idTestHomModule(&borrowed, currRing->qideal, given.get()))
        return given;
    intvec *found = nullptr;
    const bool is_homogeneous = id_HomModule(&borrowed, currRing->qideal, &found, currRing);
    const Degrees owned(found);
    if (!is_homogeneous)
        return nullptr;
    // Components after the last nonzero one may have been left out.
    Degrees degrees(new intvec(rank));
    for (int index = 0; found && index < std::min(rank, found->length()); ++index)
        (*degrees)[index] = (*found)[index];
    return degrees;
}

std::vector<uint32_t> as_shifts(const Degrees &degrees, int rank) {
    std::vector<uint32_t> shifts;
    const long least = degrees ? degrees->min_in() : 0;
    for (int index = 0; degrees && index < rank; ++index)
        shifts.push_back((*degrees)[index] - least);
    return shifts;
}

Degrees syzygy_degrees(const IdealArgument &argument) {
    const Polynomials &generators = argument.polynomials;
    const Degrees components = component_degrees(argument, generators, argument.rank);
    if (!components)
        return nullptr;
    Degrees degrees(new intvec(generators.size()));
    for (size_t index = 0; index < generators.size(); ++index) {
        if (const poly generator = generators[index]) {
            const long number = std::max<long>(p_GetComp(generator, currRing), 1);
            (*degrees)[index] = p_FDeg(generator, currRing) + (*components)[number - 1];
        }
    }
    return degrees;
}

void set_homogeneity(Degrees degrees, leftv result) {
    if (degrees)
        atSet(result, omStrDup("isHomog"), degrees.release(), INTVEC_CMD);
}

void keep_homogeneity(const IdealArgument &first, const Polynomials &generators, int rank, leftv result) {
    if (first.module_weights || rank > 0)
        set_homogeneity(component_degrees(first, generators, rank), result);
}

} // namespace binding
