#include "geometry/ports/port.h"

#include <algorithm>
#include <cmath>
#include <set>

#include "base/disjoint_sets.h"
#include "base/error.h"
#include "base/gauss.h"
#include "geometry/mesh/combine.h"
#include "geometry/mesh/surface.h"

namespace stokeslet {
namespace {

constexpr const char* kChannelRemedy = "Apply Stokes Channel after any filter that bends or cuts.";

Vectors rimOfFacets(const TriangleMesh& mesh, const std::vector<int>& triangles) {
  std::set<std::pair<int, int>> sides;
  for (const int t : triangles) {
    for (int k = 0; k < 3; ++k) sides.emplace(mesh.triangles(k, t), mesh.triangles((k + 1) % 3, t));
  }
  std::vector<Vec3> rim;
  for (const int t : triangles) {
    for (int k = 0; k < 3; ++k) {
      const int from = mesh.triangles(k, t);
      const int to = mesh.triangles((k + 1) % 3, t);
      if (sides.count({to, from}) != 0) continue;
      const Vec3 middle = (mesh.points.col(from) + mesh.points.col(to)) / 2;
      rim.insert(rim.end(), {mesh.points.col(from), middle, mesh.points.col(to)});
    }
  }
  return toVectors(rim);
}

// Elements need not be conforming, so a side is on the rim if no other element of the port lies
// just beyond it.
Vectors rimOfCells(const Surface& surface, const std::vector<int>& triangles) {
  const std::vector<int> cells = surface.cellsOf(triangles);
  std::vector<Vec3> rim;
  for (const int cell : cells) {
    const CellMap& map = surface.curved()->map(cell);
    for (int k = 0; k < map.form().corners; ++k) {
      const Vec2 start = map.form().outline().col(k);
      const Vec2 along = map.form().outline().col((k + 1) % map.form().corners) - start;
      const double step = 1e-3 * map.halfWidth();
      const CellMap::Foot foot = map.footAt(start + 0.47 * along, map.origin());
      const Vec3 beyond = map.origin() - foot.offset +
                          step * (foot.tangents * along).cross(foot.normal()).normalized();
      const auto covers = [&](int other) {
        const CellMap& next = surface.curved()->map(other);
        return next.gapTo(beyond) < step && next.nearest(beyond, 0.05).offset.norm() < 0.7 * step;
      };
      if (std::any_of(cells.begin(), cells.end(), covers)) continue;
      for (const double t : {0.0, 0.5, 1.0}) rim.push_back(map.pointAt(start + t * along));
    }
  }
  return toVectors(rim);
}

void measureByRim(Port& port) {
  port.area = 0;
  Vec3 moment = Vec3::Zero();
  for (Index i = 0; i < port.rim.cols(); i += 3) {
    const Vec3 chord = port.rim.col(i + 2) - port.rim.col(i);
    const Vec3 bulge = port.rim.col(i + 1) - port.rim.col(i) - chord / 2;
    for (const auto& [t, weight] : gaussRule(3)) {
      const Vec3 arm = port.rim.col(i) - port.center + t * chord + 4 * t * (1 - t) * bulge;
      const double swept = weight * arm.cross(chord + (4 - 8 * t) * bulge).dot(port.normal) / 2;
      port.area += swept;
      moment += 2 * swept / 3 * arm;
    }
  }
  port.center += moment / port.area;
}

Port portOn(const Surface& surface, const std::vector<int>& triangles, int number) {
  const TriangleMesh& mesh = surface.mesh();
  Port port{triangles.empty() ? kOpenSheet : surface.shellOfTriangle()[triangles[0]]};
  port.normal.setZero();
  for (const int t : triangles) {
    if (surface.shellOfTriangle()[t] != port.shell) port.shell = kOpenSheet;
    port.normal += mesh.areaVector(t);
  }
  if (port.shell == kOpenSheet || !surface.isContainer(port.shell)) {
    throw InputError(
        message("Port ", number, " is not on the outside of one closed channel. ", kChannelRemedy));
  }
  port.normal.normalize();
  port.center = mesh.centroid(triangles[0]);
  port.rim =
      surface.curved() != nullptr ? rimOfCells(surface, triangles) : rimOfFacets(mesh, triangles);
  measureByRim(port);
  double furthest = 0;
  for (const int t : triangles) {
    const Vec3 heights = (mesh.corners(t).colwise() - port.center).transpose() * port.normal;
    port.slack = std::max(port.slack, heights.cwiseAbs().maxCoeff());
    furthest = std::max(furthest, mesh.corners(t).cwiseAbs().maxCoeff());
  }
  if (!(port.slack < 3e-3 * port.hydraulicDiameter()))
    throw InputError(message("Port ", number, " is no longer flat. ", kChannelRemedy));
  port.slack = 2 * port.slack + 1e-9 * port.hydraulicDiameter() + 100 * kRounding * furthest;
  return port;
}

}  // namespace

double Port::hydraulicDiameter() const {
  double length = 0;
  for (Index i = 0; i < rim.cols(); i += 3)
    length += (rim.col(i + 1) - rim.col(i)).norm() + (rim.col(i + 2) - rim.col(i + 1)).norm();
  return 4 * area / length;
}

Channels::Channels(const Surface& surface, std::vector<int> portOfTriangle,
                   std::vector<double> setBacks) {
  if (setBacks.empty()) return;
  const auto isKnown = [&](int port) { return port >= kNoPort && port < count(setBacks); };
  if (count(portOfTriangle) != surface.mesh().triangleCount() ||
      !std::all_of(portOfTriangle.begin(), portOfTriangle.end(), isKnown))
    throw InputError(message("The ports do not match the mesh. ", kChannelRemedy));
  requireFinite(Eigen::Map<const Eigen::VectorXd>(setBacks.data(), count(setBacks)), "A set-back");
  std::vector<std::vector<int>> triangles = groupsOf(portOfTriangle);
  triangles.resize(setBacks.size());
  std::vector<int> portsOfShell(surface.shells().size());
  for (int p = 0; p < count(triangles); ++p) {
    Port& port = ports_.emplace_back(portOn(surface, triangles[p], p));
    port.body = surface.shells()[port.shell].body;
    port.setBack = setBacks[p] * std::sqrt(port.area);
    ++portsOfShell[port.shell];
  }
  for (int p = 0; p < count(ports_); ++p) {
    if (portsOfShell[ports_[p].shell] > 1) continue;
    throw InputError(message(
        "Port ", p, " at ", describe(ports_[p].mouth()), " is the only one of its channel, so no ",
        "fluid can pass. Open another end, or name one more with PortPoints or PortLabels."));
  }
  portOfTriangle_ = std::move(portOfTriangle);
  setBacks_ = std::move(setBacks);
}

Channels Channels::ofInputs(const std::vector<SurfaceInput>& inputs,
                            const std::vector<RepairedMesh>& parts, const Surface& surface) {
  std::vector<double> setBacks;
  std::vector<int> labels;
  for (int i = 0; i < count(inputs); ++i) {
    const SurfaceInput& input = inputs[i];
    if (input.isChannel() &&
        (count(input.portOfTriangle) != input.mesh.triangleCount() ||
         labelCount(input.portOfTriangle) > count(input.setBacks) || input.split ||
         input.fluidSide != FluidSide::Inside || !input.cells.empty())) {
      throw InputError(nameOfInput(inputs, i) +
                       "The ports do not match the mesh. Apply Stokes Channel last.");
    }
    for (const int source : parts[i].sourceTriangle) {
      const int port = input.isChannel() ? input.portOfTriangle[source] : kNoPort;
      labels.push_back(port < 0 ? kNoPort : count(setBacks) + port);
    }
    setBacks.insert(setBacks.end(), input.setBacks.begin(), input.setBacks.end());
  }
  return {surface, std::move(labels), std::move(setBacks)};
}

Channels Channels::curvedWith(const Surface& curved, const std::vector<int>& under) const {
  std::vector<int> labels;
  labels.reserve(under.size());
  for (const int t : under) labels.push_back(portOf(t));
  Channels channels(curved, std::move(labels), setBacks_);
  // Curving a port's rim changes its area, but not its distance from the channel's original end.
  for (int k = 0; k < count(ports_); ++k) {
    channels.setBacks_[k] = ports_[k].setBack / std::sqrt(channels.ports_[k].area);
    channels.ports_[k].setBack = channels.setBacks_[k] * std::sqrt(channels.ports_[k].area);
  }
  return channels;
}

bool Channels::hasShell(int shell) const {
  return std::any_of(ports_.begin(), ports_.end(),
                     [&](const Port& port) { return port.shell == shell; });
}

bool Channels::hasBody(int body) const {
  return std::any_of(ports_.begin(), ports_.end(),
                     [&](const Port& port) { return port.body == body; });
}

bool haveSameOpenings(const SurfaceInput& a, const SurfaceInput& b) {
  return a.portOfTriangle == b.portOfTriangle && a.setBacks == b.setBacks;
}

void copyOpenings(const SurfaceInput& original, const std::vector<int>& sources,
                  SurfaceInput& refined) {
  if (!original.isChannel()) return;
  refined.portOfTriangle.clear();
  for (const int t : sources) refined.portOfTriangle.push_back(original.portOfTriangle[t]);
}

double pressureRatio(const Surface& surface) {
  double ratio = 1;
  for (const Port& port : surface.channels().ports()) {
    const Surface::Shell& shell = surface.shells()[port.shell];
    ratio = std::max(ratio, shell.area * std::pow(shell.area / shell.volume, 2) / (8 * kPi));
  }
  return ratio;
}

double toleranceInChannels(const Surface& surface, double tolerance) {
  const double tighter = tolerance / std::max(1.0, pressureRatio(surface) / 100);
  return std::max(tighter, std::min(tolerance, 1e-12));
}

PortApproach approachToPorts(const Surface& surface) {
  PortApproach nearest;
  for (int k = 0; k < count(surface.channels().ports()); ++k) {
    const Port& port = surface.channels().ports()[k];
    for (int b = 0; b < surface.bodyCount(); ++b) {
      if (surface.isChannelBody(b)) continue;
      const double reach =
          std::min(port.hydraulicDiameter() / 2, std::sqrt(surface.bodies()[b].area / kPi));
      for (const int i : surface.bodies()[b].points) {
        const Vec3 point = surface.mesh().points.col(i);
        const double height = port.normal.dot(point - port.center);
        if (std::abs(height) >= nearest.gap * reach) continue;
        const auto isOnPort = [&](int t) { return surface.channels().portOf(t) == k; };
        if (surface.tree().nearest(point - height * port.normal, port.slack, isOnPort).triangle >=
            0)
          nearest = {b, k, std::abs(height) / reach};
      }
    }
  }
  return nearest;
}

ChannelExit::ChannelExit(const Surface& start) : leastGap_(approachToPorts(start).gap) {
  if (leastGap_ < 1) leastGap_ /= 2;
}

std::string ChannelExit::on(const Surface& surface) const {
  const PortApproach near = approachToPorts(surface);
  return near.gap < leastGap_ ? message("body ", near.body, " leaves by port ", near.port) : "";
}

}  // namespace stokeslet
