// libf5c for C++17: the handles of f5c.h with ownership, exceptions and ranges. f5c.h has the details of
// every call. For what is not wrapped, `get()` lends a handle, and a constructor from a handle takes it over.
//
// SPDX-License-Identifier: MIT OR Apache-2.0
#ifndef F5C_HPP
#define F5C_HPP

#include "f5c_base.hpp"

#include <cstddef>
#include <iterator>
#include <optional>
#include <string_view>

namespace f5c {

/// Variables (largest first), a field and an order. Like ideals and bases, it never changes, and its copies
/// are cheap.
class Ring {
public:
    Ring(const std::vector<std::string> &variables, std::uint64_t characteristic,
         const std::string &order = "grevlex") {
        std::vector<const char *> names;
        for (const std::string &variable : variables)
            names.push_back(detail::c_string(variable));
        *this = Ring(detail::result<f5c_ring *>(f5c_ring_new, names.data(), names.size(), characteristic,
                                                detail::order(order).get()));
    }
    explicit Ring(f5c_ring *handle) : handle_(handle, f5c_ring_free) {}

    std::vector<std::string> variables() const {
        std::vector<std::string> names;
        while (const char *name = f5c_ring_variable_name(get(), names.size()))
            names.emplace_back(name);
        return names;
    }
    std::uint64_t characteristic() const noexcept { return f5c_ring_characteristic(get()); }
    /// Text that the constructor and `Basis::convert` read as this order.
    std::string order(const Options &options = {}) const {
        const detail::Owned<f5c_order> copy(detail::result<f5c_order *>(f5c_ring_order, get()), f5c_order_free);
        char *text = nullptr;
        detail::call(f5c_order_to_text, copy.get(), options.get(), &text, nullptr);
        return detail::Owned<char>(text, f5c_text_free).get();
    }

    /// The free module over these polynomials with a generator of each of these degrees. An `Ideal` in it is a
    /// submodule.
    Ring free_module(const std::vector<std::uint32_t> &shifts,
                     f5c_module_order order = F5C_MODULE_TERM_OVER_POSITION) const {
        return Ring(
            detail::result<f5c_ring *>(f5c_ring_new_module, get(), shifts.size(), shifts.data(), order));
    }
    /// The polynomial ring itself, without any free module.
    Ring scalars() const { return Ring(detail::result<f5c_ring *>(f5c_ring_scalars, get())); }
    /// Like `module_order`, it is -1 for a polynomial ring.
    std::int64_t rank() const noexcept { return f5c_ring_rank(get()); }
    f5c_module_order module_order() const noexcept { return f5c_ring_module_order(get()); }
    std::uint32_t shift(std::size_t component) const noexcept { return f5c_ring_shift(get(), component); }

    const f5c_ring *get() const noexcept { return handle_.get(); }

private:
    std::shared_ptr<f5c_ring> handle_;
};

/// A list of polynomials or vectors. As a range it copies them out of the library one at a time.
class Ideal {
public:
    class iterator {
    public:
        using iterator_category = std::input_iterator_tag;
        using value_type = Polynomial;
        using difference_type = std::ptrdiff_t;
        using pointer = void;
        using reference = Polynomial;

        iterator() = default;
        Polynomial operator*() const { return (*ideal_)[index_]; }
        iterator &operator++() noexcept { return ++index_, *this; }
        iterator operator++(int) noexcept { return {ideal_, index_++}; }
        bool operator==(const iterator &other) const noexcept { return index_ == other.index_; }
        bool operator!=(const iterator &other) const noexcept { return index_ != other.index_; }

    private:
        friend class Ideal;
        iterator(const Ideal *ideal, std::size_t index) noexcept : ideal_(ideal), index_(index) {}

        const Ideal *ideal_ = nullptr;
        std::size_t index_ = 0;
    };

    Ideal(const Ring &ring, const std::vector<Polynomial> &polynomials, const Options &options = {}) {
        std::vector<std::uint64_t> term_counts, words;
        std::vector<std::uint32_t> exponents, components;
        std::vector<std::int64_t> sizes;
        for (const Polynomial &polynomial : polynomials) {
            term_counts.push_back(polynomial.size());
            for (const Term &term : polynomial) {
                if (term.exponents.size() != f5c_ring_variable_count(ring.get()))
                    throw Error(F5C_INVALID_ARGUMENT, "a term needs one exponent per variable");
                exponents.insert(exponents.end(), term.exponents.begin(), term.exponents.end());
                components.push_back(term.component);
                for (const Integer *part : {&term.numerator, &term.denominator}) {
                    const auto size = static_cast<std::int64_t>(part->words.size());
                    sizes.push_back(part->negative ? -size : size);
                    words.insert(words.end(), part->words.begin(), part->words.end());
                }
            }
        }
        *this = Ideal(detail::result<f5c_ideal *>(
            f5c_ideal_from_vector_rationals, ring.get(), term_counts.size(), term_counts.data(),
            components.size(), exponents.data(), components.data(), sizes.data(), words.size(), words.data(),
            options.get()));
    }
    explicit Ideal(f5c_ideal *handle) : handle_(handle, f5c_ideal_free) {}

    /// Reads polynomials separated by commas.
    static Ideal parse(const Ring &ring, std::string_view text, const Options &options = {}) {
        return Ideal(
            detail::result<f5c_ideal *>(f5c_ideal_parse, ring.get(), text.data(), text.size(), options.get()));
    }

    /// Reads a line of variables, a line with the characteristic, and polynomials.
    static Ideal parse_system(std::string_view text, const std::string &order = "grevlex",
                              const Options &options = {}) {
        return Ideal(detail::result<f5c_ideal *>(f5c_ideal_parse_system, text.data(), text.size(),
                                                 detail::order(order).get(), options.get()));
    }

    Ring ring() const { return Ring(detail::result<f5c_ring *>(f5c_ideal_ring, get())); }
    std::size_t size() const noexcept { return f5c_ideal_polynomial_count(get()); }
    iterator begin() const noexcept { return {this, 0}; }
    iterator end() const noexcept { return {this, size()}; }

    /// An index past the end throws.
    Polynomial operator[](std::size_t index) const {
        std::uint64_t term_total = 0, word_total = 0, term_count = 0;
        detail::call(f5c_ideal_measure, get(), index, 1u, &term_total, &word_total);
        const std::size_t width = f5c_ring_variable_count(ring().get());
        std::vector<std::uint32_t> exponents(term_total * width), components(term_total);
        std::vector<std::int64_t> sizes(term_total * 2);
        std::vector<std::uint64_t> words(word_total);
        detail::call(f5c_ideal_to_vector_rationals, get(), index, 1u, &term_count, term_total, exponents.data(),
                     components.data(), sizes.data(), word_total, words.data(), nullptr);

        Polynomial polynomial(term_count, Term{{}, {}, {}});
        const std::uint32_t *exponent = exponents.data();
        const std::uint32_t *component = components.data();
        const std::int64_t *size = sizes.data();
        const std::uint64_t *word = words.data();
        for (Term &term : polynomial) {
            term.exponents.assign(exponent, exponent + width);
            exponent += width;
            term.component = *component++;
            for (Integer *part : {&term.numerator, &term.denominator}) {
                part->negative = *size < 0;
                part->words.assign(word, word + (part->negative ? -*size : *size));
                word += part->words.size();
                ++size;
            }
        }
        return polynomial;
    }

    /// The system in canonical form, which `parse_system` reads.
    std::string text(const Options &options = {}) const {
        char *text = nullptr;
        detail::call(f5c_ideal_to_text, get(), options.get(), &text, nullptr);
        return detail::Owned<char>(text, f5c_text_free).get();
    }

    bool is_groebner(const Options &options = {}) const {
        return detail::result<std::int32_t>(f5c_ideal_is_groebner, get(), options.get()) != 0;
    }

    const f5c_ideal *get() const noexcept { return handle_.get(); }

private:
    std::shared_ptr<f5c_ideal> handle_;
};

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
    /// The solutions in the prime field, increasing, each with a residue per variable. It throws over the
    /// rationals and in positive dimension.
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
    /// a prime field.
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

} // namespace f5c

#endif // F5C_HPP
