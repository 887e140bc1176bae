// Prescribed changes of shape (swimming strokes), interpolated from a time series of meshes.
#pragma once

#include <optional>

#include "stokeslet/dynamics/spline.h"
#include "stokeslet/geometry/repair/repair.h"
#include "stokeslet/physics/body.h"

namespace stokeslet {

/// An input's shape and slip in its own frame, at given times. It is empty for an input that does
/// not change.
struct ShapeSeries {
  std::vector<double> times;               ///< starting at 0
  std::vector<Vectors> points;             ///< for each time, 3 × the input's point count
  std::vector<Vectors> surfaceVelocities;  ///< laid out like `points`, or empty
  /// Whether the series is one period of a cycle. It may end by repeating its first shape, or one
  /// step before that.
  bool repeat = false;

  bool endsAsItStarts() const;
};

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
