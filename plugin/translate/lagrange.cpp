#include "translate/lagrange.h"

#include <vtkFieldData.h>
#include <vtkHigherOrderQuadrilateral.h>
#include <vtkHigherOrderTriangle.h>
#include <vtkPoints.h>

#include "stokeslet/base/cell_points.h"
#include "translate/arrays.h"

namespace stokeslet {
namespace {

constexpr const char* kShapeArray = "StokesShape";

// A row for each of the cell's points, and a column for each of the lattice's.
Eigen::MatrixXd weightsOnLattice(vtkCell& cell, CellForm form) {
  const Places& places = CellPoints::lattice(form).places();
  Eigen::MatrixXd weights(cell.GetNumberOfPoints(), places.cols());
  for (Index i = 0; i < places.cols(); ++i) {
    Vec3 parameters = Vec3::Zero();
    parameters.head<2>() = (places.col(i) - form.outline().col(0)) / 2;
    cell.InterpolateFunctions(parameters.data(), &weights(0, i));
  }
  return weights;
}

int cornersOf(vtkCell& cell) { return cell.GetNumberOfEdges(); }

// The lowest that holds all the cell's polynomials, if there is one.
int orderOf(vtkCell& cell) {
  if (auto* quadrilateral = vtkHigherOrderQuadrilateral::SafeDownCast(&cell))
    return std::min(std::max(quadrilateral->GetOrder(0), quadrilateral->GetOrder(1)),
                    kHighestOrder);
  CellForm form{cornersOf(cell), 1};
  while (form.size() < cell.GetNumberOfPoints() && form.degree < kHighestOrder) ++form.degree;
  return form.degree;
}

}  // namespace

std::optional<LagrangeCell> LagrangeReader::read(vtkCell& cell) {
  if (cell.GetCellType() == VTK_QUADRATIC_POLYGON || cornersOf(cell) < 3 || cornersOf(cell) > 4)
    return std::nullopt;
  auto* quadrilateral = vtkHigherOrderQuadrilateral::SafeDownCast(&cell);
  const int points = static_cast<int>(cell.GetNumberOfPoints());
  const auto [entry, isNew] = known_.try_emplace(
      {cell.GetCellType(), points, quadrilateral != nullptr ? quadrilateral->GetOrder(0) : 0});
  LagrangeCell& kind = entry->second;
  if (isNew) {
    kind.form = {cornersOf(cell), orderOf(cell)};
    kind.weights = weightsOnLattice(cell, kind.form);
    const bool isLattice = points == kind.form.size() &&
                           (kind.weights.colwise().maxCoeff().array() - 1).abs().maxCoeff() < 1e-9;
    for (int k = 0; k < points; ++k) {
      Index own = k;
      if (isLattice) kind.weights.col(k).maxCoeff(&own);
      kind.points.push_back(static_cast<int>(own));
    }
    if (isLattice) kind.weights.resize(0, 0);
  }
  LagrangeCell found = kind;
  for (int& point : found.points) point = static_cast<int>(cell.GetPointId(point));
  return found;
}

Vectors finestPlacesOf(vtkCell& cell) {
  const Eigen::MatrixXd weights = weightsOnLattice(cell, {cornersOf(cell), kHighestOrder});
  Vectors places = Vectors::Zero(3, weights.cols());
  for (Index k = 0; k < weights.rows(); ++k)
    places += Vec3(cell.GetPoints()->GetPoint(k)) * weights.row(k);
  return places;
}

std::vector<int> vtkOrderOf(CellForm form) {
  std::vector<int> order;
  const std::array<int, 3> degrees{form.degree, form.degree, 0};
  for (int j = 0; j <= form.degree; ++j) {
    for (int i = 0; i < form.rowLength(j); ++i) {
      const std::array<vtkIdType, 3> weights{i, j, form.degree - i - j};
      order.push_back(
          form.isTriangle()
              ? static_cast<int>(vtkHigherOrderTriangle::Index(weights.data(), form.degree))
              : vtkHigherOrderQuadrilateral::PointIndexFromIJK(i, j, degrees.data()));
    }
  }
  return order;
}

void storeShape(const KnownShape& shape, vtkFieldData* data) {
  const Helix& helix = shape.helix;
  Vec6 numbers;
  numbers << static_cast<int>(shape.kind), helix.radius, helix.pitch, helix.turns, helix.thickness,
      helix.pointsRound;
  addArray(data, kShapeArray, numbers);
}

KnownShape loadShape(vtkFieldData* data) {
  vtkDataArray* array = data->GetArray(kShapeArray);
  if (array == nullptr || array->GetNumberOfComponents() != 6 || array->GetNumberOfTuples() < 1)
    return {};
  const Vec6 numbers(array->GetTuple(0));
  if (numbers[0] == 1) return {KnownShape::Kind::Ellipsoids};
  if (numbers[0] != 2 || !(std::abs(numbers[5]) < 1e6)) return {};
  return {KnownShape::Kind::Helix,
          {numbers[1], numbers[2], numbers[3], numbers[4], static_cast<int>(numbers[5])}};
}

}  // namespace stokeslet
