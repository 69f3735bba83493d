// Reading the arguments of a procedure.
#pragma once

#include "host.h"
#include "library.h"

namespace binding {

// An ideal or a module, or what stands for one.
struct IdealArgument {
    Polynomials polynomials;
    // POLY_CMD, IDEAL_CMD, VECTOR_CMD, MODUL_CMD or MATRIX_CMD.
    int type = POLY_CMD;
    // 0 for polynomials.
    int rank = 0;
    bool is_standard_basis = false;
    // The attribute isHomog, if it is set.
    const intvec *module_weights = nullptr;
    // Owns what a constant or a matrix became.
    OwnedIdeal converted;
};

// An ideal of a ring that need not be the basering.
struct ForeignIdeal {
    ring home;
    IdealArgument argument;
};

// A map from the basering to another ring, and an ideal of that ring.
struct ForeignMap {
    ring target;
    Polynomials images;
    Polynomials ideal_generators;
};

struct Settings {
    f5c_algorithm algorithm = F5C_ALGORITHM_AUTO;
    uint32_t threads = 1;
    bool certify = false;
    uint64_t seed = 0;
    // In milliseconds and in bytes.
    uint64_t time_limit = F5C_NO_LIMIT;
    uint64_t memory_limit = F5C_NO_LIMIT;
};

// A proof cannot rest on an attribute, which anyone can set.
inline bool can_assume(const IdealArgument &argument, const Settings &settings) {
    return argument.is_standard_basis && !settings.certify;
}

// An intvec, or the bigintvec that hilb gives from Singular 4.4 on.
bool is_series_type(int type);

// Hands out the arguments from left to right. A list stands for its entries.
class Arguments {
  public:
    explicit Arguments(leftv first);

    bool empty() const { return position == values.size(); }
    // NONE after the last argument.
    int next_type() const { return empty() ? NONE : values[position]->Typ(); }
    leftv take(const std::string &role);
    IdealArgument take_ideal();
    IdealArgument take_ideal_or_module();
    // Takes a ring and the name of an ideal in it. A wrapper puts the int 1 first, for the level that it adds.
    ForeignIdeal take_foreign_ideal();
    // The same for a ring, the name of a map or an ideal of images, and perhaps the name of an ideal.
    ForeignMap take_foreign_map();
    // Takes a product of variables, and gives their indices from 0.
    std::vector<uint32_t> take_variables();
    std::string take_string(const std::string &role);
    int take_int(const std::string &role, int largest);
    // Takes an int or a bigint that is not negative.
    uint64_t take_count(const std::string &role);
    // Takes what std accepts as a hint, if it is there: a Hilbert series, and perhaps weights of the variables.
    // Returns how many arguments that was.
    int skip_hilbert_series();
    // Takes all that is left, as pairs of name and value.
    Settings take_settings();
    void expect_end() const;

  private:
    void add(leftv value);
    int take_callers_level();
    leftv take(const std::string &role, int type);

    std::vector<leftv> values;
    size_t position = 0;
};

} // namespace binding
