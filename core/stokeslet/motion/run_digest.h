#pragma once

#include "stokeslet/motion/trajectory.h"

namespace stokeslet {

/// A sum of numbers with weights that look random. Unlike a hash it forgives rounding, so that a
/// run can go on with another build or on another machine.
struct Digest {
  double sum = 0;
  double size = 0;
  double terms = 0;

  void add(double number);
  /// `rounding` is the relative precision of the numbers.
  bool matches(const Digest& other, double rounding = 1e-11) const;
};

/// Of each thing that the path of a run depends on, by the name that the user knows.
using RunDigest = std::map<std::string, Digest>;

/// Whether the digest of a run file of that format has such an entry, if its run has the input.
bool isInFormat(const std::string& name, int format);

RunDigest digestOf(const std::vector<Body>& bodies, const TrajectoryOptions& timing,
                   const Fluid& fluid, const SolveOptions& options,
                   const std::vector<ShapeSeries>& series);

}  // namespace stokeslet
