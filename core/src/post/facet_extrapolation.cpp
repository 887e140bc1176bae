#include <algorithm>
#include <cmath>

#include "geometry/mesh/combine.h"
#include "geometry/smooth/features.h"
#include "post/near_surface_extrapolation.h"

namespace stokeslet {
namespace {

// The depth of the extrapolation layer, in triangle widths. At a smaller depth the facets show in
// the fields, and a larger one is too far to extrapolate from.
constexpr double kDepth = 0.35;

Eigen::VectorXd sumsOverNeighbors(const TriangleMesh& mesh, const Eigen::VectorXd& values) {
  Eigen::VectorXd sums = Eigen::VectorXd::Zero(values.size());
  for (const auto& corners : mesh.triangles.colwise()) {
    for (const int i : corners)
      sums[i] += values[corners[0]] + values[corners[1]] + values[corners[2]];
  }
  return sums;
}

class FacetExtrapolation : public NearSurfaceExtrapolation {
 public:
  explicit FacetExtrapolation(const Flow& flow);

  double greatestDepth() const override { return greatestDepth_; }
  int samples() const override { return 2; }
  Vec3 across(const ClosestPoint& place, double sign) const override;
  double slackAt(int /*triangle*/) const override { return 0; }

 private:
  std::shared_ptr<const Surface> surface_;
  std::shared_ptr<const Domain> domain_;
  Eigen::VectorXd depths_;  // for each mesh point
  double greatestDepth_ = 0;
};

FacetExtrapolation::FacetExtrapolation(const Flow& flow)
    : surface_(flow.discretization->element().sharedSurface()),
      domain_(flow.fluid.domain()),
      depths_(Eigen::VectorXd::Zero(surface_->mesh().pointCount())) {
  const TriangleMesh& mesh = surface_->mesh();
  const Eigen::VectorXd areas = mesh.pointAreas();
  for (int t = 0; t < mesh.triangleCount(); ++t) {
    const double area = mesh.area(t);
    const double width = std::min(std::sqrt(area), 2 * area / mesh.longestEdge(t));
    for (const int i : mesh.triangles.col(t)) depths_[i] += kDepth * width * area / 3;
  }
  // A cluster of tiny triangles takes the depth of the larger triangles around it.
  depths_ = sumsOverNeighbors(mesh, depths_).cwiseQuotient(sumsOverNeighbors(mesh, areas));
  const Eigen::VectorXd angles = anglesAtPoints(*surface_, flow.creaseAngles);
  const Edges edges(mesh.triangles);
  const Features features(mesh, edges, angles, {mesh, edges, surface_->periodsOfPeriodicEdges()});
  for (int e = 0; e < edges.size(); ++e) {
    if (features.sharp[e] || angles[edges[e][0].low] == 0)
      depths_[edges[e][0].low] = depths_[edges[e][0].high] = 0;
  }
  greatestDepth_ = depths_.maxCoeff();
}

Vec3 FacetExtrapolation::across(const ClosestPoint& place, double sign) const {
  const TriangleMesh& mesh = surface_->mesh();
  const int t = place.triangle;
  const Vec3 weights = barycentric(mesh.corners(t), place.point - place.shift).cwiseMax(0);
  // Points on a crease have zero depth, and so do not affect the direction.
  const Vec3 parts = weights.cwiseProduct(Vec3(depths_(mesh.triangles.col(t))));
  if (parts.sum() <= 1e-4 * depths_(mesh.triangles.col(t)).maxCoeff()) return Vec3::Zero();
  const Vec3 step =
      sign * parts.sum() * (mesh.atCorners(surface_->normals(), t) * parts).normalized();
  constexpr double kRoom = 5;
  double room = kRoom;
  surface_->forEachImage(Box(place.point).extend(place.point + kRoom * step),
                         [&](const Vec3& shift) {
                           for (const TriangleTree::Hit& hit :
                                surface_->tree().hits(place.point - shift, step, kRoom)) {
                             if (hit.parameter > 1e-3) room = std::min(room, hit.parameter);
                           }
                         });
  const double clearance = domain_->clearance(place.point);
  const double beyond = domain_->clearance(place.point + room * step);
  if (beyond < 0) room *= clearance / (clearance - beyond);
  return room / kRoom * step;
}

}  // namespace

std::shared_ptr<const NearSurfaceExtrapolation> facetExtrapolation(const Flow& flow) {
  return std::make_shared<FacetExtrapolation>(flow);
}

}  // namespace stokeslet
