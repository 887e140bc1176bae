#include "geometry/mesh/copies.h"

#include "linalg/decompositions.h"

#include <algorithm>
#include <map>

namespace stokeslet {
namespace {

// The first point and the first triangle of a component of an input.
struct PieceStart {
  int point;
  int triangle;
};

// The start of each component, followed by the end of the mesh. A component starts where no earlier
// triangle shares a point with any later one.
std::vector<PieceStart> componentStarts(const SurfaceInput& input) {
  const TriangleMesh& mesh = input.mesh;
  const int triangles = mesh.triangleCount();
  std::vector<PieceStart> starts{{0, 0}};
  std::vector<int> lowestToCome(input.split ? triangles + 1 : 0, mesh.pointCount());
  for (int t = count(lowestToCome) - 2; t >= 0; --t)
    lowestToCome[t] = std::min(lowestToCome[t + 1], mesh.triangles.col(t).minCoeff());
  for (int t = 1, highest = 0; input.split && t < triangles; ++t) {
    highest = std::max(highest, mesh.triangles.col(t - 1).maxCoeff());
    if (highest < lowestToCome[t]) starts.push_back({highest + 1, t});
  }
  starts.push_back({mesh.pointCount(), triangles});
  return starts;
}

// Extracts one component. `nextCell` is the first of the input's Lagrange elements that no earlier
// component has taken.
SurfaceInput pieceOf(const SurfaceInput& input, PieceStart from, PieceStart to, int& nextCell) {
  SurfaceInput piece{
      {input.mesh.points.middleCols(from.point, to.point - from.point),
       input.mesh.triangles.middleCols(from.triangle, to.triangle - from.triangle).array() -
           from.point},
      input.fluidSide,
      input.split,
      input.rounding,
      input.geometry,
      input.featureAngle};
  piece.shape = input.shape;
  for (; nextCell < count(input.cells) && input.cells[nextCell].firstTriangle < to.triangle;
       ++nextCell) {
    LagrangeCell& cell = piece.cells.emplace_back(input.cells[nextCell]);
    cell.firstTriangle -= from.triangle;
    for (int& point : cell.points) point -= from.point;
  }
  return piece;
}

bool hasOwnCells(const SurfaceInput& piece) {
  return std::all_of(piece.cells.begin(), piece.cells.end(), [&](const LagrangeCell& cell) {
    const auto isOwn = [&](int point) { return point >= 0 && point < piece.mesh.pointCount(); };
    return cell.firstTriangle >= 0 && cell.places.size() == 0 &&
           std::all_of(cell.points.begin(), cell.points.end(), isOwn);
  });
}

// A bound on the rounding error in the position of a point.
double noiseOf(const SurfaceInput& piece) {
  return piece.rounding * piece.mesh.points.cwiseAbs().maxCoeff();
}

bool isMadeAlike(const SurfaceInput& a, const SurfaceInput& b) {
  const auto sameCell = [](const LagrangeCell& x, const LagrangeCell& y) {
    return x.form == y.form && x.points == y.points && x.weights.size() == y.weights.size();
  };
  return a.fluidSide == b.fluidSide && a.split == b.split && a.creaseAngle() == b.creaseAngle() &&
         a.shape.kind == b.shape.kind && a.mesh.triangles == b.mesh.triangles &&
         std::equal(a.cells.begin(), a.cells.end(), b.cells.begin(), b.cells.end(), sameCell);
}

// The placement that maps `shape` onto `piece`, if there is one. Both must have the same numbers of
// points and triangles.
std::optional<Placement> placementOf(const SurfaceInput& piece, const SurfaceInput& shape,
                                     double size, bool ofAnySize) {
  const Vectors& from = shape.mesh.points;
  const Vectors& points = piece.mesh.points;
  Placement found{points.rowwise().mean()};
  if (ofAnySize) found.scale = size / from.norm();
  const double slack = 4 * (noiseOf(piece) + found.scale * noiseOf(shape)) +
                       1e-12 * found.scale * from.cwiseAbs().maxCoeff();
  for (Index i = 0; i < from.cols(); i += 1 + from.cols() / 5) {
    if (std::abs((points.col(i) - found.position).norm() - found.scale * from.col(i).norm()) >
        2 * slack)
      return std::nullopt;
  }
  if (!isMadeAlike(piece, shape)) return std::nullopt;
  found.rotation = bestRotation(from, points);
  if (!((found.ofEach(from) - points).cwiseAbs().maxCoeff() <= slack)) return std::nullopt;
  return found;
}

bool isPlainInput(const SurfaceInput* input) {
  const TriangleMesh& mesh = input->mesh;
  return !input->isChannel() && !input->deviation && mesh.triangleCount() > 0 &&
         mesh.triangles.minCoeff() >= 0 && mesh.triangles.maxCoeff() < mesh.pointCount() &&
         mesh.points.allFinite();
}

class CopyFinder {
 public:
  explicit CopyFinder(bool ofAnySize) : ofAnySize_(ofAnySize) {}

  void add(SurfaceInput piece, int input, PieceStart start) {
    Vectors& points = piece.mesh.points;
    const Vec3 mean = points.rowwise().mean();
    const double size = (points.colwise() - mean).norm();
    std::vector<int>& alike = byCounts_[{piece.mesh.pointCount(), piece.mesh.triangleCount()}];
    for (const int shape : alike) {
      if (const auto placement = placementOf(piece, copies.shapes[shape], size, ofAnySize_))
        return copies.bodies.push_back({shape, input, start.point, start.triangle, *placement});
    }
    const double noise = noiseOf(piece);
    points.colwise() -= mean;
    if (size > 0) piece.rounding = std::max(piece.rounding, noise / points.cwiseAbs().maxCoeff());
    alike.push_back(count(copies.shapes));
    copies.bodies.push_back({alike.back(), input, start.point, start.triangle, {mean}});
    copies.shapes.push_back(std::move(piece));
  }

  Copies copies;

 private:
  bool ofAnySize_;
  std::map<std::pair<int, int>, std::vector<int>> byCounts_;
};

}  // namespace

std::optional<Copies> findCopies(const std::vector<const SurfaceInput*>& inputs, int least,
                                 bool ofAnySize) {
  const auto splits = [](const SurfaceInput* input) { return input->split; };
  if (count(inputs) < least && std::none_of(inputs.begin(), inputs.end(), splits))
    return std::nullopt;
  if (!std::all_of(inputs.begin(), inputs.end(), isPlainInput)) return std::nullopt;
  CopyFinder finder(ofAnySize);
  for (int i = 0; i < count(inputs); ++i) {
    const std::vector<PieceStart> starts = componentStarts(*inputs[i]);
    int nextCell = 0;
    for (int p = 0; p + 1 < count(starts); ++p) {
      SurfaceInput piece = pieceOf(*inputs[i], starts[p], starts[p + 1], nextCell);
      // Such components are the separate polygons of a mesh that has not been welded yet.
      const bool loose = piece.split && piece.mesh.pointCount() > piece.mesh.triangleCount() + 1;
      if (loose || !hasOwnCells(piece)) return std::nullopt;
      finder.add(std::move(piece), i, starts[p]);
    }
  }
  if (count(finder.copies.bodies) < least) return std::nullopt;
  return std::move(finder.copies);
}

}  // namespace stokeslet
