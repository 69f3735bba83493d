// The library's work in the basering, under Singular's options and modulo its quotient ideal.
#pragma once

#include "arguments.h"
#include "from_library.h"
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
    // From here on the polynomials are vectors of this rank, unless it is 0. free_module explains the shifts.
    void work_in_rank(int rank, const std::vector<uint32_t> &shifts = {});
    void keep_basis_raw();
    void report_to(f5c_progress_callback printer);
    const f5c_options *library_options() const { return options.get(); }
    // Applies degBound, if it is set, to a basis of these generators.
    void honour_degree_bound(const Polynomials &generators);

    Handle<f5c_ideal> convert(const Polynomials &polynomials) const;
    // Gives polynomials, whatever the rank.
    Handle<f5c_ideal> convert_scalars(const Polynomials &polynomials) const;
    // Adds the relations of a qring, in every component.
    Handle<f5c_ideal> convert_with_relations(const Polynomials &generators) const;
    // Those of a qring as polynomials, or null.
    Handle<f5c_ideal> relations() const;

    Handle<f5c_basis> compute(const Polynomials &generators) const;
    Handle<f5c_basis> take_as_basis(const Polynomials &standard_basis) const;
    Handle<f5c_basis> extend(const f5c_basis *basis, const Polynomials &generators) const;
    Handle<f5c_basis> eliminate(const Polynomials &generators, const std::vector<uint32_t> &variables) const;
    Handle<f5c_points> points(const f5c_basis *basis) const;
    Handle<f5c_solutions> solve(const Polynomials &generators) const;
    Handle<f5c_boxes> real(const Polynomials &generators, uint32_t bits) const;
    // The basis in the basering of an ideal of another ring, with the relations of both.
    Handle<f5c_basis> import(ring source, const Polynomials &generators, bool is_basis) const;
    Handle<f5c_basis> preimage(const ForeignMap &map) const;
    // The basis of an ideal times the free module, from that of the ideal.
    Handle<f5c_basis> in_every_component(const f5c_basis *basis) const;
    OwnedIdeal normal_forms(const f5c_basis *basis, const Polynomials &polynomials) const;
    // The basis of these generators, as std would give it.
    OwnedIdeal to_singular(const f5c_basis *basis, const Polynomials &generators) const;

  private:
    Handle<f5c_basis> with_relations(Handle<f5c_basis> basis) const;

    Handle<f5c_ring> library_ring;
    // Null while the work is on polynomials.
    Handle<f5c_ring> library_module;
    Handle<f5c_options> options;
    ProgressState progress;
};

// As option(intStrategy) asks.
Denominators denominators_of_bases();

// Whether the lead is a multiple of a relation's. A standard basis in a qring leaves such elements out.
bool is_covered_by_quotient(poly element);

Polynomials concatenate(Polynomials first, const Polynomials &second);

// The relations of the basering, if it is a qring, and then the polynomials.
Polynomials with_quotient(const Polynomials &polynomials);

} // namespace binding
