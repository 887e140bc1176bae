#pragma once

#include <vtkPolyData.h>

#include "stokeslet/mesh/combine.h"
#include "stokeslet/mesh/triangle_mesh.h"
#include "translate/arrays.h"

namespace stokeslet {

/// The surface cells of a dataset and the boundary of its volume cells, cut into triangles over the
/// dataset's own points.
struct Triangulated {
  explicit Triangulated(vtkDataSet* dataset);

  /// An array of the dataset on its points. One on the cells is averaged by area.
  Vectors vectorsAtPoints(const ArrayChoice& choice, const std::string& property) const;

  vtkSmartPointer<vtkDataSet> data;
  TriangleMesh mesh;
  std::vector<vtkIdType> cellOfTriangle;
  std::vector<LagrangeCell> cells;  ///< those of higher order
  double rounding = kRounding;      ///< of the type in which the points are stored
};

/// Of the type in which its points are stored.
double roundingOf(vtkDataSet& data);

/// Sets the points and the cells, and no arrays.
void writeMesh(const TriangleMesh& mesh, vtkPolyData& output);
/// The same for points that are each a cell.
void writeVertices(const Vectors& points, vtkPolyData& output);

}  // namespace stokeslet
