#pragma once

#include <map>

#include "fmm/proxy_tree.h"
#include "linalg/blas.h"
#include "scene/set_up.h"
#include "system/direct_solver.h"

namespace stokeslet {

/// The set-up that all copies of one rigid shape share: that of the isolated body in free space.
/// Velocities and densities have one column per right-hand side, at unit viscosity.
class ReferenceBody : public SetUp {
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
                const Numerics& numerics, double uses, bool isReused);

  Index unknowns() const { return rigidMotions_.rows(); }

  /// Builds the single-body solver.
  void prepare(const Progress& progress);
  /// Like `LayerSolver::guess`, but replaces `velocities` by those that the densities produce.
  void guess(Eigen::Ref<Eigen::MatrixXd> velocities, Eigen::Ref<Eigen::MatrixXd> densities);

  /// The velocities of the six rigid motions about the centroid, and their densities.
  const Eigen::MatrixXd& rigidMotions() const { return rigidMotions_; }
  const Eigen::MatrixXd& rigidDensities();
  /// The transpose of this matrix maps a density to the force and torque on the fluid.
  const Eigen::MatrixXd& loadReadings() const { return loadReadings_; }

  /// The trees are cached only if `isReused` was set.
  std::shared_ptr<const ProxyTree> proxyTree(Places places, double tolerance);

  /// The check points, at which the residual is sampled.
  const Vectors& checks();
  /// Adds the velocities that the body's own densities produce at its check points.
  void addVelocitiesAtChecks(const MatrixView& densities, double tolerance,
                             Eigen::Ref<Eigen::MatrixXd> velocities);
  /// `found` is the velocity of the total flow at the check points. Several threads may call this,
  /// once `checks` or `addVelocitiesAtChecks` has been called.
  Residuals residualsFrom(const Vectors& found, const Flow& flow, const Vectors& velocity);

  void forgetSolver() override;
  double bytes() const;

 private:
  BlockSource sourceFor(double tolerance);
  Residuals residualsWith(const std::function<Vectors(const Vectors&)>& velocitiesAt,
                          const Flow& flow, const Vectors& velocity);

  bool isReused_;
  bool isFactored_;
  bool checksByMatrix_;
  Constraints shells_;
  Eigen::MatrixXd rigidMotions_;
  Eigen::MatrixXd loadReadings_;
  Eigen::MatrixXd inverse_;
  // Single-precision LU factors, used instead of `inverse_`.
  std::optional<DirectSolver> roughFactors_;
  Eigen::MatrixXd rigidDensities_;

  std::map<std::pair<Places, double>, std::shared_ptr<const ProxyTree>> proxyTrees_;

  Vectors checks_;
  Eigen::MatrixXd toChecks_;
  std::vector<std::pair<Eigen::VectorXd, Eigen::VectorXd>> checked_;
};

}  // namespace stokeslet
