#include "operations.h"

#include "homogeneity.h"
#include "ranks.h"
#include "results.h"
#include "statistics.h"

#include <utility>

namespace binding {
namespace {

// The columns of a matrix with one for each of these.
std::vector<Column> a_column_each(const Polynomials &polynomials) {
    std::vector<Column> columns;
    for (uint64_t index = 0; index < polynomials.size(); ++index)
        columns.push_back({index});
    return columns;
}

// The cofactors of the elements that std would keep, scaled as it would scale those.
OwnedMatrix cofactors_of_basis(const f5c_ideal *cofactors, const f5c_basis *basis, ideal converted, int rows,
                               const f5c_options *options) {
    const Polynomials kept = elements(converted);
    // Only in a qring can elements have been left out.
    const OwnedIdeal leads =
        currRing->qideal ? from_library(make<f5c_ideal>(f5c_basis_leading_ideal, basis, options).get(),
                                        Denominators::keep, options)
                         : nullptr;
    std::vector<Column> columns;
    for (uint64_t index = 0; index < f5c_ideal_polynomial_count(cofactors); ++index) {
        if (leads && is_covered_by_quotient(leads->m[index]))
            continue;
        // The library's basis is monic.
        const number factor = pGetCoeff(kept[columns.size()]);
        columns.push_back({index, n_IsOne(factor, currRing->cf) ? nullptr : factor});
    }
    return coefficients_as_matrix(cofactors, rows, columns, options);
}

struct Division {
    OwnedMatrix quotients;
    OwnedIdeal remainders;
};

Division divide_by_basis(const Computation &computation, const Polynomials &dividends,
                         const Polynomials &basis) {
    const f5c_options *options = computation.library_options();
    // The relations come last, so that their quotients are the rows that are left out.
    auto divisors = computation.convert(basis);
    if (const auto relations = computation.relations())
        divisors = make<f5c_ideal>(f5c_ideal_sum, divisors.get(), relations.get(), options);
    const auto assumed = make<f5c_basis>(f5c_basis_assume, divisors.get(), options);
    const auto [quotients, remainders] = make_both<f5c_ideal, f5c_ideal>(
        f5c_basis_divide, assumed.get(), computation.convert(dividends).get(), options);
    return {coefficients_as_matrix(quotients.get(), basis.size(), a_column_each(dividends), options),
            from_library(remainders.get(), Denominators::keep, options)};
}

Division divide_by_generators(const Computation &computation, const Polynomials &dividends,
                              const Polynomials &generators, int rank) {
    OwnedIdeal remainders = computation.normal_forms(computation.compute(generators).get(), dividends);
    const OwnedIdeal members(idInit(dividends.size(), remainders->rank));
    for (size_t index = 0; index < dividends.size(); ++index) {
        poly dividend = p_Copy(dividends[index], currRing);
        if (dividend && rank > 0 && p_GetComp(dividend, currRing) == 0)
            p_SetCompP(dividend, 1, currRing);
        members->m[index] = p_Sub(dividend, p_Copy(remainders->m[index], currRing), currRing);
    }
    return {lift_members(computation, generators, elements(members.get())), std::move(remainders)};
}

} // namespace

OwnedMatrix lift_members(const Computation &computation, const Polynomials &generators,
                         const Polynomials &members) {
    const f5c_options *options = computation.library_options();
    const auto cofactors =
        make<f5c_ideal>(f5c_ideal_cofactors, computation.convert(generators).get(),
                        computation.convert(members).get(), computation.relations().get(), options);
    return coefficients_as_matrix(cofactors.get(), generators.size(), a_column_each(members), options);
}

OwnedIdeal syzygy_module(Computation &computation, const IdealArgument &generators) {
    // The library gives minimal syzygies if it knows the degrees in which the input is homogeneous.
    const Degrees degrees = component_degrees(generators, generators.polynomials, generators.rank);
    computation.work_in_rank(generators.rank, as_shifts(degrees, generators.rank));
    const f5c_options *options = computation.library_options();
    f5c_ideal *found = nullptr;
    int32_t proved = 0;
    call(f5c_ideal_syzygies, computation.convert(generators.polynomials).get(), computation.relations().get(),
         options, &found, &proved);
    const Handle<f5c_ideal> owned(found);
    OwnedIdeal converted = coefficients_as_module(found, denominators_of_bases(), options);
    remember_only_proof(proved);
    return converted;
}

OwnedMatrix store_basis_for_cofactors(Computation &computation, const IdealArgument &generators, leftv target) {
    computation.work_in_rank(generators.rank);
    const f5c_options *options = computation.library_options();
    const auto [basis, cofactors] = make_both<f5c_basis, f5c_ideal>(
        f5c_basis_compute_with_cofactors, computation.convert(generators.polynomials).get(),
        computation.relations().get(), options);
    store_basis(computation, basis, {}, target);
    const ideal converted = static_cast<ideal>(target->data);
    return cofactors_of_basis(cofactors.get(), basis.get(), converted, generators.polynomials.size(), options);
}

Handle<f5c_basis> quotient_basis(Computation &computation, const IdealArgument &dividend,
                                 const IdealArgument &divisor) {
    const bool is_by_ideal = divisor.rank == 0;
    computation.work_in_rank(is_by_ideal ? dividend.rank : common_rank(dividend, divisor));
    const auto converted = is_by_ideal ? computation.convert_scalars(divisor.polynomials)
                                       : computation.convert(divisor.polynomials);
    return make<f5c_basis>(f5c_ideal_quotient, computation.convert_with_relations(dividend.polynomials).get(),
                           converted.get(), computation.library_options());
}

void syzygies(Arguments &arguments, leftv result) {
    Computation computation;
    const IdealArgument generators = arguments.take_ideal_or_module();
    computation.configure(arguments.take_settings());
    store_ideal(syzygy_module(computation, generators), generators.polynomials.size(), result);
    set_homogeneity(syzygy_degrees(generators), result);
}

void lift(Arguments &arguments, leftv result) {
    Computation computation;
    const IdealArgument generators = arguments.take_ideal_or_module();
    const IdealArgument members = arguments.take_ideal_or_module();
    computation.configure(arguments.take_settings());
    computation.work_in_rank(common_rank(generators, members));
    store_matrix(lift_members(computation, generators.polynomials, members.polynomials), result);
}

void basis_with_cofactors(Arguments &arguments, leftv result) {
    Computation computation;
    const IdealArgument generators = arguments.take_ideal_or_module();
    computation.configure(arguments.take_settings());
    const lists pair = store_list(2, result);
    store_matrix(store_basis_for_cofactors(computation, generators, &pair->m[0]), &pair->m[1]);
    keep_homogeneity(generators, generators.polynomials, generators.rank, &pair->m[0]);
}

void divide(Arguments &arguments, leftv result) {
    Computation computation;
    const IdealArgument dividends = arguments.take_ideal_or_module();
    const IdealArgument divisors = arguments.take_ideal_or_module();
    const Settings settings = arguments.take_settings();
    const int rank = common_rank(divisors, dividends);
    computation.configure(settings);
    computation.work_in_rank(rank);
    Division division =
        can_assume(divisors, settings)
            ? divide_by_basis(computation, dividends.polynomials, divisors.polynomials)
            : divide_by_generators(computation, dividends.polynomials, divisors.polynomials, rank);
    const lists triple = store_list(3, result);
    store_matrix(std::move(division.quotients), &triple->m[0]);
    store_ideal(std::move(division.remainders), rank, &triple->m[1]);
    // division has units here, which are 1 under a global ordering.
    const int count = dividends.polynomials.size();
    store_matrix(OwnedMatrix(mp_InitI(count, count, 1, currRing)), &triple->m[2]);
}

void quotient(Arguments &arguments, leftv result) {
    Computation computation;
    const IdealArgument dividend = arguments.take_ideal_or_module();
    const IdealArgument divisor = arguments.take_ideal_or_module();
    computation.configure(arguments.take_settings());
    store_basis(computation, quotient_basis(computation, dividend, divisor), {}, result);
}

void saturation(Arguments &arguments, leftv result) {
    Computation computation;
    const IdealArgument dividend = arguments.take_ideal_or_module();
    const IdealArgument divisor = arguments.take_ideal();
    computation.configure(arguments.take_settings());
    computation.work_in_rank(dividend.rank);
    const auto basis =
        make<f5c_basis>(f5c_ideal_saturation, computation.convert_with_relations(dividend.polynomials).get(),
                        computation.convert_scalars(divisor.polynomials).get(), computation.library_options());
    store_basis(computation, basis, {}, result);
}

void intersection(Arguments &arguments, leftv result) {
    Computation computation;
    const IdealArgument first = arguments.take_ideal_or_module();
    const IdealArgument second = arguments.take_ideal_or_module();
    computation.configure(arguments.take_settings());
    computation.work_in_rank(common_rank(first, second));
    const auto basis = make<f5c_basis>(
        f5c_ideal_intersection, computation.convert_with_relations(first.polynomials).get(),
        computation.convert_with_relations(second.polynomials).get(), computation.library_options());
    store_basis(computation, basis, {}, result);
}

void in_radical(Arguments &arguments, leftv result) {
    Computation computation;
    const IdealArgument candidates = arguments.take_ideal();
    const IdealArgument generators = arguments.take_ideal();
    computation.configure(arguments.take_settings());
    int32_t answer = 0;
    int32_t proved = 0;
    call(f5c_ideal_radical_contains, computation.convert_with_relations(generators.polynomials).get(),
         computation.convert(candidates.polynomials).get(), computation.library_options(), &answer, &proved);
    remember_only_proof(proved);
    result->rtyp = INT_CMD;
    result->data = reinterpret_cast<void *>(static_cast<long>(answer));
}

void preimage(Arguments &arguments, leftv result) {
    Computation computation;
    const ForeignMap map = arguments.take_foreign_map();
    computation.configure(arguments.take_settings());
    store_basis(computation, computation.preimage(map), {}, result);
}

} // namespace binding
