#include "geometry/mesh/triangle_tree.h"

#include <algorithm>
#include <cmath>

namespace stokeslet {
namespace {

// Triangles overlap by this barycentric margin, so that no ray slips between two of them.
constexpr double kEdgeOverlap = 1e-9;

// Deep enough for a balanced tree of any size that an int can count.
using NodeStack = std::array<int, 64>;

bool rayMeetsBox(const Box& box, const Vec3& origin, const Vec3& inverse, double limit) {
  double enter = 0;
  double leave = limit;
  for (int axis = 0; axis < 3; ++axis) {
    const double a = (box.min()[axis] - origin[axis]) * inverse[axis];
    const double b = (box.max()[axis] - origin[axis]) * inverse[axis];
    enter = std::max(enter, std::min(a, b));
    leave = std::min(leave, std::max(a, b));
  }
  return enter <= leave;
}

std::optional<TriangleTree::Hit> rayMeetsTriangle(const Mat3& y, const Vec3& origin,
                                                  const Vec3& direction) {
  const Vec3 a = y.col(1) - y.col(0);
  const Vec3 b = y.col(2) - y.col(0);
  const Vec3 normal = a.cross(b);
  const double slope = direction.dot(normal);
  if (slope * slope <= 1e-24 * direction.squaredNorm() * normal.squaredNorm()) return std::nullopt;
  const Vec3 offset = y.col(0) - origin;
  const Vec3 sweep = direction.cross(offset);
  const double u = -sweep.dot(b) / slope;
  const double v = sweep.dot(a) / slope;
  const double margin = std::min({u, v, 1 - u - v});
  if (margin < -kEdgeOverlap) return std::nullopt;
  return TriangleTree::Hit{-1, offset.dot(normal) / slope, margin, slope > 0};
}

}  // namespace

Vec3 barycentric(const Mat3& corners, const Vec3& point) {
  const Vec3 a = corners.col(1) - corners.col(0);
  const Vec3 b = corners.col(2) - corners.col(0);
  const Vec3 offset = point - corners.col(0);
  const Vec3 normal = a.cross(b);
  const double u = offset.cross(b).dot(normal) / normal.squaredNorm();
  const double v = a.cross(offset).dot(normal) / normal.squaredNorm();
  return {1 - u - v, u, v};
}

Vec3 nearestOnTriangle(const Mat3& corners, const Vec3& point) {
  const Vec3 weights = barycentric(corners, point);
  if ((weights.array() >= 0).all()) {
    return corners.col(0) + (corners.colwise() - corners.col(0)) * weights;
  }
  Vec3 best = corners.col(0);
  for (int k = 0; k < 3; ++k) {
    const Vec3 edge = corners.col((k + 1) % 3) - corners.col(k);
    const double along = (point - corners.col(k)).dot(edge) / edge.squaredNorm();
    const Vec3 candidate = corners.col(k) + std::clamp(along, 0.0, 1.0) * edge;
    if ((candidate - point).squaredNorm() < (best - point).squaredNorm()) best = candidate;
  }
  return best;
}

TriangleTree::TriangleTree(const TriangleMesh& mesh)
    : tree_(mesh.centroids(), 4), boxes_(tree_.nodes.size()) {
  corners_.reserve(tree_.order.size());
  for (const int triangle : tree_.order) corners_.push_back(mesh.corners(triangle));
  for (int i = count(boxes_) - 1; i >= 0; --i) {
    const Bisection::Node& node = tree_.nodes[i];
    if (!node.isLeaf()) {
      boxes_[i] = boxes_[node.child].merged(boxes_[node.child + 1]);
      continue;
    }
    for (int t = node.begin; t < node.end; ++t) {
      for (int k = 0; k < 3; ++k) boxes_[i].extend(corners_[t].col(k));
    }
    const Vec3 padding = Vec3::Constant(1e-6 * boxes_[i].sizes().maxCoeff());
    boxes_[i] = Box(boxes_[i].min() - padding, boxes_[i].max() + padding);
  }
}

TriangleTree::Nearest TriangleTree::nearest(const Vec3& point, double reach,
                                            const std::function<bool(int)>& accepts) const {
  Nearest best;
  double bound = reach * reach;
  NodeStack stack{};
  for (int depth = 1; depth > 0;) {
    const int index = stack[--depth];
    if (boxes_[index].squaredExteriorDistance(point) > bound) continue;
    const Bisection::Node& node = tree_.nodes[index];
    if (!node.isLeaf()) {
      const bool firstIsNearer = boxes_[node.child].squaredExteriorDistance(point) <
                                 boxes_[node.child + 1].squaredExteriorDistance(point);
      stack[depth++] = node.child + (firstIsNearer ? 1 : 0);
      stack[depth++] = node.child + (firstIsNearer ? 0 : 1);
      continue;
    }
    for (int t = node.begin; t < node.end; ++t) {
      const Vec3 candidate = nearestOnTriangle(corners_[t], point);
      const double squared = (candidate - point).squaredNorm();
      if (squared > bound || (accepts && !accepts(tree_.order[t]))) continue;
      bound = squared;
      best = {tree_.order[t], std::sqrt(squared), candidate};
    }
  }
  return best;
}

template <class Meets, class Visit>
void TriangleTree::search(const Meets& meets, const Visit& visit) const {
  NodeStack stack{};
  for (int depth = 1; depth > 0;) {
    const int index = stack[--depth];
    if (!meets(boxes_[index])) continue;
    const Bisection::Node& node = tree_.nodes[index];
    if (node.isLeaf()) {
      for (int t = node.begin; t < node.end; ++t) visit(tree_.order[t], corners_[t]);
    } else {
      stack[depth++] = node.child;
      stack[depth++] = node.child + 1;
    }
  }
}

void TriangleTree::findInBox(const Box& box, std::vector<int>& found) const {
  found.clear();
  search([&](const Box& other) { return box.intersects(other); },
         [&](int triangle, const Mat3& y) {
           if (box.intersects({y.rowwise().minCoeff(), y.rowwise().maxCoeff()}))
             found.push_back(triangle);
         });
}

std::vector<TriangleTree::Hit> TriangleTree::hits(const Vec3& origin, const Vec3& direction,
                                                  double limit) const {
  std::vector<Hit> found;
  const Vec3 inverse = direction.cwiseInverse();
  search([&](const Box& box) { return rayMeetsBox(box, origin, inverse, limit); },
         [&](int triangle, const Mat3& y) {
           auto hit = rayMeetsTriangle(y, origin, direction);
           if (!hit || hit->parameter <= 0 || hit->parameter > limit) return;
           hit->triangle = triangle;
           found.push_back(*hit);
         });
  return found;
}

std::optional<TriangleTree::Hit> TriangleTree::firstHit(const Vec3& origin, const Vec3& direction,
                                                        double limit, int skippedTriangle) const {
  std::optional<Hit> first;
  for (const Hit& hit : hits(origin, direction, limit)) {
    if (hit.triangle != skippedTriangle && (!first || hit.parameter < first->parameter))
      first = hit;
  }
  return first;
}

std::vector<TriangleTree::Hit> TriangleTree::hitsToInfinity(const Vec3& origin,
                                                            const Vec3& up) const {
  std::vector<Hit> found;
  for (int attempt = 1; attempt <= 8; ++attempt) {
    const Vec3 direction(std::sin(attempt), std::cos(2.3 * attempt), std::sin(3.7 * attempt));
    found = hits(origin, direction.dot(up) < 0 ? -direction : direction, kInfinity);
    const auto grazes = [](const Hit& hit) { return hit.margin < kEdgeOverlap; };
    if (std::none_of(found.begin(), found.end(), grazes)) break;
  }
  return found;
}

}  // namespace stokeslet
