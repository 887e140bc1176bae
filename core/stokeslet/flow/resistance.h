#pragma once

#include "stokeslet/flow/set_up.h"

namespace stokeslet {

/// How one body resists motion while the others are held fixed.
struct BodyResistance {
  Vec3 center = Vec3::Zero();
  Mat6 resistance = Mat6::Zero();  ///< (force, torque) = −resistance (U, Ω), about the centre
  Mat6 mobility = Mat6::Zero();    ///< its inverse
  /// The point about which the mobility's coupling is symmetric, and translation diffuses least.
  Vec3 centerOfMobility = Vec3::Zero();
  Mat3 translationalMobility = Mat3::Zero();  ///< at that point
  double hydrodynamicRadius = 0;              ///< of the sphere with the same mean of it
  /// [η] times the body's volume, for a dilute suspension whose orientations Brownian motion keeps
  /// random. The second leaves out the Brownian stress, which cannot follow a fast oscillation.
  double viscosityVolume = 0;
  double highFrequencyViscosityVolume = 0;
  double volume = 0;       ///< of the solid: 0 for a sheet or a container
  Eigen::MatrixXd linear;  ///< 11 × 11: the resistance with the five strains too

  Mat3 rotationalMobility() const { return mobility.bottomRightCorner<3, 3>(); }
  /// 0 for a body with no volume.
  double intrinsicViscosity() const { return volume > 0 ? viscosityVolume / volume : 0; }
};

struct Resistance {
  std::shared_ptr<const CombinedSurface> origin;
  /// 6n × 6n, about each body's centre: the symmetric part of what the mesh gives.
  Eigen::MatrixXd matrix;
  /// The largest entry of the other part, over the geometric mean of its two diagonal entries.
  double asymmetry = 0;
  std::vector<BodyResistance> bodies;
  ErrorEstimate error;  ///< if asked for: the worst of each body's six motions, and no residual
  SolverReport report;
  std::vector<std::string> warnings;
};

/// Takes the bodies' meshes and centres, and ignores their motions and any background flow.
/// All right-hand sides share `setUp`, which later calls may use again.
Resistance computeResistance(SetUp& setUp, const std::vector<Body>& bodies, Fluid fluid = {},
                             const SolveOptions& options = {}, const Progress& progress = {});

inline Resistance computeResistance(const std::vector<Body>& bodies, const Fluid& fluid = {},
                                    const SolveOptions& options = {},
                                    const Progress& progress = {}) {
  SetUp setUp;
  return computeResistance(setUp, bodies, fluid, options, progress);
}

}  // namespace stokeslet
