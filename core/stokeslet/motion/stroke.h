#pragma once

#include <optional>

#include "stokeslet/mesh/repair.h"
#include "stokeslet/motion/spline.h"
#include "stokeslet/problem/body.h"

namespace stokeslet {

/// How an input changes in its own frame, at given times. It is empty for one that does not.
struct ShapeSeries {
  std::vector<double> times;               ///< from 0
  std::vector<Vectors> points;             ///< 3 × the input's points
  std::vector<Vectors> surfaceVelocities;  ///< the same, or none
  /// The series is one period. It may end on its first shape again, or one step before that.
  bool repeat = false;

  bool endsAsItStarts() const;
};

/// Throws an InputError if the points of a body that is From Array move.
void requireOneShape(const ShapeSeries& series, const std::string& name);

/// So many shapes of a series give the velocity at an instant.
constexpr int kShapesAtInstant = 5;

/// Gives a body the shape that a series has at a time, with the velocity of its change and any
/// slip. Throws an InputError unless the series makes sense and lasts until then.
void takeShapeAt(Body& body, const ShapeSeries& series, double time);
/// The same for the velocity alone.
void setStrokeVelocity(Body& body, const ShapeSeries& series, double time);

/// A series on the repaired mesh of its input, at any time.
class Stroke {
 public:
  /// Throws an InputError unless the series makes sense and lasts until `endTime`. If it repeats
  /// and is not `closed`, its period is one step longer than it.
  Stroke(const ShapeSeries& series, const RepairedMesh& part, double endTime, bool closed);

  /// The points, and as the rate their velocity with any slip.
  FieldSpline::Value at(double time) const;
  double timeToKnot(double time) const { return points_->timeToKnot(time); }
  bool changesShape() const { return changesShape_; }

 private:
  std::optional<FieldSpline> points_;
  std::optional<FieldSpline> slip_;
  bool changesShape_ = false;
  double noise_;  // of a speed
};

}  // namespace stokeslet
