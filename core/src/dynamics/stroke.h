// Prescribed changes of shape (swimming strokes), interpolated from a time series of meshes.
#pragma once

#include <optional>

#include "dynamics/spline.h"
#include "geometry/mesh/combine.h"
#include "geometry/repair/repair.h"
#include "stokeslet/body.h"
#include "stokeslet/trajectory.h"

namespace stokeslet {

/// Throws an `InputError` if the points move during the series, which `Motion::FromArray` forbids.
void requireOneShape(const ShapeSeries& series, const std::string& name);

/// The number of shapes of a series from which the velocity at an instant is interpolated.
constexpr int kShapesAtInstant = 5;

/// Gives a body the shape of a series at a time, and a surface velocity that is the rate of
/// deformation plus any slip. Throws an `InputError` unless the series is valid and covers that
/// time.
void takeShapeAt(Body& body, const ShapeSeries& series, double time);
/// Like `takeShapeAt`, but sets only the surface velocity.
void setStrokeVelocity(Body& body, const ShapeSeries& series, double time);

/// A spline interpolant in time of a shape series, on the repaired mesh of its input.
class Stroke {
 public:
  /// Throws an `InputError` unless the series is valid and lasts until `endTime`. If it repeats and
  /// is not `closed`, its period is one step longer than the series.
  Stroke(const ShapeSeries& series, const RepairedMesh& part, double endTime, bool closed);

  /// Returns the points as `field`, and their velocity, including any slip, as `rate`.
  FieldSpline::Value at(double time) const;
  double timeToKnot(double time) const { return points_->timeToKnot(time); }
  bool changesShape() const { return changesShape_; }

 private:
  std::optional<FieldSpline> points_;
  std::optional<FieldSpline> slip_;
  bool changesShape_ = false;
  double noise_;  // speeds below this are rounding noise
};

}  // namespace stokeslet
