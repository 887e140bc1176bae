#pragma once

#include <memory>
#include <vector>

#include "stokeslet/mesh/surface.h"
#include "stokeslet/problem/port_profile.h"

namespace stokeslet {

/// One for each of a surface's ports.
using PortProfiles = std::shared_ptr<const std::vector<PortProfile>>;
PortProfiles profilesOf(const Surface& surface);

/// What the ports add to a flow. With it the flow outside a channel is nothing, so the density on
/// its walls is the force that they really put on the fluid.
struct PortFlow {
  PortProfiles profiles;
  Eigen::VectorXd rates;  ///< into the channel
  /// For each port, a uniform pressure in its channel. The density leaves it out, and so keeps its
  /// digits.
  Eigen::VectorXd basePressures;

  /// At unit viscosity, and without the base pressure.
  FieldValue at(const Vec3& point, Fields fields, PortProfile::Side side) const;
  /// That of a container: 0 unless it is a channel.
  double basePressureIn(const Surface& surface, int shell) const;
};

}  // namespace stokeslet
