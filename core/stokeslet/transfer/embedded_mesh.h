// A second mesh with its arrays, kept in the field arrays of a dataset.
#pragma once

#include "stokeslet/transfer/source.h"

namespace stokeslet {

/// Stores the mesh, and gives the place for its arrays. Its field arrays are the dataset's own, but
/// for the format's version.
DataArrays embedMesh(const TriangleMesh& mesh, const Arrays& fields);

struct EmbeddedMesh final : Source {
  /// Throws an InputError unless the field arrays hold a whole mesh.
  explicit EmbeddedMesh(Arrays fields);
  DataArrays arrays() const override;

 private:
  Arrays fields_;
};

}  // namespace stokeslet
