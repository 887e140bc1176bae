#include "system/free_frame.h"

namespace stokeslet {

void FreeFrame::write(const Element& element, Columns motions, Columns functionals) const {
  for (Index k = 0; k < size(); ++k) {
    const Vec3 direction = directions.col(k);
    const Vec3 reading = toNetForce.transpose() * direction;
    for (int node = 0; node < element.nodeCount(); ++node) {
      motions.add(node, k, -direction);
      functionals.add(node, k, element.weights()[node] * reading);
    }
  }
}

}  // namespace stokeslet
