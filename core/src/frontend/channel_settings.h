// Builds a channel from a user's wall mesh and port settings.
#pragma once

#include "frontend/job.h"
#include "frontend/source.h"
#include "geometry/mesh/combine.h"
#include "stokeslet/body.h"
#include "stokeslet/channel.h"
#include "stokeslet/types.h"

namespace stokeslet {

/// The user's choice of a channel's ports, and of the pressures and flow rates that drive it.
struct ChannelSettings {
  std::vector<double> portPoints;  ///< x, y and z of a point for each port
  ArrayChoice portArray;           ///< if none is chosen, the labels are block or group numbers
  std::vector<double> portLabels;
  std::vector<std::string> portNames;
  std::vector<double> pressures;  ///< pairs of a port's number and a value
  std::vector<double> flowRates;
};

/// A channel, and the body that represents it in a solve, with its port conditions.
struct DrivenChannel {
  Channel channel;
  Body body;
};

/// Builds the channel, and describes its ports in the table `ports`.
DrivenChannel runChannel(const Source& wall, const ChannelSettings& settings, Job& job,
                         const Table& ports);

}  // namespace stokeslet
