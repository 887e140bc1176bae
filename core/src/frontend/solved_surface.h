#pragma once

#include <optional>

#include "frontend/array_transfer.h"
#include "frontend/inputs.h"
#include "post/sampled_solution.h"

namespace stokeslet {

/// Converts a solution to the output surface. With `Method::Automatic` that surface is the inputs'
/// own mesh, and with any other method it is the discretization. Each part of the solution is freed
/// as soon as it is written, since for many bodies this is the memory peak of MPI rank 0.
class SolvedSurface {
 public:
  SolvedSurface(Solution solution, const Inputs& inputs, Method method);

  /// How the inputs' arrays pass to the surface. Call it once, and apply the transfer before
  /// calling `write`.
  ArrayTransfer takeTransfer() { return std::move(transfer_); }

  /// Writes the result arrays, and returns the mesh.
  TriangleMesh write(const Arrays& points, const Arrays& cells, const Arrays& fields) &&;

 private:
  void writeSamples(const DataArrays& output);
  void writeDiscretization(const DataArrays& output);

  Solution solution_;
  std::optional<SampledSolution> sampled_;
  ArrayTransfer transfer_;
};

}  // namespace stokeslet
