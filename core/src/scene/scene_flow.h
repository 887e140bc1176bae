#pragma once

#include "scene/system.h"

namespace stokeslet {

/// The flow of a problem, as a density on each instance of its scene.
struct SceneFlow {
  /// Lets each physics add its conditions, and sets up the system. The flow has no density yet, and
  /// its free bodies drift with the fluid.
  explicit SceneFlow(Problem given);

  /// Solves for the density and the free motions.
  void solve(const Progress& progress);
  /// The velocities that the single layer must produce at this MPI rank's nodes, for the present
  /// `motions` and `frameMotion`.
  Eigen::VectorXd disturbance() const;
  /// Takes one column of a response to `disturbance()`.
  void take(const System::Response& response, Index column);
  /// Frees the system. The flow can then no longer be solved, or have its error estimated.
  void releaseSystem();

  const Scene& scene() const { return *problem->scene; }
  /// The part of `densities` for one of this MPI rank's instances, by its index in `Scene::mine`.
  Eigen::Map<const Vectors> densityOn(int position) const {
    const std::vector<Index>& first = scene().firstUnknowns();
    return {&densities[first[position]], 3, (first[position + 1] - first[position]) / 3};
  }
  /// The flow and the surface velocity on one of this MPI rank's instances, in its own frame.
  Solution own(int position) const;
  /// The sum of `Physics::pressureAt` at a point of the lab frame.
  double ambientPressureAt(const Vec3& point) const {
    return ambientPressureOf(physics, common, point);
  }

  std::shared_ptr<const Problem> problem;
  PhysicsList physics;
  std::shared_ptr<System> system;
  std::vector<RigidMotion> motions;
  Eigen::VectorXd
      densities;         ///< on this MPI rank's instances, in their own frames, at unit viscosity
  Eigen::VectorXd leak;  ///< see `System::Response::leaks`
  Eigen::VectorXd contactForces;  ///< one for each row of `Problem::bounds`
  /// The results that belong to no single body, in the lab frame: the fluid, the frame motion, the
  /// solver's report, the warnings, and what each physics has recorded.
  Solution common;

 private:
  Flow undisturbedFlowOn(int instance) const;
};

}  // namespace stokeslet
