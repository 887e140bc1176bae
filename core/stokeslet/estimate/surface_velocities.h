#pragma once

#include "stokeslet/base/progress.h"
#include "stokeslet/base/ranks.h"
#include "stokeslet/physics/flow.h"

namespace stokeslet {

/// An interface for evaluating a flow's velocity at points on its surface.
class SurfaceProbe {
 public:
  virtual ~SurfaceProbe() = default;
  virtual Vectors at(const Flow& flow, const Vectors& places, double tolerance,
                     const Progress& progress) = 0;
};

/// Evaluates surface velocities for flows on one discretization, consistently with the solve: it
/// takes the limit from outside a port, and subtracts the spurious velocity (leak) of a uniform
/// pressure. The leak is cached for the next flow.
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
  std::vector<int> nodes_;  // for each point, the node whose pressure it takes
};

}  // namespace stokeslet
