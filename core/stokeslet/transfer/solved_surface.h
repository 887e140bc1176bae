#pragma once

#include <optional>

#include "stokeslet/adapt/sampled_solution.h"
#include "stokeslet/transfer/arrays.h"

namespace stokeslet {

/// A solution as the surface that users get. With the Automatic method that is the inputs' own
/// mesh, and with any other it is the discretization. Each part of the solution is freed as soon as
/// it is written, since for many bodies this is the peak of the first rank's memory.
class SolvedSurface {
 public:
  SolvedSurface(Solution solution, const std::vector<Body>& inputs, Method method);

  /// For the inputs' arrays, which are to be written first.
  const Provenance& provenance() const { return provenance_; }
  /// Writes the results, and then gives up the mesh.
  TriangleMesh write(const Arrays& points, const Arrays& cells, const Arrays& fields) &&;

 private:
  void writeSamples(const DataArrays& output);
  void writeDiscretization(const DataArrays& output);

  Solution solution_;
  std::optional<SampledSolution> sampled_;
  Provenance provenance_;
};

}  // namespace stokeslet
