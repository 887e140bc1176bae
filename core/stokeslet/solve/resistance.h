#pragma once

#include "stokeslet/base/warnings.h"
#include "stokeslet/results/suspension.h"
#include "stokeslet/solve/set_up.h"

namespace stokeslet {

struct Resistance {
  std::shared_ptr<const CombinedSurface> origin;
  /// 6n × 6n, about each body's centre: the symmetric part of what the mesh gives.
  Eigen::MatrixXd matrix;
  /// The largest entry of the other part, over the geometric mean of its two diagonal entries.
  double asymmetry = 0;
  std::vector<BodyResistance> bodies;
  /// If asked for: of each body's worst motion, with no residual. The bars are those of the force
  /// and torque at a unit velocity and angular velocity, and the other way round.
  ErrorEstimate error;
  SolverReport report;
  Warnings warnings;
};

/// Tells the same resistance about each body's own centre, where it has one, and sets the bars.
void moveToCenters(Resistance& resistance, const std::vector<Body>& bodies);

/// Takes the bodies' meshes and centres, and ignores their motions and any background flow.
/// All right-hand sides share `setUp`, which later calls may use again.
Resistance resistanceOfMesh(SetUp& setUp, const std::vector<Body>& bodies, Fluid fluid = {},
                            const SolveOptions& options = {}, const Progress& progress = {});

/// The same once `setUp` has been updated, with a fluid that has no background flow.
Resistance resistanceOn(SetUp& setUp, const std::vector<Body>& bodies, const Fluid& fluid,
                        const SolveOptions& options, const Progress& progress);

}  // namespace stokeslet
