// The ends of streamlines at the ports of a channel.
#pragma once

#include "fmm/layer_field.h"
#include "physics/physics.h"
#include "post/near_surface_extrapolation.h"
#include "stokeslet/flow_field.h"

namespace stokeslet {

/// There is no flow beyond a port, so a step from the line's last point along the unit vector
/// `direction` is shortened to stop before it. If the line has all but reached the port, this marks
/// its end and returns the remaining distance.
std::optional<double> leaveChannel(const Surface& surface, const Vec3& direction, double& step,
                                   Streamline& line);

/// Sets `Streamline::timeBeyondEnds`, if the line runs from one port to another.
void measureTimeBeyondEnds(const Surface& surface, Streamline& line);

/// The length of a pipe with the area and the volume of the longest channel, or 0 without channels.
double longestChannelOf(const Surface& surface);

}  // namespace stokeslet
