#include "base/parallel.h"
#include "geometry/curved/mesh_shape.h"
#include "geometry/ports/face_tiling.h"
#include "geometry/repair/weld.h"
#include "geometry/smooth/chord_points.h"

namespace stokeslet {
namespace {

double heightUncertaintyOf(const TriangleMesh& mesh, const ShapeDeviation& deviation,
                           const FlatFace& face) {
  double area = 0;
  double sum = 0;
  for (const int t : face.triangles) {
    area += mesh.area(t);
    sum += mesh.area(t) * deviation.heightUncertainty[t];
  }
  return sum / area;
}

// Whether an edge is a concave corner as seen from the fluid. The traction is not singular there.
bool isConcaveCorner(const SmoothSurface& wall, int edge) {
  const Edges::Uses uses = wall.edges()[edge];
  return uses.size() > 2 ||
         (uses.size() == 2 &&
          inwardOf(wall.mesh(), uses[1]).dot(wall.mesh().normal(uses[0].triangle)) > 0);
}

Shape::Chart chartOf(const SmoothSurface& wall, const ShapeDeviation& deviation, const Tile& tile) {
  Shape::Chart chart{tile.part.form.corners, 1};
  for (const Tile::Side& side : tile.sides) chart.order = side.bulge.isZero(0) ? chart.order : 2;
  std::array<bool, 4> nooks{};
  for (int k = 0; k < chart.corners; ++k) {
    if (tile.part.sides[k] < 0) continue;
    const Tile::Side& side = tile.sides[tile.part.sides[k]];
    if (side.triangle < 0) continue;
    const int edge = wall.edges().at(side.triangle, side.corner);
    nooks[k] = wall.features().sharp[edge] && isConcaveCorner(wall, edge);
    if (nooks[k]) continue;
    chart.bends[k] = bendAtEdge(wall, edge);
    chart.reachUncertainties[k] = deviation.reachUncertainty(side.corner, side.triangle);
  }
  chart.spansWall = chart.corners == 4 && ((nooks[0] && nooks[2]) || (nooks[1] && nooks[3]));
  return chart;
}

class ChannelShape : public MeshShape {
 public:
  ChannelShape(const SurfaceInput& input, const RepairedMesh& part, double longest)
      : MeshShape(part.mesh, input.creaseAngle()) {
    searchForPlaces();
    const RetriangulatedMesh samples = withoutChordPoints(smooth(), input.rounding);
    const SmoothSurface wall(samples.mesh, input.creaseAngle());
    const ShapeDeviation deviation(wall);
    const TriangleTree tree(samples.mesh);
    const std::vector<FlatFace> faces =
        findFlatFaces(wall, coordinateNoise(mesh(), input.rounding));
    const FaceTiler tiler(wall, tree, longest);
    std::vector<std::vector<Tile>> ofFaces(faces.size());
    parallelFor(count(faces), [&](Index f) { ofFaces[f] = tiler.tilesOf(faces[f]); });
    for (int f = 0; f < count(faces); ++f) {
      const double uncertainty = heightUncertaintyOf(samples.mesh, deviation, faces[f]);
      for (const Tile& tile : ofFaces[f]) {
        Chart& chart = charts_.emplace_back(chartOf(wall, deviation, tile));
        chart.triangle = samples.sourceTriangle[faces[f].triangles[0]];
        chart.heightUncertainty = uncertainty;
        tiles_.push_back(tile);
      }
    }
  }

  Vec3 pointAt(const ChartPoint& at) const override { return tiles_[at.chart].pointAt(at.place); }

 private:
  std::vector<Tile> tiles_;
};

}  // namespace

std::unique_ptr<Shape> channelShape(const SurfaceInput& input, const RepairedMesh& part,
                                    bool fewCharts) {
  if (!input.isChannel()) return nullptr;
  // Longer elements are coupled too weakly at their nodes, unless their ends happen to line up.
  return std::make_unique<ChannelShape>(input, part, fewCharts ? 4 : 1.5);
}

}  // namespace stokeslet
