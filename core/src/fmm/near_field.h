#pragma once

#include <functional>

#include "fmm/body_tree.h"
#include "stokeslet/fluid.h"
#include "stokeslet/progress.h"
#include "stokeslet/types.h"

namespace stokeslet {

/// The near field of `InterBodyFmm`: the action of elements on targets that are too close for proxy
/// points.
class NearField {
 public:
  /// Returns a body's density in its own frame, with three numbers per node.
  using Densities = std::function<const double*(int body)>;
  /// Adds to the values at a task's target points, in the lab frame. Several threads may call it.
  using Adder = std::function<void(int task, PointTile& sums)>;

  virtual ~NearField() = default;
  /// Returns an `Adder` for the densities times `factor`. It is valid for tasks that have near
  /// leaves.
  virtual Adder adderOf(const Densities& densities, double factor) const = 0;
  virtual double bytes() const { return 0; }
};

/// Uses stored matrix blocks for velocities, and direct summation for pressures. The result keeps
/// references to `tree`, `tasks` and `spare`, which must outlive it. It stores its blocks in the
/// `spare` buffer if they fit, and returns its buffer there when destroyed. Otherwise time stepping
/// would wait for fresh memory at every stage.
std::unique_ptr<NearField> makeNearField(const BodyTree& tree,
                                         const std::vector<BodyTree::Task>& tasks,
                                         const Fluid& fluid, Fields fields, const Ranks& ranks,
                                         Buffer& spare, const Progress& progress);

}  // namespace stokeslet
