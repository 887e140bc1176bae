// A fingerprint of a run's inputs, which shows whether a run file belongs to the same run.
#pragma once

#include "base/digest.h"
#include "dynamics/contact.h"
#include "dynamics/kinematics.h"
#include "stokeslet/trajectory.h"

namespace stokeslet {

/// Whether a run file of this format stores the digest entry `name` when its run has that input.
bool isInFormat(const std::string& name, int format);

RunDigest digestOf(const std::vector<Body>& bodies, const TrajectoryOptions& timing,
                   const Fluid& fluid, const SolveOptions& options,
                   const std::vector<ShapeSeries>& series);

}  // namespace stokeslet
