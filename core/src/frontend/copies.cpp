#include "frontend/copies.h"

#include <limits>

#include "base/memory.h"

namespace stokeslet {
namespace {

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

}  // namespace

void loadCopies(const Source& source, const Job& job, Body& body) {
  body.forces = readAtTriangles(source, kOwnForce, 3) / job.units.factor("AppliedForce");
  body.torques = readAtTriangles(source, kOwnTorque, 3) / job.units.factor("AppliedTorque");
  body.densities = readAtTriangles(source, kOwnDensity, 1).transpose();
}

void requireOnePiece(const Source& shape, int blocks) {
  const CombinedSurface combined =
      combine({{shape.mesh, FluidSide::Outside, true, shape.rounding}});
  if (blocks == 1 && combined.surface->bodyCount() == 1) return;
  throw InputError(
      "The input has several pieces, and their copies would be solved as separate bodies. Give "
      "one connected surface.");
}

void requireRoomForCopies(const TriangleMesh& shape, int copies) {
  const double size = 1.0 * copies * std::max(shape.triangleCount(), shape.pointCount());
  const std::string job = message("A set of ", copies, " copies");
  const std::string remedy = "Make fewer, or use a coarser mesh.";
  if (size > std::numeric_limits<int>::max() / 4.0)
    throw InputError(job + " is too large. " + remedy);
  requireMemory(200 * size, job, remedy);
}

void writePlacements(const std::vector<Placement>& placements, const Arrays& data) {
  addArray(data, "Orientation", tabulate(placements, [](const Placement& at) {
             const Eigen::Quaterniond rotation(at.rotation);
             return Eigen::Vector4d(rotation.w(), rotation.x(), rotation.y(), rotation.z());
           }));
  addArray(data, "Scale", tabulate(placements, &Placement::scale));
}

}  // namespace stokeslet
