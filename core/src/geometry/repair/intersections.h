// Triangle-triangle and segment-segment intersections, to within a tolerance.
#pragma once

#include <array>
#include <optional>
#include <utility>

#include "stokeslet/mesh.h"
#include "stokeslet/types.h"

namespace stokeslet {

/// The intersection of two triangles, if it is more than their shared corners: a point, a segment,
/// or a polygon where they are coplanar.
struct TriangleContact {
  /// A vertex of the intersection.
  struct Site {
    Vec3 place;
    int point;  ///< its index in the mesh, or −1 if it is not a mesh point
  };

  std::array<int, 2> triangles;
  std::vector<Site> sites;
  std::vector<std::pair<int, int>> segments;  ///< pairs of indices into `sites`
};

/// The point where segments ab and cd pass within `tolerance` of each other, away from their ends.
std::optional<Vec3> meetingOfSegments(const Vec3& a, const Vec3& b, const Vec3& c, const Vec3& d,
                                      double tolerance);

double distanceToSegment(const Vec3& point, const Vec3& start, const Vec3& end);

/// Finds the pairs of triangles that intersect or come within `tolerance` of each other. If
/// `searched` is given, at least one triangle of each pair must be marked in it.
std::vector<TriangleContact> findContacts(const TriangleMesh& mesh, double tolerance,
                                          const std::vector<bool>& searched = {});

}  // namespace stokeslet
