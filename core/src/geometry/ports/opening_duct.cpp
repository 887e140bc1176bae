// Continues a wall beyond its end as a straight duct.
#include <algorithm>
#include <cmath>
#include <set>

#include "geometry/mesh/triangle_tree.h"
#include "geometry/ports/opening.h"
#include "geometry/ports/port.h"
#include "geometry/repair/intersections.h"
#include "geometry/repair/weld.h"

namespace stokeslet {
namespace {

// These three lengths are in units of the port's greatest width. The dissipation of a disturbance
// decays by a factor e over about `kDecayLength` of duct, and more slowly only in a wide slot.
constexpr double kDecayLength = 0.125;
constexpr double kLongestDuct = 0.9;
constexpr double kShortestDuct = 0.22;
// A wall hardly disturbs the profile if its mean square slope relative to the duct is below this.
constexpr double kLeastDisturbance = 0.0064;

// A side of a rim, from one point of its loop to the next.
struct RimSide {
  int from;
  Vec3 normal;  // the wall's normal there, oriented by the loop's direction
};

Vec3 normalOf(const Vectors& points, int a, int b, int apex) {
  return (points.col(b) - points.col(a)).cross(points.col(apex) - points.col(a)).normalized();
}

std::vector<RimSide> sidesOfLoop(const TriangleMesh& mesh, const std::vector<int>& loop,
                                 const std::vector<Edges::Use>& uses) {
  std::map<PointPair, int> apexOf;
  for (const Edges::Use& use : uses)
    apexOf[{use.low, use.high}] = mesh.triangles((use.corner + 2) % 3, use.triangle);
  std::vector<RimSide> sides;
  for (int i = 0; i < count(loop); ++i) {
    const int next = loop[(i + 1) % count(loop)];
    sides.push_back(
        {loop[i], normalOf(mesh.points, loop[i], next, apexOf[std::minmax(loop[i], next)])});
  }
  return sides;
}

// Returns whether every remaining side has a nonzero width when viewed along the duct.
bool fillNotchesOf(OpenChannel& openChannel, const Opening& opening, std::vector<RimSide>& rim) {
  const Vectors& points = openChannel.mesh.points;
  const auto at = [&](int i) -> RimSide& { return rim[(i + count(rim)) % count(rim)]; };
  const auto stepOf = [&](int i) -> Vec3 {
    return points.col(at(i + 1).from) - points.col(at(i).from);
  };
  const auto widthOf = [&](int i) { return opening.outward.cross(stepOf(i)).dot(at(i).normal); };
  double mean = 0;
  for (int i = 0; i < count(rim); ++i) mean += std::abs(widthOf(i)) / count(rim);
  for (int i = 0; i < count(rim) && count(rim) > 3; ++i) {
    const double rise = opening.outward.dot(stepOf(i));
    if (widthOf(i) > std::min(0.4 * mean, std::abs(rise))) continue;
    const int notch = (rise > 0 ? i : i + 1) % count(rim);
    const Eigen::Vector3i ear(at(notch - 1).from, at(notch + 1).from, at(notch).from);
    const Vec3 normal = normalOf(points, ear[0], ear[1], ear[2]);
    if (std::min(normal.dot(at(notch - 1).normal), normal.dot(at(notch).normal)) < 0.85 ||
        stepOf(notch - 1).normalized().dot(stepOf(notch).normalized()) > 0.98)
      continue;
    openChannel.addTriangles({ear}, opening.sourceTriangle, kNoPort);
    at(notch - 1).normal = normal;
    rim.erase(rim.begin() + notch);
    i = -1;
  }
  for (int i = 0; i < count(rim); ++i) {
    if (widthOf(i) < 0.02 * stepOf(i).norm()) return false;
  }
  return true;
}

// Whether the triangles from `first` on, or a cap across their open end, meet the other triangles.
bool meetsWall(TriangleMesh mesh, int first, const std::vector<int>& loop) {
  const int walls = mesh.triangleCount();
  mesh.triangles.conservativeResize(3, walls + count(loop));
  for (int i = 0; i < count(loop); ++i)
    mesh.triangles.col(walls + i) << loop[i], loop[(i + 1) % count(loop)], mesh.pointCount();
  const Vec3 middle = middleOf(mesh.points, {loop});
  mesh.points.conservativeResize(3, mesh.pointCount() + 1);
  mesh.points.rightCols<1>() = middle;
  std::vector<bool> added(first, false);
  added.resize(mesh.triangleCount(), true);
  const std::vector<TriangleContact> contacts =
      findContacts(mesh, coordinateNoise(mesh, kRounding), added);
  return std::any_of(contacts.begin(), contacts.end(), [&](const TriangleContact& contact) {
    return !added[contact.triangles[0]] || !added[contact.triangles[1]];
  });
}

// The greatest distance between two points of the outer rim.
double spanOf(const Vectors& points, const Opening& opening) {
  const Vectors rim = points(kAll, opening.loops[0]);
  double span = 0;
  for (const auto& point : rim.colwise())
    span = std::max(span, (rim.colwise() - point).colwise().norm().maxCoeff());
  return span;
}

}  // namespace

bool fillNotches(OpenChannel& openChannel, Opening& opening, const std::vector<Edges::Use>& sides) {
  for (std::vector<int>& loop : opening.loops) {
    std::vector<RimSide> rim = sidesOfLoop(openChannel.mesh, loop, sides);
    if (!fillNotchesOf(openChannel, opening, rim)) return false;
    loop.clear();
    for (const RimSide& side : rim) loop.push_back(side.from);
  }
  return true;
}

bool addDuct(OpenChannel& openChannel, Opening& opening, double margin) {
  const Eigen::RowVectorXd heights =
      opening.outward.transpose() * openChannel.mesh.points(kAll, opening.points());
  const double level = heights.maxCoeff() + margin;
  const double spacing = lengthOf(openChannel.mesh.points, opening.loops) / count(opening.points());
  const double longest = level - heights.minCoeff();
  const int rings = std::clamp(static_cast<int>(std::lround(longest / (1.5 * spacing))), 1, 8);
  const int first = openChannel.mesh.triangleCount();
  for (std::vector<int>& loop : opening.loops) {
    for (int ring = rings; ring > 0; --ring) {
      const std::vector<int> last = loop;
      for (int& point : loop) {
        const Vec3 place = openChannel.mesh.points.col(point);
        const double rest = level - opening.outward.dot(place);
        point = openChannel.addPoint(place + rest / ring * opening.outward, point);
      }
      std::vector<Eigen::Vector3i> band;
      for (int i = 0, j = count(loop) - 1; i < count(loop); j = i++)
        band.insert(band.end(), {{last[j], last[i], loop[i]}, {last[j], loop[i], loop[j]}});
      openChannel.addTriangles(band, opening.sourceTriangle, kNoPort);
    }
  }
  return !meetsWall(openChannel.mesh, first, opening.loops[0]);
}

double developmentLength(const OpenChannel& openChannel, const Edges& edges, const Opening& opening,
                         int port) {
  const TriangleMesh& mesh = openChannel.mesh;
  const Vec3 middle = middleOf(mesh.points, opening.loops);
  const double span = spanOf(mesh.points, opening);
  const double decay = kDecayLength * span;
  std::vector<int> open;
  for (int t = 0; t < mesh.triangleCount(); ++t) {
    if (openChannel.portOfTriangle[t] == port) open.push_back(t);
  }
  // The integral of the wall's squared slope to the duct, weighted by the decay toward the port.
  double disturbance = 0;
  std::set<int> seen(open.begin(), open.end());
  while (!open.empty()) {
    const int t = open.back();
    open.pop_back();
    if ((nearestOnTriangle(mesh.corners(t), middle) - middle).norm() > 1.2 * span) continue;
    for (int k = 0; k < 3; ++k) {
      for (const Edges::Use& use : edges[edges.at(t, k)]) {
        if (seen.insert(use.triangle).second) open.push_back(use.triangle);
      }
    }
    // Fluid passes through a port, so for a port the roles of parallel and normal are exchanged: it
    // disturbs the flow where a wall in its place would not.
    const double facing = std::pow(mesh.normal(t).dot(opening.outward), 2);
    const double squaredSlope = openChannel.portOfTriangle[t] == kNoPort ? facing : 1 - facing;
    const Vec3 depths =
        ((mesh.corners(t).colwise() - middle).transpose() * opening.outward).cwiseAbs() / decay;
    const double range = depths.maxCoeff() - depths.minCoeff() + 1e-9;
    const double weight = -std::exp(-depths.minCoeff()) * std::expm1(-range) / range;
    disturbance +=
        std::min(mesh.area(t) * weight, span * span * std::exp(-depths.minCoeff())) * squaredSlope;
  }
  disturbance /= decay * lengthOf(mesh.points, opening.loops);
  // The computed length is increased by half, which also suffices for slots.
  const double length = 1.5 * decay * std::log(std::max(1.0, disturbance / kLeastDisturbance));
  return length < kShortestDuct * span ? 0 : std::min(length, kLongestDuct * span);
}

}  // namespace stokeslet
