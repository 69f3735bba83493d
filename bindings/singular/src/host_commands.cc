#include "host_commands.h"

#include "homogeneity.h"
#include "operations.h"
#include "order.h"
#include "results.h"

#include <algorithm>
#include <optional>
#include <utility>

namespace binding {
namespace {

using Operand = std::optional<IdealArgument>;

bool holds_generators(int type) {
    return type == IDEAL_CMD || type == POLY_CMD || type == BUCKET_CMD || type == MODUL_CMD ||
           type == VECTOR_CMD || type == MATRIX_CMD;
}

// Singular warns of an isHomog that does not hold.
bool has_true_weights(const IdealArgument &operand) {
    if (!operand.module_weights)
        return true;
    const Degrees degrees = component_degrees(operand, operand.polynomials, operand.rank);
    return degrees && degrees->compare(operand.module_weights) == 0;
}

// Nothing for a zero, for which each command has its own rules on ranks and sizes.
Operand take_operand(Arguments &arguments) {
    if (!holds_generators(arguments.next_type()))
        return std::nullopt;
    IdealArgument operand = arguments.take_ideal_or_module();
    bool is_zero = true;
    for (poly generator : operand.polynomials) {
        if (generator && (p_GetComp(generator, currRing) > 0) != (operand.rank > 0))
            return std::nullopt;
        is_zero = is_zero && !generator;
    }
    if (is_zero || !has_true_weights(operand))
        return std::nullopt;
    return operand;
}

// The same, for one in the free module of an earlier operand. A vector has no rank of its own.
Operand take_operand_beside(const IdealArgument &first, Arguments &arguments) {
    Operand operand = take_operand(arguments);
    if (operand && (operand->rank == first.rank || (operand->type == VECTOR_CMD && operand->rank < first.rank)))
        return operand;
    return std::nullopt;
}

// The value that a command writes to, or null if the next argument is not a variable of this type.
idhdl take_output(Arguments &arguments, int type) {
    if (arguments.next_type() != type)
        return nullptr;
    const leftv argument = arguments.take("a variable");
    const idhdl entry = argument->rtyp == IDHDL && !argument->e ? static_cast<idhdl>(argument->data) : nullptr;
    return entry && IDTYP(entry) == type ? entry : nullptr;
}

// Matrices and modules share a layout, and a way to be freed.
void assign(idhdl variable, void *value) {
    id_Delete(&IDIDEAL(variable), currRing);
    IDIDEAL(variable) = static_cast<ideal>(value);
    IDFLAG(variable) = 0;
    atKillAll(variable);
}

// Singular ignores the isHomog of an ideal in some commands, and not in others.
bool is_weighted_ideal(const IdealArgument &operand) {
    return operand.rank == 0 && operand.module_weights && (*operand.module_weights)[0] != 0;
}

int rank_in_use(const Polynomials &generators) {
    long rank = 0;
    for (poly generator : generators)
        rank = std::max(rank, p_MaxComp(generator, currRing));
    return rank;
}

void prepare(Computation &computation, const Policy &policy, int rank) {
    computation.configure(policy.settings);
    computation.work_in_rank(rank);
}

bool store_standard_basis(const Polynomials &generators, int rank, const Policy &policy, leftv result) {
    if (has_easy_basis(generators, policy) || is_not_worth_proving(generators, rank, policy))
        return false;
    Computation computation;
    prepare(computation, policy, rank);
    store_basis(computation, computation.compute(generators), {}, result);
    return true;
}

// Ours is a basis in any case, but code may ask for the attribute.
void store_generators(const Computation &computation, const Handle<f5c_basis> &basis, bool has_attribute,
                      leftv result) {
    store_basis(computation, basis, {}, result);
    if (!has_attribute)
        resetFlag(result, FLAG_STD);
}

} // namespace

bool host_std(Arguments &arguments, const Policy &policy, leftv result) {
    const Operand first = take_operand(arguments);
    if (!first || gives_head_start(*first, policy))
        return false;
    Polynomials generators = first->polynomials;
    const bool extends = holds_generators(arguments.next_type());
    // The basis is computed from all the generators, so that a false isSB cannot lose any.
    const Operand added = extends ? take_operand_beside(*first, arguments) : std::nullopt;
    if (extends && (!added || !first->is_standard_basis))
        return false;
    if (added)
        generators = concatenate(generators, added->polynomials);
    const int hints = arguments.skip_hilbert_series();
    // There is no std(G, f, hilb), and with weights of the variables isHomog refers to those.
    const bool has_other_degrees = hints == 2 && (first->rank > 0 || first->module_weights);
    if (!arguments.empty() || (extends && hints == 1) || has_other_degrees)
        return false;
    if (!store_standard_basis(generators, first->rank, policy, result))
        return false;
    // The degrees that Singular finds end with the last component in use.
    keep_homogeneity(*first, generators, first->module_weights ? first->rank : rank_in_use(generators), result);
    return true;
}

bool host_slimgb(Arguments &arguments, const Policy &policy, leftv result) {
    const Operand generators = take_operand(arguments);
    if (!generators || !arguments.empty() || currRing->qideal || gives_head_start(*generators, policy))
        return false;
    if (!store_standard_basis(generators->polynomials, generators->rank, policy, result))
        return false;
    if (generators->module_weights)
        keep_homogeneity(*generators, generators->polynomials, generators->rank, result);
    return true;
}

bool host_eliminate(Arguments &arguments, const Policy &policy, leftv result) {
    const Operand generators = take_operand(arguments);
    // In a qring the two differ in what becomes of the relations.
    if (!generators || currRing->qideal)
        return false;
    const std::vector<uint32_t> variables = arguments.take_variables();
    if (variables.empty() || arguments.skip_hilbert_series() > 1 || !arguments.empty())
        return false;
    Computation computation;
    prepare(computation, policy, generators->rank);
    store_generators(computation, computation.eliminate(generators->polynomials, variables), false, result);
    return true;
}

bool host_quotient(Arguments &arguments, const Policy &policy, leftv result) {
    const Operand dividend = take_operand(arguments);
    const Operand divisor = take_operand(arguments);
    if (!dividend || !divisor || !arguments.empty() || (divisor->rank > 0 && divisor->rank != dividend->rank))
        return false;
    if (gives_head_start(*dividend, policy))
        return false;
    Computation computation;
    computation.configure(policy.settings);
    store_generators(computation, quotient_basis(computation, *dividend, *divisor), TEST_OPT_RETURN_SB, result);
    return true;
}

bool host_intersect(Arguments &arguments, const Policy &policy, leftv result) {
    const Operand first = take_operand(arguments);
    if (!first || arguments.empty() || gives_head_start(*first, policy))
        return false;
    std::vector<IdealArgument> others;
    while (!arguments.empty()) {
        Operand other = take_operand_beside(*first, arguments);
        if (!other || gives_head_start(*other, policy))
            return false;
        others.push_back(std::move(*other));
    }
    Computation computation;
    prepare(computation, policy, first->rank);
    Handle<f5c_ideal> common = computation.convert_with_relations(first->polynomials);
    Handle<f5c_basis> basis;
    for (const IdealArgument &other : others) {
        const auto converted = computation.convert_with_relations(other.polynomials);
        basis = make<f5c_basis>(f5c_ideal_intersection, common.get(), converted.get(),
                                computation.library_options());
        common = make<f5c_ideal>(f5c_basis_ideal, basis.get());
    }
    store_generators(computation, basis, TEST_OPT_RETURN_SB && others.size() == 1, result);
    return true;
}

bool host_syz(Arguments &arguments, const Policy &policy, leftv result) {
    const Operand generators = take_operand(arguments);
    // The library's syzygies are no standard basis.
    if (!generators || !arguments.empty() || TEST_OPT_RETURN_SB || is_weighted_ideal(*generators))
        return false;
    Computation computation;
    computation.configure(policy.settings);
    store_ideal(syzygy_module(computation, *generators), generators->polynomials.size(), result);
    // Singular finds the degrees of an ideal in some orderings, and takes those of a module from its attribute.
    if (generators->rank == 0 ? orders_by_degree() : generators->module_weights != nullptr)
        set_homogeneity(syzygy_degrees(*generators), result);
    return true;
}

bool host_lift(Arguments &arguments, const Policy &policy, leftv result) {
    const Operand generators = take_operand(arguments);
    // By a standard basis, lift is a mere division.
    if (!generators || generators->is_standard_basis)
        return false;
    const Operand members = take_operand_beside(*generators, arguments);
    const bool wants_units = !arguments.empty();
    const idhdl units = take_output(arguments, MATRIX_CMD);
    if (!members || (wants_units && !units) || !arguments.empty())
        return false;
    Computation computation;
    prepare(computation, policy, generators->rank);
    store_matrix(lift_members(computation, generators->polynomials, members->polynomials), result);
    const int count = members->polynomials.size();
    if (units)
        assign(units, mp_InitI(count, count, 1, currRing));
    return true;
}

bool host_liftstd(Arguments &arguments, const Policy &policy, leftv result) {
    const Operand generators = take_operand(arguments);
    const idhdl transformation = take_output(arguments, MATRIX_CMD);
    if (!generators || !transformation)
        return false;
    const bool wants_syzygies = !arguments.empty();
    const idhdl relations = take_output(arguments, MODUL_CMD);
    if (wants_syzygies && (!relations || !arguments.empty() || TEST_OPT_RETURN_SB))
        return false;
    Computation computation;
    computation.configure(policy.settings);
    OwnedIdeal syzygies = wants_syzygies ? syzygy_module(computation, *generators) : nullptr;
    OwnedMatrix cofactors = store_basis_for_cofactors(computation, *generators, result);
    // An output may be the input too, so nothing is assigned until nothing can fail.
    assign(transformation, cofactors.release());
    if (wants_syzygies)
        assign(relations, syzygies.release());
    return true;
}

} // namespace binding
