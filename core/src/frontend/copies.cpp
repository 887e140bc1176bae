#include "frontend/copies.h"

#include <limits>

#include "base/memory.h"
#include "frontend/body_settings.h"
#include "frontend/options.h"
#include "frontend/stored_geometry.h"

namespace stokeslet {
namespace {

constexpr const char* kOwnForce = "StokesForce";
constexpr const char* kOwnTorque = "StokesTorque";
constexpr const char* kOwnDensity = "StokesDensity";

// Returns one tuple per triangle, or no tuples if the array is absent.
Eigen::MatrixXd readAtTriangles(const Source& source, const char* name, int components) {
  const DataArrays data = source.arrays();
  const bool onCells = data.cells->shapeOf(name).has_value();
  const Arrays& arrays = onCells ? data.cells : data.points;
  const std::optional<ArrayStore::Shape> shape = arrays->shapeOf(name);
  if (!shape) return Eigen::MatrixXd::Zero(components, 0);
  if (shape->components != components) {
    throw InputError(message("The array ", name, " has ", shape->components,
                             " components. Give it ", components, "."));
  }
  const Eigen::MatrixXd all =
      readStored(arrays, name, components, onCells ? data.cellCount : data.pointCount);
  Eigen::MatrixXd tuples(components, source.mesh.triangleCount());
  for (Index t = 0; t < tuples.cols(); ++t)
    tuples.col(t) = all.col(onCells ? source.cellOfTriangle[t] : source.mesh.triangles(0, t));
  requireFinite(tuples, message("The array ", name));
  return tuples;
}

void requireOnePiece(const Source& shape) {
  if (combine({{shape.mesh, FluidSide::Outside, true, shape.rounding}}).surface->bodyCount() != 1)
    throw InputError(kSeveralPieces);
}

void requireRoomForCopies(const TriangleMesh& shape, int copies) {
  const double size = 1.0 * copies * std::max(shape.triangleCount(), shape.pointCount());
  const std::string job = message("A set of ", copies, " copies");
  const std::string remedy = "Make fewer, or use a coarser mesh.";
  if (size > std::numeric_limits<int>::max() / 4.0)
    throw InputError(job + " is too large. " + remedy);
  requireMemory(200 * size, job, remedy);
}

}  // namespace

PlacedCopies::PlacedCopies(const Source& shape, std::vector<Placement> places)
    : placements(std::move(places)) {
  requireRoomForCopies(shape.mesh, count(placements));
  mesh.points = copiesOf(shape.mesh, placements).points;
  const bool isCurved = !shape.cells.empty();
  const CellList cells = isCurved ? shape.ownCells : cellsOf(kTriangleCell, shape.mesh.triangles);
  std::vector<int> points;
  for (const Placement& placement : placements) {
    for (int c = 0; c < cells.size(); ++c) {
      points.assign(cells.points.begin() + cells.starts[c],
                    cells.points.begin() + cells.starts[c + 1]);
      for (int& point : points) point += count(transfer.points);
      mesh.cells.add(cells.types[c], points);
      transfer.cells.push_back(isCurved ? c : shape.cellOfTriangle[c]);
    }
    for (int i = 0; i < shape.mesh.pointCount(); ++i) transfer.points.push_back(i);
    transfer.rotations.push_back(placement.rotation);
  }
  transfer.fields = usersFields(shape.arrays().fields, {kBodyPrefix, kShapeArray});
  transfer.leftOut.emplace_back(kCopyId);
}

void PlacedCopies::writeArrays(const DataArrays& output) const {
  const int cellsOfOne = mesh.cells.size() / std::max(1, count(placements));
  std::vector<int> ids(mesh.cells.size());
  for (int c = 0; c < count(ids); ++c) ids[c] = c / cellsOfOne;
  addIntegers(output.cells, kCopyId, ids);
  for (const auto& [name, tuples] : ownValues) addArray(output.cells, name, tuples(kAll, ids));
  if (cell) storePeriods(*cell, output.fields);
}

void PlacedCopies::writePlacements(const Arrays& data) const {
  addArray(data, "Orientation", tabulate(placements, [](const Placement& at) {
             const Eigen::Quaterniond rotation(at.rotation);
             return Eigen::Vector4d(rotation.w(), rotation.x(), rotation.y(), rotation.z());
           }));
  addArray(data, "Scale", tabulate(placements, &Placement::scale));
}

PlacedCopies runCopies(const Source& shape, const Vectors& places, const Arrays& arrays,
                       const Settings& settings) {
  requireOnePiece(shape);
  // Returns an empty matrix if no array is chosen.
  const auto read = [&](const std::string& setting, int least, int most) {
    if (!settings.has(setting)) return Eigen::MatrixXd();
    Eigen::MatrixXd tuples = arrays->numbers(settings.text(setting));
    if (tuples.rows() < least || tuples.rows() > most || tuples.cols() != places.cols()) {
      throw InputError(message(setting, " is '", settings.text(setting), "', but the places have ",
                               "no such point array with ", least,
                               most > least ? message(" or ", most) : "",
                               most > 1 ? " components" : " component", ". Choose another."));
    }
    requireFinite(tuples, setting);
    return tuples;
  };
  PlacedCopies copies(
      shape, placementsAt(places, read("Orientation", 3, 4), read("Scale", 1, 1).reshaped(),
                          Vec3(settings.vector("Axis"))));
  for (const auto& [name, tuples] : {std::pair(kOwnForce, read("Force", 3, 3)),
                                     {kOwnTorque, read("Torque", 3, 3)},
                                     {kOwnDensity, read("Density", 1, 1)}}) {
    if (tuples.size() == 0) continue;
    copies.ownValues[name] = tuples;
    copies.transfer.leftOut.emplace_back(name);
  }
  return copies;
}

PlacedCopies runPacking(const Source& shape, const Settings& settings, const Progress& progress) {
  requireOnePiece(shape);
  const SurfaceInput surface{shape.mesh, FluidSide::Outside, false, shape.rounding};
  const Packing packing = optionsOf(settings).packing;
  PlacedCopies copies(shape, pack(surface, packing, progress));
  if (packing.region == Packing::Region::PeriodicCell)
    copies.cell = cellOf(surface, packing, copies.placements);
  return copies;
}

void loadCopies(const Source& source, const Job& job, Body& body) {
  body.forces = readAtTriangles(source, kOwnForce, 3) / job.units.factor("AppliedForce");
  body.torques = readAtTriangles(source, kOwnTorque, 3) / job.units.factor("AppliedTorque");
  body.densities = readAtTriangles(source, kOwnDensity, 1).transpose();
}

}  // namespace stokeslet
