#include "physics/rigid_motion.h"

#include <Eigen/Cholesky>
#include <numeric>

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

RigidMotion fitRigidMotionRobustly(const Vectors& points, const Vectors& velocities,
                                   const Eigen::VectorXd& weights, const std::vector<int>& chosen) {
  const Vectors places = points(kAll, chosen);
  const Vectors given = velocities(kAll, chosen);
  const Eigen::ArrayXd areas = weights(chosen);
  std::vector<int> all(chosen.size());
  std::iota(all.begin(), all.end(), 0);
  RigidMotion motion = fitRigidMotion(places, given, areas, all);
  for (int pass = 0; pass < 60; ++pass) {
    const Vectors before = motion.atEach(places);
    const Eigen::ArrayXd misses = (given - before).colwise().norm();
    const double negligible = 1e-12 * misses.maxCoeff();
    if (negligible <= 1e-24 * given.cwiseAbs().maxCoeff()) break;
    motion = fitRigidMotion(places, given, areas * negligible / (misses + negligible), all);
    if ((motion.atEach(places) - before).cwiseAbs().maxCoeff() <= negligible) break;
  }
  if (motion.atEach(places).norm() <= 1e-9 * given.norm()) return {motion.center};
  return motion;
}

}  // namespace stokeslet
