#include "stokeslet/base/parallel.h"
#include "stokeslet/mesh/combine.h"
#include "stokeslet/mesh/face_tiling.h"
#include "stokeslet/mesh/mesh_shape.h"
#include "stokeslet/mesh/weld.h"

namespace stokeslet {
namespace {

class ChannelShape : public MeshShape {
 public:
  ChannelShape(const SurfaceInput& input, const RepairedMesh& part, double longest)
      : MeshShape(part.mesh, input.creaseAngle()), relief_(smooth()) {
    searchForPlaces();
    const std::vector<FlatFace> faces =
        findFlatFaces(smooth(), coordinateNoise(mesh(), input.rounding));
    const FaceTiler tiler(smooth(), tree(), longest);
    std::vector<std::vector<Tile>> ofFaces(faces.size());
    parallelFor(count(faces), [&](Index f) { ofFaces[f] = tiler.tilesOf(faces[f]); });
    for (int f = 0; f < count(faces); ++f) {
      const double doubt = heightDoubtOf(faces[f]);
      for (const Tile& tile : ofFaces[f]) addChart(tile, faces[f].triangles[0], doubt);
    }
  }

  Vec3 pointAt(const ChartPlace& at) const override { return tiles_[at.chart].pointAt(at.place); }

 private:
  double heightDoubtOf(const FlatFace& face) const {
    double area = 0;
    double sum = 0;
    for (const int t : face.triangles) {
      area += mesh().area(t);
      sum += mesh().area(t) * relief_.heightDoubt[t];
    }
    return sum / area;
  }

  // The traction is not singular in a corner that the fluid fills.
  bool isNook(int edge) const {
    const Edges::Uses uses = smooth().edges()[edge];
    return uses.size() > 2 ||
           (uses.size() == 2 && inwardOf(mesh(), uses[1]).dot(mesh().normal(uses[0].triangle)) > 0);
  }

  void addChart(const Tile& tile, int triangle, double heightDoubt) {
    Chart chart{tile.part.form.corners, 1, triangle, {}, heightDoubt};
    for (const Tile::Side& side : tile.sides) chart.order = side.bulge.isZero(0) ? chart.order : 2;
    std::array<bool, 4> nooks{};
    for (int k = 0; k < chart.corners; ++k) {
      if (tile.part.sides[k] < 0) continue;
      const Tile::Side& side = tile.sides[tile.part.sides[k]];
      if (side.triangle < 0) continue;
      const int edge = smooth().edges().at(side.triangle, side.corner);
      nooks[k] = smooth().features().sharp[edge] && isNook(edge);
      if (nooks[k]) continue;
      chart.bends[k] = bendAt(edge);
      chart.reachDoubts[k] = relief_.reachDoubt(side.corner, side.triangle);
    }
    chart.spansWall = chart.corners == 4 && ((nooks[0] && nooks[2]) || (nooks[1] && nooks[3]));
    charts_.push_back(chart);
    tiles_.push_back(tile);
  }

  Relief relief_;
  std::vector<Tile> tiles_;
};

}  // namespace

std::unique_ptr<Shape> channelShape(const SurfaceInput& input, const RepairedMesh& part,
                                    bool fewCharts) {
  if (!input.isChannel()) return nullptr;
  // Longer cells act on each other too weakly at their nodes, unless their ends happen to line up.
  return std::make_unique<ChannelShape>(input, part, fewCharts ? 4 : 1.5);
}

}  // namespace stokeslet
