// A second mesh with its arrays, kept in the field arrays of a dataset.
#pragma once

#include "frontend/source.h"

namespace stokeslet {

/// Stores the mesh in `fields`, and returns handles through which to write its arrays. It shares
/// the dataset's field arrays, except for the format version.
DataArrays embedMesh(const TriangleMesh& mesh, const Arrays& fields);

/// A mesh that `embedMesh` stored, read back as a `Source`.
struct EmbeddedMesh final : Source {
  /// Throws an `InputError` unless the field arrays hold a complete mesh.
  explicit EmbeddedMesh(Arrays fields);
  DataArrays arrays() const override;

 private:
  Arrays fields_;
};

}  // namespace stokeslet
