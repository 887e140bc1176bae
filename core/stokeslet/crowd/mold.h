#pragma once

#include <map>

#include "stokeslet/base/blas.h"
#include "stokeslet/crowd/proximity.h"
#include "stokeslet/crowd/stand_ins.h"
#include "stokeslet/results/defects.h"
#include "stokeslet/results/traction.h"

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

  /// `uses` is about how many solves of one copy it will serve.
  Mold(std::shared_ptr<const CombinedSurface> combined, double regularization, SolveOptions options,
       double uses);

  const CombinedSurface& combined() const { return *combined_; }
  const Surface& surface() const { return *combined_->surface; }
  const std::shared_ptr<const Discretization>& discretization() const { return discretization_; }
  const std::shared_ptr<const Hull>& hull() const { return hull_; }
  Index unknowns() const { return discretization_->unknowns(); }

  /// Makes the solver.
  void prepare(const Progress& progress);
  /// As LayerSolver::guess.
  void guess(Eigen::Ref<Eigen::MatrixXd> velocities, Eigen::Ref<Eigen::MatrixXd> densities);
  Eigen::MatrixXd solve(Eigen::MatrixXd velocities);
  /// The eleven of unitMotions, about the centroid.
  const Eigen::MatrixXd& linearMotions() const { return linearMotions_; }
  /// The densities of the first six of those, and of the other five.
  const Eigen::MatrixXd& rigidDensities();
  const Eigen::MatrixXd& strainDensities();
  /// Its transpose takes a density to the force and torque on the fluid.
  const Eigen::MatrixXd& loadReadings() const { return loadReadings_; }

  const StandIns& standIns(Places places, double tolerance);
  TractionSolver& tractionSolver();
  const SmoothSurface& smoothSurface();

  const Vectors& checks();
  /// The velocities there of its own densities.
  Eigen::MatrixXd velocitiesAtChecks(const MatrixView& densities, double tolerance);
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
  bool isFactored_;
  bool checksByMatrix_;
  std::shared_ptr<const Discretization> discretization_;
  std::shared_ptr<const Hull> hull_;
  Constraints shells_;
  Eigen::MatrixXd linearMotions_;
  Eigen::MatrixXd loadReadings_;

  std::shared_ptr<const LayerSolver> solver_;
  Eigen::MatrixXd inverse_;
  Eigen::MatrixXf roughInverse_;  // in place of that
  Eigen::MatrixXd rigidDensities_;
  Eigen::MatrixXd strainDensities_;
  std::map<std::pair<Places, double>, StandIns> standIns_;
  std::optional<TractionSolver> tractionSolver_;
  std::optional<SmoothSurface> smoothSurface_;
  std::optional<Relief> relief_;
  Vectors checks_;
  Eigen::MatrixXd toChecks_;
  std::vector<std::pair<Eigen::VectorXd, Eigen::VectorXd>> checked_;
};

}  // namespace stokeslet
