#include <algorithm>
#include <cmath>

#include "estimate/footprint.h"
#include "estimate/residuals.h"
#include "geometry/proximity/touches.h"

namespace stokeslet {
namespace {

// The density is singular at a sharp edge, so displacing the edge does work that the facets do not
// capture. This factor makes a disk's drag proportional to its radius.
constexpr double kEdgeWork = 0.135;

Vec3 alongFacet(const Vec3& vector, const Vec3& normal) {
  return vector - vector.dot(normal) * normal;
}

// The residual decreases as the number of triangles grows, and is needed to only two digits.
double toleranceOfResidual(const Surface& surface, double forcesOverSpeeds) {
  int most = 0;
  for (const Surface::BodyShape& body : surface.bodies())
    most = std::max(most, count(body.triangles));
  return std::max(1e-9,
                  std::min(1e-3, 2.0 / most) * std::min(forcesOverSpeeds, 1 / forcesOverSpeeds));
}

// The residual at points of the true shape: the prescribed velocity minus that of the flow behind
// the surface.
class PointResiduals {
 public:
  PointResiduals(const Flow& flow, const Vectors& densities, const SmoothSurface& smooth,
                 const ShapeDeviation& deviation, const Vectors& slip, const Vectors& slipBulges)
      : flow_(flow),
        densities_(densities),
        smooth_(smooth),
        deviation_(deviation),
        slip_(slip),
        slipBulges_(slipBulges) {}

  Vec3 placeOf(const SurfacePoint& point) const {
    const Vec3 normal = smooth_.mesh().normal(point.triangle);
    const Vec3 onFacet = smooth_.onFacet(point);
    return onFacet + alongFacet(smooth_.onPatch(point) - onFacet, normal) +
           heightAt(point) * normal;
  }

  Vec3 at(const SurfacePoint& point, const Vec3& found) const {
    const int t = point.triangle;
    const Vec3 wanted = flow_.motions[flow_.surface().bodyOfTriangle()[t]].at(placeOf(point)) +
                        smooth_.interpolate(slip_, slipBulges_, point);
    return wanted - found - kinkAt(point);
  }

  // A single layer puts a kink in the velocity, and regularization smooths the kink. This term
  // removes both effects, for the non-fluid side of a closed surface or the mean of a sheet's two
  // sides.
  Vec3 kinkAt(const SurfacePoint& point) const {
    const int t = point.triangle;
    const double height = heightAt(point);
    const double epsilon = flow_.fluid.regularization;
    const double distance = std::hypot(height, epsilon);
    const double kink = (epsilon > 0 ? distance - epsilon * epsilon / (2 * distance) : distance) +
                        (flow_.surface().shellOfTriangle()[t] == kOpenSheet ? 0 : height);
    const Vec3 density = densities_.middleCols<3>(Index{3} * t) * point.weights;
    return kink / (2 * flow_.fluid.viscosity) * alongFacet(density, smooth_.mesh().normal(t));
  }

 private:
  double heightAt(const SurfacePoint& point) const {
    return 2 * (1 - point.weights.squaredNorm()) * deviation_.height[point.triangle];
  }

  const Flow& flow_;
  const Vectors& densities_;
  const SmoothSurface& smooth_;
  const ShapeDeviation& deviation_;
  const Vectors& slip_;
  const Vectors& slipBulges_;
};

struct Sample {
  Vec3 weights;  // barycentric coordinates
  double share;  // fraction of the triangle's area
};

// A quadratic's mean over a triangle is 3/4 of its central value plus 1/4 of its mean at the
// corners.
std::vector<Sample> samplesFor(const MethodTraits& traits) {
  if (!traits.forComparison) return {{Vec3::Constant(1.0 / 3), 0.75}};
  std::vector<Sample> samples;
  samples.reserve(3);
  for (int k = 0; k < 3; ++k)
    samples.push_back({Vec3::Constant(1.0 / 6) + Vec3::Unit(k) / 2, 1.0 / 3});
  return samples;
}

// The residual at each triangle corner. It vanishes at the collocation nodes, and so is evaluated
// there only if the solve was `loose`.
Vectors residualVelocities(const Flow& flow, const PointResiduals& residuals,
                           const Vectors& velocity, bool loose, Eigen::VectorXd& sizes,
                           const std::function<Vectors(const Vectors&)>& velocitiesAt) {
  const TriangleMesh& mesh = flow.surface().mesh();
  const std::vector<Sample> samples = samplesFor(flow.discretization->traits());
  const int each = count(samples);
  const int inner = each * mesh.triangleCount();
  const double cornersShare = 1 - each * samples[0].share;
  const bool atNodes = loose && each == 1;
  Vectors places(3, inner + (atNodes ? mesh.pointCount() : 0));
  for (int i = 0; i < inner; ++i)
    places.col(i) = residuals.placeOf({i / each, samples[i % each].weights});
  if (atNodes) places.rightCols(mesh.pointCount()) = mesh.points;
  const Vectors found = velocitiesAt(places);

  Vectors missed = Vectors::Zero(3, mesh.triangles.size());
  sizes = Eigen::VectorXd::Zero(mesh.triangleCount());
  for (int t = 0; t < mesh.triangleCount(); ++t) {
    auto corners = missed.middleCols<3>(Index{3} * t);
    for (int s = 0; s < each; ++s) {
      const Vec3 residual = residuals.at({t, samples[s].weights}, found.col(each * t + s));
      corners += 3 * samples[s].share * residual * samples[s].weights.transpose();
      sizes[t] = std::max(sizes[t], residual.norm());
    }
    for (int k = 0; k < 3; ++k) {
      const int i = mesh.triangles(k, t);
      corners.col(k) -= cornersShare * residuals.kinkAt({t, Vec3::Unit(k)});
      if (atNodes) corners.col(k) += cornersShare * (velocity.col(i) - found.col(inner + i));
    }
  }
  return missed;
}

// The part of the density, at a triangle's corners, that is singular along one of its sides. In
// general that is the shear. At a free edge it is the whole density, and at the edge of a thin
// solid it is the sum of the densities on both faces.
Mat3 singularDensity(const Surface& surface, const Vectors& densities, const SmoothSurface& smooth,
                     int t, int side) {
  const TriangleMesh& mesh = surface.mesh();
  Mat3 own = densities.middleCols<3>(Index{3} * t);
  const int edge = smooth.edges().at(t, side);
  if (smooth.edges()[edge].size() == 1 && smooth.periodicEdges().at(edge) == nullptr) return own;
  const Vec3 normal = mesh.normal(t);
  Mat3 shear = own - normal * normal.transpose() * own;
  if (surface.shellOfTriangle()[t] == kOpenSheet) return shear;
  const Mat3 y = mesh.corners(t);
  const double width = 2 * mesh.area(t) / mesh.edgeLength(t, side);
  const auto behind = surface.tree().firstHit(mesh.centroid(t), -width / 3 * normal, 1, t);
  if (!behind) return shear;
  const Mat3 other = mesh.corners(behind->triangle);
  for (int k = 0; k < 3; ++k) {
    own.col(k) += densities.middleCols<3>(Index{3} * behind->triangle) *
                  barycentric(other, nearestOnTriangle(other, y.col(k)));
  }
  // Blends from the shear, at a wedge angle of 45°, to the sum of both faces, at 17°.
  return shear + std::min(1.0, (1 - behind->parameter) / 0.7) * (own - shear);
}

// The residual caused by displacing the surface by `heights` and its sharp edges by `reaches`. A
// no-slip surface that is displaced into a shear flow sees the flow's velocity there.
Vectors shiftVelocities(const Flow& flow, const Vectors& densities, const SmoothSurface& smooth,
                        const Eigen::RowVectorXd& heights, const Eigen::Matrix3Xd& reaches) {
  const TriangleMesh& mesh = flow.surface().mesh();
  Vectors velocities(3, densities.cols());
  for (int t = 0; t < mesh.triangleCount(); ++t) {
    const Vec3 normal = mesh.normal(t);
    for (int corner = 3 * t; corner < 3 * t + 3; ++corner)
      velocities.col(corner) = heights[t] * alongFacet(densities.col(corner), normal);
    for (int side = 0; side < 3; ++side) {
      if (reaches(side, t) == 0) continue;
      const Mat3 singular = singularDensity(flow.surface(), densities, smooth, t, side);
      for (const int k : {side, (side + 1) % 3})
        velocities.col(3 * t + k) += kEdgeWork * reaches(side, t) * singular.col(k);
    }
  }
  return velocities / flow.fluid.viscosity;
}

std::vector<bool> trianglesAtCreases(const SmoothSurface& smooth) {
  std::vector<bool> onCrease(smooth.mesh().pointCount());
  for (int e = 0; e < smooth.edges().size(); ++e) {
    if (smooth.features().sharp[e])
      onCrease[smooth.edges()[e][0].low] = onCrease[smooth.edges()[e][0].high] = true;
  }
  std::vector<bool> found;
  for (const auto& corners : smooth.mesh().triangles.colwise())
    found.push_back(onCrease[corners[0]] || onCrease[corners[1]] || onCrease[corners[2]]);
  return found;
}

}  // namespace

Residuals facetResiduals(const Flow& flow, const Vectors& velocity, const SmoothSurface& smooth,
                         const ShapeDeviation& deviation, double tolerance, SurfaceProbe& found,
                         const Progress& progress) {
  const TriangleMesh& mesh = flow.surface().mesh();
  const Vectors densities = flow.discretization->atCorners(flow.density);
  const std::optional<Vectors> slipping = slipOf(flow, velocity);
  const Vectors slip = slipping.value_or(Vectors::Zero(3, mesh.pointCount()));
  const Vectors bulges = slipping ? smooth.bulgesOf(slip) : Vectors::Zero(3, smooth.edges().size());
  const double ratio = forcesOverSpeeds(flow, velocity);
  Residuals residuals;
  std::vector<Vectors>& terms = residuals.terms;
  residuals.cancellation = std::max(1.0, ratio);
  // A small leak matters where it accumulates along a long channel.
  residuals.tolerance = 0.03 / std::sqrt(residuals.cancellation * pressureRatio(flow.surface()));
  const double finer = toleranceOfResidual(flow.surface(), ratio);
  // Next to a contact or a periodic edge, nodes are offset from their mesh points or are subject to
  // near-contact regularization.
  const bool loose = tolerance > finer || !flow.surface().touches().sites().empty() ||
                     !flow.surface().periodicEdgePoints().empty();
  terms.push_back(residualVelocities(
      flow, {flow, densities, smooth, deviation, slip, bulges}, velocity, loose, residuals.residual,
      [&](const Vectors& places) { return found.at(flow, places, finer, progress); }));

  Eigen::RowVectorXd heights = deviation.height;
  for (int t = 0; t < mesh.triangleCount(); ++t) {
    if (flow.surface().shellOfTriangle()[t] == kOpenSheet) heights[t] = 0;
  }
  residuals.facetTerm = count(terms);
  terms.push_back(shiftVelocities(flow, densities, smooth, heights, 0 * deviation.reach));
  const std::vector<bool> atCrease = trianglesAtCreases(smooth);
  if (std::find(atCrease.begin(), atCrease.end(), true) != atCrease.end()) {
    terms.push_back(shiftVelocities(flow, densities, smooth, 0 * heights, deviation.reach));
    for (Index t = 0; t < mesh.triangleCount(); ++t) {
      if (!atCrease[t]) continue;
      terms[2].middleCols<3>(3 * t) += terms[0].middleCols<3>(3 * t);
      terms[0].middleCols<3>(3 * t).setZero();
    }
  }
  residuals.ofMesh = count(terms);
  residuals.footprint = footprintErrors(flow.surface(), smooth, deviation);
  terms.push_back(shiftVelocities(flow, densities, smooth, deviation.heightUncertainty,
                                  deviation.reachUncertainty));
  if (slipping) {
    const Vectors uncertainties = deviation.velocityUncertainty.size() > 0
                                      ? deviation.velocityUncertainty
                                      : interpolationUncertainty(smooth, slip, bulges);
    terms.emplace_back(uncertainties.replicate(3, 1).reshaped(3, densities.cols()));
  }
  const Element& element = flow.discretization->element();
  residuals.volumes.setZero(flow.surface().bodyCount(), count(terms));
  residuals.volumes.col(*residuals.facetTerm) = volumesUnder(element, heights.transpose());
  residuals.volumes.col(residuals.ofMesh) =
      volumesUnder(element, deviation.heightUncertainty.transpose());
  for (Index t = 0; t < mesh.triangleCount(); ++t) {
    const double third = mesh.area(t) / 3;
    for (Vectors& term : terms) term.middleCols<3>(3 * t) *= third;
  }
  return residuals;
}

}  // namespace stokeslet
