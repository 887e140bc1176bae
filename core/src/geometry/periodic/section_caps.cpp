#include "geometry/periodic/section_caps.h"

#include <algorithm>
#include <map>

#include "geometry/mesh/neighbors.h"

namespace stokeslet {
namespace {

using Flat2 = Eigen::Vector2d;

// A segment of the outline. It adds `weight` to the winding number of every point below it.
struct OutlineSegment {
  Flat2 left;
  Flat2 right;
  int weight;

  double heightAt(double x) const {
    return left.y() + (x - left.x()) / (right.x() - left.x()) * (right.y() - left.y());
  }
};

// Triangulates a region by recursive bisection. The triangles are small only near the outline, so
// that most of them are far from any given point.
class RegionCover {
 public:
  explicit RegionCover(std::function<void(const Flat2&, const Flat2&, const Flat2&)> add)
      : add_(std::move(add)) {}

  void cover(const Eigen::AlignedBox2d& box, const std::vector<OutlineSegment>& all,
             int depth = 0) const {
    const std::vector<OutlineSegment> roofs = within(box, all);
    if (roofs.size() <= 4 || depth == 40) return coverByStrips(box, roofs);
    const int across = box.sizes().x() > box.sizes().y() ? 0 : 1;
    Eigen::AlignedBox2d first = box;
    Eigen::AlignedBox2d second = box;
    first.max()[across] = second.min()[across] = box.center()[across];
    for (const Eigen::AlignedBox2d& half : {first, second}) cover(half, roofs, depth + 1);
  }

 private:
  // Clips the segments to the box. Those above it are merged into a few horizontal segments along
  // its top.
  static std::vector<OutlineSegment> within(const Eigen::AlignedBox2d& box,
                                            const std::vector<OutlineSegment>& roofs) {
    const double bottom = box.min().y();
    const double top = box.max().y();
    std::vector<OutlineSegment> inside;
    std::map<double, int> stepsOfTop;
    for (const OutlineSegment& roof : roofs) {
      std::vector<double> cuts{std::max(roof.left.x(), box.min().x()),
                               std::min(roof.right.x(), box.max().x())};
      if (cuts[0] >= cuts[1]) continue;
      for (const double level : {bottom, top}) {
        const double x = roof.left.x() + (level - roof.left.y()) /
                                             (roof.right.y() - roof.left.y()) *
                                             (roof.right.x() - roof.left.x());
        if (x > cuts[0] && x < cuts[1]) cuts.push_back(x);
      }
      std::sort(cuts.begin(), cuts.end());
      for (int i = 1; i < count(cuts); ++i) {
        const double middle = roof.heightAt((cuts[i - 1] + cuts[i]) / 2);
        const auto at = [&](double x) {
          return Flat2(x, std::clamp(roof.heightAt(x), bottom, top));
        };
        if (middle >= top) {
          stepsOfTop[cuts[i - 1]] += roof.weight;
          stepsOfTop[cuts[i]] -= roof.weight;
        } else if (middle > bottom && cuts[i - 1] < cuts[i]) {
          inside.push_back({at(cuts[i - 1]), at(cuts[i]), roof.weight});
        }
      }
    }
    int weight = 0;
    double since = 0;
    for (const auto& [x, step] : stepsOfTop) {
      if (step == 0) continue;
      if (weight != 0) inside.push_back({{since, top}, {x, top}, weight});
      weight += step;
      since = x;
    }
    return inside;
  }

  void coverByStrips(const Eigen::AlignedBox2d& box,
                     const std::vector<OutlineSegment>& roofs) const {
    std::vector<double> cuts;
    for (const OutlineSegment& roof : roofs)
      cuts.insert(cuts.end(), {roof.left.x(), roof.right.x()});
    std::sort(cuts.begin(), cuts.end());
    cuts.erase(std::unique(cuts.begin(), cuts.end()), cuts.end());
    for (int i = 1; i < count(cuts); ++i) {
      const double from = cuts[i - 1];
      const double to = cuts[i];
      std::vector<OutlineSegment> over{{{from, box.min().y()}, {to, box.min().y()}, 0}};
      for (const OutlineSegment& roof : roofs) {
        if (roof.left.x() <= from && roof.right.x() >= to)
          over.push_back({{from, roof.heightAt(from)}, {to, roof.heightAt(to)}, roof.weight});
      }
      std::sort(over.begin() + 1, over.end(), [](const OutlineSegment& a, const OutlineSegment& b) {
        return a.left.y() + a.right.y() < b.left.y() + b.right.y();
      });
      for (int k = count(over) - 1, weight = 0; k > 0; --k) {
        weight += over[k].weight;
        const OutlineSegment& low = over[weight > 0 ? k - 1 : k];
        const OutlineSegment& high = over[weight > 0 ? k : k - 1];
        for (int times = 0; times < std::abs(weight); ++times) {
          add_(low.left, low.right, high.right);
          add_(low.left, high.right, high.left);
        }
      }
    }
  }

  std::function<void(const Flat2&, const Flat2&, const Flat2&)> add_;
};

// Curved elements meet only to within their fitting error, so each polyline's end is snapped to the
// start of the next. Returns, for each polyline, the lattice vector from its end to that start.
std::vector<Vec3> linkRims(std::vector<Vectors>& rims, const Periods& periods) {
  Vectors starts(3, count(rims));
  for (int r = 0; r < count(rims); ++r) starts.col(r) = rims[r].col(0);
  const NeighborSearch search(starts);
  const double slack = 1e-3 * periods.lengths.minCoeff();
  std::vector<bool> taken(rims.size());
  std::vector<Vec3> shifts(rims.size(), Vec3::Zero());
  for (int r = 0; r < count(rims); ++r) {
    const Vec3 end = rims[r].rightCols<1>();
    const double reach = std::max(slack, (end - starts.col(r)).norm());
    std::pair<double, int> best{kInfinity, -1};
    periods.forEachShift(Box(end), widened(boundsOf(starts), reach), [&](const Vec3& shift) {
      for (const int next : search.nearest(end + shift, 4)) {
        const std::pair<double, int> found{(starts.col(next) - end - shift).norm(), next};
        if (taken[next] || found >= best) continue;
        best = found;
        shifts[r] = shift;
      }
    });
    if (best.second < 0) continue;
    taken[best.second] = true;
    rims[r].rightCols<1>() = starts.col(best.second) - shifts[r];
  }
  return shifts;
}

}  // namespace

TriangleMesh sectionCapOf(std::vector<Vectors> rims, int axis, const Periods& periods) {
  const std::vector<Vec3> shifts = linkRims(rims, periods);
  const std::array<int, 2> along{(axis + 1) % 3, (axis + 2) % 3};
  const Flat2 lengths = periods.lengths(along);
  // The mesh's vertices lie on the plane, and most polylines start at one, so take the median.
  std::vector<double> heights;
  heights.reserve(rims.size());
  for (const Vectors& rim : rims) heights.push_back(rim(axis, 0));
  std::nth_element(heights.begin(), heights.begin() + count(heights) / 2, heights.end());
  const auto inPlane = [&, height = heights[heights.size() / 2]](const Flat2& place) {
    Vec3 point = Vec3::Constant(height);
    point(along) = place;
    return point;
  };
  std::vector<Vec3> points;
  std::vector<Eigen::Vector3i> triangles;
  const auto add = [&](const Vec3& a, const Vec3& b, const Vec3& c) {
    const double longest = std::max({(b - a).norm(), (c - b).norm(), (a - c).norm()});
    if ((b - a).cross(c - a).norm() <= 1e-11 * longest * lengths.maxCoeff()) return;
    triangles.emplace_back(count(points), count(points) + 1, count(points) + 2);
    points.insert(points.end(), {a, b, c});
  };

  std::vector<OutlineSegment> roofs;
  Eigen::AlignedBox2d box;
  Flat2 corner = Flat2::Constant(kInfinity);
  for (const Vectors& rim : rims) {
    corner = corner.cwiseMin(Flat2(rim(along, 0))).cwiseMin(Flat2(rim(along, rim.cols() - 1)));
    for (Index i = 1; i < rim.cols(); ++i) {
      const Flat2 from = rim(along, i - 1);
      const Flat2 to = rim(along, i);
      box.extend(from).extend(to);
      if (from.x() != to.x())
        roofs.push_back(to.x() < from.x() ? OutlineSegment{to, from, 1}
                                          : OutlineSegment{from, to, -1});
      add(rim.col(i - 1), rim.col(i), inPlane(to));
      add(rim.col(i - 1), inPlane(to), inPlane(from));
    }
  }
  const Flat2 far = corner + lengths;
  const auto addColumn = [&](double from, int weight) {
    if (from >= far.x()) return;
    roofs.push_back({{from, far.y()}, far, weight});
    roofs.push_back({{from, corner.y()}, {far.x(), corner.y()}, -weight});
  };
  // Where a polyline leaves through the top and re-enters at the bottom, the solid also continues
  // across that boundary.
  for (int r = 0; r < count(rims); ++r) {
    const double rise = shifts[r][along[1]];
    if (rise != 0) addColumn(rims[r](along[0], rims[r].cols() - 1), rise > 0 ? 1 : -1);
  }
  double area = 0;
  for (const OutlineSegment& roof : roofs)
    area += roof.weight * (roof.right.x() - roof.left.x()) *
            ((roof.left.y() + roof.right.y()) / 2 - corner.y());
  // The outline determines the winding number only up to a constant over the whole face.
  addColumn(corner.x(), -static_cast<int>(std::floor(area / lengths.prod())));
  RegionCover([&](const Flat2& a, const Flat2& b, const Flat2& c) {
    add(inPlane(a), inPlane(b), inPlane(c));
  }).cover(box.extend(far), roofs);
  return makeMesh(points, triangles);
}

}  // namespace stokeslet
