#pragma once

#include <vector>

#include "stokeslet/base/types.h"

namespace stokeslet {

class Surface;

/// The label of a triangle that is a wall.
constexpr int kNoPort = -1;

/// A flat part of a container through which fluid comes or goes, as if a long straight duct went on
/// from it.
struct Port {
  int shell = 0;
  Vec3 center = Vec3::Zero();
  Vec3 normal = Vec3::UnitX();  ///< into the channel
  double area = 0;
  double slack = 0;  ///< how far its points are off its plane
  /// How far in it lies from the place whose pressure is meant. Negative if it lies further out.
  double setBack = 0;
  /// Three columns for each arc: its start, middle and end. The port is on their left.
  Vectors rim;

  Vec3 mouth() const { return center - setBack * normal; }
  double hydraulicDiameter() const;
};

/// `setBacks` are over the root of each area. Throws an InputError unless each port is a flat part
/// of a container that has another.
std::vector<Port> findPorts(const Surface& surface, const std::vector<int>& portOfTriangle,
                            const std::vector<double>& setBacks);

/// About how many times the pressure in the longest channel is its wall shear: a pipe's length over
/// its radius. It is 1 if there is none.
double pressureRatio(const Surface& surface);

/// What integrals of a density must meet for velocities to meet a tolerance, in spite of that.
double toleranceInChannels(const Surface& surface, double tolerance);

/// How near a body is to a port.
struct PortApproach {
  int body = 0;
  int port = 0;
  /// Over the gap within which the body disturbs the port's profile. It is at most 1.
  double gap = 1;
};
/// The nearest.
PortApproach approachToPorts(const Surface& surface);

}  // namespace stokeslet
