#include "physics/linear_motions.h"

namespace stokeslet {

Mat3 unitStrain(int k) {
  Mat3 strain = Mat3::Zero();
  if (k < 3) {
    strain(k, (k + 1) % 3) = strain((k + 1) % 3, k) = 1;
  } else {
    strain.diagonal() = k == 3 ? Vec3(1, -1, 0) : Vec3(1, 1, -2);
  }
  return strain.normalized();
}

Eigen::MatrixXd unitMotions(const Discretization& discretization, int body, const Vec3& center) {
  Eigen::MatrixXd motions = Eigen::MatrixXd::Zero(discretization.unknowns(), kLinearMotions);
  for (const Index node : discretization.nodesOfBody(body)) {
    const Vec3 arm = discretization.nodes().col(node) - center;
    motions.block<3, 3>(3 * node, 0).setIdentity();
    motions.block<3, 3>(3 * node, 3) = -crossMatrix(arm);
    for (int k = 0; k < 5; ++k) motions.block<3, 1>(3 * node, 6 + k) = unitStrain(k) * arm;
  }
  return motions;
}

}  // namespace stokeslet
