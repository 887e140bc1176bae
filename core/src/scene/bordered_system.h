#pragma once

#include "scene/system.h"

namespace stokeslet {

/// The system of a `SurfaceScene`: the single-layer operator of its one surface, bordered by a
/// `Constraint` for each shell's pressure, for the free bodies and for the free frame.
class BorderedSystem : public System {
 public:
  BorderedSystem(std::shared_ptr<const Problem> problem, PhysicsList physics);

  Response solve(const Forcing& forcing, const Progress& progress) override;
  Response solvePerturbations(const Forcing& forcing, double tolerance,
                              const Progress& progress) override {
    return solveTo(tolerance, forcing, progress);
  }

 private:
  // With no tolerance this is `LayerSolver::solve`, and otherwise `LayerSolver::solveRoughly`.
  Response solveTo(std::optional<double> tolerance, const Forcing& forcing,
                   const Progress& progress);
  Response solveContacts(const Forcing& forcing, Response unhindered, const Progress& progress);

  PhysicsList physics_;
  SetUp& setUp_;
  Constraints constraints_;
  std::shared_ptr<const LayerSolver> solver_;
};

}  // namespace stokeslet
