// libf5c for C++: handles that free themselves, and failures as exceptions.
#pragma once

#include <f5c.h>

#include <memory>
#include <stdexcept>
#include <string>
#include <utility>

namespace binding {

// Ends a procedure; its text becomes the Singular error.
struct Failure : std::runtime_error {
    using std::runtime_error::runtime_error;
};

struct Release {
    void operator()(f5c_basis *handle) const { f5c_basis_free(handle); }
    void operator()(f5c_boxes *handle) const { f5c_boxes_free(handle); }
    void operator()(f5c_cancel *handle) const { f5c_cancel_free(handle); }
    void operator()(f5c_error *handle) const { f5c_error_free(handle); }
    void operator()(f5c_ideal *handle) const { f5c_ideal_free(handle); }
    void operator()(f5c_options *handle) const { f5c_options_free(handle); }
    void operator()(f5c_order *handle) const { f5c_order_free(handle); }
    void operator()(f5c_points *handle) const { f5c_points_free(handle); }
    void operator()(f5c_ring *handle) const { f5c_ring_free(handle); }
    void operator()(f5c_solutions *handle) const { f5c_solutions_free(handle); }
    void operator()(f5c_statistics *handle) const { f5c_statistics_free(handle); }
};

template <class T> using Handle = std::unique_ptr<T, Release>;

// Calls a function whose last parameter is the error.
template <class Function, class... Inputs> void call(Function function, Inputs... inputs) {
    f5c_error *error = nullptr;
    if (function(inputs..., &error) != F5C_OK)
        throw Failure(f5c_error_message(Handle<f5c_error>(error).get()));
}

// Calls a function whose last parameters are a new handle and the error.
template <class T, class Function, class... Inputs> Handle<T> make(Function function, Inputs... inputs) {
    T *handle = nullptr;
    call(function, inputs..., &handle);
    return Handle<T>(handle);
}

// The same for two new handles.
template <class A, class B, class Function, class... Inputs>
std::pair<Handle<A>, Handle<B>> make_both(Function function, Inputs... inputs) {
    A *first = nullptr;
    B *second = nullptr;
    call(function, inputs..., &first, &second);
    return {Handle<A>(first), Handle<B>(second)};
}

} // namespace binding
