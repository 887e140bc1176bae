#include "stokeslet/solve/solve.h"

#include <cmath>
#include <utility>

#include "stokeslet/estimate/load_errors.h"
#include "stokeslet/estimate/thin_gaps.h"
#include "stokeslet/physics/boundary_conditions.h"
#include "stokeslet/physics/cell_conditions.h"
#include "stokeslet/physics/linear_motions.h"
#include "stokeslet/physics/touching_motions.h"
#include "stokeslet/post/channel_results.h"
#include "stokeslet/post/duct_walls.h"
#include "stokeslet/post/flow_field.h"
#include "stokeslet/post/loads.h"
#include "stokeslet/post/smooth_traction.h"
#include "stokeslet/solve/cell_drive.h"
#include "stokeslet/solve/port_errors.h"
#include "stokeslet/suspension/suspension_solver.h"

namespace stokeslet {
namespace {

// Sets the loads, with the traction and the power computed as for an open sheet.
void deriveLoads(Solution& solution) {
  const Flow& flow = solution.flow;
  if (!std::isfinite(flow.density.squaredNorm() + solution.velocity.squaredNorm())) {
    throw SolveError("The solution overflows double precision. Choose other units.");
  }
  solution.motions = flow.motions;
  solution.traction = -solution.forceDensity;
  solution.loads = netLoads(flow);
  const Eigen::VectorXd power =
      integrateProduct(*flow.discretization, flow.density, solution.velocity);
  for (int body = 0; body < power.size(); ++body) solution.loads[body].power += power[body];
  if (!flow.fluid.cell) return;
  solution.meanVelocity = flow.frameMotion.velocity;
  solution.meanPressureGradient = meanGradientOf(flow);
}

// Solves for the six rigid motions. The solver recycles these solutions, so any later rigid motion
// is a linear combination of them. Returns the number of iterations.
int learnRigidMotions(const LayerSolver& solver, const Discretization& discretization,
                      const Progress& progress) {
  const Constraints constraints(discretization, {});
  return solver
      .solve(
          constraints,
          unitMotions(discretization, 0, discretization.surface().bodies()[0].centroid).leftCols(6),
          Eigen::MatrixXd::Zero(constraints.size(), 6), progress)
      .report.iterations;
}

void finishTraction(SetUp& setUp, const SolveOptions& options, Solution& solution,
                    const Progress& progress) {
  if (options.traction) {
    setUp.tractionSolver().correct(solution, progress);
    if (setUp.discretization()->method() == Method::Flat) {
      smoothTraction(setUp.smoothSurface(), solution, [&](int body) {
        return drivePressureAt(solution, solution.flow.surface().bodies()[body].centroid);
      });
    }
  } else {
    solution.traction.resize(3, 0);
  }
  addDuctWallStress(solution);
  finishChannels(solution);
}

ErrorEstimate loadErrorsOf(const Solution& solution, const BodyConditions& conditions, SetUp& setUp,
                           const PortSolver& solver, const Constraints& constraints,
                           const SolveOptions& options, const Progress& progress) {
  const Surface& surface = solution.flow.surface();
  ErrorEstimate estimate = ErrorEstimate::none(surface);
  bool onlyChannels = true;
  for (int b = 0; b < surface.bodyCount(); ++b)
    onlyChannels = onlyChannels && surface.isChannelBody(b);
  const double split = onlyChannels ? 0 : surface.ports().empty() ? 1 : 0.6;
  std::optional<Residuals> residuals;
  if (!onlyChannels && disturbsFluid(solution.flow, solution.velocity)) {
    residuals = setUp.residualsOf(solution.flow, solution.velocity, progress.part(0, split / 2));
    try {
      estimate = estimateLoadErrors(solution, *residuals, conditions, solver, constraints, options,
                                    progress.part(split / 2, split));
    } catch (const SolveError& error) {
      throw SolveError(
          message("The flow was solved, but its error could not be estimated: ", error.what(),
                  " To have the flow without an estimate, set EstimateError to 0."));
    }
  }
  addPortErrors(solution, residuals ? &*residuals : nullptr, solver, constraints, setUp, estimate,
                progress.part(split, 1));
  return estimate;
}

// The solver works at unit viscosity.
std::vector<PortCondition> overViscosity(std::vector<PortCondition> ports, double viscosity) {
  for (PortCondition& port : ports) port.value /= port.givesRate ? 1 : viscosity;
  return ports;
}

void takePorts(const PortSolver& solver, const std::vector<PortCondition>& given,
               Solution& solution) {
  if (given.empty()) return;
  const double viscosity = solution.flow.fluid.viscosity;
  const PortSolver::Balance& balance = solver.balance();
  solution.ports = {balance.rates, viscosity * balance.pressures,
                    solver.throughRates() * solver.amountsOfPressures() / viscosity};
  for (int k = 0; k < count(given); ++k)
    (given[k].givesRate ? solution.ports.flowRates : solution.ports.pressures)[k] = given[k].value;
  solution.flow.ports = {solver.profiles(), balance.rates, viscosity * balance.basePressures};
}

void warnIfNotRigid(Solution& solution) {
  const Surface& surface = solution.flow.surface();
  for (const Surface::Shell& shell : surface.shells()) {
    double strain = 0;
    double total = 0;
    for (const int i : surface.bodies()[shell.body].points) {
      const Vec3 rigid = solution.flow.motions[shell.body].at(surface.mesh().points.col(i));
      strain += (solution.velocity.col(i) - rigid).squaredNorm();
      total += solution.velocity.col(i).squaredNorm();
    }
    if (strain <= 0.01 * total) continue;
    solution.warnings.add(
        WarningKind::NotRigid,
        message(
            "The velocity of body ", shell.body, " is ", 100 * std::sqrt(strain / total),
            "% away from a rigid motion, so the given array is not the traction of this flow. Set ",
            "Meaning to Force On Fluid to have the traction computed."));
    return;
  }
}

}  // namespace

std::optional<std::string> conditionWarning(const SolverReport& report) {
  if (report.conditionNumber < 1e7) return std::nullopt;
  return message(
      "The system is ill-conditioned (condition number about ", report.conditionNumber,
      "), so its force densities and tractions cannot be trusted. Set Method to ",
      "Automatic, keep Regularization below the edge length, and separate surfaces that ",
      "nearly coincide.");
}

// Whether a single body is given a rigid motion that is not a multiple of the previous one.
bool MeshSolver::isNewDirection(const BoundaryConditions& given, const Surface& surface) {
  if (surface.bodyCount() > 1 || !given.freeBodies.empty()) return false;
  const RigidMotion motion = given.motions[0].about(surface.bodies()[0].centroid);
  const Vec6 direction =
      (Vec6() << motion.velocity, surface.size() * motion.angularVelocity).finished().normalized();
  if (direction.isZero(0)) return false;
  const std::optional<Vec6> before = std::exchange(lastDirection_, direction);
  return before && std::abs(before->dot(direction)) < 1 - 1e-12;
}

Solution MeshSolver::solve(const std::vector<Body>& bodies, const Fluid& fluid,
                           const SolveOptions& options, const Progress& progress) {
  if (const auto suspension =
          makeSuspension(splitIntoCopiesIfMany(bodies, fluid, options), fluid, options)) {
    try {
      return solveSuspension(suspension, fluid, options, progress);
    } catch (const SolveError&) {
      if (!mayTryWholeSurface(options)) throw;
    }
  }
  setUp_.update(bodies, fluid, options);
  SolveOptions chosen = options;
  chosen.prepareRigidMotions = options.prepareRigidMotions && bodies[0].motion == Motion::Rigid;
  return solveOn(setUp_.combined(), {bodies, *setUp_.combined()}, fluid, chosen, progress);
}

Solution MeshSolver::solveOn(const std::shared_ptr<const CombinedSurface>& combined,
                             BoundaryConditions given, const Fluid& fluid,
                             const SolveOptions& options, const Progress& progress) {
  setUp_.update(combined, fluid, options);
  const Discretization& discretization = *setUp_.discretization();
  const Surface& surface = discretization.surface();
  requireNoMotionAtTouches(surface, given, options.ranks);

  const CellDrive drive(surface, given, fluid);
  const Constraints constraints(discretization, given.freeBodies, drive.constraints());
  Eigen::VectorXd loads = Eigen::VectorXd::Zero(constraints.size());
  loads.tail(drive.loads().size()) = drive.loads();
  for (int i = 0; i < count(given.freeBodies); ++i) {
    loads.segment<6>(constraints.firstOfFreeBody(i)) = given.appliedLoads[i] / fluid.viscosity;
  }
  Solution solution;
  solution.flow = {
      setUp_.discretization(), fluid, {}, {}, frameMotionOf(discretization, fluid, given.velocity),
      combined->creaseAngles};
  solution.flow.frameMotion.velocity += drive.knownVelocity();
  given.addGroupMotions(surface, given.ambientMotions(fluid, solution.flow.frameMotion));
  const Vectors disturbance =
      discretization.atNodes(given.velocity) - solution.flow.undisturbed(discretization.nodes());
  const bool first = !setUp_.hasSolver();
  const double assembled = first ? 0.4 : 0;
  const LayerSolver& solver = setUp_.solver(progress.part(0, assembled));
  const Progress solving = progress.part(assembled, 0.75);
  if (first) lastDirection_.reset();
  const int earlier = options.prepareRigidMotions && !fluid.cell && isNewDirection(given, surface)
                          ? learnRigidMotions(solver, discretization, solving)
                          : 0;
  const PortSolver opened(solver, discretization, setUp_.profiles(),
                          overViscosity(given.ports, fluid.viscosity), constraints,
                          disturbance.reshaped(), loads, solving.part(earlier > 0 ? 1 : 0, 1));
  LayerSolver::Result found = opened.result();
  takePorts(opened, given.ports, solution);
  found.report.iterationsAhead = earlier;
  solution.flow.frameMotion.velocity += drive.foundVelocity(found.multipliers.col(0));
  given.addGroupMotions(surface,
                        found.multipliers.col(0).segment(constraints.firstOfFreeBody(0),
                                                         Index{6} * count(given.freeBodies)));
  solution.flow.density = fluid.viscosity * found.densities.reshaped(3, discretization.nodeCount());
  solution.flow.motions = std::move(given.motions);
  solution.origin = setUp_.combined();
  solution.forceDensity = discretization.atPoints(solution.flow.density);
  solution.velocity = std::move(given.velocity);
  solution.report = found.report;
  solution.warnings = setUp_.warnings();
  solution.warnings.add(given.warnings);
  solution.warnings.add(drive.warnings());
  // The large pressure in a long channel raises the condition number, but is harmless.
  found.report.conditionNumber /= std::pow(pressureRatio(surface), 2);
  if (const auto warning = conditionWarning(found.report))
    solution.warnings.add(WarningKind::IllConditioned, *warning);
  deriveLoads(solution);
  requireDissipation(dissipationOf(solution));
  if (options.estimateError)
    solution.error = loadErrorsOf(solution, given, setUp_, opened, constraints, options,
                                  progress.part(0.75, 0.93));
  finishTraction(setUp_, options, solution, progress.part(0.93, 1));
  if (options.warnOfEstimate) solution.warnings.add(largeErrorWarning(solution.error));
  progress.report(1);
  return solution;
}

Solution MeshSolver::forward(const std::vector<Body>& bodies, const Fluid& fluid,
                             const SolveOptions& options, ForceMeaning meaning,
                             const Progress& progress) {
  requireNoChannel(bodies, "A given force density");
  SolveOptions chosen = options;
  // A given array is linear on each triangle, unless the caller selects another method, like
  // `Flat`.
  if (options.method == Method::Automatic) chosen.method = Method::Linear;
  setUp_.update(bodies, fluid, chosen);
  const Surface& surface = setUp_.discretization()->surface();
  requireNoTouches(surface, "A given force density", options.ranks);
  requireNoPercolatingBody(surface, "A given force density");
  if (fluid.isDrivenByGradient()) {
    throw InputError(
        "A given force density sets the mean pressure gradient. Set Drive to Mean Velocity.");
  }
  const Vectors& points = surface.mesh().points;
  Solution solution;
  solution.origin = setUp_.combined();
  solution.report.name = "Forward";
  solution.forceDensity = (meaning == ForceMeaning::ForceOnFluid ? 1 : -1) *
                          gatherField(bodies, *solution.origin, &Body::forceDensity, "ForceDensity",
                                      [](const Body& /*body*/) { return true; });
  solution.flow = {setUp_.discretization(),
                   fluid,
                   setUp_.discretization()->element().densityOf(solution.forceDensity),
                   std::vector<RigidMotion>(surface.bodyCount()),
                   {Vec3::Zero(), fluid.cell ? fluid.cell->meanVelocity : Vec3::Zero()},
                   solution.origin->creaseAngles};
  solution.warnings = setUp_.warnings();
  solution.velocity =
      FlowField(solution.flow, Fields::Velocity, options.usedTolerance(), options.ranks)
          .velocities(points, progress.part(0, 0.3));
  const Eigen::VectorXd areas = surface.mesh().pointAreas();
  const std::vector<Vec3> centers = bodyCenters(bodies, *solution.origin);
  for (int b = 0; b < surface.bodyCount(); ++b) {
    solution.flow.motions[b] =
        motionAsAWhole(surface, b, solution.velocity, areas).about(centers[b]);
  }
  deriveLoads(solution);
  if (meaning == ForceMeaning::ForceOnFluid) {
    finishTraction(setUp_, options, solution, progress.part(0.3, 0.8));
  } else {
    warnIfNotRigid(solution);
  }
  if (options.estimateError) {
    solution.error =
        estimateError(solution.flow, solution.velocity,
                      setUp_.residualsOf(solution.flow, solution.velocity, progress.part(0.8, 1)));
  }
  progress.report(1);
  return solution;
}

}  // namespace stokeslet
