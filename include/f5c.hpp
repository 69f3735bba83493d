// libf5c for C++17: the handles of f5c.h with ownership, exceptions and ranges. f5c.h has the details of
// every call. For what is not wrapped, `get()` lends a handle, and a constructor from a handle takes it over.
//
// SPDX-License-Identifier: MIT OR Apache-2.0
#ifndef F5C_HPP
#define F5C_HPP

#include "f5c_ideal.hpp"

namespace f5c {

/// For each dividend, a vector with its quotient by each element of a basis, and its remainder.
struct Division {
    Ideal quotients, remainders;
};

/// A Groebner basis, and the questions that it answers.
class Basis {
public:
    explicit Basis(f5c_basis *handle) : handle_(handle, f5c_basis_free) {}

    /// The polynomials of the basis, shared and not copied.
    Ideal ideal() const { return ask(f5c_basis_ideal); }
    bool is_proved() const noexcept { return f5c_basis_is_proved(get()) != 0; }
    /// The degree bound that it was computed under, or `F5C_NO_LIMIT`.
    std::uint64_t truncation() const noexcept { return f5c_basis_truncation(get()); }

    Basis extend(const Ideal &generators, const Options &options = {}) const {
        return Basis(detail::result<f5c_basis *>(f5c_basis_extend, get(), generators.get(), options.get()));
    }
    /// The basis of the same ideal in another order, and so in another ring.
    Basis convert(const std::string &order, const Options &options = {}) const {
        return Basis(
            detail::result<f5c_basis *>(f5c_basis_convert, get(), detail::order(order).get(), options.get()));
    }
    /// The variables are indices from 0.
    Basis eliminate(const std::vector<std::uint32_t> &variables, const Options &options = {}) const {
        return Basis(detail::result<f5c_basis *>(f5c_basis_eliminate, get(), variables.data(),
                                                 variables.size(), options.get()));
    }

    Ideal normal_forms(const Ideal &polynomials, const Options &options = {}) const {
        return ask(f5c_basis_normal_forms, polynomials.get(), options.get());
    }
    Division divide(const Ideal &dividends, const Options &options = {}) const {
        f5c_ideal *quotients = nullptr, *remainders = nullptr;
        detail::call(f5c_basis_divide, get(), dividends.get(), options.get(), &quotients, &remainders);
        detail::Owned<f5c_ideal> waiting(remainders, f5c_ideal_free);
        return {Ideal(quotients), Ideal(waiting.release())};
    }
    bool contains(const Ideal &polynomials, const Options &options = {}) const {
        return detail::result<std::int32_t>(f5c_basis_contains, get(), polynomials.get(), options.get()) != 0;
    }
    Ideal leading_ideal(const Options &options = {}) const {
        return ask(f5c_basis_leading_ideal, options.get());
    }
    Ideal standard_monomials(const Options &options = {}) const {
        return ask(f5c_basis_standard_monomials, options.get());
    }
    Ideal hilbert_numerator(const Options &options = {}) const {
        return ask(f5c_basis_hilbert_numerator, options.get());
    }
    std::int64_t dimension(const Options &options = {}) const {
        return detail::result<std::int64_t>(f5c_basis_dimension, get(), options.get());
    }
    /// A degree past 2^64-1 throws `F5C_OVERFLOW`.
    std::uint64_t degree(const Options &options = {}) const {
        std::uint64_t word = 0;
        detail::call(f5c_basis_degree, get(), options.get(), &word, 1u);
        return word;
    }
    /// The solutions in the prime field, increasing, each with a residue per variable. It throws in
    /// positive dimension, and unless the field is that of a prime below 2^64.
    std::vector<std::vector<std::uint64_t>> points(const Options &options = {}) const {
        const detail::Owned<f5c_points> found(
            detail::result<f5c_points *>(f5c_basis_points, get(), options.get()), f5c_points_free);
        const std::size_t width = f5c_ring_variable_count(ideal().ring().get());
        std::vector<std::uint64_t> coordinates(f5c_points_count(found.get()) * width);
        detail::call(f5c_points_to_residues, found.get(), coordinates.data(), coordinates.size(),
                     options.get());

        std::vector<std::vector<std::uint64_t>> solutions;
        for (std::size_t start = 0; start < coordinates.size(); start += width)
            solutions.emplace_back(coordinates.data() + start, coordinates.data() + start + width);
        return solutions;
    }
    /// The same solutions in any finite field, as constants: with n variables, kn + i is variable i of point k.
    Ideal point_coordinates(const Options &options = {}) const {
        const detail::Owned<f5c_points> found(
            detail::result<f5c_points *>(f5c_basis_points, get(), options.get()), f5c_points_free);
        return Ideal(detail::result<f5c_ideal *>(f5c_points_coordinates, found.get(), options.get()));
    }

    const f5c_basis *get() const noexcept { return handle_.get(); }

private:
    template <class Question, class... Arguments> Ideal ask(Question question, Arguments... arguments) const {
        return Ideal(detail::result<f5c_ideal *>(question, get(), arguments...));
    }

    std::shared_ptr<f5c_basis> handle_;
};

/// Some solutions of one multiplicity, as a rational univariate representation.
struct Representation {
    std::uint64_t multiplicity;
    Ideal separator;   ///< One polynomial of the ideal's ring, whose value at a solution is its t.
    Ideal polynomials; ///< f, f' and a v_i per variable, in t. Each root of f gives the solution v_i / f'.
};

/// A closed box with one real solution.
struct RealSolution {
    struct Bound {
        Integer numerator = 0, denominator = 1;
    };
    struct Interval {
        Bound lower, upper;
    };

    std::uint64_t multiplicity = 0;
    std::vector<Interval> intervals; ///< One per variable.
};

/// All solutions of an ideal over the algebraic closure of its field.
class Solutions {
public:
    explicit Solutions(f5c_solutions *handle) : handle_(handle, f5c_solutions_free) {}

    bool is_proved() const noexcept { return f5c_solutions_is_proved(get()) != 0; }

    /// Each solution is in exactly one part. The polynomials are shared and not copied.
    std::vector<Representation> parts() const {
        std::vector<Representation> all;
        for (std::uint64_t part = 0; part < f5c_solutions_part_count(get()); ++part)
            all.push_back({detail::result<std::uint64_t>(f5c_solutions_multiplicity, get(), part),
                           Ideal(detail::result<f5c_ideal *>(f5c_solutions_separator, get(), part)),
                           Ideal(detail::result<f5c_ideal *>(f5c_solutions_polynomials, get(), part))});
        return all;
    }

    /// Boxes that do not meet, with sides of at most 2^-bits, sorted by their lower corners. It throws over
    /// any field but the rationals.
    std::vector<RealSolution> real(std::uint32_t bits, const Options &options = {}) const {
        const detail::Owned<f5c_boxes> boxes(
            detail::result<f5c_boxes *>(f5c_solutions_real, get(), bits, options.get()), f5c_boxes_free);
        const Ideal bounds(detail::result<f5c_ideal *>(f5c_boxes_bounds, boxes.get()));
        const std::size_t width = f5c_ring_variable_count(bounds.ring().get());
        std::vector<RealSolution> all(f5c_boxes_count(boxes.get()));
        for (std::size_t index = 0; index < all.size(); ++index) {
            all[index].multiplicity = detail::result<std::uint64_t>(f5c_boxes_multiplicity, boxes.get(), index);
            for (std::size_t side = index * width; side < (index + 1) * width; ++side)
                all[index].intervals.push_back({bound(bounds[2 * side]), bound(bounds[2 * side + 1])});
        }
        return all;
    }

    const f5c_solutions *get() const noexcept { return handle_.get(); }

private:
    static RealSolution::Bound bound(const Polynomial &constant) {
        if (constant.empty())
            return {};
        return {constant[0].numerator, constant[0].denominator};
    }

    std::shared_ptr<f5c_solutions> handle_;
};

/// The reduced basis: monic, by increasing leading monomial, and empty for the zero ideal.
inline Basis groebner(const Ideal &generators, const Options &options = {}) {
    return Basis(detail::result<f5c_basis *>(f5c_basis_compute, generators.get(), options.get()));
}

/// The basis, in the same ring, of the members in which none of the variables (indices from 0) occurs.
inline Basis eliminate(const Ideal &generators, const std::vector<std::uint32_t> &variables,
                       const Options &options = {}) {
    return Basis(detail::result<f5c_basis *>(f5c_ideal_eliminate, generators.get(), variables.data(),
                                             variables.size(), options.get()));
}

/// The solutions, with their multiplicities. It throws if they are infinitely many.
inline Solutions solve(const Ideal &generators, const Options &options = {}) {
    return Solutions(detail::result<f5c_solutions *>(f5c_ideal_solve, generators.get(), options.get()));
}

/// A result, and whether it is proved rather than probable.
template <class T> struct Assured {
    T value;
    bool is_proved;
};

/// A basis, and for each element a vector with its coefficient for each generator.
struct BasisWithCofactors {
    Basis basis;
    Ideal cofactors;
};

/// The polynomials that an operation works modulo, if any.
using Relations = std::optional<Ideal>;

/// The generators of both. Polynomials that follow vectors come in every component.
inline Ideal sum(const Ideal &first, const Ideal &second, const Options &options = {}) {
    return Ideal(detail::result<f5c_ideal *>(f5c_ideal_sum, first.get(), second.get(), options.get()));
}

/// A submodule if vectors are divided by polynomials, and otherwise an ideal.
inline Basis quotient(const Ideal &generators, const Ideal &divisor, const Options &options = {}) {
    return Basis(
        detail::result<f5c_basis *>(f5c_ideal_quotient, generators.get(), divisor.get(), options.get()));
}

inline Basis saturation(const Ideal &generators, const Ideal &divisor, const Options &options = {}) {
    return Basis(
        detail::result<f5c_basis *>(f5c_ideal_saturation, generators.get(), divisor.get(), options.get()));
}

inline Basis intersection(const Ideal &first, const Ideal &second, const Options &options = {}) {
    return Basis(detail::result<f5c_basis *>(f5c_ideal_intersection, first.get(), second.get(), options.get()));
}

/// Whether each of the polynomials has a power in the ideal.
inline Assured<bool> radical_contains(const Ideal &generators, const Ideal &polynomials,
                                      const Options &options = {}) {
    std::int32_t answer = 0, proved = 0;
    detail::call(f5c_ideal_radical_contains, generators.get(), polynomials.get(), options.get(), &answer,
                 &proved);
    return {answer != 0, proved != 0};
}

inline Assured<Ideal> syzygies(const Ideal &generators, const Relations &relations = {},
                               const Options &options = {}) {
    f5c_ideal *found = nullptr;
    std::int32_t proved = 0;
    detail::call(f5c_ideal_syzygies, generators.get(), relations ? relations->get() : nullptr, options.get(),
                 &found, &proved);
    return {Ideal(found), proved != 0};
}

/// The kernel of the map that takes each variable of `source` to one of the images.
inline Basis kernel(const Ideal &images, const Ring &source, const Relations &relations = {},
                    const Options &options = {}) {
    return Basis(detail::result<f5c_basis *>(f5c_ideal_kernel, images.get(), source.get(),
                                             relations ? relations->get() : nullptr, options.get()));
}

/// For each member, a vector with its coefficient for each generator. It throws if something is no member.
inline Ideal cofactors(const Ideal &generators, const Ideal &members, const Relations &relations = {},
                       const Options &options = {}) {
    return Ideal(detail::result<f5c_ideal *>(f5c_ideal_cofactors, generators.get(), members.get(),
                                             relations ? relations->get() : nullptr, options.get()));
}

inline BasisWithCofactors groebner_with_cofactors(const Ideal &generators, const Relations &relations = {},
                                                  const Options &options = {}) {
    f5c_basis *basis = nullptr;
    f5c_ideal *vectors = nullptr;
    detail::call(f5c_basis_compute_with_cofactors, generators.get(), relations ? relations->get() : nullptr,
                 options.get(), &basis, &vectors);
    detail::Owned<f5c_ideal> waiting(vectors, f5c_ideal_free);
    return {Basis(basis), Ideal(waiting.release())};
}

/// The course of a computation over a finite field, without its numbers. Threads may share it.
class Trace {
public:
    explicit Trace(f5c_trace *handle) : handle_(handle, f5c_trace_free) {}

    /// The basis of another system with the same variables and order, or none if that takes another course.
    std::optional<Basis> replay(const Ideal &generators, const Options &options = {}) const {
        f5c_basis *basis = nullptr;
        const auto attempt = [&](f5c_error **error) {
            const f5c_status status = f5c_trace_replay(get(), generators.get(), options.get(), &basis, error);
            return status == F5C_OTHER_COURSE ? F5C_OK : status;
        };
        detail::call(attempt);
        return basis ? std::optional(Basis(basis)) : std::nullopt;
    }

    const f5c_trace *get() const noexcept { return handle_.get(); }

private:
    std::shared_ptr<f5c_trace> handle_;
};

/// A basis, and the trace of its computation.
struct BasisWithTrace {
    Basis basis;
    Trace trace;
};

inline BasisWithTrace learn(const Ideal &generators, f5c_replay replay = F5C_REPLAY_WHOLE,
                            const Options &options = {}) {
    f5c_basis *basis = nullptr;
    f5c_trace *trace = nullptr;
    detail::call(f5c_trace_learn, generators.get(), replay, options.get(), &basis, &trace);
    detail::Owned<f5c_trace> waiting(trace, f5c_trace_free);
    return {Basis(basis), Trace(waiting.release())};
}

} // namespace f5c

#endif // F5C_HPP
