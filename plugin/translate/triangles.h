// Conversions between VTK datasets and triangle meshes.
#pragma once

#include <vtkPolyData.h>

#include "frontend/source.h"
#include "translate/arrays.h"

namespace stokeslet {

/// The triangulated surface of a VTK dataset.
struct Triangulated final : Source {
  explicit Triangulated(vtkDataSet* dataset);

  DataArrays arrays() const override { return arraysOf(*data); }

  vtkSmartPointer<vtkDataSet> data;
};

/// The relative precision of the floating-point type in which the dataset's points are stored.
double roundingOf(vtkDataSet& data);

/// Sets the output's points and triangles, but no arrays.
void writeMesh(const TriangleMesh& mesh, vtkPolyData& output);
/// Sets the output's points, with a vertex cell for each point.
void writeVertices(const Vectors& points, vtkPolyData& output);

}  // namespace stokeslet
