// Reading the arguments of a procedure.
#pragma once

#include "host.h"
#include "library.h"

namespace binding {

struct IdealArgument {
    Polynomials polynomials;
    bool is_ideal = false;
    bool is_standard_basis = false;
    // The attribute isHomog, if it is set.
    const intvec *module_weights = nullptr;
    // Owns the polynomial that a constant became.
    OwnedIdeal constant;
};

// An ideal of a ring that need not be the basering.
struct ForeignIdeal {
    ring home;
    IdealArgument argument;
};

struct Settings {
    f5c_algorithm algorithm = F5C_ALGORITHM_AUTO;
    uint32_t threads = 1;
    bool certify = false;
};

// Hands out the arguments from left to right. A list stands for its entries.
class Arguments {
  public:
    explicit Arguments(leftv first);

    bool empty() const { return position == values.size(); }
    IdealArgument take_ideal();
    // Takes a ring and the name of an ideal in it. A wrapper puts the int 1 first, for the level that it adds.
    ForeignIdeal take_foreign_ideal();
    // Takes a product of variables, and gives their indices from 0.
    std::vector<uint32_t> take_variables();
    std::string take_string(const std::string &role);
    int take_int(const std::string &role, int largest);
    // Takes all that is left, as pairs of name and value.
    Settings take_settings();
    void expect_end() const;

  private:
    void add(leftv value);
    leftv take(const std::string &role);
    leftv take(const std::string &role, int type);

    std::vector<leftv> values;
    size_t position = 0;
};

} // namespace binding
