#pragma once

#include "scene/set_up.h"

namespace stokeslet {

/// Keeps the repaired meshes and the last set-up from one problem for the next. Each is used again
/// only while everything that it was built from compares equal, so no result depends on earlier
/// ones.
class SetUpCache {
 public:
  /// Starts a problem, and returns its repaired and joined meshes.
  const std::shared_ptr<const CombinedSurface>& repair(const std::vector<Body>& bodies,
                                                       const Fluid& fluid, const Ranks& ranks);
  /// The set-up with which the last problem ended, or null if its meshes were different.
  const SetUp* kept() const { return kept_.get(); }
  /// The set-up of the problem's next discretization. The previous one loses its solver.
  std::shared_ptr<SetUp> setUpFor(std::shared_ptr<const CombinedSurface> combined,
                                  const Fluid& fluid, const Numerics& numerics);

 private:
  std::vector<SurfaceInput> inputs_;
  std::shared_ptr<const CombinedSurface> repaired_;
  std::shared_ptr<SetUp> kept_;
  std::shared_ptr<SetUp> last_;
  // The number of discretizations in this problem so far, and in the last problem.
  int requests_ = 0;
  int keptRequests_ = 0;
};

}  // namespace stokeslet
