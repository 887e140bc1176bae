#include "physics/periodic/permeability.h"

#include "estimate/load_errors.h"
#include "estimate/reciprocal_errors.h"
#include "linalg/decompositions.h"
#include "physics/periodic/cell_conditions.h"

namespace stokeslet {
namespace {

void warnOfClosedDirections(const Mat3& open, Warnings& warnings) {
  if (open.trace() > 2.5) return;
  const bool one = open.trace() > 1.5;
  const Mat3 told = one ? Mat3(Mat3::Identity() - open) : open;
  Index axis = 0;
  told.diagonal().maxCoeff(&axis);
  warnings.add(WarningKind::NoWayThrough,
               message("There is no way through the cell ", one ? "along " : "but along ",
                       describe(told.col(axis).normalized()), ", so the permeability is 0 ",
                       one ? "in that direction." : "across that direction."));
}

// Sets `tensor` and `asymmetry`. `directions` are the open directions, and `forces(i, j)` is the
// force along direction i for a unit mean velocity along direction j, at unit viscosity. Returns
// the symmetric part of `forces`.
Eigen::MatrixXd setTensor(const Eigen::MatrixXd& forces, const Vectors& directions, double volume,
                          Permeability& result) {
  Eigen::MatrixXd resistance = (forces + forces.transpose()) / 2;
  const std::optional<Eigen::MatrixXd> mobility = inverseOfPositive(resistance);
  if (!mobility) {
    throw SolveError(
        "The mesh is too coarse for the pores, and gives a permeability that is not positive. "
        "Refine it, or set TargetAccuracy.");
  }
  const Eigen::VectorXd scales = resistance.diagonal().cwiseSqrt().cwiseInverse();
  result.asymmetry =
      (scales.asDiagonal() * (forces - resistance) * scales.asDiagonal()).cwiseAbs().maxCoeff();
  const Mat3 found =
      volume * directions.lazyProduct(mobility->lazyProduct(directions.transpose()).eval());
  result.tensor = (found + found.transpose()) / 2;
  return resistance;
}

// The force along each direction, for each column of a response. `flow` is any flow of the problem.
Eigen::MatrixXd forcesOf(const System::Response& response, SceneFlow flow,
                         const Vectors& directions) {
  Eigen::MatrixXd forces(directions.cols(), response.densities.cols());
  for (Index j = 0; j < forces.cols(); ++j) {
    flow.take(response, j);
    forces.col(j) = -flow.problem->fluid.cell->volume() *
                    directions.transpose().lazyProduct(flow.common.meanPressureGradient);
  }
  return forces;
}

}  // namespace

void requireSolids(const std::vector<Body>& bodies) {
  if (bodies.empty())
    throw InputError("The cell has no solid, so its permeability is infinite. Give a surface.");
}

Permeability permeabilityOn(const std::shared_ptr<const Scene>& scene, const Fluid& fluid,
                            bool estimates, const Progress& progress) {
  const Surface& surface = scene->surfaceOf(0);
  Permeability result;
  result.warnings = scene->warnings();
  warnOfClosedDirections(surface.passages().open, result.warnings);
  const Vectors directions = openDirectionsOf(surface);
  Problem problem(scene, fluid);
  // The residual of the iteration does not accumulate over the bodies, as errors of the sums do.
  problem.residualTolerance = std::min(1e-3, scene->numerics().goal / 20);
  const SceneFlow atRest(std::move(problem));
  std::vector<SceneFlow> flows(directions.cols(), atRest);
  System::Forcing forcing = atRest.system->noForcing(directions.cols());
  for (int j = 0; j < count(flows); ++j) {
    flows[j].common.flow.frameMotion.velocity = directions.col(j);
    forcing.velocities.col(j) = flows[j].disturbance();
  }
  const System::Response response = atRest.system->solve(forcing, progress.part(0, 0.8));
  for (int j = 0; j < count(flows); ++j) flows[j].take(response, j);
  result.report = response.report;
  const Eigen::MatrixXd resistance =
      setTensor(forcesOf(response, atRest, directions), directions, fluid.cell->volume(), result);
  if (!estimates) return result;

  // A residual also drives a flow along the inside of a percolating solid, which counts in the
  // mean velocity. The reciprocal theorem for the fluid leaves that out.
  const ReciprocalErrors::ChangesOf bySolving = [&](const Eigen::MatrixXd& velocities,
                                                    double tolerance) {
    System::Forcing residuals = atRest.system->noForcing(velocities.cols());
    residuals.velocities = velocities;
    return forcesOf(
        atRest.system->solvePerturbations(residuals, tolerance, progress.part(0.9, 0.9)), atRest,
        directions);
  };
  result.error = noErrorOn(*scene);
  result.error.residual.resize(0);
  const ReciprocalErrors errors(resistance, flows, result.error, progress.part(0.8, 1),
                                surface.periodsOfPeriodicEdges() ? bySolving : nullptr);
  result.error.ofBody.setConstant(errors.relative);
  result.error.ofGeometry.setConstant(errors.ofGeometry);
  return result;
}

Permeability permeabilityOfClosedPores(std::shared_ptr<const CombinedSurface> combined,
                                       bool estimates) {
  Permeability result;
  if (estimates) result.error = {{}, {}, Eigen::VectorXd::Zero(combined->surface->bodyCount())};
  setOrigin(std::move(combined), result);
  result.warnings.add(WarningKind::NoWayThrough,
                      "The fluid is all in closed pores, so there is no way through the cell and "
                      "the permeability is 0. If those are the solids, set FluidSide to Outside.");
  return result;
}

// The porosity is that of the smooth shapes that the mesh approximates.
void setOrigin(std::shared_ptr<const CombinedSurface> combined, Permeability& permeability) {
  const Surface& surface = *combined->surface;
  double solid = surface.isContained() ? surface.periods()->volume() : 0;
  for (const Surface::Shell& shell : surface.shells())
    solid += shell.fluidInside ? -shell.volume : shell.volume;
  permeability.porosity = 1 - (solid + combined->volumeOverFacets()) / surface.periods()->volume();
  permeability.origin = std::move(combined);
}

Warnings largeErrorWarning(const Permeability& permeability) {
  const ErrorEstimate& error = permeability.error;
  Warnings warnings;
  if (error.empty() || error.ofBody[0] <= 0.02) return warnings;
  warnings.add(
      WarningKind::LargeError,
      message("The permeability has an estimated error of ", 100 * error.ofBody[0], "%. ",
              error.ofGeometry[0] > error.ofBody[0] / 2 ? kGeometryRemedy
                                                        : "Set TargetAccuracy to 0.01, say."));
  return warnings;
}

}  // namespace stokeslet
