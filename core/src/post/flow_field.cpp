#include "stokeslet/flow_field.h"
#include "fmm/layer_field.h"
#include "physics/physics.h"
#include "post/near_surface_extrapolation.h"

#include <cmath>
#include <limits>
#include <utility>

#include "base/memory.h"
#include "base/parallel.h"
#include "geometry/proximity/crossings.h"
#include "geometry/proximity/touches.h"

namespace stokeslet {
namespace {

Flow validatedFlow(Flow flow) {
  if (!flow.discretization || count(flow.motions) != flow.surface().bodyCount()) {
    throw InputError("The flow is incomplete. Take it from a solution.");
  }
  validate(flow.fluid, flow.surface().mesh().points);
  if (!flow.creaseAngles.empty() && count(flow.creaseAngles) != flow.surface().bodyCount())
    throw InputError(
        "The flow has a crease angle for only some of its bodies. Take it from a solution.");
  requirePointVectors(flow.density, flow.discretization->nodeCount(), "ForceDensity");
  if (!(flow.surface().periods() == flow.fluid.domain()->periods()))
    throw InputError("The flow's surface is of another periodic cell. Take it from a solution.");
  return flow;
}

std::shared_ptr<const LayerField> layerOf(const Flow& flow, Fields fields, double tolerance,
                                          const Ranks& ranks) {
  const Element& element = flow.discretization->element();
  const std::shared_ptr<const Domain> domain = flow.fluid.domain();
  const KernelSettings settings =
      domain->complete(kernelSettings(flow.discretization->method(), flow.fluid.regularization,
                                      toleranceInChannels(flow.surface(), tolerance), fields));
  return std::make_shared<LayerField>(
      element.sources(element.onCells(flow.density), settings, ranks), domain, settings, ranks);
}

// Where a body meets the plane wall, the Stokeslet and its wall image are both singular, and cancel
// only in the limit. Points on the wall are therefore evaluated slightly above it.
Vec3 liftedOffWall(const Surface& surface, const Vec3& point) {
  if (!surface.floor() || !surface.touches().meetPlaneWall()) return point;
  const double least = 100 * touchingDistance(surface);
  const double height = surface.floor()->signedDistance(point);
  if (height >= least || height < -kTouchingGap * surface.size()) return point;
  return point + (least - height) * surface.floor()->normal();
}

Vectors allLiftedOffWall(const Surface& surface, Vectors points) {
  for (auto point : points.colwise()) point = liftedOffWall(surface, point);
  return points;
}

}  // namespace

FlowField::FlowField(Flow flow, Fields fields, double tolerance, const Ranks& ranks)
    : flow_(validatedFlow(std::move(flow))),
      fields_(fields),
      tolerance_(tolerance),
      ranks_(ranks),
      layer_(layerOf(flow_, fields, tolerance, ranks)) {
  std::vector<FlowTerm> terms;
  for (const auto& physics : physicsOf(flow_.surface(), flow_.fluid))
    terms.push_back(physics->flowTerm(flow_, fields, tolerance, ranks));
  terms_ = std::make_shared<const std::vector<FlowTerm>>(std::move(terms));
  if (flow_.surface().curved() != nullptr) {
    extrapolation_ = curvedExtrapolation(flow_);
  } else if (fields != Fields::Velocity && !flow_.discretization->traits().asPublished &&
             flow_.fluid.regularization <= contactDistance()) {
    extrapolation_ = facetExtrapolation(flow_);
  }
}

Summation FlowField::prepare(double points, const Progress& progress) const {
  return layer_->prepare(points, progress);
}

bool FlowField::isInside(const Vec3& point) const {
  return layer_->isBehindWall(point) || flow_.fluid.isOutsideDuct(point) ||
         flow_.surface().insideBody(point);
}

bool FlowField::isOutOfBounds(const Vec3& point) const {
  return layer_->isBehindWall(point) || flow_.fluid.isOutsideDuct(point) ||
         flow_.surface().outsideContainers(point);
}

RigidMotion FlowField::motionOf(int frame) const {
  if (frame == kLabFrame) return {};
  if (frame < 0 || frame >= count(flow_.motions)) {
    throw InputError(message("FrameBody is ", frame,
                             ", but there is no such body. Set it from 0 to ",
                             count(flow_.motions) - 1, "."));
  }
  return flow_.motions[frame];
}

double FlowField::contactDistance() const {
  const Box& bounds = flow_.surface().tree().bounds();
  const double furthest = bounds.min().cwiseAbs().cwiseMax(bounds.max().cwiseAbs()).maxCoeff();
  return 1e-12 * flow_.surface().size() + 8 * kRounding * furthest;
}

double FlowField::contactDistance(const Vec3& point) const {
  if (point.cast<float>().cast<double>() != point) return contactDistance();
  return contactDistance() + std::min(std::numeric_limits<float>::epsilon() * point.norm(),
                                      1e-4 * flow_.surface().size());
}

FieldValue FlowField::complete(FieldValue layer, const Vec3& point) const {
  if (layer_->isBehindWall(point)) return {};
  FieldValue background = flow_.fluid.backgroundAt(point);
  background.velocity += flow_.frameMotion.at(point);
  background.gradient += crossMatrix(flow_.frameMotion.angularVelocity);
  for (const FlowTerm& term : *terms_) {
    if (term.closedForm) background += term.closedForm(point);
  }
  layer.velocity = layer.velocity / flow_.fluid.viscosity + background.velocity;
  layer.gradient = layer.gradient / flow_.fluid.viscosity + background.gradient;
  layer.pressure += background.pressure;
  if (!layer.velocity.allFinite() || !layer.gradient.allFinite() ||
      !std::isfinite(layer.pressure)) {
    throw SolveError(
        message("The flow at ", describe(point),
                " overflows double precision. Choose other units, or a nearer point."));
  }
  return layer;
}

FieldValue FlowField::at(const Vec3& point, Summation summation) const {
  const Vec3 clear = liftedOffWall(flow_.surface(), point);
  FieldValue value = layer_->at(clear, summation);
  for (const FlowTerm& term : *terms_) {
    if (term.layer) value += term.layer->at(clear);
  }
  return complete(value, clear);
}

std::vector<FieldValue> FlowField::atEach(const Vectors& points, const Progress& progress) const {
  requirePointVectors(points, points.cols(), "The probe's position");
  requireMemory(3.0 * sizeof(FieldValue) * static_cast<double>(points.cols()),
                message("The flow at ", points.cols(), " points"), "Use fewer points.");
  const bool stands = flow_.surface().floor() && flow_.surface().touches().meetPlaneWall();
  const Vectors lifted = stands ? allLiftedOffWall(flow_.surface(), points) : Vectors();
  const Vectors& targets = stands ? lifted : points;
  std::vector<FieldValue> values = layer_->atEach(targets, progress);
  for (const FlowTerm& term : *terms_) {
    if (!term.layer) continue;
    auto value = values.begin();
    for (const FieldValue& more : term.layer->atEach(targets, progress.part(1, 1)))
      *value++ += more;
  }
  parallelRanges(points.cols(), 1024, [&](Index begin, Index end) {
    for (Index i = begin; i < end; ++i) values[i] = complete(values[i], targets.col(i));
  });
  return values;
}

Vectors FlowField::velocities(const Vectors& points, const Progress& progress) const {
  const std::vector<FieldValue> values = atEach(points, progress);
  Vectors result(3, points.cols());
  for (Index i = 0; i < points.cols(); ++i) result.col(i) = values[i].velocity;
  return result;
}

// Extrapolates the flow, by a Lagrange polynomial through samples beyond the near-surface layer, to
// a point at the fraction `depth` of the layer's thickness.
FieldValue FlowField::extrapolateAt(const Vec3& point, const Vec3& across, double depth,
                                    Summation summation) const {
  FieldValue sum;
  for (int k = 1; k <= extrapolation_->samples(); ++k) {
    double weight = 1;
    for (int other = 1; other <= extrapolation_->samples(); ++other)
      weight *= other == k ? 1 : (depth - other) / (k - other);
    const FieldValue sample = at(Vec3(point + (k - depth) * across), summation);
    sum += {weight * sample.velocity, weight * sample.pressure, weight * sample.gradient};
  }
  return sum;
}

// The one-sided limit on the surface. It exists in the interior of a facet. At a crease the fields
// have a logarithmic or stronger singularity, so they are evaluated a short distance away.
FieldValue FlowField::limitAt(const ClosestPoint& contact, double sign, Summation summation) const {
  const Vec3 across = extrapolation_ ? extrapolation_->across(contact, sign) : Vec3::Zero();
  if (across.norm() > 10 * contactDistance() || flow_.surface().curved() != nullptr)
    return extrapolateAt(contact.point, across, 0, summation);
  const Surface& surface = flow_.surface();
  const TriangleMesh& mesh = surface.mesh();
  const int t = contact.triangle;
  const Vec3 weights = barycentric(mesh.corners(t), contact.point - contact.shift);
  const double width = std::sqrt(mesh.area(t));
  const Vec3 step =
      weights.minCoeff() > 1e-4
          ? Vec3((1e-8 * width + 10 * contactDistance()) * mesh.normal(t))
          : Vec3(0.1 * width * (mesh.atCorners(surface.normals(), t) * weights).normalized());
  return at(Vec3(contact.point + sign * step), summation);
}

// Corrects the pressure and the gradient on or near the surface. Returns whether the point is
// outside the fluid.
bool FlowField::finishSample(const Vec3& point, Summation summation, FieldValue& value) const {
  const Surface& surface = flow_.surface();
  const double reach = contactDistance(point);
  const ClosestPoint nearest =
      surface.nearest(point, std::max(reach, extrapolation_ ? extrapolation_->greatestDepth() : 0));
  const bool sheet =
      nearest.triangle >= 0 && surface.shellOfTriangle()[nearest.triangle] == kOpenSheet;
  const double height = nearest.normal.dot(point - nearest.point);
  const bool touches = nearest.distance <= reach ||
                       (extrapolation_ && nearest.triangle >= 0 && !sheet && height < 0 &&
                        nearest.distance <= extrapolation_->slackAt(nearest.triangle));
  if (!touches && isInside(point)) {
    // The potentials have no physical meaning out of bounds. The paper's methods keep their values.
    if (!flow_.discretization->traits().asPublished && isOutOfBounds(point)) {
      value = {};
      value.velocity = flow_.frameMotion.at(point);
      value.gradient = crossMatrix(flow_.frameMotion.angularVelocity);
    }
    return true;
  }
  if (nearest.triangle < 0 || fields_ == Fields::Velocity ||
      flow_.fluid.regularization > contactDistance())
    return false;
  if (touches) {
    const double inward = flow_.fluid.ductWallNormal(surface.mesh().corners(nearest.triangle))
                              .dot(surface.mesh().normal(nearest.triangle));
    const FieldValue front = limitAt(nearest, sheet && inward < 0 ? -1 : 1, summation);
    const FieldValue back = sheet && inward == 0 ? limitAt(nearest, -1, summation) : front;
    value.pressure = (front.pressure + back.pressure) / 2;
    value.gradient = (front.gradient + back.gradient) / 2;
    return false;
  }
  const Vec3 across = extrapolation_->across(nearest, sheet && height < 0 ? -1 : 1);
  if (nearest.distance < across.norm()) {
    const FieldValue smooth =
        extrapolateAt(point, across, nearest.distance / across.norm(), summation);
    value.pressure = smooth.pressure;
    value.gradient = smooth.gradient;
  }
  return false;
}

FlowField::Samples FlowField::sample(const Vectors& points, int frame,
                                     const Progress& progress) const {
  const RigidMotion motion = motionOf(frame);
  Samples samples{atEach(points, progress.part(0, 0.9)), std::vector<unsigned char>(points.cols())};
  const Summation summation = prepare(count(samples.values));
  Eigen::MatrixXd inside = Eigen::MatrixXd::Zero(1, points.cols());
  parallelRanges(
      points.cols(), 256,
      [&](Index begin, Index end) {
        for (Index i = begin; i < end; ++i) {
          FieldValue& value = samples.values[i];
          if (!ranks_.takes(begin / 256)) {
            value = {};
            continue;
          }
          inside(i) = finishSample(points.col(i), summation, value) ? 1 : 0;
          value.velocity -= motion.at(points.col(i));
          value.gradient -= crossMatrix(motion.angularVelocity);
        }
      },
      progress.part(0.9, 1));
  sumOver(ranks_, fields_, samples.values);
  ranks_.sum(inside);
  for (Index i = 0; i < points.cols(); ++i) samples.insideBody[i] = inside(i) > 0 ? 1 : 0;
  return samples;
}

}  // namespace stokeslet
