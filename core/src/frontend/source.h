// A user's mesh as the core sees it, independent of the front end.
#pragma once

#include "frontend/arrays.h"
#include "frontend/cell_mesh.h"
#include "geometry/mesh/combine.h"

namespace stokeslet {

/// A triangulation of a user's mesh on its own points. It covers the surface cells and the boundary
/// of the volume cells.
struct Source {
  virtual DataArrays arrays() const = 0;

  /// Reads a vector array at the points. A cell array is averaged to the points, weighted by area.
  Vectors vectorsAtPoints(ArrayChoice choice, const std::string& property) const {
    const DataArrays data = arrays();
    // A name alone may be that of a cell array.
    if (!data.points->has(choice.name) && data.cells->has(choice.name)) choice.onCells = true;
    const Vectors values = readVectors(data, choice, property);
    return choice.onCells ? mesh.averageToPoints(values(kAll, cellOfTriangle)) : values;
  }

  TriangleMesh mesh;
  std::vector<int> cellOfTriangle;
  std::vector<LagrangeCell> cells;  ///< the higher-order cells
  CellList ownCells;  ///< the VTK cells as they were given, if any of them are of higher order
  double rounding = kRounding;  ///< the relative precision of the stored points

 protected:
  Source() = default;
  Source(const Source&) = default;
  Source(Source&&) = default;
  Source& operator=(const Source&) = default;
  Source& operator=(Source&&) = default;
  ~Source() = default;
};

/// Reads a cell array of integers. A value that is out of range or not finite becomes −2.
inline Eigen::MatrixXi readWholeNumbers(const DataArrays& data, const char* name,
                                        int components = 1) {
  const Eigen::ArrayXXd stored = readStored(data.cells, name, components, data.cellCount);
  return (stored.abs() < 1e9).select(stored, -2).cast<int>();
}

}  // namespace stokeslet
