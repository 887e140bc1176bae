#include <algorithm>
#include <cmath>

#include "stokeslet/mesh/touches.h"
#include "stokeslet/results/defects.h"
#include "stokeslet/results/footprint.h"

namespace stokeslet {
namespace {

// The density is singular at a sharp edge, where moving the edge does work that the facets miss.
// This factor makes a disk's drag grow as its radius.
constexpr double kEdgeWork = 0.135;

Vec3 alongFacet(const Vec3& vector, const Vec3& normal) {
  return vector - vector.dot(normal) * normal;
}

// The residual falls as the number of triangles rises, and two digits of it are enough.
double toleranceOfResidual(const Surface& surface, double forcesOverSpeeds) {
  int most = 0;
  for (const Surface::BodyShape& body : surface.bodies())
    most = std::max(most, count(body.triangles));
  return std::max(1e-9,
                  std::min(1e-3, 2.0 / most) * std::min(forcesOverSpeeds, 1 / forcesOverSpeeds));
}

// The velocity that the true shape should have, less that of the flow behind it.
class Residuals {
 public:
  Residuals(const Flow& flow, const Vectors& densities, const SmoothSurface& smooth,
            const Relief& relief, const Vectors& slip, const Vectors& slipBulges)
      : flow_(flow),
        densities_(densities),
        smooth_(smooth),
        relief_(relief),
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

  // A layer kinks the velocity, and a blob rounds the kink off. This undoes both, for the far side
  // of a closed surface or the mean of a sheet's two.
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
    return 2 * (1 - point.weights.squaredNorm()) * relief_.height[point.triangle];
  }

  const Flow& flow_;
  const Vectors& densities_;
  const SmoothSurface& smooth_;
  const Relief& relief_;
  const Vectors& slip_;
  const Vectors& slipBulges_;
};

struct Sample {
  Vec3 weights;  // of the corners
  double share;  // of the area
};

// A quadratic's mean is 3/4 of its central value and 1/4 of its corners'.
std::vector<Sample> samplesFor(const MethodTraits& traits) {
  if (!traits.forComparison) return {{Vec3::Constant(1.0 / 3), 0.75}};
  std::vector<Sample> samples;
  samples.reserve(3);
  for (int k = 0; k < 3; ++k)
    samples.push_back({Vec3::Constant(1.0 / 6) + Vec3::Unit(k) / 2, 1.0 / 3});
  return samples;
}

// At each corner. The nodes are known to miss nothing, unless the solve was `loose`.
Vectors missedVelocities(const Flow& flow, const Residuals& residuals, const Vectors& velocity,
                         bool loose, Eigen::VectorXd& sizes,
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

// The density at a triangle's corners that is singular along a side of it. That is the shear, but
// at a rim it is all of it, and at the edge of a thin solid it is the sum of both faces'.
Mat3 singularDensity(const Surface& surface, const Vectors& densities, const SmoothSurface& smooth,
                     int t, int side) {
  const TriangleMesh& mesh = surface.mesh();
  Mat3 own = densities.middleCols<3>(Index{3} * t);
  const int edge = smooth.edges().at(t, side);
  if (smooth.edges()[edge].size() == 1 && smooth.seams().at(edge) == nullptr) return own;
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
  // From a wedge of 45° to one of 17°.
  return shear + std::min(1.0, (1 - behind->parameter) / 0.7) * (own - shear);
}

// A no-slip surface that moves into a shear flow meets its velocity there.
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

Defects facetDefects(const Flow& flow, const Vectors& velocity, const SmoothSurface& smooth,
                     const Relief& relief, double tolerance, SurfaceProbe& found,
                     const Progress& progress) {
  const TriangleMesh& mesh = flow.surface().mesh();
  const Vectors densities = flow.discretization->atCorners(flow.density);
  const std::optional<Vectors> slipping = slipOf(flow, velocity);
  const Vectors slip = slipping.value_or(Vectors::Zero(3, mesh.pointCount()));
  const Vectors bulges = slipping ? smooth.bulgesOf(slip) : Vectors::Zero(3, smooth.edges().size());
  const double ratio = forcesOverSpeeds(flow, velocity);
  Defects defects;
  std::vector<Vectors>& causes = defects.causes;
  defects.cancellation = std::max(1.0, ratio);
  // A slight leak matters where there is a long way for it to add up.
  defects.tolerance = 0.03 / std::sqrt(defects.cancellation * pressureRatio(flow.surface()));
  const double finer = toleranceOfResidual(flow.surface(), ratio);
  // Beside a touch or a seam, nodes are off their points or let fluid seep.
  const bool loose = tolerance > finer || !flow.surface().touches().sites().empty() ||
                     !flow.surface().seamPoints().empty();
  causes.push_back(missedVelocities(
      flow, {flow, densities, smooth, relief, slip, bulges}, velocity, loose, defects.residual,
      [&](const Vectors& places) { return found.at(flow, places, finer, progress); }));

  Eigen::RowVectorXd heights = relief.height;
  for (int t = 0; t < mesh.triangleCount(); ++t) {
    if (flow.surface().shellOfTriangle()[t] == kOpenSheet) heights[t] = 0;
  }
  defects.ofFacets = count(causes);
  causes.push_back(shiftVelocities(flow, densities, smooth, heights, 0 * relief.reach));
  const std::vector<bool> atCrease = trianglesAtCreases(smooth);
  if (std::find(atCrease.begin(), atCrease.end(), true) != atCrease.end()) {
    causes.push_back(shiftVelocities(flow, densities, smooth, 0 * heights, relief.reach));
    for (Index t = 0; t < mesh.triangleCount(); ++t) {
      if (!atCrease[t]) continue;
      causes[2].middleCols<3>(3 * t) += causes[0].middleCols<3>(3 * t);
      causes[0].middleCols<3>(3 * t).setZero();
    }
  }
  defects.ofMesh = count(causes);
  defects.footprint = footprintErrors(flow.surface(), smooth, relief);
  causes.push_back(shiftVelocities(flow, densities, smooth, relief.heightDoubt, relief.reachDoubt));
  if (slipping) {
    const Vectors doubts = relief.velocityDoubt.size() > 0
                               ? relief.velocityDoubt
                               : interpolationDoubt(smooth, slip, bulges);
    causes.emplace_back(doubts.replicate(3, 1).reshaped(3, densities.cols()));
  }
  const Element& element = flow.discretization->element();
  defects.volumes.setZero(flow.surface().bodyCount(), count(causes));
  defects.volumes.col(1) = volumesUnder(element, heights.transpose());
  defects.volumes.col(defects.ofMesh) = volumesUnder(element, relief.heightDoubt.transpose());
  for (Index t = 0; t < mesh.triangleCount(); ++t) {
    const double third = mesh.area(t) / 3;
    for (Vectors& cause : causes) cause.middleCols<3>(3 * t) *= third;
  }
  return defects;
}

}  // namespace stokeslet
