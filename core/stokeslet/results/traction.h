#pragma once

#include <memory>
#include <vector>

#include "stokeslet/results/solution.h"

namespace stokeslet {

/// Turns force densities into tractions.
///
/// The density is the jump in stress across the surface, so the traction on the body is
/// −f + σ·n, where σ is the stress of the flow on the far side from the fluid. In a rigid solid
/// that is a uniform pressure. Behind a surface that slips or deforms it takes a solve of its own,
/// whose set-up this class keeps.
class TractionSolver {
 public:
  /// `exactSolver`, if given, is a solver for this whole surface in free space with a density
  /// on its points at ε = 0, which saves a set-up when the surface is one solid.
  TractionSolver(std::shared_ptr<const Surface> surface, const SolveOptions& options,
                 std::shared_ptr<const LayerSolver> exactSolver);
  ~TractionSolver();

  /// Takes the flow and the velocity from `solution`. Adds the far side's stress to its traction,
  /// and takes the far side's share out of its power.
  void correct(Solution& solution, const Progress& progress);

  /// A few deep places in each solid.
  Vectors deepPlaces() const;
  /// As `correct`, for a surface that has others round it: `pressures` are those of the whole flow
  /// at these places. Several threads may call it if no surface slips.
  void correctWith(const Eigen::VectorXd& pressures, Solution& solution);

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
