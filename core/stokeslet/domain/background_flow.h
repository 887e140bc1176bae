#pragma once

#include "stokeslet/base/types.h"

namespace stokeslet {

/// The ambient flow: the flow that there would be without the bodies.
struct BackgroundFlow {
  enum class Kind { None, Linear, Duct };

  Kind kind = Kind::None;
  Vec3 velocity = Vec3::Zero();  ///< Linear: u = velocity + gradient x
  Mat3 gradient = Mat3::Zero();
  Eigen::Vector2d ductHalfWidths{1, 1};  ///< Duct: along x, centred on the x axis
  double pressureGradient = 1;           ///< Duct: −∂p/∂x
};

}  // namespace stokeslet
