// The part of f5c.hpp that needs no ring: errors, terms and options. Include f5c.hpp, not this file.
//
// SPDX-License-Identifier: MIT OR Apache-2.0
#ifndef F5C_BASE_HPP
#define F5C_BASE_HPP

#include "f5c.h"

#include <chrono>
#include <cstdint>
#include <exception>
#include <functional>
#include <memory>
#include <stdexcept>
#include <string>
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

/// A fraction times a monomial. Modulo a prime, the library gives the residue in `numerator`.
struct Term {
    std::vector<std::uint32_t> exponents; ///< One per variable.
    Integer numerator = 1, denominator = 1;
    std::uint32_t component = 0; ///< In a vector, its index from 0.
};

/// The library gives terms from the largest down, and takes them in any order. A vector is one too.
using Polynomial = std::vector<Term>;

/// A term in a ring with parameters or a root. Its coefficient is a quotient of polynomials in those.
struct FractionTerm {
    std::vector<std::uint32_t> exponents; ///< One per variable.
    Polynomial numerator, denominator;
    std::uint32_t component = 0; ///< In a vector, its index from 0.
};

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

} // namespace f5c

#endif // F5C_BASE_HPP
