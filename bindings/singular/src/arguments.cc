#include "arguments.h"

#include <polys/sbuckets.h>

namespace binding {
namespace {

f5c_algorithm find_algorithm(const std::string &name) {
    std::string known;
    for (f5c_algorithm algorithm = 0; const char *candidate = f5c_algorithm_name(algorithm); ++algorithm) {
        if (name == candidate)
            return algorithm;
        known += (known.empty() ? "" : ", ") + std::string(candidate);
    }
    throw Failure("unknown algorithm \"" + name + "\"; the algorithms are " + known);
}

number to_coefficient(leftv constant) {
    const coeffs field = currRing->cf;
    if (constant->Typ() == INT_CMD)
        return n_Init(reinterpret_cast<long>(constant->Data()), field);
    const coeffs origin = constant->Typ() == BIGINT_CMD ? coeffs_BIGINT : field;
    return n_SetMap(origin, field)(static_cast<number>(constant->Data()), origin, field);
}

} // namespace

Arguments::Arguments(leftv first) {
    for (leftv value = first; value; value = value->next)
        add(value);
}

void Arguments::add(leftv value) {
    if (value->Typ() != LIST_CMD)
        return values.push_back(value);
    const lists entries = static_cast<lists>(value->Data());
    for (int index = 0; index <= entries->nr; ++index)
        add(&entries->m[index]);
}

leftv Arguments::take(const std::string &role) {
    if (empty())
        throw Failure(role + " is missing");
    return values[position++];
}

leftv Arguments::take(const std::string &role, int type) {
    const leftv value = take(role);
    if (value->Typ() != type) {
        // Tok2Cmdname may reuse its buffer.
        const std::string expected = Tok2Cmdname(type);
        throw Failure(role + " must be of type " + expected + ", not " + Tok2Cmdname(value->Typ()));
    }
    return value;
}

std::string Arguments::take_string(const std::string &role) {
    return static_cast<const char *>(take(role, STRING_CMD)->Data());
}

int Arguments::take_int(const std::string &role, int largest) {
    const long value = reinterpret_cast<long>(take(role, INT_CMD)->Data());
    if (value < 0 || value > largest)
        throw Failure(role + " must be from 0 to " + std::to_string(largest));
    return value;
}

IdealArgument Arguments::take_ideal() {
    const leftv value = take("an ideal");
    IdealArgument argument;
    switch (value->Typ()) {
    case IDEAL_CMD:
        argument.polynomials = elements(static_cast<ideal>(value->Data()));
        argument.is_ideal = true;
        argument.is_standard_basis = hasFlag(value->LData(), FLAG_STD);
        argument.module_weights = static_cast<intvec *>(atGet(value, "isHomog", INTVEC_CMD));
        return argument;
    case POLY_CMD:
        argument.polynomials = {static_cast<poly>(value->Data())};
        return argument;
    // A sum such as x+y has this type until it is assigned to something.
    case BUCKET_CMD:
        argument.polynomials = {sBucketPeek(static_cast<sBucket_pt>(value->Data()))};
        return argument;
    case INT_CMD:
    case BIGINT_CMD:
    case NUMBER_CMD:
        argument.constant.reset(idInit(1, 1));
        argument.constant->m[0] = p_NSet(to_coefficient(value), currRing);
        argument.polynomials = elements(argument.constant.get());
        return argument;
    case MODUL_CMD:
    case VECTOR_CMD:
    case MATRIX_CMD:
    case SMATRIX_CMD:
        throw Failure("modules, vectors and matrices are not supported");
    default:
        throw Failure(std::string("expected an ideal, not ") + Tok2Cmdname(value->Typ()));
    }
}

ForeignIdeal Arguments::take_foreign_ideal() {
    const bool is_wrapped = !empty() && values[position]->Typ() == INT_CMD;
    const int callers_level = myynest - (is_wrapped ? take_int("the level", 1) : 0);
    ForeignIdeal foreign{static_cast<ring>(take("the source ring", RING_CMD)->Data()), {}};
    const std::string name = take_string("the name of an ideal");
    const idhdl root = foreign.home ? foreign.home->idroot : nullptr;
    const idhdl entry = root ? root->get(name.c_str(), callers_level) : nullptr;
    if (!entry || IDTYP(entry) != IDEAL_CMD)
        throw Failure("the source ring has no ideal named \"" + name + "\"");
    foreign.argument.polynomials = elements(IDIDEAL(entry));
    foreign.argument.is_ideal = true;
    foreign.argument.is_standard_basis = hasFlag(entry, FLAG_STD);
    return foreign;
}

std::vector<uint32_t> Arguments::take_variables() {
    if (empty())
        throw Failure("a product of variables is missing");
    const Failure no_product("expected a product of variables, such as x*y");
    const int type = values[position]->Typ();
    // The empty product is the int 1.
    if (type != POLY_CMD && type != BUCKET_CMD && type != INT_CMD)
        throw no_product;
    const IdealArgument argument = take_ideal();
    const poly product = argument.polynomials.front();
    if (!product || pNext(product) || (type == INT_CMD && !p_IsOne(product, currRing)))
        throw no_product;
    std::vector<uint32_t> indices;
    for (int variable = 1; variable <= rVar(currRing); ++variable)
        if (p_GetExp(product, variable, currRing) > 0)
            indices.push_back(variable - 1);
    return indices;
}

Settings Arguments::take_settings() {
    Settings settings;
    while (!empty()) {
        const std::string name = take_string("the name of an option");
        const std::string role = "the value of \"" + name + "\"";
        if (name == "algorithm")
            settings.algorithm = find_algorithm(take_string(role));
        else if (name == "threads")
            settings.threads = take_int(role, 1024);
        else if (name == "certify")
            settings.certify = take_int(role, 1);
        else
            throw Failure("unknown option \"" + name + "\"; the options are algorithm, threads, certify");
    }
    return settings;
}

void Arguments::expect_end() const {
    if (!empty())
        throw Failure("too many arguments");
}

} // namespace binding
