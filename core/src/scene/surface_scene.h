#pragma once

#include "scene/scene.h"

namespace stokeslet {

/// A scene of one instance, which holds all the bodies as one surface. Its set-up includes all
/// their interactions, and those with the domain. MPI ranks share that set-up, and each has the
/// whole density.
class SurfaceScene : public Scene {
 public:
  /// `velocity` is the bodies' surface velocity (3 × points), or is empty. Throws an `InputError`
  /// unless the bodies can be solved in this fluid.
  SurfaceScene(const std::shared_ptr<SetUp>& setUp, const Fluid& fluid,
               std::vector<BodyMotion> bodies, Vectors velocity);
  /// For a set-up whose surface was made from `inputs`.
  SurfaceScene(const std::shared_ptr<SetUp>& setUp, const Fluid& fluid,
               const std::vector<Body>& inputs)
      : SurfaceScene(setUp, fluid, motionsOfBodies(inputs, *setUp->combined()),
                     gatherSurfaceVelocity(inputs, *setUp->combined())) {}

  bool sharesSetUps() const override { return false; }
  std::unique_ptr<System> systemOf(std::shared_ptr<const Problem> problem,
                                   const PhysicsList& physics) const override;
  void forEachResidual(const std::vector<const SceneFlow*>& flows, const ResidualVisit& visit,
                       const Progress& progress) const override;
  std::vector<Eigen::VectorXd> interiorPressures(const SceneFlow& flow,
                                                 const Progress& progress) const override;
  std::shared_ptr<const CombinedSurface> surface() const override { return setUp().combined(); }
  std::shared_ptr<const Discretization> discretizationOn(
      std::shared_ptr<const Surface> surface) const override;

 private:
  SetUp& setUp() const { return *(*this)[0].setUp; }
};

/// The pressure of a flow on a set-up's surface at its `TractionSolver::interiorSamplePoints`.
Eigen::VectorXd interiorPressuresOf(const Flow& flow, SetUp& setUp, const Progress& progress);

}  // namespace stokeslet
