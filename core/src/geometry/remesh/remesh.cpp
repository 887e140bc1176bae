#include "geometry/remesh/remesh.h"

#include <algorithm>
#include <cmath>

#include "base/memory.h"

namespace stokeslet {
namespace {

// Splits, collapses, flips and relaxes in turn, after Botsch and Kobbelt.
class Remesher {
 public:
  Remesher(const TriangleMesh& mesh, const RemeshOptions& options, double length, double finest)
      : editor_(mesh, options.featureAngle, 3),
        length_(length),
        finest_(finest),
        atSharp_(length / (1 + 2 * options.grading)),
        largestTurn_(options.edgeLength > 0 ? 0.5 : 0.35) {}

  Remeshed run(const Progress& progress) {
    constexpr int kRounds = 8;
    for (int round = 0; round < kRounds; ++round) {
      editor_.withoutCrossing([&] {
        takeRound(round == 0, progress.part(1.0 * round / kRounds, (round + 1.0) / kRounds));
        if (round + 1 == kRounds) editor_.flipEdges();
      });
    }
    return editor_.result();
  }

 private:
  void takeRound(bool first, const Progress& progress) {
    for (int pass = 0; pass < 40; ++pass) {
      progress.report(0);
      chooseSizes();
      if (!splitLongEdges() || !first) break;
    }
    for (int pass = 0; pass < 20 && collapseShortEdges(); ++pass) progress.report(0.5);
    for (int pass = 0; pass < 2; ++pass) {
      editor_.flipEdges();
      for (int i = 0; i < count(editor_.points()); ++i) editor_.relax(i);
    }
  }

  // The edge length that the curvature along side `k` calls for. With `across`, only the component
  // of the bulge normal to the triangle counts.
  double sizeForCurvature(int triangle, int k, bool across) const {
    const SmoothSurface& surface = editor_.surface();
    const Vec3 bulge = surface.bulges().col(surface.edges().at(triangle, k));
    const double height =
        across ? std::abs(bulge.dot(surface.mesh().normal(triangle))) : bulge.norm();
    const double radius = std::pow(surface.mesh().edgeLength(triangle, k), 2) / (8 * height);
    return std::clamp(largestTurn_ * radius, finest_, length_);
  }

  void chooseSizes() {
    std::vector<MeshEditor::Point>& points = editor_.points();
    for (MeshEditor::Point& point : points) {
      point.size = length_;
      for (int k = 0; k < 3; ++k) {
        const bool onSide = point.place.weights[(k + 2) % 3] == 0;
        point.size = std::min(point.size, sizeForCurvature(point.place.triangle, k, !onSide));
      }
    }
    for (const auto& [edge, curve] : editor_.creases()) {
      if (!editor_.surface().features().sharp[curve]) continue;
      for (const int end : {edge.first, edge.second})
        points[end].size = std::min(points[end].size, atSharp_);
    }
    constexpr double kGrowth = 0.4;
    const std::vector<MeshEditor::Edge> edges = editor_.edges();
    for (int sweep = 0; sweep < 8; ++sweep) {
      for (const auto& [a, b] : edges) {
        const double limit =
            std::min(points[a].size, points[b].size) + kGrowth * editor_.length({a, b});
        for (const int end : {a, b}) points[end].size = std::min(points[end].size, limit);
      }
    }
  }

  double sizeOf(const MeshEditor::Edge& edge) {
    return (editor_.points()[edge.first].size + editor_.points()[edge.second].size) / 2;
  }

  bool splitLongEdges() {
    std::vector<MeshEditor::Edge> edges = editor_.edges();
    const auto fits = [&](const MeshEditor::Edge& edge) {
      return editor_.length(edge) <= 1.4 * sizeOf(edge);
    };
    edges.erase(std::remove_if(edges.begin(), edges.end(), fits), edges.end());
    requireMemory(2000.0 * count(edges), "The new mesh", "Raise the EdgeLength.");
    editor_.split(edges);
    editor_.flipEdges();
    return !edges.empty();
  }

  bool collapseShortEdges() {
    std::vector<MeshEditor::Edge> edges = editor_.edges();
    const auto fits = [&](const MeshEditor::Edge& edge) {
      return editor_.length(edge) >= 0.72 * sizeOf(edge);
    };
    edges.erase(std::remove_if(edges.begin(), edges.end(), fits), edges.end());
    std::stable_sort(edges.begin(), edges.end(), [&](const auto& a, const auto& b) {
      return editor_.length(a) < editor_.length(b);
    });
    int done = 0;
    for (const auto& [a, b] : edges) {
      const double longest = 1.4 * sizeOf({a, b});
      if (editor_.collapse(b, a, longest) || editor_.collapse(a, b, longest)) ++done;
    }
    return 20 * done > editor_.triangleCount();
  }

  MeshEditor editor_;
  double length_;
  double finest_;  // the shortest edge that curvature can call for
  double atSharp_;
  double largestTurn_;  // the largest rotation of the normal along one edge, in radians
};

}  // namespace

Remeshed remesh(const TriangleMesh& mesh, const RemeshOptions& options, const Progress& progress) {
  validate(mesh);
  requireNonNegative(options.edgeLength, "EdgeLength");
  if (!(options.grading >= 0 && options.grading <= 10)) {
    throw InputError(message("Grading is ", options.grading, ". Set it between 0 and 10."));
  }
  const double unitTriangles = mesh.pointAreas().sum() / (std::sqrt(3.0) / 4);
  const double automatic = std::sqrt(unitTriangles / 2000);
  const double length = options.edgeLength > 0 ? options.edgeLength : automatic;
  const double triangles = unitTriangles / (length * length);
  if (triangles > 5e6) {
    throw InputError(message("EdgeLength ", length, " would give ", triangles,
                             " triangles, and the limit is 5 million. Raise the EdgeLength."));
  }
  // A thin part must not collapse, however long the requested edges are.
  return Remesher(mesh, options, length, std::min(length / 10, automatic)).run(progress);
}

}  // namespace stokeslet
