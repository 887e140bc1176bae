// Ports: the inlets and outlets of channels.
#pragma once

#include <vector>

#include "stokeslet/base/types.h"

namespace stokeslet {

class Surface;

/// The port label of a triangle that belongs to a wall.
constexpr int kNoPort = -1;

/// A flat part of a container through which fluid enters or leaves, as if a long straight duct
/// continued from it.
struct Port {
  int shell = 0;
  Vec3 center = Vec3::Zero();
  Vec3 normal = Vec3::UnitX();  ///< into the channel
  double area = 0;
  double slack = 0;  ///< a bound on the distance of its points from its plane
  /// The inward distance of the port from the channel's original end, to which its pressure refers.
  /// It is negative if the port lies further out.
  double setBack = 0;
  /// The boundary, with three columns for each arc: its start, middle and end. The port lies to the
  /// left of the arcs.
  Vectors rim;

  /// The centre of the channel's original end.
  Vec3 mouth() const { return center - setBack * normal; }
  double hydraulicDiameter() const;
};

/// Builds the ports from the triangles' labels. `setBacks` are in units of the square root of each
/// port's area. Throws an `InputError` unless each port is a flat part of a container that has at
/// least two ports.
std::vector<Port> findPorts(const Surface& surface, const std::vector<int>& portOfTriangle,
                            const std::vector<double>& setBacks);

/// The approximate ratio of pressure to wall shear in the longest channel, which for a pipe is its
/// length over its radius. Returns 1 if there is no channel.
double pressureRatio(const Surface& surface);

/// The tolerance that integrals of the density must meet for velocities to meet `tolerance`, given
/// that `pressureRatio` amplifies their errors.
double toleranceInChannels(const Surface& surface, double tolerance);

/// How near a body is to a port.
struct PortApproach {
  int body = 0;
  int port = 0;
  /// The ratio, at most 1, of the gap to the distance within which the body disturbs the profile.
  double gap = 1;
};
/// The closest approach of any body to any port.
PortApproach approachToPorts(const Surface& surface);

}  // namespace stokeslet
