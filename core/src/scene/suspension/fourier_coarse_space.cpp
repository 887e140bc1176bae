#include "scene/suspension/fourier_coarse_space.h"

#include <tuple>

#include "base/parallel.h"

namespace stokeslet {
namespace {

// The wave vectors for which the total `drag` is at least comparable to the viscous resistance.
// Only one of each pair ±k is returned.
std::vector<Vec3> waveVectorsOf(const Periods& periods, double drag) {
  constexpr double kMost = 128;
  const double highest = std::min(std::sqrt(1.5 * drag / periods.volume()),
                                  std::cbrt(12 * kPi * kPi * kMost / periods.volume()));
  const Box origin(Vec3::Zero().eval());
  std::vector<Vec3> vectors;
  Periods{Vec3::Zero(), 2 * kPi * periods.lengths.cwiseInverse()}.forEachShift(
      origin, widened(origin, highest), [&](const Vec3& k) {
        if (k.norm() <= highest && std::tuple(k.x(), k.y(), k.z()) > std::tuple(0.0, 0.0, 0.0))
          vectors.push_back(k);
      });
  return vectors;
}

}  // namespace

FourierCoarseSpace::FourierCoarseSpace(const Suspension& suspension, const Placements& placements,
                                       const BodyConditions& conditions, const Periods& periods)
    : suspension_(suspension), placements_(placements) {
  Eigen::VectorXd radii = Eigen::VectorXd::Zero(suspension.size());
  for (int b = 0; b < suspension.size(); ++b) {
    if (conditions.groupOfBody[b] < 0)
      radii[b] = placements[b].scale *
                 std::sqrt(suspension.referenceOf(b).surface().bodies()[0].area / (4 * kPi));
  }
  const std::vector<Vec3> vectors = waveVectorsOf(periods, 6 * kPi * radii.sum());
  if (vectors.empty()) return;
  drags_ = 6 * kPi * radii(suspension.mine());
  waves_.resize(3 * drags_.size(), Index{4} * count(vectors));
  parallelFor(count(vectors), [&](Index m) {
    const Vec3& k = vectors[m];
    Eigen::Matrix<double, 3, 2> ways;
    ways << k.unitOrthogonal(), k.normalized().cross(k.unitOrthogonal());
    ways *= std::sqrt(2 / periods.volume()) / k.norm();
    for (Index i = 0; i < drags_.size(); ++i) {
      const int b = suspension.mine()[i];
      const double x = k.norm() * radii[b];
      const double overBall = x > 0 ? std::sin(x) / x : 0;
      const double phase =
          k.dot(placements[b](suspension.referenceOf(b).surface().bodies()[0].centroid));
      waves_.block<3, 4>(3 * i, 4 * m) << overBall * std::cos(phase) * ways,
          overBall * std::sin(phase) * ways;
    }
  });
  const Eigen::VectorXd ofRows = drags_.transpose().replicate(3, 1).reshaped();
  answer_.setIdentity(waves_.cols(), waves_.cols());
  Eigen::MatrixXd matrix = 0 * answer_;
  multiplyTransposedAdd(waves_, Eigen::MatrixXd(ofRows.asDiagonal() * waves_), matrix);
  suspension.ranks().sum(matrix);
  matrix += answer_;
  solveInPlace(matrix, answer_);
}

Eigen::VectorXd FourierCoarseSpace::damped(Eigen::VectorXd incoming) const {
  if (answer_.size() == 0) return incoming;
  const std::vector<Index>& first = suspension_.firstUnknowns();
  const auto on = [&](Index i) {
    return Eigen::Map<Vectors>(&incoming[first[i]], 3, (first[i + 1] - first[i]) / 3);
  };
  const auto turnOf = [&](Index i) -> const Mat3& {
    return placements_[suspension_.mine()[i]].rotation;
  };
  Eigen::VectorXd ofBodies(waves_.rows());
  for (Index i = 0; i < drags_.size(); ++i) {
    const Eigen::VectorXd& areas =
        suspension_.referenceOf(suspension_.mine()[i]).discretization()->weights();
    ofBodies.segment<3>(3 * i) = drags_[i] / areas.sum() * turnOf(i) * Vec3(on(i) * areas);
  }
  Eigen::MatrixXd driven = Eigen::MatrixXd::Zero(waves_.cols(), 1);
  Eigen::MatrixXd left = driven;
  multiplyTransposedAdd(waves_, ofBodies, driven);
  suspension_.ranks().sum(driven);
  multiplyAdd(1, answer_, driven, left);
  multiplyAdd(1, waves_, left, ofBodies.setZero());
  for (Index i = 0; i < drags_.size(); ++i)
    on(i).colwise() -= turnOf(i).transpose() * ofBodies.segment<3>(3 * i);
  return incoming;
}

}  // namespace stokeslet
