#include "stokeslet/motion/stroke.h"

#include <algorithm>

#include "stokeslet/base/error.h"
#include "stokeslet/mesh/weld.h"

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

}  // namespace

bool ShapeSeries::endsAsItStarts() const {
  return returnsToFirst(points) && returnsToFirst(surfaceVelocities);
}

Stroke::Stroke(const ShapeSeries& series, const RepairedMesh& part, double endTime, bool closed) {
  std::vector<double> times = series.times;
  const auto isStill = [](double a, double b) { return !(b > a && b < kInfinity); };
  if (count(times) < 2 || times[0] != 0 || series.points.size() != times.size() ||
      (!series.surfaceVelocities.empty() && series.surfaceVelocities.size() != times.size()) ||
      std::adjacent_find(times.begin(), times.end(), isStill) != times.end()) {
    throw InputError(
        "A series needs two shapes at least, one for each time, and times that rise from 0.");
  }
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
