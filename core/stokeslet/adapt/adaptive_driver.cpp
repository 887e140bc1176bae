#include "stokeslet/adapt/adaptive_driver.h"

#include <algorithm>
#include <utility>

#include "stokeslet/geometry/ports/bore.h"
#include "stokeslet/physics/touching_motions.h"

namespace stokeslet {
namespace {

// The estimated remaining cost of refining with flat triangles, expressed as the number of
// triangles in a single solve of equal cost.
double likelyCostOfFacets(const ErrorEstimate& error, const AccuracyGoal& goal) {
  const double excess = (error.ofBody - error.ofGeometry).maxCoeff() / goal.accuracy;
  return excess <= 1 ? 0 : 2.5 * static_cast<double>(error.share.size()) * std::max(2.0, excess);
}

bool hasNetFlux(const Warnings& warnings) {
  return warnings.without(WarningKind::NetFlux).size() < warnings.size();
}

// The largest triangle count of any one body.
int mostTriangles(const CombinedSurface& combined) {
  int most = 0;
  for (const Surface::BodyShape& body : combined.surface->bodies())
    most = std::max(most, count(body.triangles));
  return most;
}

}  // namespace

void requireReachable(const AccuracyGoal& goal, const SolveOptions& options) {
  if (traitsOf(options.method).forComparison) {
    throw InputError(
        "TargetAccuracy does not work with the methods for comparison. Set Method to Automatic, or "
        "set TargetAccuracy to 0.");
  }
  validateGoal(goal);
  requireDegree(options.degree);
  if (goal.accuracy < 1e-6 && options.method != Method::Automatic &&
      options.method != Method::Curved) {
    throw InputError(message("TargetAccuracy is ", goal.accuracy,
                             ", and flat triangles reach only ",
                             "1e-6. Set Method to Automatic, or raise TargetAccuracy."));
  }
}

// Each body has a row, which holds its loads and its motion about a point near its centroid.
Level levelOf(const Solution& solution, const Surface& original) {
  Level level{solution.error, Eigen::MatrixXd(count(solution.loads), 21), false};
  level.scales = level.quantities;
  level.hasNetFlux = hasNetFlux(solution.warnings);
  for (int b = 0; b < count(solution.loads); ++b) {
    const BodyLoads& loads = solution.loads[b];
    const RigidMotion& motion = solution.flow.motions[b];
    const Vec3& centroid = original.bodies()[b].centroid;
    const Vec3 arm = motion.center - centroid;
    const Mat3 moment = loads.force * arm.transpose();
    const Mat3 stresslet =
        loads.stresslet + (moment + moment.transpose()) / 2 - moment.trace() / 3 * Mat3::Identity();
    level.quantities.row(b) << loads.force.transpose(),
        (loads.torque + arm.cross(loads.force)).transpose(),
        (motion.at(centroid) - solution.meanVelocity).transpose(),
        motion.angularVelocity.transpose(), stresslet.reshaped().transpose();
    for (Index q = 0; q < 4; ++q) {
      // A quantity without an error estimate was prescribed, so it is not tested for convergence.
      level.scales.block<1, 3>(b, 3 * q).setConstant(
          solution.error.absoluteErrors(q, b) > 0 ? solution.error.sizes(q, b) : kInfinity);
    }
    level.scales.row(b).tail<9>().setConstant(
        std::max(stresslet.norm(), solution.error.sizes(1, b)));
  }
  // For a channel, the quantities of interest are the conductances instead.
  const Eigen::VectorXd conductances = solution.ports.conductance.diagonal();
  level.quantities.conservativeResizeLike(
      Eigen::MatrixXd::Zero(count(solution.loads), 21 + conductances.size()));
  level.scales.conservativeResizeLike(
      Eigen::MatrixXd::Constant(count(solution.loads), level.quantities.cols(), kInfinity));
  for (Index k = 0; k < conductances.size(); ++k) {
    const int b = original.shells()[original.ports()[k].shell].body;
    level.scales.row(b).head<21>().setConstant(kInfinity);
    level.quantities(b, 21 + k) = level.scales(b, 21 + k) = conductances[k];
  }
  return level;
}

AdaptiveDriver::AdaptiveDriver(const std::vector<Body>& bodies, const AccuracyGoal& goal,
                               Fluid fluid, SolveOptions options)
    : bodies_(bodies), goal_(goal), fluid_(std::move(fluid)), options_(std::move(options)) {
  validate(fluid_, Vectors());
  kernelSettings(options_.method, fluid_.regularization, options_.usedTolerance());
  start_ = std::make_shared<CombinedSurface>(
      combine({bodies.begin(), bodies.end()}, options_.ranks, fluid_.space()));
}

bool AdaptiveDriver::needsCurves() const {
  return options_.method == Method::Curved ||
         (options_.method == Method::Automatic &&
          (options_.degree > 0 || hasCurvedCells({bodies_.begin(), bodies_.end()}, *start_) ||
           isCoarserThanBore(*start_->surface)));
}

Refinement AdaptiveDriver::run(const Step& step, const Progress& progress) {
  if (isCurved_) return refineCurved(step, progress);
  if (needsCurves()) {
    curved_.emplace(bodies_, start_, goal_, options_).start(fluid_);
    return refineCurved(step, progress);
  }
  if (options_.method != Method::Automatic || fluid_.regularization > 0)
    return refineFlat(step, kInfinity, progress);
  const double cost = curved_.emplace(bodies_, start_, goal_, options_).likelyCost();
  int solves = 0;
  // In a channel, the input's flat triangles are seldom accurate enough without refinement.
  const double triangles = original().mesh().triangleCount();
  if (cost > (original().ports().empty() ? 2 * triangles : 40000 + 4 * triangles)) {
    // Flat triangles converge more slowly at creases, and are not refined across periodic edges.
    const double limit = original().periodsOfPeriodicEdges() ? 0
                         : curved_->hasCreases()             ? cost / 2
                                                             : cost;
    Refinement first = refineFlat(step, limit, progress);
    if (!exceedsCostLimit_) return first;
    solves = first.solves;
  }
  std::optional<Refinement> refinement = tryCurves(step, progress);
  if (!refinement) refinement = refineFlat(step, kInfinity, progress);
  refinement->solves += solves;
  return *refinement;
}

Refinement AdaptiveDriver::refineCurved(const Step& step, const Progress& progress) {
  Refinement refinement =
      curved_->run([&](const auto& surface, const SolveOptions& options,
                       const Progress& part) { return step(surface, options, part).error; },
                   progress);
  isCurved_ = true;
  return refinement;
}

// Returns nothing if curved cells fail. The smooth shapes may intersect where the facets do not,
// and flat triangles may fit the size limits where curved cells do not.
std::optional<Refinement> AdaptiveDriver::tryCurves(const Step& step, const Progress& progress) {
  try {
    if (curved_->start(fluid_)) return refineCurved(step, progress);
  } catch (const MotionAtTouch&) {
    throw;
  } catch (const InputError&) {
    return std::nullopt;
  } catch (const SolveError&) {
    return std::nullopt;
  }
  return std::nullopt;
}

// Gives up as soon as the estimated remaining cost exceeds `costLimit`.
Refinement AdaptiveDriver::refineFlat(const Step& step, double costLimit,
                                      const Progress& progress) {
  SolveOptions options = optionsToward(goal_.accuracy, options_);
  options.method = resolve(options.method);
  if (!flat_) flat_.emplace(bodies_, start_, fluid_.space(), options_.ranks);
  double before = kInfinity;
  return refineUntil(
      *flat_, goal_,
      [&](const std::shared_ptr<const CombinedSurface>& surface, const Progress& part) {
        SolveOptions chosen = options;
        // The solver's error is amplified in the tractions by the ratio of body size to triangle
        // size.
        if (!options_.tolerance) {
          chosen.tolerance = std::min(options.usedTolerance(),
                                      goal_.accuracy / (2 * std::sqrt(mostTriangles(*surface))));
        }
        Level level = step(surface, chosen, part);
        // After its net flux is removed, the remaining velocity may be noise, or may jump at the
        // creases. The error estimate then hardly falls, so the triangle count is capped unless the
        // user has set a target accuracy.
        constexpr int kMostWithNetFlux = 1500;
        if (level.hasNetFlux && !options_.targetAccuracy) {
          level.giveUp = surface->surface->mesh().triangleCount() > kMostWithNetFlux;
          return level;
        }
        exceedsCostLimit_ = likelyCostOfFacets(level.error, goal_) > costLimit;
        // Refinement cannot remove the regularization error.
        const double worst = level.error.ofBody.maxCoeff();
        const bool stalls = fluid_.regularization > 0 && worst > 0.8 * std::exchange(before, worst);
        level.giveUp = exceedsCostLimit_ || stalls;
        return level;
      },
      progress);
}

}  // namespace stokeslet
