#include "stokeslet/problem/rigid_motion.h"

#include <Eigen/Cholesky>

namespace stokeslet {

RigidMotion fitRigidMotion(const Vectors& points, const Vectors& velocities,
                           const Eigen::VectorXd& weights, const std::vector<int>& chosen) {
  RigidMotion motion;
  double total = 0;
  for (const int i : chosen) {
    total += weights[i];
    motion.center += weights[i] / total * (points.col(i) - motion.center);
    motion.velocity += weights[i] / total * (velocities.col(i) - motion.velocity);
  }
  Mat3 inertia = Mat3::Zero();
  Vec3 momentum = Vec3::Zero();
  for (const int i : chosen) {
    const Vec3 arm = points.col(i) - motion.center;
    inertia += weights[i] * (arm.squaredNorm() * Mat3::Identity() - arm * arm.transpose());
    momentum += weights[i] * arm.cross(velocities.col(i) - motion.velocity);
  }
  motion.angularVelocity = inertia.ldlt().solve(momentum);
  return motion;
}

}  // namespace stokeslet
