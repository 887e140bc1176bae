#include "physics/ports/channel_level.h"

#include <algorithm>
#include <map>

#include "base/disjoint_sets.h"
#include "base/parallel.h"
#include "geometry/ports/centerline_points.h"
#include "geometry/shapes/probes.h"
#include "linalg/decompositions.h"
#include "physics/ports/channel_pressure.h"
#include "system/null_modes.h"

namespace stokeslet {
namespace {

using Entries = std::vector<Eigen::Triplet<double>>;

Eigen::SparseMatrix<double> sparseOf(Index rows, Index columns, const Entries& entries) {
  Eigen::SparseMatrix<double> matrix(rows, columns);
  matrix.setFromTriplets(entries.begin(), entries.end());
  return matrix;
}

// The weights of the centreline points on one triangle, over which they vary linearly.
struct SharesOnTriangle {
  SharesOnTriangle(const TriangleMesh& mesh, const CenterlinePoints& stations, int t) {
    const Mat3 y = mesh.corners(t);
    for (int k = 0; k < 3; ++k) {
      slopes.col(k) =
          mesh.normal(t).cross(y.col((k + 2) % 3) - y.col((k + 1) % 3)) / (2 * mesh.area(t));
      for (Eigen::SparseMatrix<double>::InnerIterator share(stations.shares, mesh.triangles(k, t));
           share; ++share) {
        atCorners.try_emplace(share.row(), Vec3::Zero()).first->second[k] = share.value();
        radius += share.value() * stations.radii[share.row()] / 3;
      }
    }
  }

  std::map<Index, Vec3> atCorners;  // the three corner weights of each centreline point
  Mat3 slopes;                      // the gradients of the barycentric coordinates
  double radius = 0;
};

// The wall shear that balances a pressure gradient is that gradient times half the radius. This
// adjusts each radius so that pressure and shear together have no stresslet, since any imbalance
// would be felt far away.
void balanceRadii(const TriangleMesh& walls, CenterlinePoints& stations) {
  std::vector<Mat3> ofPressure(stations.radii.size(), Mat3::Zero());
  std::vector<Mat3> ofShear = ofPressure;
  for (int t = 0; t < walls.triangleCount(); ++t) {
    const SharesOnTriangle shares(walls, stations, t);
    for (const auto& [station, values] : shares.atCorners) {
      const Mat3 arms = walls.corners(t).colwise() - stations.centers.col(station);
      ofPressure[station] +=
          arms * (values.array() + values.sum()).matrix() / 12 * walls.areaVector(t).transpose();
      ofShear[station] +=
          arms.rowwise().mean() * (walls.area(t) / 2 * shares.slopes * values).transpose();
    }
  }
  const auto stressletOf = [](const Mat3& moment) -> Mat3 {
    return (moment + moment.transpose()) / 2 - moment.trace() / 3 * Mat3::Identity();
  };
  for (Index s = 0; s < stations.radii.size(); ++s) {
    const Mat3 shear = stressletOf(ofShear[s]);
    const double uncertainty = 0.02 * ofShear[s].squaredNorm();
    double& radius = stations.radii[s];
    if (!(uncertainty > 0)) continue;
    radius =
        std::clamp((uncertainty * radius - stressletOf(ofPressure[s]).cwiseProduct(shear).sum()) /
                       (uncertainty + shear.squaredNorm()),
                   0.6 * radius, 1.6 * radius);
  }
}

// The conductance matrix between the centreline points. A pipe of radius a carries πa⁴/8 under a
// unit gradient, or a³/16 per unit length of perimeter. A slightly larger value was measured to
// work best here.
Eigen::SparseMatrix<double> conductanceOf(const TriangleMesh& walls,
                                          const CenterlinePoints& stations) {
  Entries entries;
  for (int t = 0; t < walls.triangleCount(); ++t) {
    const SharesOnTriangle shares(walls, stations, t);
    const double root = std::sqrt(walls.area(t) * std::pow(shares.radius, 3) / 10);
    for (const auto& [station, values] : shares.atCorners) {
      const Vec3 slope = root * shares.slopes * values;
      for (int axis = 0; axis < 3; ++axis) entries.emplace_back(3 * t + axis, station, slope[axis]);
    }
  }
  const auto slopes = sparseOf(walls.triangles.size(), stations.radii.size(), entries);
  return slopes.transpose() * slopes;
}

// Labels each centreline point with its connected component.
std::vector<int> joinCenterlinePoints(const Eigen::SparseMatrix<double>& conductance) {
  DisjointSets sets(conductance.rows());
  for (int s = 0; s < conductance.rows(); ++s) {
    for (Eigen::SparseMatrix<double>::InnerIterator other(conductance, s); other; ++other)
      sets.join(s, static_cast<int>(other.row()));
  }
  return sets.labels();
}

// Whether the region behind a triangle is also a tube, like the core of an annular channel.
bool hasCoreBehind(const Surface& surface, int t) {
  static const Vectors kWays = seedsOnSphere(Vec3::Zero(), 1, 24);
  const TriangleMesh& mesh = surface.mesh();
  int escapes = 0;
  for (const auto& way : kWays.colwise()) {
    const Vec3 back = way - 1.1 * mesh.normal(t);
    if (!surface.tree().firstHit(mesh.centroid(t), back, kInfinity, t) && ++escapes > 1) break;
  }
  return escapes <= 1;
}

}  // namespace

// The lubrication model of the regions on one side of a set of walls.
struct ChannelLevel::Ducts {
  // `side` is 1 for the channels and −1 for hollow cores. `feet` holds the nearest wall triangle
  // for each node of `pressure`.
  Ducts(const Element& element, const ChannelPressure& pressure, const std::vector<int>& triangles,
        const std::vector<int>& feet, const TriangleTree& bounds, double side) {
    TriangleMesh walls = extract(element.mesh(), triangles).mesh;
    if (side < 0) walls.triangles.row(1).swap(walls.triangles.row(2));
    CenterlinePoints stations(walls, bounds);
    balanceRadii(walls, stations);
    Eigen::VectorXd areas = Eigen::VectorXd::Zero(stations.radii.size());
    Entries entries;
    for (int i = 0; i < count(feet); ++i) {
      const auto foot = std::lower_bound(triangles.begin(), triangles.end(), feet[i]);
      if (foot == triangles.end() || *foot != feet[i]) continue;
      const int t = static_cast<int>(foot - triangles.begin());
      const int node = pressure.nodes()[i];
      const SharesOnTriangle shares(walls, stations, t);
      const Vec3 weights = barycentric(walls.corners(t), element.nodes().col(node));
      for (const auto& [station, values] : shares.atCorners) {
        const Vec3 density = side * values.dot(weights) * pressure.unitDensity().col(node) +
                             shares.radius / 2 * shares.slopes * values;
        for (int axis = 0; axis < 3; ++axis)
          entries.emplace_back(3 * node + axis, station, density[axis]);
        areas[station] += values.dot(weights) * element.weights()[node];
      }
    }
    densities = sparseOf(element.nodes().size(), areas.size(), entries);
    const Eigen::VectorXd weights = element.weights().transpose().replicate(3, 1).reshaped();
    work = densities.transpose() * weights.asDiagonal();
    factor(conductanceOf(walls, stations), stations.radii, areas.cwiseAbs(), side > 0);
  }

  // In a channel, the uniform pressure is undetermined and the net flux is spread evenly. A core is
  // open at its ends, which is modelled as a slight leak along its whole length.
  void factor(Eigen::SparseMatrix<double> matrix, const Eigen::VectorXd& radii,
              const Eigen::VectorXd& areas, bool closed) {
    Entries ones;
    Entries parts;
    for (const std::vector<int>& joined : groupsOf(joinCenterlinePoints(matrix))) {
      const double total = areas(joined).sum() + 1e-300;
      for (const int s : joined) {
        const double length = total / (2 * kPi * radii[s]) + 3 * radii[s];
        matrix.coeffRef(s, s) +=
            1e-13 * matrix.coeff(s, s) +
            std::pow(radii[s], 3) * (1e-13 + (closed ? 0 : 0.5 * areas[s] / (length * length)));
        if (!closed) continue;
        ones.emplace_back(joined[0], s, 1);
        parts.emplace_back(s, joined[0], areas[s] / total);
      }
    }
    conductance.factor(matrix);
    sums = sparseOf(areas.size(), areas.size(), ones);
    spread = sparseOf(areas.size(), areas.size(), parts);
  }

  Eigen::MatrixXd apply(const Eigen::MatrixXd& velocities) const {
    Eigen::MatrixXd fluxes = work * velocities;
    fluxes -= spread * (sums * fluxes).eval();
    Eigen::MatrixXd pressures = conductance.solve(fluxes);
    pressures -= sums.transpose() * (spread.transpose() * pressures).eval();
    return densities * pressures;
  }

  Eigen::SparseMatrix<double> densities;  // the density of a unit pressure at each centreline point
  Eigen::SparseMatrix<double> work;       // maps velocities to their work against those densities
  SparseLdlt conductance;
  Eigen::SparseMatrix<double> sums;  // sums over the centreline points of each channel
  Eigen::SparseMatrix<double> spread;
};

ChannelLevel::ChannelLevel(const Element& element) {
  const Surface& surface = element.surface();
  const ChannelPressure pressure(element);
  const auto isWall = [&](int t) { return surface.isChannel(surface.shellOfTriangle()[t]); };
  std::vector<int> feet(pressure.nodes().size());
  parallelRanges(count(feet), 256, [&](Index begin, Index end) {
    for (Index i = begin; i < end; ++i) {
      feet[i] = surface.tree()
                    .nearest(element.nodes().col(pressure.nodes()[i]), kInfinity, isWall)
                    .triangle;
    }
  });
  std::vector<int> walls;
  std::vector<int> cores;
  for (int t = 0, inCore = 0; t < surface.mesh().triangleCount(); ++t) {
    if (!isWall(t)) continue;
    if (t == surface.firstTriangleOf(surface.cellOfTriangle(t)))
      inCore = hasCoreBehind(surface, t) ? 1 : 0;
    walls.push_back(t);
    if (inCore == 1) cores.push_back(t);
  }
  const TriangleTree bounds(extract(surface.mesh(), walls).mesh);
  ducts_.push_back(std::make_shared<Ducts>(element, pressure, walls, feet, bounds, 1));
  if (!cores.empty())
    ducts_.push_back(std::make_shared<Ducts>(element, pressure, cores, feet, bounds, -1));

  Entries units;
  Entries functionals;
  ShellPressures(surface).write(element, {units, 0}, {functionals, 0});
  units_ = sparseOf(element.nodes().size(), count(surface.shells()), units);
  means_ = sparseOf(element.nodes().size(), count(surface.shells()), functionals).transpose();
  const Eigen::VectorXd ofUnits = Eigen::SparseMatrix<double>(means_ * units_).diagonal();
  means_ = ofUnits.cwiseInverse().asDiagonal() * means_;
}

Eigen::MatrixXd ChannelLevel::apply(const Eigen::MatrixXd& velocities) const {
  Eigen::MatrixXd densities = Eigen::MatrixXd::Zero(velocities.rows(), velocities.cols());
  for (const auto& ducts : ducts_) densities += ducts->apply(velocities);
  return densities - units_ * (means_ * densities).eval();
}

}  // namespace stokeslet
