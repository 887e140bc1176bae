#include "geometry/ports/centerline_points.h"

#include <algorithm>
#include <utility>

#include "geometry/ports/bore.h"

namespace stokeslet {

CenterlinePoints::CenterlinePoints(const TriangleMesh& walls, const TriangleTree& bounds) {
  constexpr double kReach = 3;  // in local channel radii
  constexpr double kEnough = 0.3;
  const TriangleTree tree(walls);
  std::vector<double> found;
  std::vector<Vec3> middles;
  std::vector<Eigen::Triplet<double>> entries;
  Eigen::VectorXd sums = Eigen::VectorXd::Zero(walls.pointCount());
  std::vector<int> lastSeenBy(walls.pointCount(), -1);
  std::vector<int> near;
  for (int corner = 0; corner < walls.triangles.size(); ++corner) {
    const int t = corner / 3;
    const int own = walls.triangles(corner % 3, t);
    if (sums[own] >= kEnough) continue;
    const Vec3 place = 0.7 * walls.points.col(own) + 0.3 * walls.centroid(t);
    const Bore bore = boreAt(bounds, place, walls.normal(t));
    const double reach =
        std::max(kReach * bore.radius, 1.6 * (walls.points.col(own) - bore.center).norm());
    const int station = count(found);
    found.push_back(bore.radius);
    middles.push_back(bore.center);
    tree.findInBox({bore.center.array() - reach, bore.center.array() + reach}, near);
    for (const int other : near) {
      for (const int i : walls.triangles.col(other)) {
        if (std::exchange(lastSeenBy[i], station) == station) continue;
        const Vec3 arm = walls.points.col(i) - bore.center;
        if (arm.norm() >= reach || (i != own && tree.firstHit(bore.center, arm, 0.9))) continue;
        const double weight = std::pow(1 - arm.squaredNorm() / (reach * reach), 2);
        entries.emplace_back(station, i, weight);
        sums[i] += weight;
      }
    }
  }
  for (Eigen::Triplet<double>& entry : entries)
    entry = {entry.row(), entry.col(), entry.value() / sums[entry.col()]};
  centers = toVectors(middles);
  radii = Eigen::Map<Eigen::VectorXd>(found.data(), count(found));
  shares.resize(count(found), walls.pointCount());
  shares.setFromTriplets(entries.begin(), entries.end());
}

}  // namespace stokeslet
