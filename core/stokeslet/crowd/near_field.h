#pragma once

#include <functional>

#include "stokeslet/base/progress.h"
#include "stokeslet/crowd/body_tree.h"
#include "stokeslet/problem/fluid.h"

namespace stokeslet {

/// What cells do at the places that are too near to them for any stand-ins.
class NearField {
 public:
  /// A body's density in its own frame, with three numbers a node.
  using Densities = std::function<const double*(int body)>;
  /// Adds to the values at a task's places, in the lab's frame. Several threads may call it.
  using Adder = std::function<void(int task, PointTile& sums)>;

  virtual ~NearField() = default;
  /// For the densities times a factor. It serves the tasks that have near leaves.
  virtual Adder adderOf(const Densities& densities, double factor) const = 0;
  virtual double bytes() const { return 0; }
};

/// Stored blocks for velocities, and a direct sum for pressures. It refers to its first two
/// arguments. It takes `spare` for its blocks if they fit, and leaves its own there in the end,
/// since a run would else wait for fresh memory at each stage.
std::unique_ptr<NearField> makeNearField(const BodyTree& tree,
                                         const std::vector<BodyTree::Task>& tasks,
                                         const Fluid& fluid, Fields fields, const Ranks& ranks,
                                         Buffer& spare, const Progress& progress);

}  // namespace stokeslet
