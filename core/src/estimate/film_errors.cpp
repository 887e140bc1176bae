#include "estimate/film_errors.h"

#include <algorithm>
#include <cmath>

#include "element/film.h"
#include "fmm/discretization.h"

namespace stokeslet {
namespace {

// The pressure slope on an element: the standard deviation of its nodal pressures divided by that
// of its nodes' positions.
double pressureSlopeOn(const Element& element, int cell, const Vectors& density,
                       const Vectors& normals) {
  const std::vector<int> shapes = element.shapesOf({cell});
  Eigen::Matrix4Xd values(4, count(shapes));
  for (int k = 0; k < count(shapes); ++k) {
    const int node = element.nodeOfShape()[shapes[k]];
    values.col(k) << element.nodes().col(node),
        density.col(node).dot(normals.col(node).normalized());
  }
  const Eigen::VectorXd areas = element.shapeAreas()(shapes);
  values.colwise() -= Eigen::Vector4d(values * areas / areas.sum());
  const Eigen::Vector4d squares = values.cwiseAbs2() * areas;
  return std::sqrt(squares[3] / squares.head<3>().sum());
}

}  // namespace

// The load on a film is its width times the slope of its pressure.
void addFilmErrors(const Flow& flow, ErrorEstimate& estimate) {
  constexpr double kWidest = 1;
  // The measured error for spheres on the plane wall and on each other was 0.06 to 0.4 of that
  // load.
  constexpr double kUncertainty = 0.45;
  const Element& element = flow.discretization->element();
  const std::vector<FilmShape> films = shapesInFilms(element, kWidest);
  if (films.empty()) return;
  const Surface& surface = flow.surface();
  const Vectors normals = element.sumCells(element.weighNormals());
  std::vector<double> slopes(surface.cellCount(), -1);
  for (const FilmShape& film : films) {
    double& slope = slopes[film.cell];
    if (slope < 0) slope = pressureSlopeOn(element, film.cell, flow.density, normals);
    const double force = kUncertainty * film.weight * std::pow(1 - film.gap / kWidest, 2) *
                         film.spacing * slope * element.shapeAreas()[film.shape];
    const int b = surface.bodyOfTriangle()[surface.firstTriangleOf(film.cell)];
    const Vec3 place = element.nodes().col(element.nodeOfShape()[film.shape]);
    estimate.absoluteErrors.col(b).head<2>() +=
        force * Vec2(1, (place - flow.motions[b].center).norm());
    const Vec2 sizes = estimate.sizes.col(b).head<2>();
    if (sizes.minCoeff() == 0) continue;
    const double arm = (place - surface.bodies()[b].centroid).norm();
    const double relative = force * std::max(1 / sizes[0], arm / sizes[1]);
    estimate.ofBody[b] += relative;
    estimate.share[film.cell] += relative;
  }
}

}  // namespace stokeslet
