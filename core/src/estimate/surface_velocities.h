#pragma once

#include "physics/flow.h"
#include "stokeslet/progress.h"
#include "stokeslet/ranks.h"
#include "stokeslet/types.h"

namespace stokeslet {

/// An interface for evaluating a flow's velocity at points on its surface.
class SurfaceProbe {
 public:
  virtual ~SurfaceProbe() = default;
  virtual Vectors at(const Flow& flow, const Vectors& places, double tolerance,
                     const Progress& progress) = 0;
};

/// Evaluates the flow's own field there.
class SurfaceVelocities : public SurfaceProbe {
 public:
  explicit SurfaceVelocities(Ranks ranks = {}) : ranks_(std::move(ranks)) {}

  Vectors at(const Flow& flow, const Vectors& places, double tolerance,
             const Progress& progress) override;

 private:
  Ranks ranks_;
};

}  // namespace stokeslet
