#pragma once

#include "stokeslet/mesh/combine.h"
#include "stokeslet/transfer/arrays.h"

namespace stokeslet {

/// The surface cells of a user's mesh and the boundary of its volume cells, cut into triangles over
/// its own points.
struct Source {
  virtual DataArrays arrays() const = 0;

  /// One of its arrays on its points. One on the cells is averaged by area.
  Vectors vectorsAtPoints(const ArrayChoice& choice, const std::string& property) const {
    const Vectors values = readVectors(arrays(), choice, property);
    return choice.onCells ? mesh.averageToPoints(values(kAll, cellOfTriangle)) : values;
  }

  TriangleMesh mesh;
  std::vector<int> cellOfTriangle;
  std::vector<LagrangeCell> cells;  ///< those of higher order
  double rounding = kRounding;      ///< of the type in which the points are stored

 protected:
  Source() = default;
  Source(const Source&) = default;
  Source(Source&&) = default;
  Source& operator=(const Source&) = default;
  Source& operator=(Source&&) = default;
  ~Source() = default;
};

/// A cell array of whole numbers, in which any that is absurd becomes −2.
inline Eigen::MatrixXi readWholeNumbers(const DataArrays& data, const char* name,
                                        int components = 1) {
  const Eigen::ArrayXXd stored = readStored(data.cells, name, components, data.cellCount);
  return (stored.abs() < 1e9).select(stored, -2).cast<int>();
}

}  // namespace stokeslet
