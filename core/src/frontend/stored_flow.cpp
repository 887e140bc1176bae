#include "frontend/stored_flow.h"

#include <cmath>
#include <utility>

#include "element/corner_element.h"
#include "element/linear_element.h"
#include "frontend/embedded_mesh.h"
#include "frontend/options.h"
#include "frontend/ports.h"
#include "frontend/stored_cells.h"
#include "frontend/stored_geometry.h"
#include "physics/periodic/cell_conditions.h"
#include "post/open_space.h"

namespace stokeslet {
namespace {

constexpr int kPeriodicFormat = 5;
// In this format, the discretization is embedded in the field arrays of the output mesh.
constexpr int kEmbeddingFormat = 6;
constexpr int kFormatVersion = 6;

// The oldest format that can hold the surface, so that older plugins can open as much as possible.
int formatOf(const Surface& surface) {
  if (surface.periods()) return kPeriodicFormat;
  return !surface.channels().ports().empty() ? kChannelFormat : surface.curved() != nullptr ? 3 : 2;
}

// Filters pass field data on, so a moved or clipped surface would still look solved. These sums
// distinguish it from the original, whatever the numbering of its points. Each row has its own
// units.
Eigen::MatrixXd fingerprintOf(const Box& bounds, const Vectors& places,
                              const Eigen::VectorXd& weights, const Vectors& density) {
  const double size = bounds.diagonal().norm();
  Eigen::MatrixXd sums = Eigen::MatrixXd::Zero(2, 13);
  sums.row(0).head<7>() << size, bounds.min().transpose(), bounds.max().transpose();
  sums(0, 7) = weights.sum() / size;
  for (Index i = 0; i < density.cols(); ++i) {
    const Vec3 force = weights[i] * density.col(i);
    const Vec3 arm = (places.col(i) - bounds.min()) / size;
    sums(1, 0) += force.norm();
    sums.row(1).tail<12>() += (force * arm.homogeneous().transpose()).reshaped().transpose();
  }
  return sums;
}

Eigen::MatrixXd fingerprintOf(const Element& element, const Vectors& density) {
  // The distance by which a node is moved away from a touch is not part of the format.
  const bool atPoints = dynamic_cast<const LinearElement*>(&element) != nullptr;
  const Vectors& points = element.mesh().points;
  return fingerprintOf(boundsOf(points), atPoints ? points : element.nodes(), element.weights(),
                       density);
}

// Points that no triangle uses do not count.
Eigen::MatrixXd fingerprintOf(const TriangleMesh& mesh, const Vectors& density) {
  Box bounds;
  for (const int point : mesh.triangles.reshaped()) bounds.extend(mesh.points.col(point));
  return fingerprintOf(bounds, mesh.points, mesh.pointAreas(), density);
}

// `shape` is an element or a mesh.
template <class Shape>
void requireUnchanged(const Shape& shape, const Vectors& density, const Arrays& data,
                      const char* fingerprint) {
  const Eigen::MatrixXd stored = readStored(data, fingerprint, 2, 13);
  const Eigen::MatrixXd change = (fingerprintOf(shape, density) - stored).cwiseAbs();
  if (!(change.rowwise().maxCoeff().array() <= 1e-6 * stored.col(0).array()).all()) {
    throw InputError(
        "The surface or its ForceDensity was changed after the solve, so it no longer defines that "
        "flow. Connect the solve itself, and move or cut the mesh before solving.");
  }
}

std::vector<int> readLabels(const Source& source, const char* name) {
  const Eigen::RowVectorXi labels =
      readWholeNumbers(source.arrays(), name)(0, source.cellOfTriangle);
  return {labels.begin(), labels.end()};
}

Fluid loadFluid(const Arrays& data) {
  Fluid fluid = loadFluidSettings(data);
  // The periodic cell's mean velocity is stored in the frame motion.
  if (const std::optional<Periods> periods = loadPeriods(data))
    fluid.cell = PeriodicCell{*periods}.atRest();
  return fluid;
}

// The definitions of the paper's four methods are fixed, so their nodal values determine the
// density.
bool storesCorners(Method method) { return method == Method::Flat; }

void loadCurvedDensity(const Source& source, Flow& flow) {
  const LoadedCells loaded(source, flow.fluid.space());
  flow.discretization = std::make_shared<Discretization>(loaded.surface, Method::Curved);
  flow.density =
      flow.discretization->atNodes(readStored(source.arrays().points, "ForceDensity", 3,
                                              source.mesh.pointCount())(kAll, loaded.sourcePoint));
  requireUnchanged(flow.discretization->element(), flow.density, source.arrays().fields,
                   "StokesFingerprint");
}

void loadDensity(const Source& source, Method method, Flow& flow) {
  if (method == Method::Curved) return loadCurvedDensity(source, flow);
  const auto surface = std::make_shared<Surface>(source.mesh, readLabels(source, "BodyId"),
                                                 readLabels(source, "ShellId"), flow.fluid.space());
  openStoredPorts(source.arrays(), source.cellOfTriangle, *surface);
  const Arrays data = source.arrays().fields;
  const auto onTriangles = [&](const char* name, int components) -> Eigen::MatrixXd {
    return readStored(source.arrays().cells, name, components, source.arrays().cellCount)(
        kAll, source.cellOfTriangle);
  };
  flow.discretization =
      std::make_shared<Discretization>(surface, storesCorners(method) ? Method::Linear : method);
  flow.density = usesPoints(method) ? readStored(source.arrays().points, "ForceDensity", 3,
                                                 source.mesh.pointCount())
                                    : onTriangles("ForceDensity", 3);
  requireUnchanged(flow.discretization->element(), flow.density, data, "StokesFingerprint");
  if (!storesCorners(method)) return;
  flow.discretization =
      std::make_shared<Discretization>(std::make_shared<CornerElement>(surface), method);
  flow.density = onTriangles("CornerForceDensity", 9).reshaped(3, flow.discretization->nodeCount());
  requireUnchanged(flow.discretization->element(), flow.density, data, "StokesCornerFingerprint");
}

// Rounded points may no longer match across the periodic cell's faces, which would change the flow.
void requireSamePeriodicEdges(const Arrays& data, const Flow& flow) {
  const Eigen::VectorXd forces = flow.density.colwise().norm();
  const double gross =
      forces.dot(flow.discretization->weights()) * flow.surface().gradientPerForce().norm();
  if ((meanGradientOf(flow) - readStored(data, kStoredGradient, 3)).norm() <= 1e-6 * gross) return;
  throw InputError(
      "The surface no longer meets itself across the faces of its cell as it did in the solve. "
      "Save "
      "its points in double precision, and leave its field data as it is.");
}

// Loads the data that format 1 lacks.
void loadFrameMotionAndCreases(const Arrays& data, Flow& flow) {
  const Vectors frameMotion = readStored(data, "StokesCarrier", 3, 3);
  requireFinite(frameMotion, "The stored motion of the container");
  flow.frameMotion = {frameMotion.col(0), frameMotion.col(1), frameMotion.col(2)};
  const Eigen::MatrixXd angles =
      readStored(data, "StokesCreaseAngles", 1, flow.surface().bodyCount());
  flow.creaseAngles.assign(angles.data(), angles.data() + angles.size());
}

// Loads the flow from a mesh that is the discretization itself.
Flow loadOwnFlow(const Source& source) {
  const Arrays data = source.arrays().fields;
  const Method method = toEnum(readStoredNumber(data, "StokesMethod"), Method::Curved, "Method");
  Flow flow;
  flow.fluid = loadFluid(data);
  loadDensity(source, resolve(method), flow);
  if (readStoredNumber(data, "StokesFormatVersion") > 1) loadFrameMotionAndCreases(data, flow);
  if (flow.fluid.cell) requireSamePeriodicEdges(data, flow);
  flow.ports = loadPortFlow(data, flow.surface());
  const int bodies = flow.surface().bodyCount();
  const Vectors centers = readStored(data, "StokesCenters", 3, bodies);
  const Vectors velocities = readStored(data, "StokesVelocities", 3, bodies);
  const Vectors spins = readStored(data, "StokesAngularVelocities", 3, bodies);
  requireFinite(centers + velocities + spins, "A body's stored motion");
  for (int b = 0; b < bodies; ++b)
    flow.motions.push_back({centers.col(b), velocities.col(b), spins.col(b)});
  return flow;
}

}  // namespace

void requireSolved(const Arrays& fields) {
  if (!fields->has("StokesFormatVersion")) {
    throw InputError(
        "The input is not a solved surface. Connect the first output of a Stokes Solve or a Stokes "
        "Forward that succeeded.");
  }
  const double version = readStoredNumber(fields, "StokesFormatVersion");
  if (version >= 1 && version <= kFormatVersion && version == std::round(version)) return;
  throw InputError(message("The surface was solved in format ", version,
                           ", and this plugin reads formats 1 to ", kFormatVersion,
                           ". Upgrade the plugin, or solve again."));
}

void storeFlow(const Flow& flow, const DataArrays& surface) {
  const Discretization& discretization = *flow.discretization;
  addArray(surface.points, "ForceDensity", discretization.atPoints(flow.density));
  if (!usesPoints(discretization.method())) addArray(surface.cells, "ForceDensity", flow.density);
  addIntegers(surface.cells, "BodyId", flow.surface().bodyOfTriangle());
  addIntegers(surface.cells, "ShellId", flow.surface().shellOfTriangle());
  if (flow.surface().curved() != nullptr) storeCells(flow.surface(), surface);

  const Arrays data = surface.fields;
  addNumber(data, "StokesFormatVersion", formatOf(flow.surface()));
  addNumber(data, "StokesMethod", static_cast<int>(discretization.method()));
  storeFluidSettings(flow.fluid, data);
  if (flow.fluid.cell) storePeriods(*flow.fluid.cell, data);
  storePortFlow(flow, surface);
  if (flow.fluid.cell) addArray(data, kStoredGradient, meanGradientOf(flow));
  addArray(data, "StokesCenters", tabulate(flow.motions, &RigidMotion::center));
  addArray(data, "StokesVelocities", tabulate(flow.motions, &RigidMotion::velocity));
  addArray(data, "StokesAngularVelocities", tabulate(flow.motions, &RigidMotion::angularVelocity));
  addArray(data, "StokesCarrier",
           toVectors({flow.frameMotion.center, flow.frameMotion.velocity,
                      flow.frameMotion.angularVelocity}));
  addArray(data, "StokesCreaseAngles",
           tabulate(flow.creaseAngles, [](double angle) { return angle; }));
  if (const std::optional<Ball> ball = findOpenSpace(flow))
    addArray(data, "StokesOpenSpace", (Eigen::Vector4d() << ball->center, ball->radius).finished());
  addArray(data, "StokesFingerprint", fingerprintOf(discretization.element(), flow.density));
  if (!storesCorners(discretization.method())) return;
  const Vectors corners = discretization.atCorners(flow.density);
  addArray(surface.cells, "CornerForceDensity", corners.reshaped(9, corners.cols() / 3));
  addArray(data, "StokesCornerFingerprint",
           fingerprintOf(CornerElement(discretization.sharedSurface()), corners));
}

void storeFlowBeside(const Flow& flow, const TriangleMesh& mesh, const Vectors& density,
                     const DataArrays& surface) {
  addArray(surface.points, "ForceDensity", density);
  addNumber(surface.fields, "StokesFormatVersion", kEmbeddingFormat);
  addArray(surface.fields, "StokesSurfaceFingerprint", fingerprintOf(mesh, density));
  storeFlow(flow, embedMesh(flow.surface().mesh(), surface.fields));
}

Flow loadFlow(const Source& source) {
  const DataArrays data = source.arrays();
  requireSolved(data.fields);
  if (readStoredNumber(data.fields, "StokesFormatVersion") != kEmbeddingFormat)
    return loadOwnFlow(source);
  requireUnchanged(source.mesh,
                   readStored(data.points, "ForceDensity", 3, source.mesh.pointCount()),
                   data.fields, "StokesSurfaceFingerprint");
  return loadOwnFlow(EmbeddedMesh(data.fields));
}

}  // namespace stokeslet
