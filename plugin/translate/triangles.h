// Converts a VTK dataset to a surface.
#pragma once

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

}  // namespace stokeslet
