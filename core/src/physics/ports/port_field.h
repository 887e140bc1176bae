// The contribution of a channel's inlets and outlets (ports) to a flow.
#pragma once

#include "physics/flow.h"
#include "physics/ports/port_profile.h"

namespace stokeslet {

/// The fully developed velocity profile of each of a surface's ports. They are computed on first
/// use.
const std::vector<PortProfile>& profilesOf(const Surface& surface);

/// The ports' flow at a point, for unit viscosity and without the base pressure.
FieldValue portFlowAt(const Surface& surface, const PortFlow& ports, const Vec3& point,
                      Fields fields, PortProfile::Side side);

/// The base pressure in the container `shell`. It is 0 unless the container is a channel.
double basePressureIn(const Surface& surface, const PortFlow& ports, int shell);

}  // namespace stokeslet
