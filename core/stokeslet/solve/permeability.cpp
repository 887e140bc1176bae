#include "stokeslet/solve/permeability.h"

#include "stokeslet/estimate/load_errors.h"
#include "stokeslet/linalg/decompositions.h"
#include "stokeslet/physics/cell_conditions.h"
#include "stokeslet/physics/port_conditions.h"
#include "stokeslet/solve/reciprocal_errors.h"
#include "stokeslet/solve/suspension_permeability.h"
#include "stokeslet/system/mean_flow.h"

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

}  // namespace

Eigen::MatrixXd Permeability::setTensor(const Eigen::MatrixXd& forces, const Vectors& directions,
                                        double volume) {
  Eigen::MatrixXd resistance = (forces + forces.transpose()) / 2;
  const std::optional<Eigen::MatrixXd> mobility = inverseOfPositive(resistance);
  if (!mobility) {
    throw SolveError(
        "The mesh is too coarse for the pores, and gives a permeability that is not positive. "
        "Refine it, or set TargetAccuracy.");
  }
  const Eigen::VectorXd scales = resistance.diagonal().cwiseSqrt().cwiseInverse();
  asymmetry =
      (scales.asDiagonal() * (forces - resistance) * scales.asDiagonal()).cwiseAbs().maxCoeff();
  const Mat3 found =
      volume * directions.lazyProduct(mobility->lazyProduct(directions.transpose()).eval());
  tensor = (found + found.transpose()) / 2;
  return resistance;
}

void Permeability::setError(const ReciprocalErrors& errors, const SolveOptions& options) {
  error.ofBody.setConstant(errors.relative);
  error.ofGeometry.setConstant(errors.ofGeometry);
  if (!options.warnOfEstimate || errors.relative <= 0.02) return;
  warnings.add(
      WarningKind::LargeError,
      message("The permeability has an estimated error of ", 100 * errors.relative, "%. ",
              errors.ofGeometry > errors.relative / 2 ? kGeometryRemedy
                                                      : "Set TargetAccuracy to 0.01, say."));
}

// The porosity is that of the smooth shapes that the mesh approximates.
void Permeability::setOrigin(std::shared_ptr<const CombinedSurface> combined) {
  origin = std::move(combined);
  const Surface& surface = *origin->surface;
  double solid = surface.isContained() ? surface.periods()->volume() : 0;
  for (const Surface::Shell& shell : surface.shells())
    solid += shell.fluidInside ? -shell.volume : shell.volume;
  porosity = 1 - (solid + origin->volumeOverFacets()) / surface.periods()->volume();
}

std::vector<Body> asFixed(std::vector<Body> bodies) {
  for (Body& body : bodies) {
    body.motion = Motion::Fixed;
    body.deforms = false;
  }
  return bodies;
}

void requireSolids(const std::vector<Body>& bodies) {
  if (bodies.empty())
    throw InputError("The cell has no solid, so its permeability is infinite. Give a surface.");
  requireNoChannel(bodies, "A permeability");
}

Fluid fluidIn(const Periods& periods) {
  Fluid fluid;
  fluid.cell = PeriodicCell{periods}.atRest();
  return fluid;
}

Permeability permeabilityOfMesh(const std::vector<Body>& bodies, const Periods& periods,
                                const SolveOptions& options, const Progress& progress) {
  requireSolids(bodies);
  const Fluid fluid = fluidIn(periods);
  SolveOptions withSurface = options;
  withSurface.surfaceOnAllRanks = true;
  if (const auto suspension = makeSuspension(
          splitIntoCopiesIfMany(asFixed(bodies), fluid, withSurface), fluid, options, 3)) {
    try {
      Permeability result = permeabilityOfSuspension(suspension, options, progress);
      result.setOrigin(surfaceOf(*suspension));
      return result;
    } catch (const SolveError&) {
      if (!mayTryWholeSurface(options)) throw;
    }
  }
  return permeabilityOn(surfaceFor({bodies.begin(), bodies.end()}, options, fluid.space()), options,
                        progress);
}

Permeability permeabilityOn(const std::shared_ptr<const CombinedSurface>& combined,
                            const SolveOptions& options, const Progress& progress) {
  const Surface& surface = *combined->surface;
  Permeability result;
  result.setOrigin(combined);
  if (options.estimateError) result.error = ErrorEstimate::none(surface);
  result.error.residual.resize(0);
  if (surface.isContained()) {
    result.warnings.add(
        WarningKind::NoWayThrough,
        "The fluid is all in closed pores, so there is no way through the cell and "
        "the permeability is 0. If those are the solids, set FluidSide to Outside.");
    return result;
  }
  const Fluid fluid = fluidIn(*surface.periods());
  SetUp setUp;
  setUp.update(combined, fluid, options);
  result.warnings = setUp.warnings(false);
  warnOfClosedDirections(surface.passages().open, result.warnings);

  const Discretization& discretization = *setUp.discretization();
  const Vectors directions = MeanFlow(surface).directions();
  const Constraints constraints(discretization, {});
  const LayerSolver::Result found =
      setUp.solver(progress.part(0, 0.2))
          .solve(constraints, -directions.replicate(discretization.nodeCount(), 1),
                 Eigen::MatrixXd::Zero(constraints.size(), directions.cols()),
                 progress.part(0.2, 0.8));
  result.report = found.report;
  const auto flowWith = [&](const Eigen::VectorXd& density, const Vec3& meanVelocity) {
    return Flow{setUp.discretization(),
                fluid,
                density.reshaped(3, discretization.nodeCount()),
                std::vector<RigidMotion>(surface.bodyCount()),
                {Vec3::Zero(), meanVelocity}};
  };
  const auto flowOf = [&](int direction) {
    return flowWith(found.densities.col(direction), directions.col(direction));
  };
  const double volume = surface.periods()->volume();
  const auto forcesOf = [&](const Eigen::MatrixXd& densities) {
    Eigen::MatrixXd forces(directions.cols(), densities.cols());
    for (Index j = 0; j < forces.cols(); ++j) {
      const Vec3 gradient = meanGradientOf(flowWith(densities.col(j), Vec3::Zero()));
      forces.col(j) = -volume * directions.transpose() * gradient;
    }
    return forces;
  };
  const Eigen::MatrixXd given = forcesOf(found.densities);
  const Eigen::MatrixXd resistance = result.setTensor(given, directions, volume);
  if (options.estimateError) {
    const Vectors still = Vectors::Zero(3, surface.mesh().pointCount());
    // A residual also drives a flow along the inside of a percolating solid, which counts in the
    // mean velocity. The reciprocal theorem for the fluid leaves that out.
    const ReciprocalErrors::ChangesOf bySolving = [&](const Residuals& residuals) {
      const Eigen::MatrixXd missed =
          residualVelocitiesOf(residuals, discretization.element(), still);
      return forcesOf(setUp.solver({})
                          .solveRoughly(constraints, missed,
                                        Eigen::MatrixXd::Zero(constraints.size(), missed.cols()),
                                        residuals.tolerance, progress.part(0.9, 0.9))
                          .densities);
    };
    const ReciprocalErrors errors(
        resistance, flowOf, [&](int /*way*/) -> const Vectors& { return still; }, setUp,
        result.error, progress.part(0.8, 1),
        surface.periodsOfPeriodicEdges() ? bySolving : nullptr);
    result.setError(errors, options);
  }
  progress.report(1);
  return result;
}

}  // namespace stokeslet
