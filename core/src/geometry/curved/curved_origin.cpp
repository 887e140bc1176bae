#include "geometry/curved/curved_origin.h"

namespace stokeslet {

Shape::Chart chartOfSubElement(const Shape& shape, const SubElement& subElement) {
  const Shape::Chart& whole = shape.charts()[subElement.chart];
  Shape::Chart chart = whole;
  chart.corners = subElement.form.corners;
  for (int k = 0; k < 4; ++k) {
    const int side = k < chart.corners ? subElement.sides[k] : -1;
    chart.bends[k] = side < 0 ? 0 : whole.bends[side];
    chart.lowFaces[k] = side < 0 ? 0 : whole.lowFaces[side];
    chart.reachUncertainties[k] = side < 0 ? 0 : whole.reachUncertainties[side];
  }
  return chart;
}

Shape::Chart CurvedOrigin::chartOf(int cell) const {
  return chartOfSubElement(*shapes_->ofInput[subElements_[cell].input], subElements_[cell]);
}

Vectors CurvedOrigin::interpolationUncertainties(const Vectors& field) const {
  std::vector<Vectors> ofCharts;
  for (int input = 0, first = 0; input < count(places_); first += count(places_[input++])) {
    const Shape& shape = *shapes_->ofInput[input];
    const auto own = field.middleCols(first, count(places_[input]));
    ofCharts.emplace_back(Vectors::Zero(3, count(shape.charts())));
    if (own.isZero(0)) continue;
    // Recover the field on the repaired mesh: each of its points takes the nearest value.
    const TriangleMesh& mesh = flat().parts[input].mesh;
    Vectors given = Vectors::Zero(3, mesh.pointCount());
    Eigen::VectorXd nearness = Eigen::VectorXd::Zero(mesh.pointCount());
    for (int i = 0; i < own.cols(); ++i) {
      const ChartPoint& at = places_[input][i];
      const SurfacePoint place = shape.onMesh(at, shape.pointAt(at));
      for (int k = 0; k < 3; ++k) {
        const int point = mesh.triangles(k, place.triangle);
        if (place.weights[k] <= nearness[point]) continue;
        nearness[point] = place.weights[k];
        given.col(point) = own.col(i);
      }
    }
    ofCharts.back() = shape.interpolationUncertainties(given);
  }
  Vectors uncertainties(3, count(subElements_));
  for (int c = 0; c < count(subElements_); ++c)
    uncertainties.col(c) = ofCharts[subElements_[c].input].col(subElements_[c].chart);
  return uncertainties;
}

}  // namespace stokeslet
