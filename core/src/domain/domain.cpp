#include "domain/domain.h"

#include "domain/half_space.h"

namespace stokeslet {

double Domain::leastClearance(const Vectors& points, Index* which) const {
  double least = kInfinity;
  for (Index i = 0; i < points.cols(); ++i) {
    const double own = clearance(points.col(i));
    if (own >= least) continue;
    least = own;
    if (which != nullptr) *which = i;
  }
  return least;
}

std::shared_ptr<const Domain> makeDomain(const std::optional<Wall>& wall) {
  if (wall) return std::make_shared<HalfSpace>(*wall);
  return std::make_shared<Domain>();
}

}  // namespace stokeslet
