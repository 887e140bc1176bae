#include "translate/instant.h"

#include <algorithm>

#include "physics/automatic_motion.h"

namespace stokeslet {
namespace {

// The time step that a reader delivers when it is asked for `instant`.
int stepAt(const std::vector<double>& times, double instant) {
  const auto after = std::upper_bound(times.begin(), times.end(), instant);
  return std::max(0, static_cast<int>(after - times.begin()) - 1);
}

std::vector<std::vector<double>> stepsNear(std::vector<std::vector<double>> times, double instant) {
  for (std::vector<double>& own : times) {
    const int size = std::min(kShapesAtInstant, count(own));
    const int first = std::clamp(stepAt(own, instant) - size / 2, 0, count(own) - size);
    own = {own.begin() + first, own.begin() + first + size};
  }
  return times;
}

}  // namespace

InstantCollector::InstantCollector(const std::vector<std::vector<double>>& times, double instant)
    : instant_(instant), steps_(stepsNear(times, instant)) {
  for (int i = 0; i < count(times); ++i) {
    firstTimes_.push_back(steps_.nextTime(i).value_or(instant));
    ownTimes_.push_back(times[i].empty() ? instant : times[i][stepAt(times[i], instant)]);
  }
}

bool InstantCollector::isImplied(const BodyInputs& inputs,
                                 const std::vector<std::vector<double>>& times,
                                 const Fluid& fluid) {
  for (int i = 0; i < count(inputs.bodies); ++i) {
    const Motion motion = impliedMotion(inputs.bodies[i]);
    if (times[inputs.connections[i]].size() > 1 &&
        (motion == Motion::Free || motion == Motion::Attached))
      return true;
  }
  return !isDriven(inputs.bodies, fluid);
}

double InstantCollector::nextTime(int connection) const {
  if (steps_.isComplete() || !keepsCells_) return instant_;
  return steps_.nextTime(connection).value_or(instant_);
}

bool InstantCollector::add(BodyInputs& inputs, double timeScale) {
  if (!keepsCells_) return true;
  if (!steps_.isComplete()) {
    // Time steps with different VTK cells are unrelated shapes, not a deformation.
    keepsCells_ = steps_.fits(inputs);
    if (keepsCells_) steps_.add(inputs);
    return false;
  }
  const std::vector<ShapeSeries> series = steps_.series(timeScale, false);
  for (int i = 0; i < count(series); ++i) {
    const int connection = inputs.connections.at(i);
    Body& body = inputs.bodies[i];
    if (series[i].times.empty() || impliedMotion(body) == Motion::FromArray) continue;
    takeShapeAt(body, series[i], timeScale * (ownTimes_[connection] - firstTimes_[connection]));
  }
  return true;
}

}  // namespace stokeslet
