#include "adapt/quantities.h"

#include <limits>

#include "scene/scene.h"

namespace stokeslet {

void Quantities::add(int body, double value, double scale) {
  const Index last = values.cols();
  values.conservativeResize(Eigen::NoChange, last + 1);
  scales.conservativeResize(Eigen::NoChange, last + 1);
  values.col(last).setZero()[body] = value;
  scales.col(last).setConstant(kInfinity)[body] = scale;
}

Eigen::VectorXd Quantities::sizesOf(const Eigen::MatrixXd& change) const {
  return change.cwiseAbs()
      .cwiseQuotient(scales.cwiseMax(std::numeric_limits<double>::min()))
      .rowwise()
      .maxCoeff();
}

Quantities quantitiesOf(const Solution& solution, const Scene& scene, std::vector<Vec3>& origins) {
  for (int i = 0; i < scene.size() && count(origins) < scene.bodyCount(); ++i) {
    for (const Surface::BodyShape& body : scene.surfaceOf(i).bodies())
      origins.push_back(scene.start()[i](body.centroid));
  }
  Quantities quantities{Eigen::MatrixXd(scene.bodyCount(), 21),
                        Eigen::MatrixXd(scene.bodyCount(), 21)};
  for (int b = 0; b < scene.bodyCount(); ++b) {
    const BodyLoads& loads = solution.loads[b];
    const RigidMotion& motion = solution.motions[b];
    const Vec3 arm = motion.center - origins[b];
    const Mat3 moment = loads.force * arm.transpose();
    const Mat3 stresslet =
        loads.stresslet + (moment + moment.transpose()) / 2 - moment.trace() / 3 * Mat3::Identity();
    Eigen::Matrix<double, 3, 7> own;
    own << loads.force, Vec3(loads.torque + arm.cross(loads.force)),
        Vec3(motion.at(origins[b]) - solution.flow.frameMotion.at(origins[b])),
        motion.angularVelocity, stresslet;
    quantities.values.row(b) = Eigen::Map<const Eigen::RowVectorXd>(own.data(), own.size());
    for (Index q = 0; q < 4; ++q) {
      // A quantity without an error estimate was prescribed, so it is not tested for convergence.
      quantities.scales.block(b, 3 * q, 1, 3)
          .setConstant(solution.error.absoluteErrors(q, b) > 0 ? solution.error.sizes(q, b)
                                                               : kInfinity);
    }
    quantities.scales.block(b, 12, 1, 9)
        .setConstant(std::max(stresslet.norm(), solution.error.sizes(1, b)));
  }
  for (const auto& physics : physicsOf(scene.surfaceOf(0), solution.flow.fluid))
    physics->addQuantities(scene.surfaceOf(0), solution, quantities);
  return quantities;
}

}  // namespace stokeslet
