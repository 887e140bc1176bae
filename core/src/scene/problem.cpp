#include "scene/problem.h"

namespace stokeslet {

std::vector<RigidMotion> Problem::motionsOn(int instance,
                                            const std::vector<RigidMotion>& motions) const {
  const auto first = motions.begin() + (*scene)[instance].firstBody;
  std::vector<RigidMotion> own(first, first + scene->surfaceOf(instance).bodyCount());
  for (RigidMotion& motion : own) motion = motion.seenFrom(placements[instance]);
  return own;
}

Vectors Problem::velocityOn(int instance, const std::vector<RigidMotion>& motions) const {
  Vectors velocity = rigidVelocities(scene->surfaceOf(instance), motionsOn(instance, motions));
  if (const Vectors& slip = (*scene)[instance].slip; slip.size() > 0) velocity += slip;
  return velocity;
}

}  // namespace stokeslet
