// The contribution of a channel's inlets and outlets (ports) to a flow.
#pragma once

#include <memory>
#include <vector>

#include "stokeslet/geometry/mesh/surface.h"
#include "stokeslet/physics/port_profile.h"

namespace stokeslet {

/// The fully developed velocity profile of each of a surface's ports.
using PortProfiles = std::shared_ptr<const std::vector<PortProfile>>;
PortProfiles profilesOf(const Surface& surface);

/// The double-layer potentials of the ports' velocity profiles. With them the flow outside a
/// channel vanishes, so the density on its walls is the physical force that they exert on the
/// fluid.
struct PortFlow {
  PortProfiles profiles;
  Eigen::VectorXd rates;  ///< the flow rate of each port, positive into the channel
  /// For each port, a uniform pressure in its channel. It is kept out of the density to avoid a
  /// loss of significant digits.
  Eigen::VectorXd basePressures;

  /// The ports' flow at a point, for unit viscosity and without the base pressure.
  FieldValue at(const Vec3& point, Fields fields, PortProfile::Side side) const;
  /// The base pressure in the container `shell`. It is 0 unless the container is a channel.
  double basePressureIn(const Surface& surface, int shell) const;
};

}  // namespace stokeslet
