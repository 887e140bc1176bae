// Triangulates the meshes that Python passes.
#pragma once

#include "binding/data.h"
#include "frontend/source.h"

namespace stokeslet {

/// The triangulated surface of a mesh from Python.
struct MeshSource final : Source {
  /// Throws an `InputError` unless the mesh's points, cells and arrays are consistent.
  explicit MeshSource(MeshData given);
  DataArrays arrays() const override { return arrays_; }

 private:
  DataArrays arrays_;
};

}  // namespace stokeslet
