// A fingerprint of a run's inputs, which shows whether a run file belongs to the same run.
#pragma once

#include "stokeslet/dynamics/trajectory.h"

namespace stokeslet {

/// A checksum of numbers with pseudo-random weights. Unlike a hash it tolerates rounding errors, so
/// a run can be continued with another build or on another machine.
struct Digest {
  double sum = 0;
  double size = 0;
  double terms = 0;

  void add(double number);
  /// `rounding` is the relative precision of the numbers.
  bool matches(const Digest& other, double rounding = 1e-11) const;
};

/// A digest of each input that affects the trajectory, keyed by the name that the user knows.
using RunDigest = std::map<std::string, Digest>;

/// Whether a run file of this format stores the digest entry `name` when its run has that input.
bool isInFormat(const std::string& name, int format);

RunDigest digestOf(const std::vector<Body>& bodies, const TrajectoryOptions& timing,
                   const Fluid& fluid, const SolveOptions& options,
                   const std::vector<ShapeSeries>& series);

}  // namespace stokeslet
