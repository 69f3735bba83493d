#include "procedures.h"

#include "computation.h"
#include "field.h"
#include "from_fractions.h"
#include "homogeneity.h"
#include "ranks.h"
#include "results.h"
#include "signals.h"
#include "statistics.h"
#include "to_lists.h"

namespace binding {
namespace {

// The members of a standard basis that can take part in dividing the dividends. Division only lowers terms,
// so a lead above every dividend divides nothing, and converting its polynomial would be most of a small call.
Polynomials usable_divisors(const Polynomials &standard_basis, const Polynomials &dividends) {
    poly largest = nullptr;
    for (poly dividend : dividends)
        if (dividend && (!largest || p_LmCmp(dividend, largest, currRing) > 0))
            largest = dividend;
    Polynomials usable;
    for (poly divisor : standard_basis)
        if (divisor && largest && p_LmCmp(divisor, largest, currRing) <= 0)
            usable.push_back(divisor);
    return usable;
}

void paper_basis(f5c_algorithm algorithm, Arguments &arguments, leftv result) {
    Computation computation;
    const IdealArgument generators = arguments.take_ideal();
    arguments.expect_end();
    computation.configure({algorithm});
    computation.keep_basis_raw();
    computation.honour_degree_bound(generators.polynomials);
    const bool traced = printlevel >= 0;
    if (traced)
        computation.report_to(print_paper_trace);
    const std::clock_t start = std::clock();
    store_basis(computation, computation.compute(generators.polynomials), generators.polynomials, result);
    keep_homogeneity(generators, generators.polynomials, 0, result);
    if (traced)
        print_paper_summary(last_statistics(), idElem(static_cast<ideal>(result->data)),
                            std::clock() - start);
}

void store_extension(Computation &computation, const IdealArgument &known, const IdealArgument &added,
                     const Settings &settings, leftv result) {
    const Polynomials all = concatenate(known.polynomials, added.polynomials);
    const int rank = common_rank(known, added);
    computation.configure(settings);
    computation.work_in_rank(rank);
    computation.honour_degree_bound(all);
    const auto basis =
        can_assume(known, settings)
            ? computation.extend(computation.take_as_basis(known.polynomials).get(), added.polynomials)
            : computation.compute(all);
    store_basis(computation, basis, all, result);
    keep_homogeneity(known, all, rank, result);
}

bool generators_follow(const Arguments &arguments) {
    const int type = arguments.next_type();
    return type != NONE && type != STRING_CMD && !is_series_type(type);
}

} // namespace

void reduced_basis(Arguments &arguments, leftv result) {
    Computation computation;
    const IdealArgument generators = arguments.take_ideal_or_module();
    if (generators_follow(arguments)) {
        const IdealArgument added = arguments.take_ideal_or_module();
        arguments.skip_hilbert_series();
        return store_extension(computation, generators, added, arguments.take_settings(), result);
    }
    arguments.skip_hilbert_series();
    computation.configure(arguments.take_settings());
    computation.work_in_rank(generators.rank);
    computation.honour_degree_bound(generators.polynomials);
    store_basis(computation, computation.compute(generators.polynomials), generators.polynomials, result);
    keep_homogeneity(generators, generators.polynomials, generators.rank, result);
}

void extend_basis(Arguments &arguments, leftv result) {
    Computation computation;
    const IdealArgument known = arguments.take_ideal_or_module();
    const IdealArgument added = arguments.take_ideal_or_module();
    store_extension(computation, known, added, arguments.take_settings(), result);
}

void normal_forms(Arguments &arguments, leftv result) {
    Computation computation;
    const IdealArgument dividends = arguments.take_ideal_or_module();
    const IdealArgument divisors = arguments.take_ideal_or_module();
    const Settings settings = arguments.take_settings();
    // As in reduce, an ideal divides each component of a vector.
    const bool is_by_component = dividends.rank > 0 && divisors.rank == 0;
    const int rank = is_by_component ? dividends.rank : common_rank(divisors, dividends);
    computation.configure(settings);
    computation.work_in_rank(is_by_component ? 0 : rank);
    // Singular's ordering does not compare a polynomial with a vector as it would a multiple of gen(1).
    const bool are_comparable = (dividends.rank > 0) == (divisors.rank > 0);
    const Polynomials usable =
        are_comparable ? usable_divisors(divisors.polynomials, dividends.polynomials) : divisors.polynomials;
    auto basis = can_assume(divisors, settings) ? computation.take_as_basis(usable)
                                                : computation.compute(divisors.polynomials);
    if (is_by_component) {
        computation.work_in_rank(rank);
        basis = computation.in_every_component(basis.get());
    }
    store_like(dividends, computation.normal_forms(basis.get(), dividends.polynomials), rank, result);
}

void eliminate(Arguments &arguments, leftv result) {
    Computation computation;
    const IdealArgument generators = arguments.take_ideal_or_module();
    const std::vector<uint32_t> variables = arguments.take_variables();
    computation.configure(arguments.take_settings());
    computation.work_in_rank(generators.rank);
    store_basis(computation, computation.eliminate(generators.polynomials, variables), {}, result);
    keep_homogeneity(generators, generators.polynomials, generators.rank, result);
}

void points(Arguments &arguments, leftv result) {
    Computation computation;
    const IdealArgument generators = arguments.take_ideal();
    const Settings settings = arguments.take_settings();
    // The library would refuse too, but only after the basis, which can take long.
    if (!field_is_finite())
        throw Failure("points are found only over a prime field or its finite extension");
    computation.configure(settings);
    const auto basis = can_assume(generators, settings) ? computation.take_as_basis(generators.polynomials)
                                                        : computation.compute(generators.polynomials);
    store_points(computation.points(basis.get()).get(), computation.library_options(), result);
}

void solve(Arguments &arguments, leftv result) {
    Computation computation;
    const IdealArgument generators = arguments.take_ideal();
    computation.configure(arguments.take_settings());
    store_parts(computation.solve(generators.polynomials).get(), computation.library_options(), result);
}

void real_solutions(Arguments &arguments, leftv result) {
    Computation computation;
    const IdealArgument generators = arguments.take_ideal();
    const int bits = arguments.take_int("the number of bits", INT_MAX);
    computation.configure(arguments.take_settings());
    // The library would refuse too, but only after solving, which can take long.
    if (!rField_is_Q(currRing))
        throw Failure("real solutions are found only over the rationals");
    store_boxes(computation.real(generators.polynomials, bits).get(), computation.library_options(), result);
}

void convert_basis(Arguments &arguments, leftv result) {
    Computation computation;
    const ForeignIdeal source = arguments.take_foreign_ideal();
    const Settings settings = arguments.take_settings();
    computation.configure(settings);
    const bool is_basis = can_assume(source.argument, settings);
    const auto basis = computation.import(source.home, source.argument.polynomials, is_basis);
    store_basis(computation, basis, {}, result);
}

void denominators(Arguments &arguments, leftv result) {
    Computation computation;
    const IdealArgument given = arguments.take_ideal_or_module();
    arguments.expect_end();
    if (!nCoeff_is_transExt(currRing->cf))
        throw Failure("the ring must have parameters, and no minpoly");
    computation.work_in_rank(given.rank);
    // Under option(intStrategy) a basis has its denominators in its leading coefficients.
    const OwnedIdeal monic(idInit(std::max<int>(given.polynomials.size(), 1), 1));
    for (size_t index = 0; index < given.polynomials.size(); ++index) {
        fail_if_interrupted();
        monic->m[index] = p_Copy(given.polynomials[index], currRing);
        p_Norm(monic->m[index], currRing);
    }
    const f5c_options *options = computation.library_options();
    const auto found =
        make<f5c_ideal>(f5c_ideal_denominators, computation.convert(elements(monic.get())).get(), options);
    store_ideal(parameters_as_constants(found.get(), options), 0, result);
}

void statistics(Arguments &arguments, leftv result) {
    if (arguments.empty())
        return store_all_figures(result);
    const std::string name = arguments.take_string("the name of a figure");
    arguments.expect_end();
    store_figure(name, result);
}

void paper_f5(Arguments &arguments, leftv result) { paper_basis(F5C_ALGORITHM_PAPER_F5, arguments, result); }

void paper_f5r(Arguments &arguments, leftv result) {
    paper_basis(F5C_ALGORITHM_PAPER_F5R, arguments, result);
}

void paper_f5c(Arguments &arguments, leftv result) {
    paper_basis(F5C_ALGORITHM_PAPER_F5C, arguments, result);
}

} // namespace binding
