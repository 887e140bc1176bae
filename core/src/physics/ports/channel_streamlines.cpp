#include "physics/ports/channel_streamlines.h"

#include <algorithm>
#include <cmath>

namespace stokeslet {
namespace {

// The travel time between a port, on which the line's point `end` lies, and the plane of the
// channel's original end (`Port::mouth`). `step` is the index increment that leads from `end` along
// the line.
double timeBeyondMouth(const Streamline& line, const Port& port, int end, int step) {
  const auto speedAt = [&](int i) { return step * port.normal.dot(line.velocities[i]); };
  const auto depthAt = [&](int i) { return port.normal.dot(line.points[i] - port.mouth()); };
  if (port.setBack == 0) return 0;
  if (port.setBack > 0) return -port.setBack / speedAt(end);
  int last = end;
  const auto hasNext = [&] { return last + step >= 0 && last + step < count(line.points); };
  while (hasNext() && depthAt(last + step) < 0) last += step;
  const double time = std::abs(line.times[last] - line.times[end]);
  if (!hasNext()) return time;
  // Bisects the cubic Hermite interpolant of the depth.
  const int next = last + step;
  const double span = std::abs(line.times[next] - line.times[last]);
  const double rise = depthAt(next) - depthAt(last);
  double s = 0.5;
  for (int halvings = 2; halvings < 30; ++halvings) {
    const double depth =
        depthAt(last) + s * rise +
        s * (1 - s) * ((1 - s) * (span * speedAt(last) - rise) - s * (span * speedAt(next) - rise));
    s += std::ldexp(depth < 0 ? 1 : -1, -halvings);
  }
  return time + s * span;
}

}  // namespace

std::optional<double> leaveChannel(const Surface& surface, const Vec3& direction, double& step,
                                   Streamline& line) {
  const Channels& channels = surface.channels();
  if (channels.empty()) return std::nullopt;
  const auto hit = surface.tree().firstHit(line.points.back(), direction, 1.2 * step);
  const int k = hit ? channels.portOf(hit->triangle) : kNoPort;
  if (k == kNoPort) return std::nullopt;
  step = std::min(step, 0.9 * hit->parameter);
  const Port& port = channels.ports()[k];
  if (hit->parameter > 5e-3 * port.hydraulicDiameter() + 2 * port.slack) return std::nullopt;
  line.downstreamEnd = StreamlineEnd::Port;
  line.outlet = k;
  return hit->parameter;
}

void measureTimeBeyondEnds(const Surface& surface, Streamline& line) {
  if (line.inlet == kNoPort || line.outlet == kNoPort) return;
  const std::vector<Port>& ports = surface.channels().ports();
  line.timeBeyondEnds = timeBeyondMouth(line, ports[line.inlet], 0, 1) +
                        timeBeyondMouth(line, ports[line.outlet], count(line.points) - 1, -1);
}

double longestChannelOf(const Surface& surface) {
  double length = 0;
  for (const Port& port : surface.channels().ports()) {
    const Surface::Shell& shell = surface.shells()[port.shell];
    length = std::max(length, shell.area * shell.area / (4 * kPi * shell.volume));
  }
  return length;
}

}  // namespace stokeslet
