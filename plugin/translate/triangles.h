#pragma once

#include <vtkPolyData.h>

#include "stokeslet/transfer/source.h"
#include "translate/arrays.h"

namespace stokeslet {

struct Triangulated final : Source {
  explicit Triangulated(vtkDataSet* dataset);

  DataArrays arrays() const override { return arraysOf(*data); }

  vtkSmartPointer<vtkDataSet> data;
};

/// Of the type in which its points are stored.
double roundingOf(vtkDataSet& data);

/// Sets the points and the cells, and no arrays.
void writeMesh(const TriangleMesh& mesh, vtkPolyData& output);
/// The same for points that are each a cell.
void writeVertices(const Vectors& points, vtkPolyData& output);

}  // namespace stokeslet
