#pragma once

#include <vector>

#include "stokeslet/kernel/field_kernel.h"
#include "stokeslet/mesh/port.h"

namespace stokeslet {

/// The developed flow of a port's duct, for a unit flow rate and viscosity.
///
/// Its speed w solves ∇²w = −1 with w = 0 on the rim, which is found as the shear along the rim.
/// All else is an integral round the rim too.
class PortProfile {
 public:
  /// Of the port's plane, for points that lie in it.
  enum class Side { Inner, Outer };

  explicit PortProfile(Port port);

  /// The pressure drop for each length of the duct.
  double resistivity() const { return 1 / (flux_ * std::pow(unit_, 4)); }
  /// Into the channel, at a point on the port.
  double speedAt(const Vec3& point) const;
  /// The double layer of that velocity: a flow that jumps by it across the port, and whose traction
  /// does not.
  FieldValue flowAt(const Vec3& point, Fields fields, Side side) const;

 private:
  // In the port's plane, in units of the root of its area.
  struct Panel {
    Eigen::Vector2d start;
    Eigen::Vector2d chord;
    Eigen::Vector2d bulge;
  };
  struct RimPoint {
    Eigen::Vector2d place;
    Eigen::Vector2d outward;  // as long as its part of the rim
    double length;
  };
  struct Potential;

  void cutRim();
  void findShear();
  RimPoint pointOn(int panel, double t, double weight) const;
  template <class Visit>
  void integrateNear(const Vec3& place, int panel, double from, double to,
                     const Visit& visit) const;
  template <class Visit>
  void integrate(const Vec3& place, const Visit& visit) const;
  Potential potentialAt(const Vec3& place, bool twice) const;

  Port port_;
  double unit_;
  Mat3 axes_;  // one a row, the normal last
  double extent_ = 0;
  std::vector<Panel> panels_;
  int order_ = 3;  // the nodes of a panel
  std::vector<RimPoint> nodes_;
  Eigen::VectorXd shear_;
  double flux_ = 0;
};

}  // namespace stokeslet
