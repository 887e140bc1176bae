#pragma once

#include "scene/problem.h"

namespace stokeslet {

/// The linear system of a `Problem`, at unit viscosity: the single layer must match given
/// velocities at the nodes, apart from the rigid motions of free bodies, which balance their loads.
///
/// `BorderedSystem` iterates on the densities of one surface, with a Schwarz preconditioner.
/// `BlockJacobiSystem` iterates only on the interactions between bodies, each of which has its
/// inverse.
class System {
 public:
  /// Right-hand sides, with one column each.
  struct Forcing {
    Eigen::MatrixXd velocities;  ///< at the nodes of this MPI rank's instances, in their own frames
    Eigen::MatrixXd loads;       ///< the force and torque on each group of free bodies
    Vectors frameForces;         ///< see `Problem::frameForce`
  };
  /// Solutions, with one column each.
  struct Response {
    Eigen::MatrixXd densities;  ///< laid out like `Forcing::velocities`
    Eigen::MatrixXd motions;    ///< the velocity and angular velocity of each group of free bodies
    Vectors frameVelocities;    ///< along the directions of `Problem::freeFrame`
    SolverReport report;
    Eigen::VectorXd contactForces = {};  ///< one for each row of `Problem::bounds`
    Eigen::MatrixXd leaks = {};          ///< the velocities of any near-contact regularization
  };

  explicit System(std::shared_ptr<const Problem> problem) : problem_(std::move(problem)) {}
  virtual ~System() = default;

  /// A forcing of zeros.
  Forcing noForcing(Index columns) const {
    return {Eigen::MatrixXd::Zero(problem_->scene->firstUnknowns().back(), columns),
            Eigen::MatrixXd::Zero(Index{6} * count(problem_->conditions.freeBodies), columns),
            Vectors::Zero(3, columns)};
  }
  /// Solves to the problem's tolerance, under its bounds and all the conditions of its physics.
  /// With bounds or channels the forcing must have a single column.
  virtual Response solve(const Forcing& forcing, const Progress& progress) = 0;
  /// Solves for changes of the last solution, to a looser tolerance and with no bounds.
  virtual Response solveChanges(const Forcing& forcing, double tolerance,
                                const Progress& progress) = 0;

 protected:
  const Problem& problem() const { return *problem_; }

 private:
  std::shared_ptr<const Problem> problem_;
};

}  // namespace stokeslet
