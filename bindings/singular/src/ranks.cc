#include "ranks.h"

#include <algorithm>

namespace binding {
namespace {

// A vector has no rank of its own, and 0 stands for the zero of any module.
bool fits_any_higher_rank(const IdealArgument &argument) {
    const auto is_zero = [](poly element) { return !element; };
    return argument.type == VECTOR_CMD ||
           (argument.type != MATRIX_CMD &&
            std::all_of(argument.polynomials.begin(), argument.polynomials.end(), is_zero));
}

std::string describe(const IdealArgument &argument) {
    return argument.rank == 0 ? "an ideal" : "a module of rank " + std::to_string(argument.rank);
}

} // namespace

int common_rank(const IdealArgument &whole, const IdealArgument &part) {
    const int rank = std::max(whole.rank, part.rank);
    if (rank <= 1 || whole.rank == part.rank)
        return rank;
    if (whole.rank < rank && fits_any_higher_rank(whole))
        return rank;
    // Singular takes a module's rank from its last nonzero component, so module([x,0]) has rank 1.
    if (part.rank < rank && (part.type == MODUL_CMD || fits_any_higher_rank(part)))
        return rank;
    throw Failure("the ranks differ: " + describe(whole) + " and " + describe(part));
}

} // namespace binding
