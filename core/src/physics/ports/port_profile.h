#pragma once

#include <vector>

#include "geometry/ports/port.h"
#include "kernel/field_loops.h"

namespace stokeslet {

/// Fully developed (Poiseuille) flow in a straight duct with a port's cross-section, for unit flow
/// rate and unit viscosity.
///
/// Up to a factor, the axial speed w solves ∇²w = −1 with w = 0 on the rim. A two-dimensional
/// boundary integral equation gives the wall shear along the rim, and all other quantities are
/// integrals along the rim.
class PortProfile {
 public:
  /// The side of the port's plane from which the limit is taken, for points in that plane.
  enum class Side { Inner, Outer };

  explicit PortProfile(Port port);

  /// The pressure drop per unit length of the duct.
  double resistivity() const { return 1 / (flux_ * std::pow(unit_, 4)); }
  /// The speed into the channel at a point on the port.
  double speedAt(const Vec3& point) const;
  /// The double-layer potential of the profile. Its velocity jumps by the profile across the port,
  /// and its traction is continuous.
  FieldValue flowAt(const Vec3& point, Fields fields, Side side) const;

 private:
  // A parabolic arc of the rim, in the port's plane. The unit of length is the square root of the
  // port's area.
  struct Panel {
    Eigen::Vector2d start;
    Eigen::Vector2d chord;
    Eigen::Vector2d bulge;
  };
  struct RimPoint {
    Eigen::Vector2d place;
    Eigen::Vector2d outward;  // the outward normal times `length`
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
  Mat3 axes_;  // one axis per row, the normal last
  double extent_ = 0;
  std::vector<Panel> panels_;
  int order_ = 3;  // the number of nodes per panel
  std::vector<RimPoint> nodes_;
  Eigen::VectorXd shear_;
  double flux_ = 0;
};

}  // namespace stokeslet
