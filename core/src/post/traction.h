#pragma once

#include <memory>
#include <vector>

#include "estimate/error_estimate.h"
#include "geometry/mesh/combine.h"
#include "stokeslet/options.h"
#include "stokeslet/solution.h"
#include "stokeslet/types.h"
#include "system/layer_solver.h"

namespace stokeslet {

/// Converts single-layer force densities into surface tractions.
///
/// The density f is the jump in stress across the surface, so the traction on the body is −f + σ·n,
/// where σ is the stress of the flow on the far side, that is, the side away from the fluid. In a
/// rigid solid σ is a uniform pressure. Behind a surface that slips or deforms it requires another
/// solve, whose set-up this class caches.
class TractionSolver {
 public:
  /// `exactSolver`, if not null, is a free-space solver at ε = 0 for this whole surface, with the
  /// density on the mesh points. It saves a set-up when the surface is a single solid.
  TractionSolver(std::shared_ptr<const Surface> surface, const SolveOptions& options,
                 std::shared_ptr<const LayerSolver> exactSolver);
  ~TractionSolver();

  /// A few points deep inside each solid, at which the interior pressure is sampled.
  Vectors interiorSamplePoints() const;
  /// Adds the far side's stress to the traction of `solution`, and subtracts the far side's share
  /// from its power. `pressures` holds the whole flow's pressure at `interiorSamplePoints()`.
  /// `isWholeFlow` is false if the surface is one of many. It may be called from several threads if
  /// no surface slips.
  void correct(const Eigen::VectorXd& pressures, bool isWholeFlow, Solution& solution,
               const Progress& progress);

 private:
  struct Region;

  const Element& elementOf(Region& region) const;
  void prepareSolver(Region& region, const Progress& progress) const;
  Vectors slipStress(Region& region, const Vectors& slip, std::vector<double>& meanPressures,
                     const Progress& progress) const;
  Vectors stressBehind(Region& region, const Flow& flow, const Progress& progress) const;
  // What is known of the flow in a solid.
  struct Inside {
    double pressure;  // the mean over its samples
    bool isDirect;    // whether the stress may be read from the solution's own flow
  };
  // σ·n on the region's points. `slip` is empty if the far side is not strained.
  Vectors farStress(Region& region, const Vectors& slip, Inside inside, const Vectors& unitPressure,
                    const Flow& flow, const Progress& progress) const;
  void correctRegion(Region& region, Inside inside, const Vectors& unitPressure, Solution& solution,
                     const Progress& progress) const;

  std::shared_ptr<const Surface> surface_;
  SolveOptions options_;
  std::shared_ptr<const LayerSolver> exactSolver_;
  std::vector<Region> regions_;
};

}  // namespace stokeslet
