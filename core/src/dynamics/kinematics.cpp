#include "dynamics/kinematics.h"

#include <algorithm>
#include <cmath>

#include "base/error.h"
#include "geometry/curved/curved_origin.h"
#include "scene/scene.h"

namespace stokeslet {
namespace {

Eigen::Quaterniond rotationBy(const Vec3& angles) {
  return Eigen::Quaterniond(Eigen::AngleAxisd(angles.norm(), angles.normalized()));
}

}  // namespace

Kinematics::Kinematics(std::shared_ptr<const Scene> scene, const std::vector<Body>& inputs,
                       const std::vector<ShapeSeries>& series, double endTime, const Fluid& fluid)
    : scene_(std::move(scene)),
      periods_(fluid.space().periods),
      start_(scene_->surface()),
      bodies_(scene_->bodies()) {
  for (const RigidMotion& motion : scene_->conditionsAt(scene_->start(), bodies_).motions)
    centers_.push_back(motion.center);
  for (int i = 0; i < scene_->size(); ++i) {
    for (const Surface::BodyShape& body : scene_->surfaceOf(i).bodies())
      areas_.push_back(std::pow(scene_->start()[i].scale, 2) * body.area);
  }
  if (!scene_->sharesSetUps()) slip_ = gatherSurfaceVelocity(inputs, *start_);
  if (!series.empty() && series.size() != inputs.size())
    throw InputError("Give a series for each input, or none at all.");
  for (int i = 0; i < count(series); ++i) {
    if (series[i].times.empty()) continue;
    // Series with the same times must get the same period, even if one of them is at rest during
    // the last step.
    const bool closed = std::all_of(series.begin(), series.end(), [&](const ShapeSeries& other) {
      return other.times != series[i].times || other.endsAsItStarts();
    });
    strokes_.try_emplace(i, series[i], start_->flat().parts[i], endTime, closed);
    if (inputs[i].motion == Motion::FromArray) requireOneShape(series[i], message("Input ", i));
  }
}

bool Kinematics::movesFreely(int body) const {
  return bodies_[ancestryOf(bodies_, body).back()].motion == Motion::Free;
}

bool Kinematics::anyFree() const {
  return std::any_of(bodies_.begin(), bodies_.end(),
                     [](const BodyMotion& body) { return body.motion == Motion::Free; });
}

bool Kinematics::anyChangesShape() const {
  return std::any_of(strokes_.begin(), strokes_.end(),
                     [](const auto& entry) { return entry.second.changesShape(); });
}

double Kinematics::longestStep(double time) const {
  double step = kInfinity;
  for (const auto& [input, stroke] : strokes_) step = std::min(step, stroke.timeToKnot(time));
  for (const BodyMotion& body : bodies_) {
    if (body.motion == Motion::Rigid) step = std::min(step, 2 / body.angularVelocity.norm());
    if (body.motion == Motion::Attached)
      step = std::min(step, 2 / body.jointAngularVelocity.norm());
  }
  return step;
}

double Kinematics::fastestStroke(double time) const {
  double speed = 0;
  for (const auto& [input, stroke] : strokes_) {
    if (stroke.changesShape())
      speed = std::max(speed, stroke.at(time).rate.colwise().norm().maxCoeff());
  }
  return speed;
}

double Kinematics::sizeOf(int body) const { return std::sqrt(areas_[body] / kPi); }

Kinematics::State Kinematics::startState() const {
  return State::Unit(7, 6).replicate(count(bodies_), 1);
}

std::vector<Pose> Kinematics::posesAt(double time, const State& state) const {
  std::vector<Pose> poses;
  for (int b = 0; b < count(bodies_); ++b) {
    Pose pose{centers_[b], centers_[b]};
    for (const int link : ancestryOf(bodies_, b)) {
      const BodyMotion& body = bodies_[link];
      const Vec3& center = centers_[link];
      const auto numbers = state.segment<7>(Index{7} * link);
      Pose own{center, center + sizeOf(link) * numbers.head<3>(),
               Eigen::Quaterniond(numbers.tail<4>().normalized())};
      if (body.motion == Motion::Rigid)
        own = {center, center + time * body.velocity, rotationBy(time * body.angularVelocity)};
      if (body.motion == Motion::Attached)
        own = {body.jointOrigin, body.jointOrigin, rotationBy(time * body.jointAngularVelocity)};
      pose = {pose.start, own(pose.position), own.rotation * pose.rotation};
    }
    poses.push_back(pose);
  }
  if (!periods_) return poses;
  // Bodies that are joined wrap around the periodic cell together.
  for (int b = 0; b < count(poses); ++b)
    poses[b].wrap = periods_->shiftInto(poses[ancestryOf(bodies_, b).back()].position);
  for (Pose& pose : poses) pose.position += pose.wrap;
  return poses;
}

Kinematics::State Kinematics::rateOf(const State& state, const std::vector<Pose>& poses,
                                     const std::vector<RigidMotion>& motions) const {
  State rate = State::Zero(state.size());
  for (int b = 0; b < count(bodies_); ++b) {
    if (bodies_[b].motion != Motion::Free) continue;
    const Vec3 half = motions[b].angularVelocity / 2;
    const Eigen::Quaterniond rotation(state.segment<4>(Index{7} * b + 3));
    rate.segment<7>(Index{7} * b) << motions[b].at(poses[b].position) / sizeOf(b),
        (Eigen::Quaterniond(0, half.x(), half.y(), half.z()) * rotation).coeffs();
  }
  return rate;
}

std::shared_ptr<CombinedSurface> Kinematics::moved(const CombinedSurface& start, double time,
                                                   const std::vector<Pose>& poses) const {
  const Surface& first = *start.surface;
  Vectors points = first.mesh().points;
  for (const auto& [input, stroke] : strokes_) {
    points.middleCols(start.firstPoint[input], start.parts[input].mesh.pointCount()) +=
        start.interpolate(input, stroke.at(time).field - start.flat().parts[input].mesh.points);
  }
  for (int i = 0; i < points.cols(); ++i)
    points.col(i) = poses[first.bodyOfPoint()[i]](points.col(i));
  auto now = std::make_shared<CombinedSurface>(start);
  now->surface = std::make_shared<Surface>(first.movedTo(std::move(points)));
  return now;
}

std::shared_ptr<const CombinedSurface> Kinematics::surfaceAt(double time,
                                                             const std::vector<Pose>& poses) const {
  return moved(*start_, time, poses);
}

std::shared_ptr<const CombinedSurface> Kinematics::surfaceAndInputsAt(
    double time, const std::vector<Pose>& poses) const {
  const std::shared_ptr<CombinedSurface> now = moved(*start_, time, poses);
  if (&start_->flat() != start_.get()) now->repaired = moved(start_->flat(), time, poses);
  return now;
}

Vectors Kinematics::slipAt(double time) const {
  Vectors slip = slip_;
  for (const auto& [input, stroke] : strokes_) {
    const Vectors rate = start_->interpolate(input, stroke.at(time).rate);
    slip.middleCols(start_->firstPoint[input], rate.cols()) = rate;
  }
  return slip;
}

std::vector<BodyMotion> Kinematics::bodiesAt(const std::vector<Pose>& poses) const {
  std::vector<BodyMotion> bodies = bodies_;
  for (int b = 0; b < count(bodies); ++b) {
    BodyMotion& body = bodies[b];
    // A prescribed motion is about the material point that it transports, even if the centroid
    // moves.
    if (body.center || body.motion == Motion::Rigid) body.center = poses[b].position;
    if (body.motion != Motion::Attached) continue;
    body.jointOrigin = poses[body.parent](body.jointOrigin);
    body.jointAngularVelocity = poses[body.parent].rotation * body.jointAngularVelocity;
  }
  return bodies;
}

}  // namespace stokeslet
