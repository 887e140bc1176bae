#include "geometry/repair/face_cutter.h"

#include <algorithm>
#include <cstdint>
#include <deque>
#include <set>

#include "geometry/mesh/triangle_tree.h"

namespace stokeslet {
namespace {

// Orientation predicates are evaluated exactly, on an integer grid of barycentric coordinates, so
// the parts always tile the triangle. The true geometry is used only to choose among the valid edge
// flips.
class FaceCutter {
 public:
  FaceCutter(const Vectors& points, const Eigen::Vector3i& corners)
      : points_(points), corners_(points(kAll, corners)) {
    nodes_ = {{corners[0], 0, 0}, {corners[1], kGrid, 0}, {corners[2], 0, kGrid}};
    add(0, 1, 2);
  }

  void splitSide(int side, const std::vector<int>& points) {
    int from = side;
    int to = (side + 1) % 3;
    if (nodes_[from].point > nodes_[to].point) std::swap(from, to);
    const Node start = nodes_[from];
    const Node end = nodes_[to];
    const Vec3 chord = placeOf(to) - placeOf(from);
    std::set<std::pair<double, int>> sorted;
    for (const int point : points)
      sorted.emplace((points_.col(point) - placeOf(from)).dot(chord) / chord.squaredNorm(), point);
    std::int64_t step = 0;
    std::int64_t left = count(sorted);
    for (const auto& [along, point] : sorted) {
      step = std::clamp(onGrid(along), step + 1, kGrid - left--);
      nodes_.push_back({point, start.u + (end.u - start.u) / kGrid * step,
                        start.v + (end.v - start.v) / kGrid * step});
      splitEdge(from, to);
      from = count(nodes_) - 1;
    }
  }

  void insert(int point) {
    const Vec3 weights = barycentric(corners_, points_.col(point));
    const std::int64_t u = std::clamp<std::int64_t>(onGrid(weights[1]), 1, kGrid - 2);
    const int added = count(nodes_);
    nodes_.push_back({point, u, std::clamp<std::int64_t>(onGrid(weights[2]), 1, kGrid - u - 1)});
    const std::array<int, 3> round = locate(added);
    int onEdges = 0;
    int edge = 0;
    for (int k = 0; k < 3; ++k) {
      if (turn(round[k], round[(k + 1) % 3], added) != 0) continue;
      ++onEdges;
      edge = k;
    }
    if (onEdges > 1) return nodes_.pop_back();
    if (onEdges == 1) return splitEdge(round[edge], round[(edge + 1) % 3]);
    for (int k = 0; k < 3; ++k) add(round[k], round[(k + 1) % 3], added);
    makeDelaunay({{round[0], round[1]}, {round[1], round[2]}, {round[2], round[0]}});
  }

  void constrain(const std::vector<PointPair>& segments) {
    std::map<int, int> nodeOfPoint;
    for (int i = 0; i < count(nodes_); ++i) nodeOfPoint.emplace(nodes_[i].point, i);
    for (const auto& [first, second] : segments) {
      if (nodeOfPoint.count(first) == 0 || nodeOfPoint.count(second) == 0) continue;
      const int end = nodeOfPoint[second];
      for (int node = nodeOfPoint[first]; node >= 0 && node != end;) node = joinToward(node, end);
    }
  }

  std::vector<Eigen::Vector3i> finish() {
    std::vector<Side> all;
    all.reserve(apexes_.size());
    for (const auto& [side, apex] : apexes_) all.push_back(side);
    makeDelaunay(all);
    std::vector<Eigen::Vector3i> triangles;
    for (const auto& [side, apex] : apexes_) {
      if (side.first < std::min(side.second, apex))
        triangles.emplace_back(nodes_[side.first].point, nodes_[side.second].point,
                               nodes_[apex].point);
    }
    return triangles;
  }

 private:
  static constexpr std::int64_t kGrid = std::int64_t{1} << 30U;
  using Side = std::pair<int, int>;  // a directed edge, with its triangle on the left
  struct Node {
    int point;
    std::int64_t u;
    std::int64_t v;
  };

  static std::int64_t onGrid(double weight) {
    return weight > 0 ? std::llround(std::min(weight, 1.0) * kGrid) : 0;
  }

  Vec3 placeOf(int node) const { return points_.col(nodes_[node].point); }

  int turn(int a, int b, int c) const {
    const std::int64_t area = (nodes_[b].u - nodes_[a].u) * (nodes_[c].v - nodes_[a].v) -
                              (nodes_[b].v - nodes_[a].v) * (nodes_[c].u - nodes_[a].u);
    return static_cast<int>(area > 0) - static_cast<int>(area < 0);
  }

  int apexOf(int a, int b) const {
    const auto found = apexes_.find({a, b});
    return found == apexes_.end() ? -1 : found->second;
  }

  void add(int a, int b, int c) {
    apexes_[{a, b}] = c;
    apexes_[{b, c}] = a;
    apexes_[{c, a}] = b;
  }

  // Splits an edge at the most recently added node.
  void splitEdge(int a, int b) {
    const int added = count(nodes_) - 1;
    std::vector<Side> outer;
    for (const auto& [from, to] : {Side{a, b}, Side{b, a}}) {
      const int apex = apexOf(from, to);
      if (apex < 0) continue;
      apexes_.erase({from, to});
      add(from, added, apex);
      add(added, to, apex);
      outer.insert(outer.end(), {{to, apex}, {apex, from}});
    }
    makeDelaunay(outer);
  }

  // Finds the triangle that contains a node by walking from the previous node, which is usually
  // near.
  std::array<int, 3> locate(int node) const {
    const auto sideBeyond = [&](const std::array<int, 3>& round) {
      int k = 0;
      while (k < 3 && turn(round[k], round[(k + 1) % 3], node) >= 0) ++k;
      return k;
    };
    const auto start = apexes_.lower_bound({node - 1, 0});
    std::array<int, 3> round{start->first.first, start->first.second, start->second};
    for (int step = 0; step < count(apexes_); ++step) {
      const int k = sideBeyond(round);
      if (k == 3) return round;
      round = {round[(k + 1) % 3], round[k], apexOf(round[(k + 1) % 3], round[k])};
    }
    for (const auto& [side, apex] : apexes_) {
      round = {side.first, side.second, apex};
      if (sideBeyond(round) == 3) break;
    }
    return round;
  }

  bool canFlip(int a, int b) const {
    const int c = apexOf(a, b);
    const int d = apexOf(b, a);
    return c >= 0 && d >= 0 && fixed_.count(std::minmax(a, b)) == 0 && turn(c, a, d) > 0 &&
           turn(d, b, c) > 0;
  }

  Side flip(int a, int b) {
    const int c = apexOf(a, b);
    const int d = apexOf(b, a);
    apexes_.erase({a, b});
    apexes_.erase({b, a});
    add(c, a, d);
    add(d, b, c);
    return {c, d};
  }

  // The Delaunay criterion. Ties are broken by point index, so that coincident faces are
  // triangulated identically.
  bool isBetterFlipped(int a, int b) const {
    const int c = apexOf(a, b);
    const int d = apexOf(b, a);
    const auto angleAt = [&](int tip) {
      const Vec3 u = placeOf(a) - placeOf(tip);
      const Vec3 v = placeOf(b) - placeOf(tip);
      return std::atan2(u.cross(v).norm(), u.dot(v));
    };
    const double first = angleAt(c);
    const double second = angleAt(d);
    if (std::abs(first + second - kPi) > 1e-3 * std::min(first, second))
      return first + second > kPi;
    return std::min(nodes_[c].point, nodes_[d].point) < std::min(nodes_[a].point, nodes_[b].point);
  }

  void makeDelaunay(std::vector<Side> open) {
    for (Index budget = Index{4} * count(apexes_); !open.empty() && budget > 0;) {
      const auto [a, b] = open.back();
      open.pop_back();
      if (!canFlip(a, b) || !isBetterFlipped(a, b)) continue;
      const auto [c, d] = flip(a, b);
      open.insert(open.end(), {{a, c}, {c, b}, {b, d}, {d, a}});
      --budget;
    }
  }

  // Returns the first node on the segment from `from` to `to`, or −1 if the segment is blocked. The
  // edges that the segment crosses before that node are appended to `crossed`.
  int walk(int from, int to, std::deque<Side>& crossed) const {
    const auto isAhead = [&](int node) {
      return turn(from, to, node) == 0 &&
             (nodes_[node].u - nodes_[from].u) * (nodes_[to].u - nodes_[from].u) +
                     (nodes_[node].v - nodes_[from].v) * (nodes_[to].v - nodes_[from].v) >
                 0;
    };
    for (auto next = apexes_.lower_bound({from, 0});
         next != apexes_.end() && next->first.first == from; ++next) {
      int right = next->first.second;
      int left = next->second;
      if (isAhead(right)) return right;
      if (isAhead(left)) return left;
      while (turn(from, to, right) < 0 && turn(from, to, left) > 0) {
        crossed.emplace_back(right, left);
        const int beyond = apexOf(left, right);
        if (beyond < 0 || fixed_.count(std::minmax(left, right)) != 0) return -1;
        if (turn(from, to, beyond) == 0) return beyond;
        (turn(from, to, beyond) < 0 ? right : left) = beyond;
      }
    }
    return -1;
  }

  // Inserts a constrained edge up to the first node on the segment, by flipping the edges that
  // cross it (Sloan, Computers & Structures 47, 1993).
  int joinToward(int from, int to) {
    std::deque<Side> crossed;
    const int reached = walk(from, to, crossed);
    if (reached < 0) return reached;
    for (; !crossed.empty(); crossed.pop_front()) {
      Side side = crossed.front();
      if (canFlip(side.first, side.second)) side = flip(side.first, side.second);
      if (turn(from, reached, side.first) * turn(from, reached, side.second) < 0)
        crossed.push_back(side);
    }
    fixed_.insert(std::minmax(from, reached));
    return reached;
  }

  const Vectors& points_;
  Mat3 corners_;
  std::vector<Node> nodes_;
  std::map<Side, int> apexes_;
  std::set<Side> fixed_;
};

}  // namespace

std::vector<Eigen::Vector3i> cutTriangle(const Vectors& points, const Eigen::Vector3i& corners,
                                         const std::array<std::vector<int>, 3>& onSides,
                                         const Cuts::Face& face) {
  FaceCutter cutter(points, corners);
  for (int side = 0; side < 3; ++side) cutter.splitSide(side, onSides.at(side));
  for (const int point : face.inner) cutter.insert(point);
  cutter.constrain(face.segments);
  return cutter.finish();
}

}  // namespace stokeslet
