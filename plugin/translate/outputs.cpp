#include "translate/outputs.h"

#include <vtkCellArray.h>
#include <vtkCellData.h>
#include <vtkDataSetAttributesFieldList.h>
#include <vtkIdList.h>
#include <vtkPointData.h>
#include <vtkUnstructuredGrid.h>

#include <algorithm>
#include <array>

namespace stokeslet {
namespace {

void copyTuples(const std::vector<vtkDataSet*>& inputs, int attribute,
                const std::vector<int>& tuples, vtkDataSetAttributes& to) {
  vtkDataSetAttributesFieldList fields;
  std::vector<vtkIdType> firsts{0};
  for (vtkDataSet* input : inputs) {
    fields.IntersectFieldList(input->GetAttributes(attribute));
    firsts.push_back(firsts.back() + input->GetNumberOfElements(attribute));
  }
  to.CopyAllocate(fields, count(tuples));
  const vtkNew<vtkIdList> run;  // consecutive tuples that come from one input
  for (int next = 0; next < count(tuples) && to.GetNumberOfArrays() > 0;) {
    const auto end = std::upper_bound(firsts.begin(), firsts.end(), tuples[next]);
    const int input = static_cast<int>(end - firsts.begin()) - 1;
    const int start = next;
    run->Reset();
    for (; next < count(tuples) && tuples[next] >= firsts[input] && tuples[next] < *end; ++next)
      run->InsertNextId(tuples[next] - firsts[input]);
    fields.TransformData(input, inputs[input]->GetAttributes(attribute), &to,
                         [&](vtkAbstractArray* given, vtkAbstractArray* passed) {
                           passed->InsertTuplesStartingAt(start, run, given);
                         });
  }
}

void interpolate(const std::vector<vtkDataSet*>& inputs,
                 const std::vector<ArrayTransfer::Term>& terms, vtkDataArray& target) {
  std::vector<double> given;
  for (vtkDataSet* input : inputs) {
    vtkDataArray* array = input->GetPointData()->GetArray(target.GetName());
    if (array == nullptr) return;
    const Eigen::MatrixXd tuples = toMatrix(*array);
    given.insert(given.end(), tuples.data(), tuples.data() + tuples.size());
  }
  const Index size = target.GetNumberOfComponents();
  Eigen::VectorXd sum = Eigen::VectorXd::Zero(size);
  for (int k = 0; k < count(terms); ++k) {
    sum += terms[k].weight * Eigen::VectorXd::Map(&given[size * terms[k].source], size);
    if (k + 1 < count(terms) && terms[k + 1].target == terms[k].target) continue;
    target.SetTuple(terms[k].target, sum.data());
    sum.setZero();
  }
}

void rotate(const std::vector<Mat3>& rotations, vtkDataArray& vectors) {
  const vtkIdType size = vectors.GetNumberOfTuples() / count(rotations);
  for (vtkIdType i = 0; i < vectors.GetNumberOfTuples(); ++i) {
    const Vec3 rotated = rotations[i / size] * Vec3(vectors.GetTuple3(i));
    vectors.SetTuple(i, rotated.data());
  }
}

}  // namespace

void writeMesh(const TriangleMesh& mesh, vtkPolyData& output) {
  vtkNew<vtkCellArray> cells;
  cells->AllocateExact(mesh.triangleCount(), mesh.triangles.size());
  for (const auto& triangle : mesh.triangles.colwise())
    cells->InsertNextCell({triangle[0], triangle[1], triangle[2]});
  output.SetPoints(toPoints(mesh.points));
  output.SetPolys(cells);
}

void writeCells(const CellMesh& mesh, vtkPointSet& output) {
  const auto& [types, starts, points] = mesh.cells;
  output.SetPoints(toPoints(mesh.points));
  auto* grid = vtkUnstructuredGrid::SafeDownCast(&output);
  if (grid != nullptr) grid->AllocateExact(count(types), count(points));
  const std::array<vtkNew<vtkCellArray>, 3> byDimension;
  std::vector<vtkIdType> ids;
  for (int c = 0; c < count(types); ++c) {
    ids.assign(points.begin() + starts[c], points.begin() + starts[c + 1]);
    const int dimension = types[c] < kLineCell ? 0 : types[c] < kTriangleCell ? 1 : 2;
    grid != nullptr ? grid->InsertNextCell(types[c], count(ids), ids.data())
                    : byDimension[dimension]->InsertNextCell(count(ids), ids.data());
  }
  if (auto* polydata = vtkPolyData::SafeDownCast(&output)) {
    polydata->SetVerts(byDimension[0]);
    polydata->SetLines(byDimension[1]);
    polydata->SetPolys(byDimension[2]);
  }
}

void writeVertices(const Vectors& points, vtkPolyData& output) {
  CellMesh vertices{points};
  for (int i = 0; i < points.cols(); ++i) vertices.cells.add(kVertexCell, {i});
  writeCells(vertices, output);
}

void writeOutline(const Periods& periods, vtkPolyData& output) {
  CellMesh outline{Vectors(3, 8)};
  for (int corner = 0; corner < 8; ++corner) {
    outline.points.col(corner) =
        periods.origin + periods.shiftOf({corner % 2, corner / 2 % 2, corner / 4});
    for (const int step : {1, 2, 4}) {
      if (corner / step % 2 == 0) outline.cells.add(kLineCell, {corner, corner + step});
    }
  }
  writeCells(outline, output);
}

void transferArrays(const std::vector<vtkDataSet*>& inputs, const ArrayTransfer& transfer,
                    vtkDataSet& output) {
  for (const int attribute : {vtkDataObject::POINT, vtkDataObject::CELL}) {
    const bool onPoints = attribute == vtkDataObject::POINT;
    vtkDataSetAttributes& to = *output.GetAttributes(attribute);
    copyTuples(inputs, attribute, onPoints ? transfer.points : transfer.cells, to);
    for (const std::string& name : transfer.leftOut) to.RemoveArray(name.c_str());
    for (int a = 0; a < to.GetNumberOfArrays(); ++a) {
      vtkDataArray* array = to.GetArray(a);
      if (array == nullptr || !holdsReals(*array)) continue;
      if (onPoints && !transfer.terms.empty()) interpolate(inputs, transfer.terms, *array);
      if (!transfer.rotations.empty() && array->GetNumberOfComponents() == 3 &&
          array != to.GetHigherOrderDegrees() && array != to.GetTCoords())
        rotate(transfer.rotations, *array);
    }
  }
  for (const std::string& name : transfer.fields)
    output.GetFieldData()->AddArray(inputs[0]->GetFieldData()->GetAbstractArray(name.c_str()));
}

void writeCopies(const PlacedCopies& copies, vtkDataSet* shape, vtkPointSet& output) {
  writeCells(copies.mesh, output);
  transferArrays({shape}, copies.transfer, output);
  copies.writeArrays(arraysOf(output));
}

}  // namespace stokeslet
