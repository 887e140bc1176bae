#pragma once

#include "stokeslet/crowd/held_films.h"
#include "stokeslet/crowd/long_waves.h"
#include "stokeslet/operator/linear_operator.h"
#include "stokeslet/solver/contact_balance.h"

namespace stokeslet {

/// The equations of a crowd in one place, at unit viscosity.
///
/// The unknown is the velocity w that comes to each body's nodes from the other bodies and the
/// wall. A body answers w with a density as it would if it were alone, free bodies balance their
/// loads, and the flow of all those densities must be w again. So only what bodies do to one
/// another is iterated on. Vectors are this rank's, in each body's own frame.
///
/// If a pressure gradient drives a periodic cell, minus the mean velocity is three more motions,
/// which all the bodies share.
class CrowdSystem : private LinearOperator {
 public:
  /// The first two may be empty.
  struct Drive {
    Eigen::VectorXd densities;   ///< that the bodies would have alone, with the free ones held
    Eigen::VectorXd velocities;  ///< to be met besides
    Eigen::VectorXd loads;       ///< on the groups of free bodies
    Vec3 push = Vec3::Zero();    ///< a mean pressure gradient times its cell's volume
  };

  struct Answer {
    Eigen::VectorXd densities;
    Eigen::VectorXd motions;  ///< of the groups
    Eigen::VectorXd contactForces;
    SolverReport report;
    Vec3 meanVelocity = Vec3::Zero();  ///< that a pressure gradient adds
    Eigen::VectorXd leak;              ///< of any HeldFilms
  };

  /// `tolerance` is that of the sums. It refers to its first three arguments.
  CrowdSystem(const Crowd& crowd, const Placements& placements, const BodyConditions& conditions,
              const Fluid& fluid, Limits limits, double tolerance, const Progress& progress);

  /// `incoming` is a guess at w, and then w. `speeds` is the length of the velocities that the
  /// drive's densities stand for.
  Answer solve(const Drive& drive, double speeds, double tolerance, Eigen::VectorXd& incoming,
               const Progress& progress);

 private:
  Eigen::MatrixXd apply(const Eigen::MatrixXd& vectors) const override;
  void precondition(Eigen::Ref<Eigen::VectorXd> vector) const;
  void addIncoming(const Eigen::VectorXd& densities, Eigen::Ref<Eigen::VectorXd> velocities) const;
  Eigen::SparseMatrix<double> resistance() const;
  void hold(Eigen::Ref<Eigen::VectorXd> velocities, Eigen::VectorXd& densities) const;
  Eigen::VectorXd loadsOf(const Eigen::VectorXd& densities) const;
  void addMotions(const Eigen::VectorXd& motions, Eigen::VectorXd& densities) const;
  void answerTo(const Drive& drive, const Eigen::VectorXd& incoming, Answer& answer,
                Eigen::Ref<Eigen::VectorXd> residual);
  Vec6 ownMotion(int position, const Eigen::VectorXd& motions) const;
  Eigen::VectorXd givenLoads(const Drive& drive) const;
  double speedsOf(const Eigen::VectorXd& motions) const;
  Answer iterate(const Drive& drive, double& scale, double tolerance, Eigen::VectorXd& incoming,
                 const Progress& progress);

  const Crowd& crowd_;
  const BodyConditions& conditions_;
  Index meanMotions_;  // 0 or 3, after those of the groups
  // For each of this rank's bodies: from its group's motion to its own, and its scale.
  std::vector<Mat6> toOwn_;
  std::vector<double> scales_;
  std::unique_ptr<Interaction> interaction_;
  std::optional<HeldFilms> films_;
  std::optional<LongWaves> waves_;
  bool hasLimits_;
  Eigen::SparseMatrix<double> resistance_;
  std::optional<ContactBalance> balance_;
  mutable Eigen::VectorXd trial_;  // the densities of a product
};

}  // namespace stokeslet
