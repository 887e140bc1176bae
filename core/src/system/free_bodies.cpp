#include "system/free_bodies.h"

namespace stokeslet {

void FreeBodies::write(const Element& element, Columns motions, Columns functionals) const {
  if (groups_.empty()) return;
  const Surface& surface = element.surface();
  Vectors arms = element.mesh().points;
  for (const std::vector<int>& group : groups_) {
    for (const int body : group) {
      for (const int i : surface.bodies()[body].points)
        arms.col(i) -= surface.bodies()[group[0]].centroid;
    }
  }
  for (int axis = 0; axis < 3; ++axis) {
    const Vec3 unit = Vec3::Unit(axis);
    const Vectors turning = crossMatrix(unit) * arms;
    const Vectors velocities = element.atNodes(turning);
    const Vectors torques = element.weigh(turning);
    for (Index g = 0; g < count(groups_); ++g) {
      for (const int body : groups_[g]) {
        for (const int node : element.nodesOfBody(body)) {
          motions.add(node, 6 * g + axis, -unit);
          functionals.add(node, 6 * g + axis, element.weights()[node] * unit);
          motions.add(node, 6 * g + 3 + axis, -velocities.col(node));
          functionals.add(node, 6 * g + 3 + axis, torques.col(node));
        }
      }
    }
  }
}

}  // namespace stokeslet
