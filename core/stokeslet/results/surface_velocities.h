#pragma once

#include "stokeslet/base/progress.h"
#include "stokeslet/base/ranks.h"
#include "stokeslet/problem/flow.h"

namespace stokeslet {

/// Whatever knows the velocity that a flow has at places on its surface.
class SurfaceProbe {
 public:
  virtual ~SurfaceProbe() = default;
  virtual Vectors at(const Flow& flow, const Vectors& places, double tolerance,
                     const Progress& progress) = 0;
};

/// Finds the velocities of flows on one discretization at places on its surface, as the solve sees
/// them: from outside a port, and without the leak of a uniform pressure. It keeps that leak for
/// the next flow.
class SurfaceVelocities : public SurfaceProbe {
 public:
  explicit SurfaceVelocities(Ranks ranks = {}) : ranks_(std::move(ranks)) {}

  Vectors at(const Flow& flow, const Vectors& places, double tolerance,
             const Progress& progress) override;

 private:
  Ranks ranks_;
  Vectors places_;
  double tolerance_ = 0;
  Vectors leak_;
  std::vector<int> nodes_;  // whose pressure each place has
};

}  // namespace stokeslet
