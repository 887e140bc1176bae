#include "geometry/shapes/ball_packing.h"

#include "geometry/mesh/neighbors.h"

namespace stokeslet {
namespace {

struct BallPair {
  int first;
  int second;
  Vec3 shift;  // the shift of the second ball's periodic image
};

std::vector<BallPair> pairsWithin(const Vectors& centers, double reach, const Periods& periods) {
  const NeighborSearch search(centers);
  const Box bounds = boundsOf(centers);
  std::vector<BallPair> pairs;
  for (int i = 0; i < centers.cols(); ++i) {
    periods.forEachShift(bounds, widened(Box(Vec3(centers.col(i))), reach), [&](const Vec3& shift) {
      for (const int j : search.within(centers.col(i) - shift, reach)) {
        if (j > i) pairs.push_back({i, j, shift});
      }
    });
  }
  return pairs;
}

}  // namespace

bool pushApart(Eigen::Matrix4Xd& balls, const Periods& periods, const Progress& progress) {
  constexpr int kMostRounds = 1000;
  constexpr int kSweeps = 10;
  // Pushing slightly too far makes the iteration end in a finite number of sweeps.
  constexpr double kMargin = 1.002;
  const double widest = 2 * balls.row(3).maxCoeff();
  if (widest >= periods.lengths.minCoeff() ||
      4 * kPi / 3 * balls.row(3).array().cube().sum() > 0.7 * periods.volume())
    return false;
  for (int round = 0; round < kMostRounds; ++round) {
    progress.report(1.0 * round / kMostRounds);
    for (auto ball : balls.colwise()) ball.head<3>() += periods.shiftInto(ball.head<3>());
    const std::vector<BallPair> pairs = pairsWithin(balls.topRows<3>(), 1.2 * widest, periods);
    for (int sweep = 0; sweep < kSweeps; ++sweep) {
      bool moved = false;
      for (const auto& [i, j, shift] : pairs) {
        const Vec3 apart = balls.col(i).head<3>() - balls.col(j).head<3>() - shift;
        const double least = balls(3, i) + balls(3, j);
        if (apart.norm() > least) continue;
        const Vec3 push = (kMargin * least - apart.norm()) / 2 * apart.normalized();
        balls.col(i).head<3>() += push;
        balls.col(j).head<3>() -= push;
        moved = true;
      }
      if (!moved && sweep == 0) return true;
    }
  }
  return false;
}

}  // namespace stokeslet
