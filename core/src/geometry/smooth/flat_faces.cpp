#include "geometry/smooth/flat_faces.h"

#include <algorithm>
#include <map>

#include "base/disjoint_sets.h"

namespace stokeslet {
namespace {

class FaceFinder {
 public:
  FaceFinder(const SmoothSurface& smooth, double noise)
      : smooth_(smooth),
        mesh_(smooth.mesh()),
        edges_(smooth.edges()),
        noise_(noise),
        faceOf_(mesh_.triangleCount()),
        isCorner_(mesh_.pointCount()) {
    for (std::vector<int>& plane : groupsOf(smooth.features().planeOfTriangle)) {
      if (plane.size() > 1 && isFlat(plane)) {
        addFace(std::move(plane));
      } else {
        for (const int t : plane) addFace({t});
      }
    }
    findCorners();
    for (FlatFace& face : faces) findSides(face);
  }

  std::vector<FlatFace> faces;

 private:
  Vec3 areaVectorOf(const std::vector<int>& triangles) const {
    Vec3 sum = Vec3::Zero();
    for (const int t : triangles) sum += mesh_.areaVector(t);
    return sum;
  }

  bool isFlat(const std::vector<int>& triangles) const {
    const Vec3 area = areaVectorOf(triangles);
    const Vec3 origin = mesh_.centroid(triangles[0]);
    const double allowed = 2 * noise_ + 1e-6 * std::sqrt(area.norm());
    return std::all_of(triangles.begin(), triangles.end(), [&](int t) {
      const Vec3 heights = (mesh_.corners(t).colwise() - origin).transpose() * area.normalized();
      return heights.cwiseAbs().maxCoeff() <= allowed && mesh_.normal(t).dot(area) > 0;
    });
  }

  void addFace(std::vector<int> triangles) {
    for (const int t : triangles) faceOf_[t] = count(faces);
    const Vec3 normal = areaVectorOf(triangles).normalized();
    faces.push_back({std::move(triangles), {}, normal});
  }

  bool isBorder(int edge) const {
    return edges_[edge].size() != 2 ||
           faceOf_[edges_[edge][0].triangle] != faceOf_[edges_[edge][1].triangle];
  }

  void findCorners() {
    std::vector<std::vector<int>> borders(mesh_.pointCount());
    for (int e = 0; e < edges_.size(); ++e) {
      if (!isBorder(e)) continue;
      for (const int end : {edges_[e][0].low, edges_[e][0].high}) borders[end].push_back(e);
    }
    for (int i = 0; i < mesh_.pointCount(); ++i) {
      isCorner_[i] = !borders[i].empty();
      if (borders[i].size() != 2) continue;
      const auto armOf = [&](int e) -> Vec3 {
        return mesh_.points.col(edges_[e][0].low + edges_[e][0].high - i) - mesh_.points.col(i);
      };
      const Vec3 a = armOf(borders[i][0]);
      const Vec3 b = armOf(borders[i][1]);
      const double shorter = std::min(a.norm(), b.norm());
      const double allowed = std::min(2 * noise_ + 1e-6 * shorter, 1e-3 * shorter);
      isCorner_[i] = a.dot(b) >= 0 || a.cross(b).norm() > allowed * (a - b).norm();
    }
  }

  void findSides(FlatFace& face) const {
    std::map<int, int> next;
    for (const int t : face.triangles) {
      for (int k = 0; k < 3; ++k) {
        if (!isBorder(edges_.at(t, k))) continue;
        const int from = mesh_.triangles(k, t);
        const int to = mesh_.triangles((k + 1) % 3, t);
        if (isCorner_[from]) {
          face.sides.push_back({from, to, t, k, smooth_.bulges().col(edges_.at(t, k))});
        } else {
          next.emplace(from, to);
        }
      }
    }
    for (FlatFace::Side& side : face.sides) {
      while (const auto step = next.extract(side.to)) {
        side.between.push_back(side.to);
        side.to = step.mapped();
        side.bulge.setZero();
      }
    }
  }

  const SmoothSurface& smooth_;
  const TriangleMesh& mesh_;
  const Edges& edges_;
  double noise_;
  std::vector<int> faceOf_;
  std::vector<bool> isCorner_;
};

}  // namespace

std::vector<FlatFace> findFlatFaces(const SmoothSurface& smooth, double noise) {
  return FaceFinder(smooth, noise).faces;
}

}  // namespace stokeslet
