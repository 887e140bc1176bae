// Conversion of VTK's Bézier cells to Lagrange cells.
#pragma once

#include <vtkDataSet.h>
#include <vtkSmartPointer.h>

namespace stokeslet {

/// A Bézier cell's points and point values are control values, which need not lie on the cell. This
/// returns a copy with interpolating Lagrange cells, or the dataset itself if it has no Bézier
/// cells.
vtkSmartPointer<vtkDataSet> withBezierCellsEvaluated(vtkDataSet* data);

}  // namespace stokeslet
