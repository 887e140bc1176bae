#pragma once

#include "stokeslet/crowd/crowd.h"
#include "stokeslet/operator/linear_operator.h"
#include "stokeslet/solver/contact_balance.h"

namespace stokeslet {

/// The equations of a crowd in one place, at unit viscosity.
///
/// The unknown is the velocity w that comes to each body's nodes from the other bodies and the
/// wall. A body answers w with a density as it would if it were alone, free bodies balance their
/// loads, and the flow of all those densities must be w again. So only what bodies do to one
/// another is iterated on. Vectors are this rank's, in each body's own frame.
class CrowdSystem : private LinearOperator {
 public:
  struct Drive {
    Eigen::VectorXd densities;   ///< that the bodies would have alone, with the free ones held
    Eigen::VectorXd velocities;  ///< to be met besides
    Eigen::VectorXd loads;       ///< on the groups of free bodies
  };

  struct Answer {
    Eigen::VectorXd densities;
    Eigen::VectorXd motions;  ///< of the groups
    Eigen::VectorXd contactForces;
    Eigen::VectorXd missed;  ///< by a mold that does not solve exactly
    SolverReport report;
  };

  /// `tolerance` is that of the sums. It refers to the crowd and the conditions.
  CrowdSystem(const Crowd& crowd, const Placements& placements, const BodyConditions& conditions,
              const Fluid& fluid, Limits limits, double tolerance, const Progress& progress);

  /// `incoming` is a guess at w, and then w. `speeds` is the length of the velocities that the
  /// drive's densities stand for.
  Answer solve(const Drive& drive, double speeds, double tolerance, Eigen::VectorXd& incoming,
               const Progress& progress);

 private:
  Eigen::MatrixXd apply(const Eigen::MatrixXd& vectors) const override;
  Eigen::SparseMatrix<double> resistance() const;
  Answer heldAgainst(Eigen::VectorXd velocities) const;
  Eigen::VectorXd loadsOf(const Eigen::VectorXd& densities) const;
  void addMotions(Answer& answer) const;
  Answer answerTo(const Drive& drive, const Eigen::VectorXd& incoming);
  double freeSpeeds(const Drive& drive) const;

  const Crowd& crowd_;
  const BodyConditions& conditions_;
  // For each of this rank's bodies: from its group's motion to its own, and its scale.
  std::vector<Mat6> toOwn_;
  std::vector<double> scales_;
  std::unique_ptr<Interaction> interaction_;
  bool hasLimits_;
  Eigen::SparseMatrix<double> resistance_;
  std::optional<ContactBalance> balance_;
};

}  // namespace stokeslet
