#include "stokeslet/system/mean_flow.h"

namespace stokeslet {

MeanFlow::MeanFlow(const Surface& surface) {
  std::vector<Vec3> found;
  for (Mat3 rest = surface.passages().open; rest.trace() > 0.5;) {
    Index axis = 0;
    rest.diagonal().maxCoeff(&axis);
    found.push_back(rest.col(axis).normalized());
    rest -= found.back() * found.back().transpose();
  }
  directions_ = toVectors(found);
}

void MeanFlow::write(const Element& element, Columns motions, Columns functionals) const {
  const Surface& surface = element.surface();
  const Mat3 toPush = surface.periods()->volume() * surface.gradientPerForce();
  for (Index k = 0; k < size(); ++k) {
    const Vec3 reading = toPush.transpose() * directions_.col(k);
    for (int node = 0; node < element.nodeCount(); ++node) {
      motions.add(node, k, -directions_.col(k));
      functionals.add(node, k, element.weights()[node] * reading);
    }
  }
}

}  // namespace stokeslet
