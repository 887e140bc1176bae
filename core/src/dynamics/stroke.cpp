#include "dynamics/stroke.h"

#include <algorithm>
#include <cmath>

#include "base/error.h"
#include "geometry/repair/weld.h"
#include "physics/automatic_motion.h"

namespace stokeslet {
namespace {

Vectors weldedShape(const Vectors& points, const RepairedMesh& part, double time) {
  requirePointVectors(points, count(part.pointOfSource), message("The shape at time ", time));
  Vectors shape = part.pick(points);
  const double slack =
      kLargestRepair * boundsOf(shape).diagonal().norm() + 3 * part.repairs.widestCrack;
  for (int i = 0; i < points.cols(); ++i) {
    if (part.pointOfSource[i] < 0 ||
        (points.col(i) - shape.col(part.pointOfSource[i])).norm() <= slack)
      continue;
    throw InputError(message("Points that are one at the start have parted by time ", time, ", at ",
                             describe(points.col(i)), ". Start the series where they are apart."));
  }
  return shape;
}

bool returnsToFirst(const std::vector<Vectors>& fields) {
  const auto differs = [&](const Vectors& field) { return field.cols() != fields[0].cols(); };
  if (std::any_of(fields.begin(), fields.end(), differs)) return false;
  double travel = 0;
  for (int i = 1; i < count(fields); ++i) travel += (fields[i] - fields[i - 1]).norm();
  return fields.empty() || (fields.back() - fields.front()).norm() <= 0.01 * travel / count(fields);
}

void requireSound(const ShapeSeries& series) {
  const std::vector<double>& times = series.times;
  const auto isStill = [](double a, double b) { return !(b > a && b < kInfinity); };
  if (count(times) < 2 || times[0] != 0 || series.points.size() != times.size() ||
      (!series.surfaceVelocities.empty() && series.surfaceVelocities.size() != times.size()) ||
      std::adjacent_find(times.begin(), times.end(), isStill) != times.end()) {
    throw InputError(
        "A series needs two shapes at least, one for each time, and times that rise from 0.");
  }
}

// The Lagrange polynomial through the five shapes that are nearest in time.
class LocalPolynomial {
 public:
  LocalPolynomial(const ShapeSeries& series, double time) {
    requireSound(series);
    const std::vector<double>& times = series.times;
    const int given = count(times);
    const bool closed = series.repeat && series.endsAsItStarts();
    const int inPeriod = closed ? given - 1 : given;
    const double period = times.back() + (closed ? 0 : times.back() / (given - 1));
    if (!(time >= 0 && time < kInfinity) || (!series.repeat && time > times.back() * (1 + 1e-6))) {
      throw InputError(message("The time is ", time, ", but an input's series goes from 0 to ",
                               times.back(), ". Give a time within it, or set RepeatPeriod to 1."));
    }
    if (series.repeat) time = std::fmod(time, period);
    std::vector<std::pair<double, int>> offsets;
    for (int turn = series.repeat ? -1 : 0; turn <= (series.repeat ? 1 : 0); ++turn) {
      for (int k = 0; k < inPeriod; ++k) offsets.emplace_back(times[k] + turn * period - time, k);
    }
    std::stable_sort(offsets.begin(), offsets.end(), [](const auto& a, const auto& b) {
      return std::abs(a.first) < std::abs(b.first);
    });
    offsets.resize(std::min(kShapesAtInstant, count(offsets)));
    for (const auto& [own, shape] : offsets) {
      Term& term = terms_.emplace_back(Term{shape});
      for (const auto& [other, otherShape] : offsets) {
        if (other == own) continue;
        term.slope = (term.value - term.slope * other) / (own - other);
        term.value *= -other / (own - other);
      }
    }
  }

  // Interpolates differences from the nearest field, so that a constant field stays exact.
  FieldSpline::Value of(const std::vector<Vectors>& fields, Index points) const {
    const Vectors& nearest = fields[terms_[0].shape];
    FieldSpline::Value sum{nearest, Vectors::Zero(3, points)};
    for (const Term& term : terms_) {
      requirePointVectors(fields[term.shape], points, "A shape or velocity of the series");
      sum.field += term.value * (fields[term.shape] - nearest);
      sum.rate += term.slope * (fields[term.shape] - nearest);
    }
    return sum;
  }

 private:
  struct Term {
    int shape;
    double value = 1;
    double slope = 0;
  };

  std::vector<Term> terms_;
};

}  // namespace

void setStrokeVelocity(Body& body, const ShapeSeries& series, double time) {
  const LocalPolynomial polynomial(series, time);
  const Index points = body.mesh.pointCount();
  body.surfaceVelocity = polynomial.of(series.points, points).rate;
  if (!series.surfaceVelocities.empty())
    body.surfaceVelocity += polynomial.of(series.surfaceVelocities, points).field;
  body.deforms = true;
}

void takeShapeAt(Body& body, const ShapeSeries& series, double time) {
  body.motion = impliedMotion(body);
  if (body.motion == Motion::FromArray) requireOneShape(series, "A body");
  setStrokeVelocity(body, series, time);
  body.mesh.points = LocalPolynomial(series, time).of(series.points, body.mesh.pointCount()).field;
}

void requireOneShape(const ShapeSeries& series, const std::string& name) {
  const auto differs = [&](const Vectors& points) {
    return points.cols() != series.points[0].cols() || points != series.points[0];
  };
  if (std::none_of(series.points.begin(), series.points.end(), differs)) return;
  throw InputError(name + " changes its shape, which sets its velocity, and is From Array too. " +
                   "Make it Fixed or Free.");
}

bool ShapeSeries::endsAsItStarts() const {
  return returnsToFirst(points) && returnsToFirst(surfaceVelocities);
}

Stroke::Stroke(const ShapeSeries& series, const RepairedMesh& part, double endTime, bool closed) {
  std::vector<double> times = series.times;
  requireSound(series);
  const double interval = times.back() / (count(times) - 1);
  noise_ = 1e-12 * part.mesh.points.cwiseAbs().maxCoeff() / interval;
  std::vector<Vectors> shapes;
  std::vector<Vectors> slips;
  for (int i = 0; i < count(times); ++i) {
    shapes.push_back(weldedShape(series.points[i], part, times[i]));
    changesShape_ = changesShape_ || shapes[i] != shapes[0];
    if (series.surfaceVelocities.empty()) continue;
    requirePointVectors(series.surfaceVelocities[i], series.points[i].cols(), "SurfaceVelocity");
    slips.push_back(part.carryOver(series.surfaceVelocities[i]));
  }
  if (series.repeat) {
    if (!closed) times.push_back(times.back() + interval);
    for (std::vector<Vectors>* fields : {&shapes, &slips}) {
      if (fields->empty()) continue;
      fields->resize(times.size());
      fields->back() = fields->front();
    }
  } else if (endTime > times.back() * (1 + 1e-6)) {
    throw InputError(message("EndTime is ", endTime, ", but an input's series ends at ",
                             times.back(), ". Lower EndTime, or set RepeatPeriod to 1."));
  }
  points_.emplace(times, shapes, series.repeat);
  if (!slips.empty()) slip_.emplace(times, slips, series.repeat);
}

FieldSpline::Value Stroke::at(double time) const {
  FieldSpline::Value value = points_->at(time);
  if (value.rate.cwiseAbs().maxCoeff() < noise_) value.rate.setZero();
  if (slip_) value.rate += slip_->at(time).field;
  return value;
}

}  // namespace stokeslet
