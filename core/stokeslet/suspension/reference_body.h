#pragma once

#include <map>

#include "stokeslet/estimate/residuals.h"
#include "stokeslet/geometry/proximity/gaps.h"
#include "stokeslet/linalg/blas.h"
#include "stokeslet/post/traction.h"
#include "stokeslet/suspension/proxy_tree.h"
#include "stokeslet/system/direct_solver.h"

namespace stokeslet {

/// The data that all copies of one rigid shape share: the set-up of the isolated body in its own
/// frame. Most of it is built on first use, so only one thread at a time may call it. Velocities
/// and densities have one column per right-hand side, at unit viscosity.
class ReferenceBody {
 public:
  /// The sets of target points for which a proxy tree can be built.
  enum class Places {
    Nodes,
    Checks,  ///< the check points, at which the error estimate samples the residual
    Deep,    ///< the interior points at which the traction recovery needs the pressure
  };

  /// `uses` estimates how many single-body solves it will serve, counting each copy separately.
  /// `isReused` tells whether those belong to more than one suspension or configuration.
  ReferenceBody(std::shared_ptr<const CombinedSurface> combined, double regularization,
                SolveOptions options, double uses, bool isReused);

  const CombinedSurface& combined() const { return *combined_; }
  const Surface& surface() const { return *combined_->surface; }
  const std::shared_ptr<const Discretization>& discretization() const { return discretization_; }
  const std::shared_ptr<const CollisionShape>& hull() const { return hull_; }
  Index unknowns() const { return discretization_->unknowns(); }

  /// Builds the single-body solver.
  void prepare(const Progress& progress);
  /// Like `LayerSolver::guess`, but replaces `velocities` by those that the densities produce.
  void guess(Eigen::Ref<Eigen::MatrixXd> velocities, Eigen::Ref<Eigen::MatrixXd> densities);
  Eigen::MatrixXd solve(Eigen::MatrixXd velocities);
  /// The eleven rigid and straining motions of `unitMotions`, about the centroid.
  const Eigen::MatrixXd& linearMotions() const { return linearMotions_; }
  /// The densities of the six rigid motions, and of the five straining motions.
  const Eigen::MatrixXd& rigidDensities();
  const Eigen::MatrixXd& strainDensities();
  /// The transpose of this matrix maps a density to the force and torque on the fluid.
  const Eigen::MatrixXd& loadReadings() const { return loadReadings_; }

  /// The trees are cached only if `isReused` was set.
  std::shared_ptr<const ProxyTree> proxyTree(Places places, double tolerance);
  TractionSolver& tractionSolver();
  const SmoothSurface& smoothSurface();

  /// The check points, at which the residual is sampled.
  const Vectors& checks();
  /// Adds the velocities that the body's own densities produce at its check points.
  void addVelocitiesAtChecks(const MatrixView& densities, double tolerance,
                             Eigen::Ref<Eigen::MatrixXd> velocities);
  /// `found` is the velocity of the total flow at the check points. Several threads may call this,
  /// once `checks` or `addVelocitiesAtChecks` has been called.
  Residuals residualsOf(const Flow& flow, const Vectors& velocity, const Vectors& found) const;

  /// Frees the data that only solves need.
  void forgetSolver();
  double bytes() const;

 private:
  BlockSource sourceFor(double tolerance) const;
  Residuals residualsBy(SurfaceProbe& probe, const Flow& flow, const Vectors& velocity) const;

  std::shared_ptr<const CombinedSurface> combined_;
  double regularization_;
  SolveOptions options_;
  bool isReused_;
  bool isFactored_;
  bool checksByMatrix_;
  std::shared_ptr<const Discretization> discretization_;
  std::shared_ptr<const CollisionShape> hull_;
  Constraints shells_;
  Eigen::MatrixXd linearMotions_;
  Eigen::MatrixXd loadReadings_;

  std::shared_ptr<const LayerSolver> solver_;
  Eigen::MatrixXd inverse_;
  // Single-precision LU factors, used instead of `inverse_`.
  std::optional<DirectSolver> roughFactors_;
  Eigen::MatrixXd rigidDensities_;
  Eigen::MatrixXd strainDensities_;
  std::map<std::pair<Places, double>, std::shared_ptr<const ProxyTree>> proxyTrees_;
  std::optional<TractionSolver> tractionSolver_;
  std::optional<SmoothSurface> smoothSurface_;
  std::optional<ShapeDeviation> deviation_;
  Vectors checks_;
  Eigen::MatrixXd toChecks_;
  std::vector<std::pair<Eigen::VectorXd, Eigen::VectorXd>> checked_;
};

}  // namespace stokeslet
