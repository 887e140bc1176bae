#pragma once

#include <array>
#include <optional>
#include <utility>

#include "stokeslet/mesh/triangle_mesh.h"

namespace stokeslet {

/// What two triangles have in common, if that is more than their shared corners: a point, a
/// segment, or a polygon where they lie in one plane.
struct TriangleContact {
  struct Site {
    Vec3 place;
    int point;  ///< of the mesh, or −1
  };

  std::array<int, 2> triangles;
  std::vector<Site> sites;
  std::vector<std::pair<int, int>> segments;  ///< between sites
};

/// Where two segments pass within `tolerance` of each other, away from their ends.
std::optional<Vec3> meetingOfSegments(const Vec3& a, const Vec3& b, const Vec3& c, const Vec3& d,
                                      double tolerance);

double distanceToSegment(const Vec3& point, const Vec3& start, const Vec3& end);

/// Parts that are within `tolerance` touch. If `searched` is given, one of the two triangles must
/// be marked in it.
std::vector<TriangleContact> findContacts(const TriangleMesh& mesh, double tolerance,
                                          const std::vector<bool>& searched = {});

}  // namespace stokeslet
