#pragma once

#include "stokeslet/base/types.h"

namespace stokeslet {

/// The state of a flow at the ports of its channels. Each port adds the double-layer potential of
/// its velocity profile. With those the flow outside a channel vanishes, so the density on its
/// walls is the physical force that they exert on the fluid.
struct PortFlow {
  Eigen::VectorXd rates;  ///< the flow rate of each port, positive into the channel
  /// For each port, a uniform pressure in its channel. It is kept out of the density to avoid a
  /// loss of significant digits.
  Eigen::VectorXd basePressures;
};

}  // namespace stokeslet
