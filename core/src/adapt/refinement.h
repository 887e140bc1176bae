// The solve, estimate and refine loop, with its stopping rule.
#pragma once

#include "adapt/quantities.h"
#include "scene/scene.h"
#include "stokeslet/solver.h"

namespace stokeslet {

/// The stopping rule. For each body, this is its discretization error over the error that the goal
/// allows it, so a refinement stops when no entry exceeds 1. The geometric uncertainty, which no
/// refinement removes, counts against the goal unless it takes nearly all of it.
Eigen::VectorXd excessOf(const Eigen::VectorXd& estimates, const Eigen::VectorXd& ofGeometry,
                         double accuracy);
/// Where the geometric uncertainty is large, the discretization error may be this fraction of it.
constexpr double kShareOfUncertainty = 0.2;

/// The settings for each solve of a refinement toward the relative error `accuracy`.
Numerics numericsToward(double accuracy, const SolveOptions& options,
                        double accuracyPerTolerance = 100);

/// A sequence of ever finer discretizations of some bodies.
class Refiner {
 public:
  virtual ~Refiner() = default;

  /// The current discretization.
  virtual std::shared_ptr<const Scene> scene() = 0;
  /// Refines where the estimate on the current scene asks for it. Returns false at its limit.
  virtual bool refine(const ErrorEstimate& /*error*/) { return false; }
  /// Refines everywhere, since the current scene is too coarse to solve. Returns false at its
  /// limit.
  virtual bool refineUniformly() { return false; }
  /// Whether another kind of discretization should take over, now that this one has stopped at
  /// `error`.
  virtual bool yields(const ErrorEstimate& /*error*/) const { return false; }

  /// The number of triangles that counts against `AccuracyGoal::maximumTriangles`.
  virtual int triangleCount() const = 0;
  /// What the user can do about a limit other than that one; or empty.
  virtual std::string remedy() const { return {}; }
  /// Whether the error falls as a power of the mesh size, so that results can be extrapolated.
  virtual bool convergesAlgebraically() const { return false; }
};

/// Makes the scene of bodies that form one surface.
using SceneMaker = std::function<std::shared_ptr<const Scene>(
    std::shared_ptr<const CombinedSurface>, const Numerics&)>;

/// The error estimate and the quantities of interest of the solve at one refinement level.
struct Level {
  ErrorEstimate error;
  Quantities quantities;
};
using RefinementStep = std::function<Level(const std::shared_ptr<const Scene>&, const Progress&)>;

/// Calls `step` on successively finer scenes, from the refiner's current one. The last call that
/// succeeds gives the result. When a refiner yields, `next` returns the one that takes over.
Refinement refineUntil(Refiner& first, const AccuracyGoal& goal, bool extrapolates,
                       const RefinementStep& step, const Progress& progress,
                       const std::function<Refiner&()>& next = {});

}  // namespace stokeslet
