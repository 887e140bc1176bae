// The seam for physics beyond rigid bodies in a fluid. To add a kind, derive from `Physics` and
// list it in `allPhysics`.
#pragma once

#include <functional>

#include "geometry/mesh/combine.h"
#include "stokeslet/body.h"
#include "stokeslet/errors.h"
#include "stokeslet/types.h"
#include "system/layer_solver.h"

namespace stokeslet {

class LayerField;
class RunDigest;
class SurfaceProbe;
struct BodyLoads;
struct ErrorEstimate;
struct Problem;
struct Quantities;
struct Residuals;
struct SceneFlow;
struct Solution;

/// A part of a flow besides the bodies' single layer. Either member may be empty.
struct FlowTerm {
  std::shared_ptr<const LayerField> layer;  ///< a further single layer, at unit viscosity
  std::function<FieldValue(const Vec3&)> closedForm;
};

/// One kind of physics: it checks its input, adds to the linear system, and adds to the fields, the
/// loads and the error estimate. The steps are listed in the order of a solve, and each does
/// nothing by default. An object serves one solve, and may keep data from one step for the next.
class Physics : public SystemExtension {
 public:
  virtual bool appliesTo(const Surface& surface, const Fluid& fluid) const = 0;

  /// Throws an `InputError` for input that does not suit this physics. It is called for every
  /// problem, also where `appliesTo` is false.
  virtual void check(const Surface& /*surface*/, const std::vector<BodyMotion>& /*bodies*/,
                     const Fluid& /*fluid*/, Method /*method*/, Warnings& /*warnings*/) const {}
  /// Adds its conditions to a problem.
  virtual void pose(Problem& /*problem*/) {}
  /// Like `pose`, for a flow whose density is given.
  virtual void poseForward(Flow& /*flow*/) const {}
  /// Returns a solver that meets its conditions too, built on `solver`.
  virtual std::shared_ptr<const LayerSolver> extend(std::shared_ptr<const LayerSolver> solver,
                                                    const Discretization& /*discretization*/) {
    return solver;
  }
  /// Writes its own results after a solve. `netDensity` is the integral of the density.
  virtual void record(const Surface& /*surface*/, const Vec3& /*netDensity*/,
                      Solution& /*solution*/) const {}

  virtual FlowTerm flowTerm(const Flow& /*flow*/, Fields /*fields*/, double /*tolerance*/,
                            const Ranks& /*ranks*/) const {
    return {};
  }
  /// The part of its pressure that no density produces, and that grows without bound.
  virtual double pressureAt(const Solution& /*solution*/, const Vec3& /*point*/) const { return 0; }
  virtual void addLoads(const Flow& /*flow*/, std::vector<BodyLoads>& /*loads*/) const {}
  /// Corrects the fields and the loads on one surface, once its tractions have been computed.
  virtual void finish(Solution& /*solution*/) const {}

  /// Evaluates velocities on the surface, if the flow's limit there needs care; or null.
  virtual std::unique_ptr<SurfaceProbe> surfaceProbe(const Ranks& /*ranks*/) const {
    return nullptr;
  }
  /// Adds the errors of its own results to `solution.error`. `residuals` are those of the flow, or
  /// null if the bodies' loads needed no estimate.
  virtual void addErrors(const SceneFlow& /*flow*/, const Residuals* /*residuals*/,
                         Solution& /*solution*/, const Progress& /*progress*/) const {}
  /// Adds its own results to those whose convergence the refinement watches.
  virtual void addQuantities(const Surface& /*surface*/, const Solution& /*solution*/,
                             Quantities& /*quantities*/) const {}
  /// Adds `weight` times their change since `before` to its own results. `gains` has the factor by
  /// which that changes the error estimate of each body.
  virtual void extrapolate(Solution& /*last*/, const Solution& /*before*/, double /*weight*/,
                           const Eigen::VectorXd& /*gains*/) const {}

  /// Adds its settings to the fingerprint of a run. It is called for every run.
  virtual void addToDigest(const std::vector<Body>& /*bodies*/, const Fluid& /*fluid*/,
                           RunDigest& /*digest*/) const {}
};

using PhysicsList = std::vector<std::shared_ptr<Physics>>;

PhysicsList allPhysics();
/// Those kinds that apply to a surface in a fluid.
PhysicsList physicsOf(const Surface& surface, const Fluid& fluid);

/// The sum of `Physics::pressureAt` over a list.
double ambientPressureOf(const PhysicsList& list, const Solution& solution, const Vec3& point);

}  // namespace stokeslet
