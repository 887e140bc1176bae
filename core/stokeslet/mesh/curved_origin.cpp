#include "stokeslet/mesh/curved_origin.h"

namespace stokeslet {

Shape::Chart chartOfPiece(const Shape& shape, const Piece& piece) {
  const Shape::Chart& whole = shape.charts()[piece.chart];
  Shape::Chart chart = whole;
  chart.corners = piece.form.corners;
  for (int k = 0; k < 4; ++k) {
    const int side = k < chart.corners ? piece.sides[k] : -1;
    chart.bends[k] = side < 0 ? 0 : whole.bends[side];
    chart.lowFaces[k] = side < 0 ? 0 : whole.lowFaces[side];
    chart.reachDoubts[k] = side < 0 ? 0 : whole.reachDoubts[side];
  }
  return chart;
}

Shape::Chart CurvedOrigin::chartOf(int cell) const {
  return chartOfPiece(*shapes_->ofInput[pieces_[cell].input], pieces_[cell]);
}

Vectors CurvedOrigin::interpolationDoubts(const Vectors& field) const {
  std::vector<Vectors> ofCharts;
  for (int input = 0, first = 0; input < count(places_); first += count(places_[input++])) {
    const Shape& shape = *shapes_->ofInput[input];
    const auto own = field.middleCols(first, count(places_[input]));
    ofCharts.emplace_back(Vectors::Zero(3, count(shape.charts())));
    if (own.isZero(0)) continue;
    // Each of the mesh's points takes back the value that lies nearest to it.
    const TriangleMesh& mesh = flat().parts[input].mesh;
    Vectors given = Vectors::Zero(3, mesh.pointCount());
    Eigen::VectorXd nearness = Eigen::VectorXd::Zero(mesh.pointCount());
    for (int i = 0; i < own.cols(); ++i) {
      const ChartPlace& at = places_[input][i];
      const SurfacePoint place = shape.onMesh(at, shape.pointAt(at));
      for (int k = 0; k < 3; ++k) {
        const int point = mesh.triangles(k, place.triangle);
        if (place.weights[k] <= nearness[point]) continue;
        nearness[point] = place.weights[k];
        given.col(point) = own.col(i);
      }
    }
    ofCharts.back() = shape.interpolationDoubts(given);
  }
  Vectors doubts(3, count(pieces_));
  for (int c = 0; c < count(pieces_); ++c)
    doubts.col(c) = ofCharts[pieces_[c].input].col(pieces_[c].chart);
  return doubts;
}

}  // namespace stokeslet
