#include "arguments.h"

#include "integer.h"

#include <polys/sbuckets.h>

#include <algorithm>
#include <cstring>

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

idhdl find_in(ring home, const std::string &name, int level) {
    const idhdl root = home ? home->idroot : nullptr;
    return root ? root->get(name.c_str(), level) : nullptr;
}

// A map knows its source only by name, and a ring can have several.
void require_map_from_basering(idhdl entry, int level) {
    const char *source = IDMAP(entry)->preimage;
    if (currRingHdl && std::strcmp(source, IDID(currRingHdl)) == 0)
        return;
    const idhdl named = basePack->idroot->get(source, level);
    if (named && IDTYP(named) == RING_CMD && IDRING(named) != currRing)
        throw Failure(std::string("the map starts from the ring ") + source + ", not from the basering");
}

int rank_of(ideal vectors) { return std::max({1L, vectors->rank, id_RankFreeModule(vectors, currRing)}); }

} // namespace

// Singular 4.3.1 has no token for a bigintvec.
bool is_series_type(int type) { return type == INTVEC_CMD || std::strcmp(Tok2Cmdname(type), "bigintvec") == 0; }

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

uint64_t Arguments::take_count(const std::string &role) {
    if (next_type() != BIGINT_CMD)
        return take_int(role, INT_MAX);
    Integer count;
    count.assign(static_cast<number>(take(role)->Data()));
    if (!mpz_fits_ulong_p(count))
        throw Failure(role + " must be from 0 to 2^64-1");
    return mpz_get_ui(count);
}

int Arguments::skip_hilbert_series() {
    if (empty() || !is_series_type(next_type()))
        return 0;
    take("the Hilbert series");
    if (next_type() != INTVEC_CMD)
        return 1;
    if (static_cast<intvec *>(take("the weights")->Data())->length() != rVar(currRing))
        throw Failure("there must be one weight for each variable");
    return 2;
}

IdealArgument Arguments::take_ideal() {
    IdealArgument argument = take_ideal_or_module();
    if (argument.rank > 0)
        throw Failure(std::string("expected an ideal, not ") + Tok2Cmdname(argument.type));
    return argument;
}

IdealArgument Arguments::take_ideal_or_module() {
    const leftv value = take("an ideal");
    IdealArgument argument;
    switch (value->Typ()) {
    case MODUL_CMD:
    case SMATRIX_CMD:
        argument.rank = rank_of(static_cast<ideal>(value->Data()));
        [[fallthrough]];
    case IDEAL_CMD:
        argument.polynomials = elements(static_cast<ideal>(value->Data()));
        argument.type = argument.rank > 0 ? MODUL_CMD : IDEAL_CMD;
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
        argument.converted.reset(idInit(1, 1));
        argument.converted->m[0] = p_NSet(to_coefficient(value), currRing);
        argument.polynomials = elements(argument.converted.get());
        return argument;
    case VECTOR_CMD:
        argument.polynomials = {static_cast<poly>(value->Data())};
        argument.type = VECTOR_CMD;
        argument.rank = std::max(1L, p_MaxComp(argument.polynomials.front(), currRing));
        return argument;
    case MATRIX_CMD:
        argument.converted.reset(
            id_Matrix2Module(mp_Copy(static_cast<matrix>(value->Data()), currRing), currRing));
        argument.polynomials = elements(argument.converted.get());
        argument.type = MATRIX_CMD;
        argument.rank = rank_of(argument.converted.get());
        return argument;
    default:
        throw Failure(std::string("expected an ideal, not ") + Tok2Cmdname(value->Typ()));
    }
}

int Arguments::take_callers_level() {
    const bool is_wrapped = !empty() && values[position]->Typ() == INT_CMD;
    return myynest - (is_wrapped ? take_int("the level", 1) : 0);
}

ForeignMap Arguments::take_foreign_map() {
    const int callers_level = take_callers_level();
    ForeignMap foreign{static_cast<ring>(take("the target ring", RING_CMD)->Data()), {}, {}};
    const std::string map_name = take_string("the name of a map");
    const idhdl images = find_in(foreign.target, map_name, callers_level);
    if (!images || (IDTYP(images) != MAP_CMD && IDTYP(images) != IDEAL_CMD))
        throw Failure("the target ring has no map or ideal named \"" + map_name + "\"");
    foreign.images = elements(IDIDEAL(images));
    if (IDTYP(images) == MAP_CMD) {
        require_map_from_basering(images, callers_level);
        // Singular maps the variables without an image to 0, and ignores images without a variable.
        foreign.images.resize(rVar(currRing));
    }
    // Options come in pairs, so one argument more is the ideal.
    if ((values.size() - position) % 2 == 0)
        return foreign;
    const std::string name = take_string("the name of an ideal");
    const idhdl entry = find_in(foreign.target, name, callers_level);
    if (!entry || IDTYP(entry) != IDEAL_CMD)
        throw Failure("the target ring has no ideal named \"" + name + "\"");
    foreign.ideal_generators = elements(IDIDEAL(entry));
    return foreign;
}

ForeignIdeal Arguments::take_foreign_ideal() {
    const int callers_level = take_callers_level();
    ForeignIdeal foreign{static_cast<ring>(take("the source ring", RING_CMD)->Data()), {}};
    const std::string name = take_string("the name of an ideal");
    const idhdl entry = find_in(foreign.home, name, callers_level);
    if (!entry || IDTYP(entry) != IDEAL_CMD)
        throw Failure("the source ring has no ideal named \"" + name + "\"");
    foreign.argument.polynomials = elements(IDIDEAL(entry));
    foreign.argument.type = IDEAL_CMD;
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
        else if (name == "seed")
            settings.seed = take_count(role);
        else if (name == "time_limit")
            settings.time_limit = take_count(role);
        else if (name == "memory_limit")
            settings.memory_limit = take_count(role);
        else
            throw Failure("unknown option \"" + name +
                          "\"; the options are algorithm, threads, certify, seed, time_limit, memory_limit");
    }
    return settings;
}

void Arguments::expect_end() const {
    if (!empty())
        throw Failure("too many arguments");
}

} // namespace binding
