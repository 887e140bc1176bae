#pragma once

#include "stokeslet/problem/body.h"
#include "stokeslet/transfer/job.h"
#include "stokeslet/transfer/source.h"

namespace stokeslet {

struct ChannelSettings {
  std::vector<double> portPoints;  ///< x, y and z of each
  ArrayChoice portArray;           ///< with none, the labels are the numbers of blocks
  std::vector<double> portLabels;
  std::vector<std::string> portNames;
  std::vector<double> pressures;  ///< pairs of a port's number and a value
  std::vector<double> flowRates;
};

struct DrivenChannel {
  Channel channel;
  Body body;
};

/// Describes the ports in the table.
DrivenChannel runChannel(const Source& wall, const ChannelSettings& settings, Job& job,
                         const Table& ports);

}  // namespace stokeslet
