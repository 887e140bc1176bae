#include "stokeslet/flow_field.h"

#include <algorithm>
#include <cmath>

#include "base/parallel.h"
#include "base/runge_kutta.h"
#include "physics/ports/channel_streamlines.h"

namespace stokeslet {
namespace {

// Integrates with arclength as the parameter, so that slow fluid costs no more than fast fluid.
class Tracer {
 public:
  Tracer(const FlowField& field, Summation summation, const RigidMotion& frame, double length,
         int steps, double sign)
      : field_(field),
        domain_(field.flow().fluid.domain()),
        summation_(summation),
        frame_(frame),
        length_(length),
        steps_(steps),
        sign_(sign) {}

  // The points are ordered outward from the seed, whether that is forward or backward in time.
  Streamline trace(const Vec3& seed) const {
    Streamline line;
    State state(seed.x(), seed.y(), seed.z(), 0);
    State rate = rateAt(state);
    if (!rate.allFinite()) return line;
    record(line, state, velocityOf(rate));
    line.downstreamEnd = StreamlineEnd::Steps;
    double remaining = length_;
    double step = kInfinity;
    double fastest = 0;
    for (int attempt = 0; count(line.points) <= steps_ && attempt / 4 < steps_; ++attempt) {
      const double scale = lengthScale(state.head<3>());
      fastest = std::max(fastest, velocityOf(rate).norm());
      step = std::min({step, 0.5 * scale, remaining});
      if (velocityOf(rate).norm() < field_.tolerance() * fastest ||
          (step < 1e-7 * scale && step < remaining)) {
        line.downstreamEnd = StreamlineEnd::Stagnation;
        break;
      }
      if (const auto exit = leaveChannel(field_.flow().surface(), rate.head<3>(), step, line)) {
        record(line, state + *exit * rate, velocityOf(rate));
        break;
      }
      const RungeKuttaStep<State> next(
          state, rate, step, [&](double /*fraction*/, const State& s) { return rateAt(s); });
      const double excess = excessOf(next, rate, step, scale);
      if (excess <= 1) {
        if (endOnBody(line, state, next.end)) break;
        state = next.end;
        rate = next.endRate;
        record(line, state, velocityOf(rate));
        remaining -= step;
        if (remaining <= 0) {
          line.downstreamEnd = StreamlineEnd::Length;
          break;
        }
      }
      step *= stepFactor(excess);
    }
    return line;
  }

 private:
  using State = Eigen::Vector4d;  // position and time

  Vec3 velocityAt(const Vec3& point) const {
    return field_.at(point, summation_).velocity - frame_.at(point);
  }
  static Vec3 velocityOf(const State& rate) { return rate.head<3>() / rate[3]; }

  State rateAt(const State& state) const {
    if (!state.allFinite()) return state;
    const Vec3 velocity = velocityAt(state.head<3>());
    return sign_ / velocity.norm() * velocity.homogeneous();
  }

  // The flow's length scale is the distance to the surface, but at least a triangle's size.
  double lengthScale(const Vec3& point) const {
    const Surface& surface = field_.flow().surface();
    if (const std::optional<Periods>& periods = surface.periods()) {
      const TriangleTree::Nearest near = surface.nearest(point);
      return std::min(near.distance + surface.mesh().longestEdge(near.triangle),
                      periods->lengths.maxCoeff() / 2);
    }
    const double outside = surface.tree().bounds().exteriorDistance(point);
    if (outside > 0.5 * surface.size()) return outside;
    const TriangleTree::Nearest nearest = surface.tree().nearest(point);
    return nearest.distance + surface.mesh().longestEdge(nearest.triangle);
  }

  // The ratio of a step's error to the allowed error. The change of direction in a step is also
  // limited, so that the polyline looks smooth.
  double excessOf(const RungeKuttaStep<State>& next, const State& rate, double step,
                  double scale) const {
    constexpr double kLargestTurn = 0.08;
    if (!next.error.allFinite()) return kInfinity;
    const double allowed = field_.tolerance() * scale + 4 * kRounding * next.end.head<3>().norm();
    const double turn = (next.endRate - rate).head<3>().norm() / kLargestTurn;
    const double lag = std::abs(next.error[3] / rate[3]);  // the time error, as a length
    return std::max(
        {next.error.head<3>().norm() / allowed, lag / (allowed + 1e-5 * step), std::pow(turn, 5)});
  }

  bool endOnBody(Streamline& line, const State& from, const State& to) const {
    // The fraction of the step at which it hits a boundary. A value above 1 means no hit.
    double fraction = field_.flow().surface().firstHit(from.head<3>(), to.head<3>()).value_or(2);
    if (const double beyond = domain_->clearance(to.head<3>()); beyond <= 0) {
      const double before = domain_->clearance(from.head<3>());
      fraction = std::min(fraction, before / (before - beyond));
    }
    if (fraction > 1) return false;
    const State end = from + fraction * (to - from);
    record(line, end, velocityAt(end.head<3>()));
    line.downstreamEnd = StreamlineEnd::Body;
    return true;
  }

  static void record(Streamline& line, const State& state, const Vec3& velocity) {
    line.points.emplace_back(state.head<3>());
    line.velocities.push_back(velocity);
    line.times.push_back(state[3]);
  }

  const FlowField& field_;
  std::shared_ptr<const Domain> domain_;
  Summation summation_;
  RigidMotion frame_;
  double length_;
  int steps_;
  double sign_;
};

double defaultLength(const Surface& surface, const Vectors& seeds) {
  double length = 2 * boundsOf(seeds).merged(surface.tree().bounds()).diagonal().norm();
  if (surface.periods()) return 2 * surface.periods()->lengths.norm();
  return std::max(length, 3 * longestChannelOf(surface));
}

template <class T>
void joinAtSeed(const std::vector<T>& backward, std::vector<T>& forward) {
  if (backward.empty()) return;
  forward.insert(forward.begin(), backward.rbegin(), backward.rend() - (forward.empty() ? 0 : 1));
}

}  // namespace

std::vector<Streamline> traceStreamlines(const FlowField& field, const Vectors& seeds,
                                         const StreamlineOptions& options,
                                         const Progress& progress) {
  requirePointVectors(seeds, seeds.cols(), "The seed's position");
  requireNonNegative(options.maximumLength, "MaximumLength");
  requirePositive(options.maximumSteps, "MaximumSteps");
  const RigidMotion frame = field.motionOf(options.frame);
  const Surface& surface = field.flow().surface();
  const double length =
      options.maximumLength > 0 ? options.maximumLength : defaultLength(surface, seeds);
  constexpr double kPointsPerLine = 500;
  const Summation summation =
      field.prepare(kPointsPerLine * static_cast<double>(seeds.cols()), progress.part(0, 0.1));
  const std::shared_ptr<const Domain> domain = field.flow().fluid.domain();
  std::vector<Streamline> halves(2 * seeds.cols());
  parallelFor(
      count(halves),
      [&](Index i) {
        const bool forward = i % 2 == 0;
        const Vec3 seed = seeds.col(i / 2);
        if (!field.ranks().takes(i / 2) ||
            options.direction == (forward ? Direction::Backward : Direction::Forward) ||
            surface.nearest(seed, field.contactDistance()).triangle >= 0 || field.isInside(seed) ||
            domain->clearance(seed) <= field.contactDistance()) {
          return;
        }
        const Tracer tracer(field, summation, frame, length, options.maximumSteps,
                            forward ? 1 : -1);
        halves[i] = tracer.trace(seed);
      },
      progress.part(0.1, 1));

  std::vector<Streamline> lines;
  for (Index seed = 0; seed < seeds.cols(); ++seed) {
    Streamline& line = halves[2 * seed];
    const Streamline& backward = halves[2 * seed + 1];
    joinAtSeed(backward.points, line.points);
    joinAtSeed(backward.velocities, line.velocities);
    joinAtSeed(backward.times, line.times);
    line.seed = static_cast<int>(seed);
    line.upstreamEnd = backward.downstreamEnd;
    line.inlet = backward.outlet;
    measureTimeBeyondEnds(surface, line);
    if (line.points.size() > 1) lines.push_back(std::move(line));
  }
  return lines;
}

}  // namespace stokeslet
