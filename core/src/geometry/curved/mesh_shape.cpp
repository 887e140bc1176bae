#include "geometry/curved/mesh_shape.h"

#include <algorithm>

namespace stokeslet {
namespace {

class ReconstructedShape : public MeshShape {
 public:
  ReconstructedShape(const RepairedMesh& part, double featureAngle, bool fewCharts)
      : MeshShape(part.mesh, featureAngle, part.periods), deviation_(smooth()) {
    for (int t = 0; t < mesh().triangleCount(); ++t) {
      const int k = longestSide(t);
      const std::optional<Edges::Use> mate = fewCharts ? mateOf(t, k) : std::nullopt;
      if (!mate) {
        addChart({{t, 0}, {t, 1}, {t, 2}});
      } else if (t < mate->triangle) {
        addChart({{t, (k + 1) % 3},
                  {t, (k + 2) % 3},
                  {mate->triangle, (mate->corner + 1) % 3},
                  {mate->triangle, (mate->corner + 2) % 3}});
      }
    }
    if (count(charts_) < mesh().triangleCount()) searchForPlaces();
  }

  Vec3 pointAt(const ChartPoint& at) const override {
    if (charts_[at.chart].corners == 3) return smooth().onPatch(onOwnTriangle(at));
    const Eigen::Vector4d blend = CellForm{4}.blendAt(at.place);
    const Vec3 first = mesh().points.col(corners_[at.chart][0]);
    Vec3 offset = Vec3::Zero();
    for (int k = 1; k < 4; ++k)
      offset += blend[k] * (mesh().points.col(corners_[at.chart][k]) - first);
    return first + offset;
  }

 private:
  int longestSide(int t) const {
    Index k = 0;
    Vec3(mesh().edgeLength(t, 0), mesh().edgeLength(t, 1), mesh().edgeLength(t, 2)).maxCoeff(&k);
    return static_cast<int>(k);
  }

  bool isStraight(int t) const {
    for (int k = 0; k < 3; ++k) {
      if (smooth().bulges().col(smooth().edges().at(t, k)).norm() > 1e-12 * mesh().edgeLength(t, k))
        return false;
    }
    return true;
  }

  // The neighbour across side `k` with which triangle `t` forms a flat, nearly rectangular
  // quadrilateral, if there is one. A quadrilateral needs half as many elements to grade toward its
  // sides.
  std::optional<Edges::Use> mateOf(int t, int k) const {
    const int edge = smooth().edges().at(t, k);
    if (smooth().features().isCrease(edge)) return std::nullopt;
    const Edges::Uses uses = smooth().edges()[edge];
    const Edges::Use& other = uses[uses[0].triangle == t ? 1 : 0];
    const auto angleAt = [&](int own, int theirs) {
      return mesh().angle(t, (k + own) % 3) +
             mesh().angle(other.triangle, (other.corner + theirs) % 3);
    };
    if (longestSide(other.triangle) != other.corner || !isStraight(t) ||
        !isStraight(other.triangle) ||
        (mesh().normal(t) - mesh().normal(other.triangle)).norm() > 1e-6 ||
        std::max(std::abs(angleAt(0, 1) - kPi / 2), std::abs(angleAt(1, 0) - kPi / 2)) > 0.3)
      return std::nullopt;
    return other;
  }

  // Each side is given as a triangle and the corner at which the side starts.
  void addChart(const std::vector<std::pair<int, int>>& sides) {
    Chart chart{count(sides), 1, sides[0].first};
    corners_.emplace_back();
    for (int s = 0; s < count(sides); ++s) {
      const auto [t, k] = sides[s];
      corners_.back()[s] = mesh().triangles(k, t);
      chart.bends[s] = bendAtEdge(smooth(), smooth().edges().at(t, k));
      chart.lowFaces[s] = smooth().periodicEdges().lowFacesAt(smooth().edges().at(t, k));
      chart.reachUncertainties[s] = deviation_.reachUncertainty(k, t);
      chart.heightUncertainty += deviation_.heightUncertainty[t] / count(sides);
    }
    if (!isStraight(chart.triangle)) chart.order = 2;
    charts_.push_back(chart);
  }

  ShapeDeviation deviation_;
  std::vector<std::array<int, 4>> corners_;
};

}  // namespace

const SmoothSurface& MeshShape::smooth() const {
  std::call_once(smoothing_, [&] {
    smooth_.emplace(mesh_, Eigen::VectorXd::Constant(mesh_.pointCount(), featureAngle_), periods_);
  });
  return *smooth_;
}

double bendAtEdge(const SmoothSurface& smooth, int edge) {
  if (!smooth.features().sharp[edge]) return 0;
  const Edges& edges = smooth.edges();
  if (!smooth.periodicEdges().joinsTwo(edges, edge)) return kPi;
  const Vec3 own = inwardOf(smooth.mesh(), edges[edge][0]);
  const Vec3 other = inwardOf(smooth.mesh(), smooth.periodicEdges().second(edges, edge));
  return kPi - std::acos(std::clamp(own.dot(other), -1.0, 1.0));
}

SurfacePoint MeshShape::onMesh(const ChartPoint& at, const Vec3& point) const {
  if (!tree_) return onOwnTriangle(at);
  const TriangleTree::Nearest nearest = tree_->nearest(point);
  return {nearest.triangle, barycentric(mesh_.corners(nearest.triangle), nearest.point)};
}

Vectors MeshShape::interpolate(const Vectors& field, const std::vector<ChartPoint>& places) const {
  const Vectors bulges = smooth().bulgesOf(field);
  Vectors values(3, count(places));
  for (int i = 0; i < count(places); ++i)
    values.col(i) = smooth().interpolate(field, bulges, onMesh(places[i], pointAt(places[i])));
  return values;
}

Vectors MeshShape::interpolationUncertainties(const Vectors& field) const {
  const Vectors ofTriangles = interpolationUncertainty(smooth(), field, smooth().bulgesOf(field));
  Vectors uncertainties(3, count(charts_));
  for (int c = 0; c < count(charts_); ++c)
    uncertainties.col(c) = ofTriangles.col(charts_[c].triangle);
  return uncertainties;
}

std::unique_ptr<Shape> reconstructedShape(const SurfaceInput& input, const RepairedMesh& part,
                                          bool fewCharts) {
  return std::make_unique<ReconstructedShape>(part, input.creaseAngle(), fewCharts);
}

}  // namespace stokeslet
