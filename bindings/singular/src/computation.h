// The library's work in the basering, under Singular's options and modulo its quotient ideal.
#pragma once

#include "arguments.h"
#include "progress.h"

namespace binding {

class Computation {
  public:
    // Fails if the library cannot work in the basering.
    Computation();
    // The options point into this object.
    Computation(const Computation &) = delete;
    Computation &operator=(const Computation &) = delete;

    void configure(const Settings &settings);
    void keep_basis_raw();
    void report_to(f5c_progress_callback printer);
    const f5c_options *library_options() const { return options.get(); }
    // Applies degBound, if it is set, to a basis of these generators.
    void honour_degree_bound(const Polynomials &generators);

    Handle<f5c_basis> compute(const Polynomials &generators) const;
    Handle<f5c_basis> take_as_basis(const Polynomials &standard_basis) const;
    Handle<f5c_basis> extend(const f5c_basis *basis, const Polynomials &generators) const;
    Handle<f5c_basis> eliminate(const Polynomials &generators, const std::vector<uint32_t> &variables) const;
    // The residues of one point after another.
    std::vector<uint64_t> points(const f5c_basis *basis) const;
    Handle<f5c_solutions> solve(const Polynomials &generators) const;
    Handle<f5c_boxes> real(const Polynomials &generators, uint32_t bits) const;
    // The basis in the basering of an ideal of another ring, with the relations of both.
    Handle<f5c_basis> import(ring source, const Polynomials &generators, bool is_basis) const;
    OwnedIdeal normal_forms(const f5c_basis *basis, const Polynomials &polynomials) const;
    // The basis of these generators, as std would give it.
    OwnedIdeal to_singular(const f5c_basis *basis, const Polynomials &generators) const;

  private:
    Handle<f5c_ideal> convert(const Polynomials &polynomials) const;

    Handle<f5c_ring> library_ring;
    Handle<f5c_options> options;
    ProgressState progress;
};

Polynomials concatenate(Polynomials first, const Polynomials &second);

// The relations of the basering, if it is a qring, and then the polynomials.
Polynomials with_quotient(const Polynomials &polynomials);

} // namespace binding
