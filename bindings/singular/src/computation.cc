#include "computation.h"

#include "basering.h"
#include "components.h"
#include "current_ring.h"
#include "degree_bound.h"
#include "field.h"
#include "order.h"
#include "signals.h"
#include "to_library.h"

#include <algorithm>
#include <cstring>

namespace binding {
namespace {

void drop_quotient_elements(ideal basis) {
    for (int index = 0; index < IDELEMS(basis); ++index)
        if (is_covered_by_quotient(basis->m[index]))
            p_Delete(&basis->m[index], currRing);
    idSkipZeroes(basis);
}

// For each variable of the basering, the number from 1 of the source's variable with its name.
std::vector<int> places_in(ring source) {
    std::vector<int> places;
    for (int variable = 0; variable < rVar(currRing); ++variable)
        for (int place = 0; place < rVar(source); ++place)
            if (std::strcmp(currRing->names[variable], source->names[place]) == 0)
                places.push_back(place + 1);
    std::vector<int> sorted = places;
    std::sort(sorted.begin(), sorted.end());
    if (rVar(source) != rVar(currRing) || sorted != variables_in_order())
        throw Failure("the two rings must have the same variables");
    return places;
}

// The header of the text format, which has all of a ring but its order.
std::string describe(const f5c_ring *described) {
    const auto nothing = make<f5c_ideal>(f5c_ideal_parse, described, "0", 1, nullptr);
    char *text = nullptr;
    call(f5c_ideal_to_text, nothing.get(), nullptr, &text, nullptr);
    return std::unique_ptr<char, void (*)(char *)>(text, f5c_text_free).get();
}

} // namespace

Denominators denominators_of_bases() { return TEST_OPT_INTSTRATEGY ? Denominators::clear : Denominators::keep; }

bool is_covered_by_quotient(poly element) {
    const ideal quotient = currRing->qideal;
    const auto divides = [&](poly relation) {
        return relation && p_LmDivisibleByNoComp(relation, element, currRing);
    };
    return element && quotient && std::any_of(quotient->m, quotient->m + IDELEMS(quotient), divides);
}

Polynomials concatenate(Polynomials first, const Polynomials &second) {
    first.insert(first.end(), second.begin(), second.end());
    return first;
}

Polynomials with_quotient(const Polynomials &polynomials) {
    return concatenate(elements(currRing->qideal), polynomials);
}

Computation::Computation() : options(make<f5c_options>(f5c_options_new)) {
    call(f5c_options_set_cancel, options.get(), interrupt_token());
    library_ring = convert_basering(options.get());
    if (TEST_OPT_PROT)
        report_to(print_protocol);
}

void Computation::configure(const Settings &settings) {
    call(f5c_options_set_algorithm, options.get(), settings.algorithm);
    call(f5c_options_set_threads, options.get(), settings.threads);
    call(f5c_options_set_certify, options.get(), settings.certify);
    call(f5c_options_set_seed, options.get(), settings.seed);
    call(f5c_options_set_time_limit, options.get(), settings.time_limit);
    call(f5c_options_set_memory_limit, options.get(), settings.memory_limit);
}

void Computation::work_in_rank(int rank, const std::vector<uint32_t> &shifts) {
    library_module = rank > 0 ? free_module(library_ring.get(), rank, shifts) : nullptr;
}

void Computation::keep_basis_raw() { call(f5c_options_set_raw, options.get(), 1); }

void Computation::report_to(f5c_progress_callback printer) {
    call(f5c_options_set_progress, options.get(), printer, &progress);
}

void Computation::honour_degree_bound(const Polynomials &generators) {
    if (library_module && TEST_OPT_DEGBOUND && Kstd1_deg != 0)
        throw Failure("degBound is not supported for modules");
    if (const std::optional<int> bound = degree_bound(with_quotient(generators)))
        call(f5c_options_set_max_degree, options.get(), *bound);
}

Handle<f5c_ideal> Computation::convert(const Polynomials &polynomials) const {
    if (!library_module)
        return convert_scalars(polynomials);
    return to_library(polynomials, variables_in_order(), library_module.get(), options.get());
}

Handle<f5c_ideal> Computation::convert_with_relations(const Polynomials &generators) const {
    if (!currRing->qideal)
        return convert(generators);
    if (!library_module)
        return convert(with_quotient(generators));
    return make<f5c_ideal>(f5c_ideal_sum, convert(generators).get(), relations().get(), options.get());
}

Handle<f5c_ideal> Computation::relations() const {
    return currRing->qideal ? convert_scalars(elements(currRing->qideal)) : nullptr;
}

// A standard basis in a qring is one together with the relations.
Handle<f5c_basis> Computation::with_relations(Handle<f5c_basis> basis) const {
    if (!currRing->qideal)
        return basis;
    return make<f5c_basis>(f5c_basis_extend, basis.get(), convert_with_relations({}).get(), options.get());
}

Handle<f5c_ideal> Computation::convert_scalars(const Polynomials &polynomials) const {
    return to_library(polynomials, variables_in_order(), library_ring.get(), options.get());
}

Handle<f5c_basis> Computation::compute(const Polynomials &generators) const {
    return make<f5c_basis>(f5c_basis_compute, convert_with_relations(generators).get(), options.get());
}

Handle<f5c_basis> Computation::take_as_basis(const Polynomials &standard_basis) const {
    return make<f5c_basis>(f5c_basis_assume, convert_with_relations(standard_basis).get(), options.get());
}

Handle<f5c_basis> Computation::extend(const f5c_basis *basis, const Polynomials &generators) const {
    return make<f5c_basis>(f5c_basis_extend, basis, convert(generators).get(), options.get());
}

Handle<f5c_basis> Computation::eliminate(const Polynomials &generators,
                                         const std::vector<uint32_t> &variables) const {
    auto basis = make<f5c_basis>(f5c_ideal_eliminate, convert_with_relations(generators).get(),
                                 variables.data(), variables.size(), options.get());
    return with_relations(std::move(basis));
}

Handle<f5c_points> Computation::points(const f5c_basis *basis) const {
    return make<f5c_points>(f5c_basis_points, basis, options.get());
}

Handle<f5c_solutions> Computation::solve(const Polynomials &generators) const {
    return make<f5c_solutions>(f5c_ideal_solve, convert(with_quotient(generators)).get(), options.get());
}

Handle<f5c_boxes> Computation::real(const Polynomials &generators, uint32_t bits) const {
    return make<f5c_boxes>(f5c_solutions_real, solve(generators).get(), bits, options.get());
}

Handle<f5c_basis> Computation::import(ring source, const Polynomials &generators, bool is_basis) const {
    const std::vector<int> places = places_in(source);
    require_same_parameters(source);
    // With its variables permuted, a basis is one for another order than the source's.
    const bool keeps_basis = is_basis && places == variables_in_order();
    Handle<f5c_ideal> input;
    {
        const CurrentRing in_source(source);
        const Handle<f5c_ring> source_ring = convert_basering(options.get());
        if (describe(source_ring.get()) != describe(library_ring.get()))
            throw Failure("the two rings must have the same characteristic, and the same minpoly if any");
        const f5c_ring *target = keeps_basis ? source_ring.get() : library_ring.get();
        input = to_library(with_quotient(generators), places, target, options.get());
    }
    const auto to_basis = keeps_basis ? f5c_basis_assume : f5c_basis_compute;
    auto basis = make<f5c_basis>(to_basis, input.get(), options.get());
    if (keeps_basis)
        basis = make<f5c_basis>(f5c_basis_convert, basis.get(), basering_order().get(), options.get());
    return with_relations(std::move(basis));
}

Handle<f5c_basis> Computation::preimage(const ForeignMap &map) const {
    require_same_parameters(map.target);
    Handle<f5c_ideal> images;
    Handle<f5c_ideal> generators;
    {
        const CurrentRing in_target(map.target);
        const Handle<f5c_ring> target = convert_basering(options.get());
        images = to_library(map.images, variables_in_order(), target.get(), options.get());
        generators =
            to_library(with_quotient(map.ideal_generators), variables_in_order(), target.get(), options.get());
    }
    return with_relations(
        make<f5c_basis>(f5c_ideal_kernel, images.get(), library_ring.get(), generators.get(), options.get()));
}

Handle<f5c_basis> Computation::in_every_component(const f5c_basis *basis) const {
    const auto polynomials = make<f5c_ideal>(f5c_basis_ideal, basis);
    const auto vectors = make<f5c_ideal>(f5c_ideal_sum, convert({}).get(), polynomials.get(), options.get());
    return make<f5c_basis>(f5c_basis_assume, vectors.get(), options.get());
}

OwnedIdeal Computation::normal_forms(const f5c_basis *basis, const Polynomials &polynomials) const {
    const auto forms =
        make<f5c_ideal>(f5c_basis_normal_forms, basis, convert(polynomials).get(), options.get());
    return from_library(forms.get(), Denominators::keep, options.get());
}

OwnedIdeal Computation::to_singular(const f5c_basis *basis, const Polynomials &generators) const {
    OwnedIdeal result =
        from_library(make<f5c_ideal>(f5c_basis_ideal, basis).get(), denominators_of_bases(), options.get());
    drop_quotient_elements(result.get());
    if (const uint64_t bound = f5c_basis_truncation(basis); bound != F5C_NO_LIMIT)
        keep_generators_above(bound, generators, result.get());
    return result;
}

} // namespace binding
