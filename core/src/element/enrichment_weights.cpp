#include "element/enrichment_weights.h"

#include <algorithm>

#include "base/parallel.h"
#include "geometry/mesh/shells.h"

namespace stokeslet {
namespace {

// A solid is slender if its thickness is below the first of these fractions of its length, and
// stout if it is above the second.
constexpr double kSlender = 0.1;
constexpr double kStout = 0.2;
// The corresponding thresholds for the width of the fluid beside the solid, in multiples of the
// solid's thickness.
constexpr double kOpen = 8;
constexpr double kConfined = 4;

// The transition is gradual, so that rounding cannot change the discretization of a body that has
// only been rotated.
double rampOf(double value, double atZero, double atOne) {
  return std::clamp((value - atZero) / (atOne - atZero), 0.0, 1.0);
}

// Returns 1 if the surface bends away from the fluid in all directions, −1 if it bends toward the
// fluid, and 0 at a symmetric saddle.
double convexityAt(const TriangleMesh& mesh, const CornerGroups::Corners& corners,
                   const Vec3& normal) {
  double sum = 0;
  double sizes = 0;
  for (const int corner : corners) {
    const Mat3 y = mesh.corners(corner / 3);
    const Vec3 opposite = y.col((corner + 2) % 3) - y.col((corner + 1) % 3);
    const double bend = mesh.normal(corner / 3).cross(opposite).dot(normal);
    sum += bend;
    sizes += std::abs(bend);
  }
  return sizes > 0 ? sum / sizes : 0;
}

// The distance along a ray from a mesh point to the next surface, in multiples of `step` and at
// most `limit`.
double freeWay(const Surface& surface, int point, const Vec3& step, double limit) {
  for (const TriangleTree::Hit& hit :
       surface.tree().hits(surface.mesh().points.col(point), step, limit)) {
    if ((surface.mesh().triangles.col(hit.triangle).array() != point).all())
      limit = std::min(limit, hit.parameter);
  }
  return limit;
}

std::vector<double> lengthsOfShells(const Surface& surface) {
  const TriangleMesh& mesh = surface.mesh();
  std::vector<double> lengths;
  for (const Surface::Shell& shell : surface.shells()) {
    Vec3 middle = Vec3::Zero();
    for (const int t : shell.triangles) middle += mesh.area(t) / shell.area * mesh.centroid(t);
    double furthest = 0;
    for (const int t : shell.triangles)
      furthest = std::max(furthest,
                          (mesh.corners(t).colwise() - middle).colwise().squaredNorm().maxCoeff());
    lengths.push_back(2 * std::sqrt(furthest));
  }
  return lengths;
}

}  // namespace

Eigen::VectorXd enrichmentWeightsOf(const Surface& surface, const CornerGroups& cornersOfPoint) {
  const std::vector<double> lengths = lengthsOfShells(surface);
  Eigen::VectorXd enrichmentWeights = Eigen::VectorXd::Ones(surface.mesh().pointCount());
  parallelRanges(enrichmentWeights.size(), 512, [&](Index begin, Index end) {
    for (int i = static_cast<int>(begin); i < end; ++i) {
      const CornerGroups::Corners corners = cornersOfPoint.of(i);
      const int shell = surface.shellOfTriangle()[corners[0] / 3];
      const auto isOnIt = [&](int corner) {
        return surface.shellOfTriangle()[corner / 3] == shell;
      };
      if (shell == kOpenSheet || !std::all_of(corners.begin(), corners.end(), isOnIt)) continue;
      const Vec3 normal = surface.normals().col(i);
      double leak = rampOf(convexityAt(surface.mesh(), corners, normal), 0.3, 0.6);
      if (leak == 0) continue;
      const double thickness = freeWay(surface, i, -lengths[shell] * normal, kStout);
      leak *= rampOf(thickness, kStout, kSlender);
      if (leak == 0) continue;
      leak *=
          rampOf(freeWay(surface, i, thickness * lengths[shell] * normal, kOpen), kConfined, kOpen);
      enrichmentWeights[i] = 1 - leak;
    }
  });
  return enrichmentWeights;
}

}  // namespace stokeslet
