#include "geometry/smooth/chord_points.h"

#include <algorithm>
#include <map>
#include <set>

#include "geometry/mesh/planar_face.h"
#include "geometry/repair/weld.h"
#include "geometry/smooth/flat_faces.h"

namespace stokeslet {
namespace {

// Whether a quadrilateral has equally many points on two opposite sides, and none on the others, as
// when a mesher has put rings along a cone.
bool isDividedIntoRows(const FlatFace* face) {
  std::vector<const FlatFace::Side*> divided;
  for (const FlatFace::Side& side : face->sides) {
    if (!side.between.empty()) divided.push_back(&side);
  }
  return face->sides.size() == 4 && divided.size() == 2 && divided[0]->to != divided[1]->from &&
         divided[1]->to != divided[0]->from &&
         divided[0]->between.size() == divided[1]->between.size();
}

class ChordPointFinder {
 public:
  ChordPointFinder(const SmoothSurface& smooth, double noise)
      : smooth_(smooth),
        mesh_(smooth.mesh()),
        faces_(findFlatFaces(smooth, noise)),
        sidesFrom_(mesh_.pointCount()) {
    std::map<PointPair, std::vector<const FlatFace*>> facesAtSide;
    for (const FlatFace& face : faces_) {
      for (const FlatFace::Side& side : face.sides) {
        sidesFrom_[side.from].push_back(&side);
        if (!side.between.empty()) facesAtSide[endsOf(side)].push_back(&face);
      }
    }
    for (const FlatFace& face : faces_) {
      for (const FlatFace::Side& side : face.sides) {
        if (!side.between.empty() && isChord(side, facesAtSide[endsOf(side)]))
          chords_.insert(endsOf(side));
      }
    }
  }

  // If any face cannot be retriangulated, it would no longer conform to its neighbours, so the
  // whole mesh is left unchanged.
  RetriangulatedMesh retriangulate() const {
    std::vector<Eigen::Vector3i> triangles;
    std::vector<int> sources;
    for (const FlatFace& face : faces_) {
      const std::vector<Eigen::Vector3i> part = trianglesOf(face);
      if (part.empty()) return unchanged();
      triangles.insert(triangles.end(), part.begin(), part.end());
      sources.resize(triangles.size(), face.triangles[0]);
    }
    if (count(triangles) == mesh_.triangleCount()) return unchanged();
    return {{mesh_.points, makeMesh({}, triangles).triangles}, sources};
  }

 private:
  static PointPair endsOf(const FlatFace::Side& side) { return std::minmax(side.from, side.to); }
  Vec3 vectorOf(const FlatFace::Side& side) const {
    return mesh_.points.col(side.to) - mesh_.points.col(side.from);
  }
  bool isSharp(const FlatFace::Side& side) const {
    return smooth_.features().sharp[smooth_.edges().at(side.triangle, side.corner)];
  }
  bool keepsPoints(const FlatFace::Side& side) const {
    return !side.between.empty() && chords_.count(endsOf(side)) == 0;
  }

  RetriangulatedMesh unchanged() const {
    RetriangulatedMesh same{mesh_};
    for (int t = 0; t < mesh_.triangleCount(); ++t) same.sourceTriangle.push_back(t);
    return same;
  }

  // The length of the side that best continues a line beyond a point, or 0 if none does.
  double continuationAt(int point, const Vec3& direction, bool sharp) const {
    double best = 0.7;
    double length = 0;
    for (const FlatFace::Side* next : sidesFrom_[point]) {
      const double cosine = vectorOf(*next).normalized().dot(direction);
      if (isSharp(*next) != sharp || cosine <= best) continue;
      best = cosine;
      length = vectorOf(*next).norm();
    }
    return length;
  }

  // The length of a side between two faces, divided by the surface's radius of curvature across it.
  double lengthInRadii(double length, const std::vector<const FlatFace*>& faces) const {
    double area = kInfinity;
    for (const FlatFace* face : faces) {
      double own = 0;
      for (const int t : face->triangles) own += mesh_.area(t);
      area = std::min(area, own);
    }
    const double curvature = (faces.front()->normal - faces.back()->normal).norm() * length / area;
    return length * curvature;
  }

  // Whether a straight side that has points on it is one edge that was split.
  bool isChord(const FlatFace::Side& side, const std::vector<const FlatFace*>& faces) const {
    const auto isTriangle = [](const FlatFace* face) { return face->sides.size() == 3; };
    if (faces.size() != 2) return false;
    const Vec3 along = vectorOf(side);
    const bool sharp = isSharp(side);
    const double ahead = continuationAt(side.to, along.normalized(), sharp);
    const double behind = continuationAt(side.from, -along.normalized(), sharp);
    const double next = std::max(ahead, behind);
    if (sharp && next == 0) return false;
    if (std::any_of(faces.begin(), faces.end(), isTriangle)) return true;
    // A chord of a circular cross-section is shorter than the radius, and a straight line of the
    // surface is longer. Rows of points are strong evidence for such a line, and a single point
    // between two bends is weak evidence.
    const bool inRows = std::all_of(faces.begin(), faces.end(), isDividedIntoRows);
    const bool isWeak = side.between.size() == 1 && std::min(ahead, behind) > 0;
    const double longest = inRows ? 0.4 : isWeak ? 2 : 0.7;
    if (!sharp && lengthInRadii(along.norm(), faces) > longest) return false;
    // A straight part of an outline that a mesher has divided is longer than the chords beside it.
    return side.between.size() < 2 || along.norm() < 2 * next;
  }

  // Whether the smooth shape is flat here, so that the face is not just one facet or one strip of a
  // curved surface.
  bool isTrulyFlat(const FlatFace& face) const {
    const std::vector<FlatFace::Side>& sides = face.sides;
    int kept = 0;
    int sharp = 0;
    int split = 0;
    for (const FlatFace::Side& side : sides) {
      kept += keepsPoints(side) ? 1 : 0;
      sharp += isSharp(side) ? 1 : 0;
      split += !isSharp(side) && chords_.count(endsOf(side)) != 0 ? 1 : 0;
    }
    return sharp == count(sides) || (sides.size() > 4 ? split == 0 : kept > 2);
  }

  std::vector<Eigen::Vector3i> trianglesOf(const FlatFace& face) const {
    std::vector<Eigen::Vector3i> own;
    own.reserve(face.triangles.size());
    for (const int t : face.triangles) own.emplace_back(mesh_.triangles.col(t));
    if (own.size() == 1) return own;
    std::set<int> inner;
    for (const Eigen::Vector3i& corners : own) inner.insert(corners.begin(), corners.end());
    std::vector<PointPair> outline;
    bool changed = false;
    for (const FlatFace::Side& side : face.sides) {
      int last = side.from;
      inner.erase(last);
      for (const int point : side.between) {
        inner.erase(point);
        if (keepsPoints(side)) {
          outline.emplace_back(last, point);
          last = point;
        } else {
          changed = true;
        }
      }
      outline.emplace_back(last, side.to);
    }
    if (!inner.empty() && !isTrulyFlat(face)) {
      inner.clear();
      changed = true;
    }
    if (!changed) return own;
    return triangulateFace(mesh_.points, face.normal, outline, {inner.begin(), inner.end()});
  }

  const SmoothSurface& smooth_;
  const TriangleMesh& mesh_;
  std::vector<FlatFace> faces_;
  std::vector<std::vector<const FlatFace::Side*>> sidesFrom_;  // for each point
  std::set<PointPair> chords_;
};

}  // namespace

RetriangulatedMesh withoutChordPoints(const SmoothSurface& smooth, double rounding) {
  // A file with six digits is less precise than the floating-point type into which it was read.
  const double noise = coordinateNoise(smooth.mesh(), std::max(rounding, 1e-6));
  return ChordPointFinder(smooth, noise).retriangulate();
}

}  // namespace stokeslet
