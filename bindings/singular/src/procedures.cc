#include "procedures.h"

#include "computation.h"
#include "statistics.h"
#include "to_lists.h"

#include <utility>

namespace binding {
namespace {

void store_basis(const Computation &computation, const Handle<f5c_basis> &basis,
                 const Polynomials &generators, leftv result) {
    OwnedIdeal converted = computation.to_singular(basis.get(), generators);
    remember_statistics(basis.get());
    result->rtyp = IDEAL_CMD;
    result->data = converted.release();
    if (f5c_basis_truncation(basis.get()) == F5C_NO_LIMIT)
        setFlag(result, FLAG_STD);
}

// As std does, passes on the first argument's isHomog if it holds for all the generators.
void keep_homogeneity(const IdealArgument &first, const Polynomials &generators, leftv result) {
    if (!first.module_weights)
        return;
    for (poly generator : with_quotient(generators))
        if (!p_IsHomogeneous(generator, currRing))
            return;
    atSet(result, omStrDup("isHomog"), ivCopy(first.module_weights), INTVEC_CMD);
}

// A proof cannot rest on an attribute, which anyone can set.
bool can_assume(const IdealArgument &argument, const Settings &settings) {
    return argument.is_standard_basis && !settings.certify;
}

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
    keep_homogeneity(generators, generators.polynomials, result);
    if (traced)
        print_paper_summary(last_statistics(), idElem(static_cast<ideal>(result->data)),
                            std::clock() - start);
}

} // namespace

void reduced_basis(Arguments &arguments, leftv result) {
    Computation computation;
    const IdealArgument generators = arguments.take_ideal();
    computation.configure(arguments.take_settings());
    computation.honour_degree_bound(generators.polynomials);
    store_basis(computation, computation.compute(generators.polynomials), generators.polynomials, result);
    keep_homogeneity(generators, generators.polynomials, result);
}

void extend_basis(Arguments &arguments, leftv result) {
    Computation computation;
    const IdealArgument known = arguments.take_ideal(), added = arguments.take_ideal();
    const Settings settings = arguments.take_settings();
    const Polynomials all = concatenate(known.polynomials, added.polynomials);
    computation.configure(settings);
    computation.honour_degree_bound(all);
    const auto basis =
        can_assume(known, settings)
            ? computation.extend(computation.take_as_basis(known.polynomials).get(), added.polynomials)
            : computation.compute(all);
    store_basis(computation, basis, all, result);
    keep_homogeneity(known, all, result);
}

void normal_forms(Arguments &arguments, leftv result) {
    Computation computation;
    const IdealArgument dividends = arguments.take_ideal(), divisors = arguments.take_ideal();
    const Settings settings = arguments.take_settings();
    computation.configure(settings);
    const auto basis =
        can_assume(divisors, settings)
            ? computation.take_as_basis(usable_divisors(divisors.polynomials, dividends.polynomials))
            : computation.compute(divisors.polynomials);
    OwnedIdeal forms = computation.normal_forms(basis.get(), dividends.polynomials);
    if (dividends.is_ideal) {
        result->rtyp = IDEAL_CMD;
        result->data = forms.release();
    } else {
        result->rtyp = POLY_CMD;
        result->data = std::exchange(forms->m[0], nullptr);
    }
}

void eliminate(Arguments &arguments, leftv result) {
    Computation computation;
    const IdealArgument generators = arguments.take_ideal();
    const std::vector<uint32_t> variables = arguments.take_variables();
    computation.configure(arguments.take_settings());
    store_basis(computation, computation.eliminate(generators.polynomials, variables), {}, result);
    keep_homogeneity(generators, generators.polynomials, result);
}

void points(Arguments &arguments, leftv result) {
    Computation computation;
    const IdealArgument generators = arguments.take_ideal();
    const Settings settings = arguments.take_settings();
    // The library would refuse too, but only after the basis, which can take long.
    if (rField_is_Q(currRing))
        throw Failure("points are found only over a prime field");
    computation.configure(settings);
    const auto basis = can_assume(generators, settings) ? computation.take_as_basis(generators.polynomials)
                                                        : computation.compute(generators.polynomials);
    store_points(computation.points(basis.get()), result);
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
