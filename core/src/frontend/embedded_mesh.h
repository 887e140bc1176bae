// Stores a second mesh, with its point and cell arrays, in the field arrays of a dataset. A solved
// surface that shows its results on the input's points keeps the solver's own mesh in this way.
#pragma once

#include "frontend/source.h"

namespace stokeslet {

/// Stores the mesh in `fields`, and returns handles through which to write the mesh's arrays. Its
/// point and cell arrays go into `fields` under prefixed names. Its field arrays are those of the
/// dataset, except that the embedded mesh has a format version of its own.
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
