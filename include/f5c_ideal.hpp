// The part of f5c.hpp that holds rings and ideals. Include f5c.hpp, not this file.
//
// SPDX-License-Identifier: MIT OR Apache-2.0
#ifndef F5C_IDEAL_HPP
#define F5C_IDEAL_HPP

#include "f5c_base.hpp"

#include <cstddef>
#include <iterator>
#include <optional>
#include <string_view>

namespace f5c {

class Ideal;

/// Variables (largest first), a field and an order. Like ideals and bases, it never changes, and its copies
/// are cheap.
class Ring {
public:
    Ring(const std::vector<std::string> &variables, std::uint64_t characteristic,
         const std::string &order = "grevlex") {
        *this = Ring(detail::result<f5c_ring *>(f5c_ring_new, names_of(variables).data(), variables.size(),
                                                characteristic, detail::order(order).get()));
    }
    explicit Ring(f5c_ring *handle) : handle_(handle, f5c_ring_free) {}

    /// Modulo a prime of up to 1024 bits.
    static Ring with_characteristic(const std::vector<std::string> &variables, const Integer &characteristic,
                                    const std::string &order = "grevlex") {
        if (characteristic.negative)
            throw Error(F5C_INVALID_ARGUMENT, "the characteristic is negative");
        return Ring(detail::result<f5c_ring *>(f5c_ring_new_with_characteristic, names_of(variables).data(),
                                               variables.size(), characteristic.words.data(),
                                               characteristic.words.size(), detail::order(order).get()));
    }
    /// Over the rational functions in the variables of `parameters`.
    static Ring with_parameters(const std::vector<std::string> &variables, const Ring &parameters,
                                const std::string &order = "grevlex") {
        return Ring(detail::result<f5c_ring *>(f5c_ring_new_with_parameters, names_of(variables).data(),
                                               variables.size(), parameters.get(), detail::order(order).get()));
    }
    /// Over Q(a) or GF(p^k), from one irreducible polynomial in the one variable `a`.
    static Ring with_root(const std::vector<std::string> &variables, const Ideal &minimal_polynomial,
                          const std::string &order = "grevlex", const Options &options = {});

    std::vector<std::string> variables() const {
        std::vector<std::string> names;
        while (const char *name = f5c_ring_variable_name(get(), names.size()))
            names.emplace_back(name);
        return names;
    }
    /// It is 1 for a prime above 2^64.
    std::uint64_t characteristic() const noexcept { return f5c_ring_characteristic(get()); }
    Integer whole_characteristic() const {
        Integer whole;
        whole.words.resize(16);
        detail::call(f5c_ring_whole_characteristic, get(), whole.words.data(), whole.words.size());
        while (!whole.words.empty() && whole.words.back() == 0)
            whole.words.pop_back();
        return whole;
    }
    /// If the field has parameters or a root, the ring that has those as its variables.
    std::optional<Ring> parameters() const {
        f5c_ring *found = detail::result<f5c_ring *>(f5c_ring_parameters, get());
        return found ? std::optional(Ring(found)) : std::nullopt;
    }
    /// That of the field's root, if it has one.
    std::optional<Ideal> minimal_polynomial(const Options &options = {}) const;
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
    static std::vector<const char *> names_of(const std::vector<std::string> &variables) {
        std::vector<const char *> names;
        for (const std::string &variable : variables)
            names.push_back(detail::c_string(variable));
        return names;
    }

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

    /// Makes polynomials or vectors in a ring with parameters or a root.
    static Ideal from_fractions(const Ring &ring, const std::vector<std::vector<FractionTerm>> &polynomials,
                                const Options &options = {}) {
        const std::optional<Ring> parameters = ring.parameters();
        if (!parameters)
            throw Error(F5C_INVALID_ARGUMENT, "the ring has no parameters");
        std::vector<std::uint64_t> term_counts;
        std::vector<std::uint32_t> exponents, components;
        std::vector<Polynomial> parts;
        for (const std::vector<FractionTerm> &polynomial : polynomials) {
            term_counts.push_back(polynomial.size());
            for (const FractionTerm &term : polynomial) {
                if (term.exponents.size() != f5c_ring_variable_count(ring.get()))
                    throw Error(F5C_INVALID_ARGUMENT, "a term needs one exponent per variable");
                exponents.insert(exponents.end(), term.exponents.begin(), term.exponents.end());
                components.push_back(term.component);
                parts.push_back(term.numerator);
                parts.push_back(term.denominator);
            }
        }
        return Ideal(detail::result<f5c_ideal *>(f5c_ideal_from_fractions, ring.get(), term_counts.size(),
                                                 term_counts.data(), components.size(), exponents.data(),
                                                 components.data(), Ideal(*parameters, parts, options).get(),
                                                 options.get()));
    }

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

    /// An index past the end throws. So does a ring with parameters or a root, which needs `fraction_terms`.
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

    /// The polynomial or vector at an index, in a ring with parameters or a root.
    std::vector<FractionTerm> fraction_terms(std::size_t index, const Options &options = {}) const {
        std::uint64_t term_total = 0, term_count = 0;
        detail::call(f5c_ideal_measure, get(), index, 1u, &term_total, nullptr);
        const std::size_t width = f5c_ring_variable_count(ring().get());
        std::vector<std::uint32_t> exponents(term_total * width), components(term_total);
        const Ideal parts(detail::result<f5c_ideal *>(f5c_ideal_to_fractions, get(), index, 1u, &term_count,
                                                      term_total, exponents.data(), components.data(),
                                                      options.get()));
        std::vector<FractionTerm> terms;
        for (std::size_t term = 0; term < term_count; ++term) {
            const std::uint32_t *first = exponents.data() + term * width;
            terms.push_back({{first, first + width}, parts[2 * term], parts[2 * term + 1], components[term]});
        }
        return terms;
    }

    /// The different denominators in which a parameter occurs, in the ring of `Ring::parameters`.
    Ideal denominators(const Options &options = {}) const {
        return Ideal(detail::result<f5c_ideal *>(f5c_ideal_denominators, get(), options.get()));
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

inline Ring Ring::with_root(const std::vector<std::string> &variables, const Ideal &minimal_polynomial,
                            const std::string &order, const Options &options) {
    return Ring(detail::result<f5c_ring *>(f5c_ring_new_with_root, names_of(variables).data(), variables.size(),
                                           minimal_polynomial.get(), detail::order(order).get(),
                                           options.get()));
}

inline std::optional<Ideal> Ring::minimal_polynomial(const Options &options) const {
    f5c_ideal *found = detail::result<f5c_ideal *>(f5c_ring_minimal_polynomial, get(), options.get());
    return found ? std::optional(Ideal(found)) : std::nullopt;
}

} // namespace f5c

#endif // F5C_IDEAL_HPP
