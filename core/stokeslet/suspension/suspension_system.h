#pragma once

#include "stokeslet/linalg/linear_operator.h"
#include "stokeslet/suspension/fourier_coarse_space.h"
#include "stokeslet/suspension/gap_regularization.h"
#include "stokeslet/system/complementarity_solver.h"

namespace stokeslet {

/// The linear system of a suspension in one configuration, at unit viscosity.
///
/// The unknown is the incoming velocity w at each body's nodes, due to the other bodies and the
/// wall. Each body responds to w with the density that it would have in isolation, free bodies
/// balance their loads, and the flow of all those densities must reproduce w. So the system is
/// preconditioned by each body's own inverse (block Jacobi), and GMRES iterates only on the
/// interactions. Vectors hold this MPI rank's bodies, each in its own frame.
///
/// If a pressure gradient drives a periodic cell, minus the mean velocity adds three unknowns,
/// which act as a translation shared by all bodies.
class SuspensionSystem : private LinearOperator {
 public:
  /// The right-hand side. `densities` and `velocities` may be empty.
  struct Drive {
    Eigen::VectorXd densities;   ///< of the bodies in isolation, with the free bodies fixed
    Eigen::VectorXd velocities;  ///< further velocities to be matched at the nodes
    Eigen::VectorXd loads;       ///< on the groups of free bodies
    Vec3 push = Vec3::Zero();    ///< the mean pressure gradient times the periodic cell's volume
  };

  struct Answer {
    Eigen::VectorXd densities;
    Eigen::VectorXd motions;  ///< of the groups of free bodies
    Eigen::VectorXd contactForces;
    SolverReport report;
    Vec3 meanVelocity = Vec3::Zero();  ///< the mean velocity due to a pressure gradient
    Eigen::VectorXd leak;              ///< the leak velocities of any `GapRegularization`
  };

  /// `tolerance` is the tolerance of the FMM sums. Keeps references to `suspension`, `placements`
  /// and `conditions`, which must outlive it.
  SuspensionSystem(const Suspension& suspension, const Placements& placements,
                   const BodyConditions& conditions, const Fluid& fluid, MotionBounds limits,
                   double tolerance, const Progress& progress);

  /// `incoming` holds an initial guess for w on entry, and w on return. `speeds` is the 2-norm of
  /// the velocities that correspond to `drive.densities`.
  Answer solve(const Drive& drive, double speeds, double tolerance, Eigen::VectorXd& incoming,
               const Progress& progress);

 private:
  Eigen::MatrixXd apply(const Eigen::MatrixXd& vectors) const override;
  void precondition(Eigen::Ref<Eigen::VectorXd> vector) const;
  void addIncoming(const Eigen::VectorXd& densities, Eigen::Ref<Eigen::VectorXd> velocities) const;
  Eigen::SparseMatrix<double> resistance() const;
  void applyBodyInverses(Eigen::Ref<Eigen::VectorXd> velocities, Eigen::VectorXd& densities) const;
  Eigen::VectorXd loadsOf(const Eigen::VectorXd& densities) const;
  void addMotions(const Eigen::VectorXd& motions, Eigen::VectorXd& densities) const;
  void answerTo(const Drive& drive, const Eigen::VectorXd& incoming, Answer& answer,
                Eigen::Ref<Eigen::VectorXd> residual);
  Vec6 ownMotion(int position, const Eigen::VectorXd& motions) const;
  Eigen::VectorXd givenLoads(const Drive& drive) const;
  double speedsOf(const Eigen::VectorXd& motions) const;
  Answer iterate(const Drive& drive, double& scale, double tolerance, Eigen::VectorXd& incoming,
                 const Progress& progress);

  const Suspension& suspension_;
  const BodyConditions& conditions_;
  Index meanMotions_;  // 0 or 3 mean-flow unknowns, which follow the groups' motions
  // For each of this MPI rank's bodies: the map from its group's motion to its motion in its own
  // frame, and its scale.
  std::vector<Mat6> toOwn_;
  std::vector<double> scales_;
  std::unique_ptr<InterBodyFmm> fmm_;
  std::optional<GapRegularization> gapRegularization_;
  std::optional<FourierCoarseSpace> waves_;
  bool hasLimits_;
  Eigen::SparseMatrix<double> resistance_;
  std::optional<ComplementaritySolver> balance_;
  mutable Eigen::VectorXd trial_;  // work array for the densities in `apply`
};

}  // namespace stokeslet
