#pragma once

#include <vtkDataSet.h>
#include <vtkSmartPointer.h>

namespace stokeslet {

/// A Bézier cell's points and their values only steer it. This gives a copy with Lagrange cells,
/// whose points lie on them, or the dataset if it has no such cells.
vtkSmartPointer<vtkDataSet> withBezierCellsEvaluated(vtkDataSet* data);

}  // namespace stokeslet
