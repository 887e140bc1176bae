#include "stokeslet/adapt/refinement.h"
#include "stokeslet/adapt/refined_bodies.h"

#include <algorithm>
#include <cmath>
#include <optional>
#include <utility>

namespace stokeslet {
namespace {

Eigen::VectorXd geometryPartOf(const Level& level) {
  return level.error.ofGeometry.size() > 0 ? level.error.ofGeometry : 0 * level.error.ofBody;
}

Eigen::VectorXd meshPartOf(const Level& level) {
  return level.error.ofBody - geometryPartOf(level);
}

double worstOf(const Level& level) { return meshPartOf(level).maxCoeff(); }

// For each body, the largest scaled magnitude of a change in a level's quantities of interest.
Eigen::VectorXd sizesOf(const Eigen::MatrixXd& change, const Level& level) {
  Eigen::ArrayXXd sizes = change.cwiseAbs();
  constexpr double kTiny = std::numeric_limits<double>::min();
  if (level.scales.size() > 0) sizes /= level.scales.array().max(kTiny);
  if (level.relative) sizes.colwise() /= level.quantities.rowwise().norm().array().max(kTiny);
  return sizes.rowwise().maxCoeff();
}

// Whether the last mesh confirms the previous mesh's quantities of interest, but has a much larger
// error estimate.
bool hasGrownNoisy(const std::vector<Level>& levels) {
  if (levels.size() < 2) return false;
  const Level& before = levels[levels.size() - 2];
  return worstOf(before) < 0.05 && worstOf(levels.back()) > 3 * worstOf(before) &&
         (sizesOf(levels.back().quantities - before.quantities, before).array() <=
          2 * before.error.ofBody.array())
             .all();
}

// Richardson-type extrapolation, which assumes that the error is proportional to its estimate. It
// is used only if the estimates fall fast enough and the last two pairs of meshes give nearly the
// same limit.
void extrapolateIfSound(const std::vector<Level>& levels, Refinement& refinement) {
  const int last = count(levels) - 1;
  if (last < 2) return;
  const auto weightAt = [&](int k) {
    return worstOf(levels[k]) / (worstOf(levels[k - 1]) - worstOf(levels[k]));
  };
  const auto limitAt = [&](int k) -> Eigen::MatrixXd {
    return levels[k].quantities + weightAt(k) * (levels[k].quantities - levels[k - 1].quantities);
  };
  for (const int k : {last - 1, last}) {
    if (!(weightAt(k) > 0 && weightAt(k) < 2.5)) return;
  }
  const Level& level = levels[last];
  const Eigen::VectorXd drift = sizesOf(limitAt(last) - limitAt(last - 1), level);
  if (!(drift.array() <= 0.25 * meshPartOf(level).array()).all()) return;
  refinement.weight = weightAt(last);
  refinement.estimates = (2 * drift).cwiseMax(0.3 * meshPartOf(level)) + geometryPartOf(level);
}

// Whether each body either meets the target, or has a discretization error that meets it and a
// geometric uncertainty that keeps the total above it.
bool isRefinedEnough(const Eigen::VectorXd& estimates, const Eigen::VectorXd& ofGeometry,
                     double target) {
  return (estimates.array() <= target ||
          (ofGeometry.array() > 0.8 * target && (estimates - ofGeometry).array() <= target))
      .all();
}

std::string unknownShape(const Eigen::VectorXd& ofGeometry) {
  Index worst = 0;
  ofGeometry.maxCoeff(&worst);
  return message("Guessing the shape between the input's points leaves ", 100 * ofGeometry[worst],
                 "% for body ", worst, ", which no refinement removes. ", kGeometryRemedy);
}

}  // namespace

std::string shortfallOf(const Refinement& refinement, const Eigen::VectorXd& ofGeometry,
                        const AccuracyGoal& goal, int triangles, bool fineEnough) {
  if (refinement.estimates.maxCoeff() <= goal.accuracy) return {};
  std::string text =
      message("Refining stopped after ", refinement.solves, " solves, at ", triangles,
              " triangles, with an estimated error of ", 100 * refinement.estimates.maxCoeff(),
              "% for a target of ", 100 * goal.accuracy, "%.");
  if (!fineEnough) {
    text += message(" Raise MaximumTriangles, which is ", goal.maximumTriangles,
                    ", or TargetAccuracy, and keep Regularization at 0.");
  }
  if (ofGeometry.maxCoeff() > 0.8 * goal.accuracy) text += " " + unknownShape(ofGeometry);
  return text;
}

void validateGoal(const AccuracyGoal& goal) {
  if (!(goal.accuracy >= 1e-11 && goal.accuracy < 1)) {
    throw InputError(message(
        "TargetAccuracy is ", goal.accuracy,
        ". Set it to a fraction from 1e-11 up, such as 0.01, or to 0 for the mesh as it is."));
  }
  requirePositive(goal.maximumTriangles, "MaximumTriangles");
}

std::string failureOf(const Refinement& refinement, int triangles, const std::string& cause) {
  return message("Refining stopped with an estimated error of ",
                 100 * refinement.estimates.maxCoeff(), "%, since the next mesh, of ", triangles,
                 " triangles, failed: ", cause);
}

Refinement refineUntil(RefinedBodies& refined, const AccuracyGoal& goal,
                       const std::function<Level(const std::shared_ptr<const CombinedSurface>&,
                                                 const Progress&)>& solveOn,
                       const Progress& progress) {
  validateGoal(goal);
  constexpr int kMostSolves = 25;
  Refinement refinement;
  const bool hasPeriodicEdges = refined.start()->surface->periodsOfPeriodicEdges().has_value();
  std::vector<Level> levels;
  for (;;) {
    const double done = 1 - std::pow(0.75, refinement.solves++);
    const int triangles = refined.triangleCount();
    const int room = goal.maximumTriangles - triangles;
    const bool canRefine =
        room > triangles / 4 && refinement.solves < kMostSolves && !hasPeriodicEdges;
    Eigen::VectorXd shares = Eigen::VectorXd::Ones(triangles);
    const auto stopFor = [&](const char* cause, const char* remedy) {
      refinement.shortfall = failureOf(refinement, triangles, cause) + remedy;
    };
    try {
      levels.push_back(solveOn(refined.surface(), progress.part(done, done + 0.25 * (1 - done))));
    } catch (const InputError& error) {
      if (levels.empty()) throw;
      stopFor(error.what(),
              " Its new points lie on the smooth shapes. To keep them on the facets, set Geometry "
              "to Facets.");
      break;
    } catch (const SolveError& error) {
      if (!levels.empty()) {
        stopFor(error.what(), "");
        break;
      }
      // The initial mesh may be too coarse for the solve to succeed at all.
      if (!canRefine || triangles > 5000) throw;
      refined.refine(shares, room);
      continue;
    }
    if (hasGrownNoisy(levels)) {
      refinement.lastRejected = true;
      stopFor("Its estimate is larger, as it is where a solid is far thinner than its triangles.",
              " Give such a part as an open sheet.");
      break;
    }
    const ErrorEstimate& error = levels.back().error;
    const Eigen::VectorXd ofGeometry = geometryPartOf(levels.back());
    refinement.weight = 0;
    refinement.estimates = error.ofBody;
    if (!goal.forTrajectory && !isRefinedEnough(error.ofBody, ofGeometry, goal.accuracy))
      extrapolateIfSound(levels, refinement);
    const bool enough = isRefinedEnough(refinement.estimates, ofGeometry, goal.accuracy);
    if (!canRefine || enough || levels.back().giveUp) {
      refinement.shortfall = shortfallOf(refinement, ofGeometry, goal, triangles, enough);
      if (hasPeriodicEdges && !enough)
        refinement.shortfall +=
            " A surface that goes on through the cell's faces is refined only as curved cells, "
            "which need Method to be Automatic or Curved.";
      break;
    }
    if (error.share.size() == triangles && error.share.sum() > 0) shares = error.share;
    refined.refine(shares, room);
  }
  progress.report(1);
  return refinement;
}

}  // namespace stokeslet
