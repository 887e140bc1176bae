// The filters that only help to display a result.
#include <vtkCellData.h>
#include <vtkPointData.h>

#include "frontend/stored_geometry.h"
#include "geometry/shapes/arrow.h"
#include "geometry/shapes/probes.h"
#include "post/loads.h"
#include "registry.h"
#include "translate/flows.h"
#include "translate/outputs.h"
#include "translate/triangles.h"

namespace stokeslet {
namespace {

// The point on the ray from a body's centre along `direction` beyond which no part of the body
// lies.
Vec3 placeOutside(const Flow& flow, int body, const Vec3& direction) {
  const Surface& surface = flow.surface();
  const Vec3& center = flow.motions[body].center;
  double furthest = 0;
  for (const int i : surface.bodies()[body].points)
    furthest = std::max(furthest, direction.dot(surface.mesh().points.col(i) - center));
  return center + furthest * direction;
}

void loadArrowsFilter(Request& request) {
  request.replicated = true;
  const double length = request.settings.number("Length");
  requirePositive(length, "Length");
  const Flow flow = loadFlow(request.input(), request.ranks);
  const Surface& surface = flow.surface();
  const std::vector<BodyLoads> loads = netLoads(flow);
  double reach = 0;
  for (const Surface::BodyShape& body : surface.bodies()) {
    for (const int i : body.points)
      reach = std::max(reach, (surface.mesh().points.col(i) - body.centroid).norm());
  }
  // A free swimmer's loads are rounding errors, which must not be scaled up into visible arrows.
  double largest = 1e-3 * flow.density.colwise().norm().dot(flow.discretization->weights());
  for (const BodyLoads& body : loads)
    largest = std::max({largest, body.force.norm(), body.torque.norm() / reach});

  TriangleMesh arrows;
  std::vector<Vec3> values;
  std::vector<int> bodies;
  std::vector<int> kinds;
  for (int b = 0; b < count(loads); ++b) {
    for (const int isTorque : {0, 1}) {
      const Vec3 load = isTorque == 1 ? loads[b].torque : loads[b].force;
      const Vec3 share = load / (isTorque == 1 ? reach * largest : largest);
      if (!(share.norm() > 0.02)) continue;
      append(arrows, makeArrow(placeOutside(flow, b, share.normalized()), length * reach * share,
                               1 + isTorque));
      values.resize(arrows.triangleCount(),
                    request.units.factor(isTorque == 1 ? "Torque" : "Force") * load);
      bodies.resize(arrows.triangleCount(), b);
      kinds.resize(arrows.triangleCount(), isTorque);
    }
  }
  auto& output = request.output<vtkPolyData>();
  writeMesh(arrows, output);
  addArray(output.GetCellData(), "Load", toVectors(values));
  addIntegers(output.GetCellData(), "BodyId", bodies);
  addIntegers(output.GetCellData(), "IsTorque", kinds);
}

void wallFilter(Request& request) {
  request.replicated = true;
  const Flow flow = loadFlow(request.input(), request.ranks);
  if (!flow.fluid.wall) return;
  const Wall& wall = *flow.fluid.wall;
  const Vec3 center = flow.surface().tree().bounds().center();
  const double height = wall.height(center);
  const ProbeGrid square = planeGrid(center - height * wall.normal(), wall.normal(),
                                     1.5 * flow.surface().size() + height, 2);
  writeMesh({square.points(), makeMesh({}, {{0, 1, 3}, {0, 3, 2}}).triangles},
            request.output<vtkPolyData>());
}

void cellFilter(Request& request) {
  request.replicated = true;
  const auto solved = onlySolvedBlock(request.input(), request.ranks);
  if (const auto periods = loadPeriods(solved->GetFieldData()))
    writeOutline(*periods, request.output<vtkPolyData>());
}

// Adds each copy's pressure offset to its traction and normal stress. `rises` holds the pressure of
// each copy minus that of the original.
void addPressures(const Eigen::VectorXd& rises, vtkDataSet& copies) {
  vtkPointData* points = copies.GetPointData();
  const vtkIdType size = copies.GetNumberOfPoints();
  const Vectors normals = readStored(points, kPressureNormal, 3, size);
  const Vectors tractions = readStored(points, "Traction", 3, size);
  const Eigen::RowVectorXd stresses = readStored(points, "NormalStress", 1, size);
  for (vtkIdType i = 0; i < size; ++i) {
    const double rise = rises[i / (size / rises.size())];
    const Vec3 traction = tractions.col(i) - rise * normals.col(i);
    points->GetArray("Traction")->SetTuple(i, traction.data());
    points->GetArray("NormalStress")
        ->SetTuple1(i, stresses[i] - rise * normals.col(i).squaredNorm());
  }
}

void tileFilter(Request& request) {
  request.replicated = true;
  const Triangulated solved(onlySolvedBlock(request.input(), request.ranks));
  const auto periods = loadPeriods(solved.data->GetFieldData());
  if (!periods) throw InputError("The solve has no periodic cell. Switch on Periodic there.");
  const Steps counts = Vec3(request.settings.vector("Counts")).cast<int>();
  requirePositive(counts.minCoeff(), "The least of Counts");
  if (counts.cast<double>().prod() > 1e6)
    throw InputError("Counts asks for over a million cells. Lower it.");
  const Vec3 gradient = readStored(solved.data->GetFieldData(), kStoredGradient, 3);
  std::vector<Placement> placements(counts.prod());
  Eigen::VectorXd rises(counts.prod());
  for (int i = 0; i < rises.size(); ++i) {
    const Steps steps(i % counts.x(), i / counts.x() % counts.y(), i / (counts.x() * counts.y()));
    placements[i].position = periods->shiftOf(steps - (counts - Steps::Ones()) / 2);
    rises[i] = gradient.dot(placements[i].position);
  }
  auto& output = request.output<vtkPointSet>();
  writeCopies(PlacedCopies(solved, placements), solved.data, output);
  addPressures(rises, output);
}

void historyFilter(Request& request) {
  if (request.ranks.rank() > 0) return;
  auto* table = vtkTable::SafeDownCast(request.input());
  vtkDataArray* ids = table != nullptr ? table->GetRowData()->GetArray("BodyId") : nullptr;
  if (ids == nullptr || table->GetColumnByName("Time") == nullptr)
    throw InputError("The input is no history. Connect the table of a Stokes Trajectory.");
  const int body = request.settings.integer("BodyId");
  auto& output = request.output<vtkTable>();
  output.GetRowData()->CopyAllocate(table->GetRowData());
  vtkIdType rows = 0;
  for (vtkIdType row = 0; row < table->GetNumberOfRows(); ++row) {
    if (ids->GetTuple1(row) == body)
      output.GetRowData()->CopyData(table->GetRowData(), row, rows++);
  }
  if (rows == 0) {
    throw InputError(
        message("There is no body ", body, ". Set BodyId from 0 to ", ids->GetRange()[1], "."));
  }
  output.GetFieldData()->ShallowCopy(table->GetFieldData());
}

}  // namespace

void addDisplayFilters(Registry& registry) {
  registry.addFilter("LoadArrows", loadArrowsFilter);
  registry.addFilter("Wall", wallFilter);
  registry.addFilter("Cell", cellFilter);
  registry.addFilter("Tile", tileFilter);
  registry.addFilter("History", historyFilter);
}

}  // namespace stokeslet
