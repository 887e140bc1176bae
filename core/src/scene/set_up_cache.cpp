#include "scene/set_up_cache.h"

#include <algorithm>
#include <utility>

namespace stokeslet {
namespace {

bool isSameDiscretization(const CombinedSurface& first, const CombinedSurface& second) {
  if (&first == &second) return true;
  const Surface& a = *first.surface;
  const Surface& b = *second.surface;
  const auto hasSlipErrors = [](const CombinedSurface& surface) {
    return surface.deviation && !surface.deviation->velocityUncertainty.isZero(0);
  };
  if (hasSlipErrors(first) || hasSlipErrors(second)) return false;
  const auto sameCell = [](const CurvedCell& x, const CurvedCell& y) {
    return x.lattice == y.lattice && x.degree == y.degree;
  };
  return a.space() == b.space() && a.mesh().pointCount() == b.mesh().pointCount() &&
         a.mesh().triangleCount() == b.mesh().triangleCount() && a.cellCount() == b.cellCount() &&
         a.mesh().points == b.mesh().points && a.mesh().triangles == b.mesh().triangles &&
         (a.curved() == nullptr) == (b.curved() == nullptr) &&
         (a.curved() == nullptr || std::equal(a.curved()->all().begin(), a.curved()->all().end(),
                                              b.curved()->all().begin(), sameCell));
}

}  // namespace

const std::shared_ptr<const CombinedSurface>& SetUpCache::repair(const std::vector<Body>& bodies,
                                                                 const Fluid& fluid,
                                                                 const Ranks& ranks) {
  if (!repaired_ || !(repaired_->surface->space() == fluid.space()) ||
      !std::equal(inputs_.begin(), inputs_.end(), bodies.begin(), bodies.end())) {
    *this = {};
    inputs_.assign(bodies.begin(), bodies.end());
    repaired_ = std::make_shared<CombinedSurface>(combine(inputs_, ranks, fluid.space()));
  }
  kept_ = last_;
  keptRequests_ = std::exchange(requests_, 0);
  return repaired_;
}

std::shared_ptr<SetUp> SetUpCache::setUpFor(std::shared_ptr<const CombinedSurface> combined,
                                            const Fluid& fluid, const Numerics& numerics) {
  ++requests_;
  if (last_ && last_ != kept_) last_->forgetSolver();
  if (kept_ && kept_->serves(fluid, numerics) &&
      isSameDiscretization(*kept_->combined(), *combined))
    return last_ = kept_;
  // The kept set-up outlasts the coarser discretizations that led to it.
  if (kept_ && requests_ >= keptRequests_) std::exchange(kept_, nullptr)->forgetSolver();
  return last_ = std::make_shared<SetUp>(std::move(combined), fluid, numerics);
}

}  // namespace stokeslet
