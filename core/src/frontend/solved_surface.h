#pragma once

#include <optional>

#include "frontend/arrays.h"
#include "post/sampled_solution.h"

namespace stokeslet {

/// Converts a solution to the output surface. With `Method::Automatic` that surface is the inputs'
/// own mesh, and with any other method it is the discretization. Each part of the solution is freed
/// as soon as it is written, since for many bodies this is the memory peak of MPI rank 0.
class SolvedSurface {
 public:
  SolvedSurface(Solution solution, const std::vector<Body>& inputs, Method method);

  /// Maps the output to the inputs, for passing on the inputs' arrays. Those must be written before
  /// `write` is called.
  const Provenance& provenance() const { return provenance_; }
  /// Writes the result arrays, and returns the mesh.
  TriangleMesh write(const Arrays& points, const Arrays& cells, const Arrays& fields) &&;

 private:
  void writeSamples(const DataArrays& output);
  void writeDiscretization(const DataArrays& output);

  Solution solution_;
  std::optional<SampledSolution> sampled_;
  Provenance provenance_;
};

}  // namespace stokeslet
