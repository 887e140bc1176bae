#pragma once

#include <map>

#include "stokeslet/base/blas.h"
#include "stokeslet/crowd/proximity.h"
#include "stokeslet/crowd/stand_ins.h"
#include "stokeslet/results/defects.h"
#include "stokeslet/results/traction.h"
#include "stokeslet/solver/direct_solver.h"

namespace stokeslet {

/// All that copies of one rigid shape share: its set-up when it is alone, in its own frame. Most is
/// made when it is first asked for, so one thread at a time may ask. Velocities and densities have
/// a column each, at unit viscosity.
class Mold {
 public:
  enum class Places {
    Nodes,
    Checks,  ///< where the error bars look for missed velocities
    Deep,    ///< where the tractions need the pressure
  };

  /// `uses` is about how many solves of one copy it will serve, and `isReused` whether those are of
  /// more than one crowd or place.
  Mold(std::shared_ptr<const CombinedSurface> combined, double regularization, SolveOptions options,
       double uses, bool isReused);

  const CombinedSurface& combined() const { return *combined_; }
  const Surface& surface() const { return *combined_->surface; }
  const std::shared_ptr<const Discretization>& discretization() const { return discretization_; }
  const std::shared_ptr<const Hull>& hull() const { return hull_; }
  Index unknowns() const { return discretization_->unknowns(); }

  /// Makes the solver.
  void prepare(const Progress& progress);
  /// As LayerSolver::guess, but it replaces the velocities by those that the densities give.
  void guess(Eigen::Ref<Eigen::MatrixXd> velocities, Eigen::Ref<Eigen::MatrixXd> densities);
  Eigen::MatrixXd solve(Eigen::MatrixXd velocities);
  /// The eleven of unitMotions, about the centroid.
  const Eigen::MatrixXd& linearMotions() const { return linearMotions_; }
  /// The densities of the first six of those, and of the other five.
  const Eigen::MatrixXd& rigidDensities();
  const Eigen::MatrixXd& strainDensities();
  /// Its transpose takes a density to the force and torque on the fluid.
  const Eigen::MatrixXd& loadReadings() const { return loadReadings_; }

  /// They are kept only if it is reused.
  std::shared_ptr<const StandIns> standIns(Places places, double tolerance);
  TractionSolver& tractionSolver();
  const SmoothSurface& smoothSurface();

  const Vectors& checks();
  /// Those of its own densities.
  void addVelocitiesAtChecks(const MatrixView& densities, double tolerance,
                             Eigen::Ref<Eigen::MatrixXd> velocities);
  /// `found` is the whole flow's velocity at the checks. Several threads may call it, after those.
  Defects defectsOf(const Flow& flow, const Vectors& velocity, const Vectors& found) const;

  /// Frees what only solves need.
  void forgetSolver();
  double bytes() const;

 private:
  BlockSource sourceFor(double tolerance) const;
  Defects defectsBy(SurfaceProbe& probe, const Flow& flow, const Vectors& velocity) const;

  std::shared_ptr<const CombinedSurface> combined_;
  double regularization_;
  SolveOptions options_;
  bool isReused_;
  bool isFactored_;
  bool checksByMatrix_;
  std::shared_ptr<const Discretization> discretization_;
  std::shared_ptr<const Hull> hull_;
  Constraints shells_;
  Eigen::MatrixXd linearMotions_;
  Eigen::MatrixXd loadReadings_;

  std::shared_ptr<const LayerSolver> solver_;
  Eigen::MatrixXd inverse_;
  std::optional<DirectSolver> roughFactors_;  // in place of that
  Eigen::MatrixXd rigidDensities_;
  Eigen::MatrixXd strainDensities_;
  std::map<std::pair<Places, double>, std::shared_ptr<const StandIns>> standIns_;
  std::optional<TractionSolver> tractionSolver_;
  std::optional<SmoothSurface> smoothSurface_;
  std::optional<Relief> relief_;
  Vectors checks_;
  Eigen::MatrixXd toChecks_;
  std::vector<std::pair<Eigen::VectorXd, Eigen::VectorXd>> checked_;
};

}  // namespace stokeslet
