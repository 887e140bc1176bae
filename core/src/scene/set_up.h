#pragma once

#include "estimate/residuals.h"
#include "geometry/proximity/gaps.h"
#include "post/traction.h"
#include "stokeslet/options.h"
#include "system/layer_solver.h"

namespace stokeslet {

/// The user's options, with the adjustments that a refinement makes for one discretization.
struct Numerics : SolveOptions {
  explicit Numerics(SolveOptions options = {}) : SolveOptions(std::move(options)) {}

  /// The relative error that the refinement aims for, or 0 for none. Error estimates are then
  /// computed only accurately enough to compare with it.
  double goal = 0;
  /// The factor by which the matrix is more accurate than the tolerance, as narrow gaps require.
  double cancellation = 1;
};

/// The discretization of one surface in its own frame, and everything that is built from it. Any
/// number of solves, and of instances in a scene, may share it. Each part is built on first use, so
/// only one thread at a time may be the first to ask for it.
class SetUp {
 public:
  /// Of the fluid, only the domain and the regularization matter.
  SetUp(std::shared_ptr<const CombinedSurface> combined, const Fluid& fluid, Numerics numerics);
  virtual ~SetUp() = default;

  /// Whether a new set-up of the same surface for these settings would be the same as this one.
  bool serves(const Fluid& fluid, const Numerics& numerics) const;

  const std::shared_ptr<const CombinedSurface>& combined() const { return combined_; }
  const Surface& surface() const { return *combined_->surface; }
  /// The fluid at rest, at unit viscosity.
  const Fluid& fluid() const { return fluid_; }
  const Numerics& numerics() const { return numerics_; }
  const std::shared_ptr<const Discretization>& discretization();

  /// Throws an `InputError` unless the surface can be solved in its domain. Returns the warnings
  /// about its geometry.
  const Warnings& check();

  bool hasSolver() const { return solver_ != nullptr; }
  const std::shared_ptr<const LayerSolver>& solver(const Progress& progress);
  TractionSolver& tractionSolver();
  const SmoothSurface& smoothSurface();
  /// The collision shape of each body.
  const std::vector<PlacedCollisionShape>& colliders();
  /// The residuals of a flow on this surface, whose prescribed velocity is `velocity` (3 × points).
  Residuals residualsOf(const Flow& flow, const Vectors& velocity, const Progress& progress);

  /// Frees the data that only solves need.
  virtual void forgetSolver();

 protected:
  /// Like `residualsOf`, with the velocities that `probe` gives. `tolerance` is that of the solve.
  Residuals residualsBy(SurfaceProbe& probe, const Flow& flow, const Vectors& velocity,
                        double tolerance, const Progress& progress);

 private:
  std::shared_ptr<const CombinedSurface> combined_;
  Fluid fluid_;
  Numerics numerics_;
  std::shared_ptr<const Discretization> discretization_;
  std::optional<Warnings> warnings_;
  std::shared_ptr<const LayerSolver> solver_;
  std::optional<TractionSolver> tractionSolver_;
  std::optional<SmoothSurface> smoothSurface_;
  std::shared_ptr<const ShapeDeviation> deviation_;
  std::vector<PlacedCollisionShape> colliders_;
  std::unique_ptr<SurfaceProbe> probe_;
};

}  // namespace stokeslet
