// libf5c for C++17: the handles of f5c.h with ownership, exceptions and ranges. f5c.h has the details of
// every call. For what is not wrapped, `get()` lends a handle, and a constructor from a handle takes it over.
//
// SPDX-License-Identifier: MIT OR Apache-2.0
#ifndef F5C_HPP
#define F5C_HPP

#include "f5c.h"

#include <chrono>
#include <cstddef>
#include <cstdint>
#include <exception>
#include <functional>
#include <iterator>
#include <memory>
#include <stdexcept>
#include <string>
#include <string_view>
#include <type_traits>
#include <utility>
#include <vector>

namespace f5c {

/// A failed call. `line` and `column` count from 1 for an error in text, and are otherwise 0.
class Error : public std::runtime_error {
public:
    Error(f5c_status status, const std::string &message, std::uint64_t line = 0, std::uint64_t column = 0)
        : std::runtime_error(message), status_(status), line_(line), column_(column) {}

    f5c_status status() const noexcept { return status_; }
    std::uint64_t line() const noexcept { return line_; }
    std::uint64_t column() const noexcept { return column_; }

private:
    f5c_status status_;
    std::uint64_t line_, column_;
};

namespace detail {

template <class T> using Owned = std::unique_ptr<T, void (*)(T *)>;

// An exception must not cross the library, so a callback's waits here. Callbacks run on the calling thread.
inline thread_local std::exception_ptr callback_exception;

template <class Function, class... Arguments> void call(Function function, Arguments... arguments) {
    f5c_error *error = nullptr;
    const f5c_status status = function(arguments..., &error);
    const Owned<f5c_error> owned(error, f5c_error_free);
    if (callback_exception)
        std::rethrow_exception(std::exchange(callback_exception, nullptr));
    if (status != F5C_OK)
        throw Error(status, f5c_error_message(error), f5c_error_line(error), f5c_error_column(error));
}

/// Calls a function whose one output comes just before `error`.
template <class T, class Function, class... Arguments> T result(Function function, Arguments... arguments) {
    T out{};
    call(function, arguments..., &out);
    return out;
}

inline const char *c_string(const std::string &text) {
    if (text.find('\0') != std::string::npos)
        throw Error(F5C_INVALID_ARGUMENT, "a name or an order contains a NUL");
    return text.c_str();
}

inline Owned<f5c_order> order(const std::string &text) {
    return {result<f5c_order *>(f5c_order_parse, c_string(text)), f5c_order_free};
}

} // namespace detail

/// An integer of any size. GMP reads it with `mpz_import(z, words.size(), -1, 8, 0, 0, words.data())`.
struct Integer {
    bool negative = false;
    std::vector<std::uint64_t> words; ///< The magnitude, least significant word first.

    Integer() = default;
    template <class T, class = std::enable_if_t<std::is_integral_v<T> && sizeof(T) <= 8>> Integer(T value) {
        if constexpr (std::is_signed_v<T>)
            negative = value < 0;
        const auto bits = static_cast<std::uint64_t>(value);
        if (bits != 0)
            words.push_back(negative ? 0 - bits : bits);
    }
};

/// A fraction times a monomial. Modulo a prime, the library gives the residue in `numerator.words[0]`.
struct Term {
    std::vector<std::uint32_t> exponents; ///< One per variable.
    Integer numerator = 1, denominator = 1;
};

/// The library gives terms from the largest down, and takes them in any order.
using Polynomial = std::vector<Term>;

/// A flag that stops every call whose options hold it. Copies share it, and any thread may set it.
class CancelToken {
public:
    CancelToken() : handle_(detail::result<f5c_cancel *>(f5c_cancel_new), f5c_cancel_free) {}

    void request() const noexcept { f5c_cancel_request(get()); }
    void reset() const noexcept { f5c_cancel_reset(get()); }
    f5c_cancel *get() const noexcept { return handle_.get(); }

private:
    std::shared_ptr<f5c_cancel> handle_;
};

/// How to compute, and within which limits. Options move, but do not copy.
class Options {
public:
    using Callback = std::function<void(const f5c_progress *)>;

    Options() : handle_(detail::result<f5c_options *>(f5c_options_new), f5c_options_free) {}

    Options &algorithm(f5c_algorithm algorithm) { return set(f5c_options_set_algorithm, algorithm); }
    Options &threads(std::uint32_t count) { return set(f5c_options_set_threads, count); }
    Options &seed(std::uint64_t seed) { return set(f5c_options_set_seed, seed); }
    Options &certify(bool certify) { return set(f5c_options_set_certify, certify); }
    Options &max_degree(std::uint64_t degree) { return set(f5c_options_set_max_degree, degree); }
    Options &memory_limit(std::uint64_t bytes) { return set(f5c_options_set_memory_limit, bytes); }
    Options &cancel(const CancelToken &token) { return set(f5c_options_set_cancel, token.get()); }

    Options &time_limit(std::chrono::milliseconds limit) {
        if (limit.count() < 0)
            throw Error(F5C_INVALID_ARGUMENT, "the time limit is negative");
        return set(f5c_options_set_time_limit, static_cast<std::uint64_t>(limit.count()));
    }

    /// What the callback throws stops the call, and is thrown from it. No running call may be using the
    /// callback that this replaces. An empty one removes it.
    Options &progress(Callback callback) {
        auto stored = std::make_unique<Callback>(std::move(callback));
        set(f5c_options_set_progress, *stored ? report : nullptr, stored.get());
        callback_ = std::move(stored);
        return *this;
    }

    f5c_options *get() const noexcept { return handle_.get(); }

private:
    template <class Setter, class... Values> Options &set(Setter setter, Values... values) {
        detail::call(setter, get(), values...);
        return *this;
    }

    static std::int32_t report(const f5c_progress *progress, void *callback) noexcept {
        try {
            (*static_cast<Callback *>(callback))(progress);
            return 0;
        } catch (...) {
            detail::callback_exception = std::current_exception();
            return 1;
        }
    }

    detail::Owned<f5c_options> handle_;
    std::unique_ptr<Callback> callback_;
};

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
    const f5c_ring *get() const noexcept { return handle_.get(); }

private:
    std::shared_ptr<f5c_ring> handle_;
};

/// A list of polynomials. As a range it copies them out of the library one at a time.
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
        std::vector<std::uint32_t> exponents;
        std::vector<std::int64_t> sizes;
        for (const Polynomial &polynomial : polynomials) {
            term_counts.push_back(polynomial.size());
            for (const Term &term : polynomial) {
                if (term.exponents.size() != f5c_ring_variable_count(ring.get()))
                    throw Error(F5C_INVALID_ARGUMENT, "a term needs one exponent per variable");
                exponents.insert(exponents.end(), term.exponents.begin(), term.exponents.end());
                for (const Integer *part : {&term.numerator, &term.denominator}) {
                    const auto size = static_cast<std::int64_t>(part->words.size());
                    sizes.push_back(part->negative ? -size : size);
                    words.insert(words.end(), part->words.begin(), part->words.end());
                }
            }
        }
        *this = Ideal(detail::result<f5c_ideal *>(f5c_ideal_from_rationals, ring.get(), term_counts.size(),
                                                  term_counts.data(), sizes.size() / 2, exponents.data(),
                                                  sizes.data(), words.size(), words.data(), options.get()));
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
        std::vector<std::uint32_t> exponents(term_total * width);
        std::vector<std::int64_t> sizes(term_total * 2);
        std::vector<std::uint64_t> words(word_total);
        detail::call(f5c_ideal_to_rationals, get(), index, 1u, &term_count, term_total, exponents.data(),
                     sizes.data(), word_total, words.data(), nullptr);

        Polynomial polynomial(term_count, Term{{}, {}, {}});
        const std::uint32_t *exponent = exponents.data();
        const std::int64_t *size = sizes.data();
        const std::uint64_t *word = words.data();
        for (Term &term : polynomial) {
            term.exponents.assign(exponent, exponent + width);
            exponent += width;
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

} // namespace f5c

#endif // F5C_HPP
