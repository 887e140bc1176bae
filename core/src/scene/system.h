#pragma once

#include "scene/problem.h"

namespace stokeslet {

/// The collocation system of a `Problem`, at unit viscosity. The single-layer velocity at each node
/// must equal the given velocity, plus an unknown rigid motion on a free body. A force and torque
/// balance closes the system for each group of free bodies (bodies attached to each other).
///
/// `BorderedSystem` iterates on the densities of one surface, with a Schwarz preconditioner.
/// `BlockJacobiSystem` applies the inverse of each body's own operator, and iterates only on the
/// interactions between bodies.
class System {
 public:
  /// Right-hand sides, with one column each.
  struct Forcing {
    Eigen::MatrixXd velocities;  ///< at the nodes of this MPI rank's instances, in their own frames
    Eigen::MatrixXd loads;       ///< the force and torque on each group of free bodies
    Vectors frameForces;         ///< the net force on the fluid along `Problem::freeFrame`
  };
  /// Solutions, with one column each.
  struct Response {
    Eigen::MatrixXd densities;  ///< laid out like `Forcing::velocities`
    Eigen::MatrixXd motions;    ///< the velocity and angular velocity of each group of free bodies
    Vectors frameVelocities;    ///< along the directions of `Problem::freeFrame`
    SolverReport report;
    Eigen::VectorXd contactForces = {};  ///< one for each row of `Problem::bounds`
    /// The velocities that `GapRegularization` lets through the surfaces in unresolved gaps.
    Eigen::MatrixXd leaks = {};
  };

  explicit System(std::shared_ptr<const Problem> problem) : problem_(std::move(problem)) {}
  virtual ~System() = default;

  /// A forcing of zeros.
  Forcing noForcing(Index columns) const {
    return {Eigen::MatrixXd::Zero(problem_->scene->firstUnknowns().back(), columns),
            Eigen::MatrixXd::Zero(Index{6} * count(problem_->conditions.freeBodies), columns),
            Vectors::Zero(3, columns)};
  }
  /// Solves to the problem's tolerance, under its non-penetration constraints (`Problem::bounds`)
  /// and all the conditions of its physics. With such constraints or with channels, the forcing
  /// must have a single column.
  virtual Response solve(const Forcing& forcing, const Progress& progress) = 0;
  /// Solves for perturbations of the last solution, to a looser tolerance and without the
  /// non-penetration constraints. The error estimates use it for residuals and adjoint problems.
  virtual Response solvePerturbations(const Forcing& forcing, double tolerance,
                                      const Progress& progress) = 0;

 protected:
  const Problem& problem() const { return *problem_; }

 private:
  std::shared_ptr<const Problem> problem_;
};

}  // namespace stokeslet
