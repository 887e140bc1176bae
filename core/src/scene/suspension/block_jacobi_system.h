#pragma once

#include "scene/suspension/fourier_coarse_space.h"
#include "scene/suspension/gap_regularization.h"
#include "scene/system.h"

namespace stokeslet {

/// The linear system of a suspension in one configuration, at unit viscosity.
///
/// The unknown is the incoming velocity w at each body's nodes, due to the other bodies and the
/// wall. Each body responds to w with the density that it would have in isolation, free bodies
/// balance their loads, and the flow of all those densities must reproduce w. So the system is
/// preconditioned by each body's own inverse (block Jacobi), and GMRES iterates only on the
/// interactions. Vectors hold this MPI rank's bodies, each in its own frame.
///
/// If the frame is free, minus its velocity adds three unknowns, which act as a translation shared
/// by all bodies.
class BlockJacobiSystem : public System {
 public:
  /// `suspension` is the problem's scene.
  BlockJacobiSystem(const Suspension& suspension, std::shared_ptr<const Problem> problem)
      : System(std::move(problem)), suspension_(suspension) {}

  Response solve(const Forcing& forcing, const Progress& progress) override;
  Response solvePerturbations(const Forcing& forcing, double tolerance,
                              const Progress& progress) override;

 private:
  class Iteration;

  Response solveColumns(Iteration& iteration, const Forcing& forcing, double tolerance,
                        Eigen::VectorXd* incoming, const Progress& progress) const;
  Eigen::VectorXd stateOfBodies() const;

  const Suspension& suspension_;
};

}  // namespace stokeslet
