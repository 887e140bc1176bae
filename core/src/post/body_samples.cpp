#include "post/body_samples.h"

#include <algorithm>
#include <numeric>
#include <set>

#include "base/cell_points.h"
#include "base/parallel.h"
#include "physics/ports/channel_results.h"
#include "post/wall_corners.h"
#include "stokeslet/space.h"
#include "stokeslet/types.h"

namespace stokeslet {
namespace {

using Row = SampledSolution::Row;
using Values = Eigen::Matrix<double, Row::kRows, 1>;
using ValueColumns = Eigen::Matrix<double, Row::kRows, Eigen::Dynamic>;

// The relative error of linear interpolation beyond which a triangle is subdivided.
constexpr double kVisibleError = 0.1;
// An edge is not split if it is shorter than this multiple of the discretization's point spacing.
constexpr double kFinestEdge = 1.7;

// Extracts one body's mesh. Points and triangles are in the order of the body's index lists.
TriangleMesh meshOfBody(const Surface& surface, int body) {
  const Surface::BodyShape& own = surface.bodies()[body];
  TriangleMesh mesh{surface.mesh().points(kAll, own.points),
                    surface.mesh().triangles(kAll, own.triangles)};
  for (int& point : mesh.triangles.reshaped()) {
    point = static_cast<int>(std::lower_bound(own.points.begin(), own.points.end(), point) -
                             own.points.begin());
  }
  return mesh;
}

// The velocity is relative to the body, so that a rigid motion stays exact wherever it is sampled.
ValueColumns valuesOnBody(const Solution& solution, const Vectors& tractions,
                          const Vectors& normals, int body) {
  const Surface& surface = solution.flow.surface();
  const std::vector<int>& points = surface.bodies()[body].points;
  ValueColumns values(Row::kRows, count(points));
  for (int k = 0; k < count(points); ++k) {
    const int i = points[k];
    const Vec3 traction = tractions.col(i);
    const Vec3 normal = solution.tractionNormals().col(i);
    auto own = values.col(k);
    own.segment<3>(Row::kVelocity) =
        solution.velocity.col(i) - solution.flow.motions[body].at(surface.mesh().points.col(i));
    own.segment<3>(Row::kForceDensity) = solution.forceDensity.col(i);
    own.segment<3>(Row::kTraction) = traction;
    own.segment<3>(Row::kShearStress) = traction - traction.dot(normal) * normal;
    own[Row::kNormalStress] = traction.dot(normal);
    own.segment<3>(Row::kNormal) = normals.col(i);
  }
  return values;
}

// Evaluates fields at the closest point on a body's discretization.
class SurfaceInterpolant {
 public:
  struct Sample {
    Values values;
    Vec3 place;
    int cell;
  };

  SurfaceInterpolant(const Surface& surface, int body, ValueColumns atPoints)
      : mesh(meshOfBody(surface, body)),
        values(std::move(atPoints)),
        surface_(surface),
        own_(surface.bodies()[body]),
        tree_(mesh) {
    for (int t = 0; t < mesh.triangleCount() && surface.curved() != nullptr; ++t)
      sag_ = std::max(sag_, surface.curved()->map(cellOf(t)).sag());
  }

  Sample at(const Vec3& point) const {
    const TriangleTree::Nearest nearest = tree_.nearest(point);
    if (surface_.curved() != nullptr) return onCurvedCells(point, nearest);
    const Vec3 weights = barycentric(mesh.corners(nearest.triangle), nearest.point);
    Sample sample{Values::Zero(), nearest.point, cellOf(nearest.triangle)};
    for (int k = 0; k < 3; ++k)
      sample.values += weights[k] * values.col(mesh.triangles(k, nearest.triangle));
    return sample;
  }

  const TriangleMesh mesh;
  const ValueColumns values;

 private:
  int cellOf(int triangle) const { return surface_.cellOfTriangle(own_.triangles[triangle]); }

  // The density is discontinuous between elements, so a point on a shared side takes their mean.
  Sample onCurvedCells(const Vec3& point, const TriangleTree::Nearest& nearest) const {
    const CurvedCells& curved = *surface_.curved();
    const int likeliest = cellOf(nearest.triangle);
    std::vector<std::pair<int, CellMap::Foot>> feet{
        {likeliest, curved.map(likeliest).nearest(point, kPrecision)}};
    const double rounding = 1e-6 * curved.map(likeliest).reach();
    const double reach = 1.5 * feet[0].second.offset.norm() + rounding;
    std::vector<int> cells;
    tree_.findInBox(widened(Box(point), reach + sag_), cells);
    for (int& cell : cells) cell = cellOf(cell);
    for (const int cell : std::set<int>(cells.begin(), cells.end())) {
      if (cell != likeliest && curved.map(cell).gapTo(point) <= reach)
        feet.emplace_back(cell, curved.map(cell).nearest(point, kPrecision));
    }
    const auto& [best, bestFoot] =
        *std::min_element(feet.begin(), feet.end(), [](const auto& a, const auto& b) {
          return a.second.offset.squaredNorm() < b.second.offset.squaredNorm();
        });
    Sample sample{Values::Zero(), point - bestFoot.offset, best};
    const double tie = 1.1 * bestFoot.offset.norm() + rounding;
    const auto isOnWall = [&](const std::pair<int, CellMap::Foot>& foot) {
      return foot.second.offset.norm() <= tie &&
             surface_.isWall(surface_.firstTriangleOf(foot.first));
    };
    // A point on the rim of a channel's inlet or outlet takes the wall's values.
    const bool anyOnWall = std::any_of(feet.begin(), feet.end(), isOnWall);
    int ties = 0;
    for (const auto& candidate : feet) {
      const auto& [cell, foot] = candidate;
      if (anyOnWall ? !isOnWall(candidate) : foot.offset.norm() > tie) continue;
      const Eigen::VectorXd weights =
          CellPoints::lattice(curved[cell].lattice).weightsAt(foot.place);
      const Index first =
          std::lower_bound(own_.points.begin(), own_.points.end(), curved.firstPoint(cell)) -
          own_.points.begin();
      for (Index k = 0; k < weights.size(); ++k)
        sample.values += weights[k] * values.col(first + k);
      ++ties;
    }
    sample.values /= ties;
    return sample;
  }

  static constexpr double kPrecision = 0.01;
  const Surface& surface_;
  const Surface::BodyShape& own_;
  TriangleTree tree_;
  double sag_ = 0;
};

// The points on convex creases and on the rims of sheets, where the traction is infinite.
std::vector<bool> singularPoints(const TriangleMesh& mesh,
                                 const std::function<bool(int)>& isSheet) {
  const Edges edges(mesh.triangles);
  std::vector<bool> singular(mesh.pointCount());
  for (int e = 0; e < edges.size(); ++e) {
    const Edges::Uses uses = edges[e];
    bool found = isSheet(uses[0].triangle);
    if (uses.size() == 2) {
      const Vec3 normal = mesh.normal(uses[0].triangle);
      found = normal.dot(mesh.normal(uses[1].triangle)) < std::sqrt(0.5) &&
              (found || normal.dot(inwardOf(mesh, uses[1])) < 0);
    }
    if (found) singular[uses[0].low] = singular[uses[0].high] = true;
  }
  return singular;
}

// The longest-edge propagation paths of Rivara's bisection: the longest edge of each triangle in
// `open`, and recursively of each triangle across such an edge. Splitting these edges preserves the
// triangles' quality and grades their sizes.
std::set<MeshEditor::Edge> longestEdgesFrom(const TriangleMesh& mesh, std::vector<int> open) {
  std::set<MeshEditor::Edge> found;
  if (open.empty()) return found;
  const Edges edges(mesh.triangles);
  while (!open.empty()) {
    const int t = open.back();
    open.pop_back();
    for (int k = 0; k < 3; ++k) {
      const Edges::Uses uses = edges[edges.at(t, k)];
      if (mesh.edgeLength(t, k) < 0.99 * mesh.longestEdge(t) ||
          !found.emplace(uses[0].low, uses[0].high).second)
        continue;
      for (const Edges::Use& use : uses) open.push_back(use.triangle);
    }
  }
  return found;
}

// The ratio of two integrals of the magnitude of a body's density: by the element's own quadrature
// rule, and by the trapezoidal rule on the mesh points. The trapezoidal rule overestimates the
// integral near a singularity.
double quadratureFactorOf(const Solution& solution, int body, const TriangleMesh& mesh) {
  const Element& element = solution.flow.discretization->element();
  const std::vector<int>& nodes = element.nodesOfBody(body);
  const std::vector<int>& points = element.surface().bodies()[body].points;
  const double trapezoidal =
      solution.forceDensity(kAll, points).colwise().norm().dot(mesh.pointAreas());
  const double exact =
      solution.flow.density(kAll, nodes).colwise().norm().dot(element.weights()(nodes));
  return trapezoidal > 0 ? exact / trapezoidal : 1;
}

// Samples a body's discretization on its repaired mesh, and subdivides that mesh as needed.
class Subdivider {
 public:
  Subdivider(const Solution& solution, ValueColumns values, int body, BodySamples& samples)
      : solution_(solution),
        flat_(solution.origin->flat()),
        body_(body),
        solved_(solution.flow.surface(), body, std::move(values)),
        samples_(samples),

        ownPoints_(samples.shown.mesh.pointCount()),
        spacings_((kFinestEdge * kFinestEdge * spacingSquares()).cwiseSqrt()),
        unresolved_(solved_.mesh.pointCount()) {
    std::iota(unresolved_.begin(), unresolved_.end(), 0);
    findScales(solution.velocity(kAll, solution.flow.surface().bodies()[body].points).norm());
  }

  void run() {
    constexpr int kMostRounds = 16;
    const TriangleMesh& mesh = samples_.shown.mesh;
    const int mostTriangles = mesh.triangleCount() + 4 * solved_.mesh.triangleCount();
    std::optional<MeshEditor> editor;
    sample();
    for (int round = 0; round < kMostRounds && mesh.triangleCount() < mostTriangles; ++round) {
      const std::set<MeshEditor::Edge> edges = edgesToSplit();
      if (edges.empty()) break;
      if (!editor) editor.emplace(mesh, flat_.creaseAngles[body_]);
      editor->split({edges.begin(), edges.end()});
      if (editor->triangleCount() == mesh.triangleCount()) break;
      samples_.shown = editor->result();
      sample();
    }
    conserveLoad();
  }

 private:
  // Twice the area of the largest of the discretization's triangles at each of its points.
  Eigen::VectorXd spacingSquares() const {
    Eigen::VectorXd squares = Eigen::VectorXd::Zero(solved_.mesh.pointCount());
    for (int t = 0; t < solved_.mesh.triangleCount(); ++t) {
      for (const int i : solved_.mesh.triangles.col(t))
        squares[i] = std::max(squares[i], 2 * solved_.mesh.area(t));
    }
    return squares;
  }

  // The magnitudes of the slip, the shear stress and the variation of the normal stress.
  static Vec3 sizesOf(const Values& values) {
    return {values.segment<3>(Row::kVelocity).norm(), values.segment<3>(Row::kShearStress).norm(),
            std::abs(values[Row::kNormalStress])};
  }

  void findScales(double speed) {
    Eigen::VectorXd weights = solved_.mesh.pointAreas();
    weights /= weights.sum();
    mean_[Row::kNormalStress] = weights.dot(solved_.values.row(Row::kNormalStress));
    for (Index i = 0; i < weights.size(); ++i) {
      const Vec3 sizes = sizesOf(solved_.values.col(i) - mean_);
      scales_[0] = std::max(scales_[0], sizes[0]);
      scales_.tail<2>() += weights[i] * sizes.tail<2>();
    }
    // A field that nearly vanishes is only noise, so each scale has a lower bound.
    scales_[2] = std::max(scales_[2], scales_[1]);
    scales_[1] = std::max(scales_[1], 1e-3 * scales_[2]);
    scales_[0] = std::max(scales_[0], 1e-9 * speed);
  }

  void sample() {
    TriangleMesh& mesh = samples_.shown.mesh;
    const Index before = plain_.cols();
    plain_.conservativeResize(Eigen::NoChange, mesh.pointCount());
    places_.conservativeResize(3, mesh.pointCount());
    samples_.cellOfPoint.resize(mesh.pointCount());
    parallelRanges(mesh.pointCount() - before, 64, [&](Index begin, Index end) {
      for (Index i = before + begin; i < before + end; ++i) {
        const SurfaceInterpolant::Sample found = solved_.at(mesh.points.col(i));
        plain_.col(i) = found.values;
        places_.col(i) = i < ownPoints_ ? Vec3(mesh.points.col(i)) : found.place;
        samples_.cellOfPoint[i] = found.cell;
      }
    });
    mesh.points = places_;
    samples_.values = plain_;
    sampleBesideSingularities();
  }

  // Near a singular point, the traction varies as the distance to a power of about −1/3 to −1/2.
  // Its value an eighth of the way across a triangle then gives the linear interpolant about the
  // right integral.
  void sampleBesideSingularities() {
    const TriangleMesh& mesh = samples_.shown.mesh;
    const std::vector<int>& triangles = flat_.surface->bodies()[body_].triangles;
    singular_ = singularPoints(mesh, [&](int t) {
      return flat_.surface->shellOfTriangle()[triangles[samples_.shown.sourceOfTriangle[t]]] ==
             kOpenSheet;
    });
    constexpr Index kStresses = Row::kNormal - Row::kForceDensity;
    auto stresses = samples_.values.middleRows<kStresses>(Row::kForceDensity);
    Eigen::VectorXd areas = Eigen::VectorXd::Zero(mesh.pointCount());
    for (int t = 0; t < mesh.triangleCount(); ++t) {
      for (const int i : mesh.triangles.col(t)) {
        if (!singular_[i]) continue;
        const Vec3 point = mesh.points.col(i);
        const Values beside = solved_.at(point + 1.5 / 8 * (mesh.centroid(t) - point)).values;
        areas[i] += mesh.area(t);
        stresses.col(i) += mesh.area(t) / areas[i] *
                           (beside.segment<kStresses>(Row::kForceDensity) - stresses.col(i));
      }
    }
  }

  // The traction minus the contribution of the mean pressure.
  Vectors varyingTraction(const Eigen::Ref<const Eigen::MatrixXd>& values) const {
    return values.middleRows<3>(Row::kTraction) -
           mean_[Row::kNormalStress] * values.middleRows<3>(Row::kNormal);
  }

  // Scales the tractions at the singular points, where no finite value is correct, so that the
  // integral of the traction's magnitude over the mesh matches that of the discretization.
  void conserveLoad() {
    const Vectors tractions = varyingTraction(samples_.values);
    const Eigen::VectorXd loads =
        samples_.shown.mesh.pointAreas().cwiseProduct(tractions.colwise().norm().transpose());
    double singularLoad = 0;
    for (Index i = 0; i < loads.size(); ++i) singularLoad += singular_[i] ? loads[i] : 0;
    if (singularLoad == 0) return;
    const double wanted =
        quadratureFactorOf(solution_, body_, solved_.mesh) *
        varyingTraction(solved_.values).colwise().norm().dot(solved_.mesh.pointAreas());
    const double change = std::clamp((wanted - loads.sum()) / singularLoad, -0.5, 0.5);
    for (Index i = 0; i < loads.size(); ++i) {
      if (!singular_[i]) continue;
      auto own = samples_.values.col(i);
      own.segment<3>(Row::kForceDensity) -= change * tractions.col(i);
      own.segment<3>(Row::kTraction) += change * tractions.col(i);
      own.segment<3>(Row::kShearStress) *= 1 + change;
      own[Row::kNormalStress] += change * (own[Row::kNormalStress] - mean_[Row::kNormalStress]);
    }
  }

  // The longest edge of each triangle that misrepresents the fields at a point of the
  // discretization.
  std::set<MeshEditor::Edge> edgesToSplit() {
    const TriangleMesh& mesh = samples_.shown.mesh;
    double longest = 0;
    for (int t = 0; t < mesh.triangleCount(); ++t) longest = std::max(longest, mesh.longestEdge(t));
    const auto isResolved = [&](int i) { return spacings_[i] >= longest; };
    unresolved_.erase(std::remove_if(unresolved_.begin(), unresolved_.end(), isResolved),
                      unresolved_.end());
    if (unresolved_.empty()) return {};
    const TriangleTree tree(mesh);
    std::vector<int> coarse(unresolved_.size(), -1);
    parallelRanges(count(unresolved_), 256, [&](Index begin, Index end) {
      for (Index k = begin; k < end; ++k) coarse[k] = tooCoarseAt(unresolved_[k], tree);
    });
    coarse.erase(std::remove(coarse.begin(), coarse.end(), -1), coarse.end());
    return longestEdgesFrom(mesh, std::move(coarse));
  }

  // The triangle nearest to a point of the discretization, or −1 if that triangle is fine enough.
  int tooCoarseAt(int point, const TriangleTree& tree) const {
    const TriangleMesh& mesh = samples_.shown.mesh;
    const TriangleTree::Nearest nearest = tree.nearest(solved_.mesh.points.col(point));
    if (mesh.longestEdge(nearest.triangle) <= spacings_[point]) return -1;
    const Vec3 weights = barycentric(mesh.corners(nearest.triangle), nearest.point);
    Values error = solved_.values.col(point);
    const Vec3 sizes = sizesOf(error - mean_).cwiseMax(scales_);
    for (int k = 0; k < 3; ++k)
      error -= weights[k] * samples_.values.col(mesh.triangles(k, nearest.triangle));
    return (sizesOf(error).array() > kVisibleError * sizes.array()).any() ? nearest.triangle : -1;
  }

  const Solution& solution_;
  const CombinedSurface& flat_;
  int body_;
  SurfaceInterpolant solved_;
  BodySamples& samples_;

  int ownPoints_;
  // The length below which no edge is split, at each point of the discretization.
  Eigen::VectorXd spacings_;
  std::vector<int> unresolved_;  // the points at which an edge may still exceed `spacings_`
  std::vector<bool> singular_;   // for each point of the output mesh
  Values mean_ = Values::Zero();
  Vec3 scales_ = Vec3::Zero();
  ValueColumns plain_;  // the values at the points, before the correction near singularities
  Vectors places_;
};

void removeShearInCorners(const CombinedSurface& flat, int body, BodySamples& samples) {
  const TriangleMesh& mesh = samples.shown.mesh;
  const std::vector<int>& triangles = flat.surface->bodies()[body].triangles;
  const std::vector<bool> inCorner =
      pointsInCorners(mesh, TriangleTree(mesh), flat.creaseAngles[body], [&](int t) {
        return wallPartOf(*flat.surface, triangles[samples.shown.sourceOfTriangle[t]]);
      });
  for (int i = 0; i < mesh.pointCount(); ++i) {
    if (!inCorner[i]) continue;
    auto own = samples.values.col(i);
    own.segment<3>(Row::kTraction) -= own.segment<3>(Row::kShearStress);
    own.segment<3>(Row::kShearStress).setZero();
  }
}

}  // namespace

BodySamples::BodySamples(const Solution& solution, const Vectors& normals, int body) {
  const CombinedSurface& flat = solution.origin->flat();
  shown.mesh = meshOfBody(*flat.surface, body);
  shown.sourceOfTriangle.resize(shown.mesh.triangleCount());
  std::iota(shown.sourceOfTriangle.begin(), shown.sourceOfTriangle.end(), 0);
  if (&flat != solution.origin.get() && flat.surface->isChannelBody(body)) {
    Subdivider(solution, valuesOnBody(solution, tractionToInterpolate(solution), normals, body),
               body, *this)
        .run();
    removeShearInCorners(flat, body, *this);
  } else if (&flat != solution.origin.get()) {
    Subdivider(solution, valuesOnBody(solution, solution.traction, normals, body), body, *this)
        .run();
  } else {
    values = valuesOnBody(solution, solution.traction, normals, body);
    cellOfPoint.resize(shown.mesh.pointCount());
    for (int t = 0; t < shown.mesh.triangleCount(); ++t) {
      for (const int i : shown.mesh.triangles.col(t))
        cellOfPoint[i] = flat.surface->bodies()[body].triangles[t];
    }
  }
  values.middleRows<3>(Row::kVelocity) += solution.flow.motions[body].atEach(shown.mesh.points);
}

}  // namespace stokeslet
