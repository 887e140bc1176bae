#include <algorithm>
#include <cmath>

#include "post/near_surface_extrapolation.h"

namespace stokeslet {
namespace {

class CurvedExtrapolation : public NearSurfaceExtrapolation {
 public:
  explicit CurvedExtrapolation(const Flow& flow)
      : surface_(flow.discretization->sharedSurface()), domain_(flow.fluid.domain()) {
    const CurvedCells& cells = *surface_->curved();
    for (int c = 0; c < cells.size(); ++c) {
      // The depth balances two errors. That from a step between two elements scales as the step's
      // height over the depth, and that of the extrapolation as the fourth power of the depth.
      const double width = cells.map(c).halfWidth();
      depths_.push_back(width *
                        std::clamp(0.3 * std::pow(cells[c].slack / width, 0.2), 1e-3, 0.05));
      greatestDepth_ = std::max({greatestDepth_, depths_.back(), cells[c].slack});
    }
  }

  double greatestDepth() const override { return greatestDepth_; }
  int samples() const override { return 4; }
  double slackAt(int triangle) const override {
    return (*surface_->curved())[surface_->cellOfTriangle(triangle)].slack;
  }

  Vec3 across(const ClosestPoint& place, double sign) const override {
    Vec3 step = sign * depths_[surface_->cellOfTriangle(place.triangle)] * place.normal;
    // In a corner there is never enough room, and any small step is acceptable.
    for (int attempt = 0; attempt < 6 && !hasRoom(place.point, step); ++attempt) step /= 3;
    return step;
  }

 private:
  bool hasRoom(const Vec3& from, const Vec3& step) const {
    const double reach = samples() * step.norm();
    const Vec3 last = from + samples() * step;
    return domain_->clearance(last) > 0.5 * reach &&
           surface_->nearest(last, 0.9 * reach).triangle < 0;
  }

  std::shared_ptr<const Surface> surface_;
  std::shared_ptr<const Domain> domain_;
  std::vector<double> depths_;  // for each element
  double greatestDepth_ = 0;
};

}  // namespace

std::shared_ptr<const NearSurfaceExtrapolation> curvedExtrapolation(const Flow& flow) {
  return std::make_shared<CurvedExtrapolation>(flow);
}

}  // namespace stokeslet
