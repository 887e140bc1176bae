// Writes meshes as VTK datasets, and passes the arrays of inputs on to them.
#pragma once

#include <vtkPolyData.h>

#include "frontend/copies.h"
#include "translate/arrays.h"

namespace stokeslet {

/// These functions set the output's points and cells, but no arrays.
void writeMesh(const TriangleMesh& mesh, vtkPolyData& output);
/// `output` is an unstructured grid, or polydata if the cells are vertices, lines and polygons.
void writeCells(const CellMesh& mesh, vtkPointSet& output);
/// Writes a vertex cell for each point.
void writeVertices(const Vectors& points, vtkPolyData& output);
/// Writes the twelve edges of a periodic cell as lines.
void writeOutline(const Periods& periods, vtkPolyData& output);

void transferArrays(const std::vector<vtkDataSet*>& inputs, const ArrayTransfer& transfer,
                    vtkDataSet& output);

/// Writes copies of a shape, with the shape's arrays and their own.
void writeCopies(const PlacedCopies& copies, vtkDataSet* shape, vtkPointSet& output);

}  // namespace stokeslet
