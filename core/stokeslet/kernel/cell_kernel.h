#pragma once

#include <array>
#include <vector>

#include "stokeslet/base/cell_form.h"
#include "stokeslet/kernel/mode_kernel.h"

namespace stokeslet {

// The steps of integrating over a curved cell. Between them, a domain gives its Green's function.

/// kLanes offsets from sources to targets, then the sources' areas: all x, all y, all z, all areas.
using OffsetTile = std::array<double, std::size_t{4} * kLanes>;
/// The blocks of those: as a BlockTile, and then any skew part.
using GreenTile = std::array<double, std::size_t{9} * kLanes>;

/// A rule on a reference cell, with each coordinate contiguous. Its size is a multiple of kLanes.
struct RulePoints {
  int size = 0;
  const double* u = nullptr;
  const double* v = nullptr;
  const double* weights = nullptr;

  RulePoints part(int first, int most) const {
    return {std::min(most, size - first), u + first, v + first, weights + first};
  }
};

/// The Stokeslet of each source's area, at unit viscosity.
void stokesletTiles(const OffsetTile* offsets, int tiles, double epsilon, GreenTile* blocks);
/// The same for its image in the wall of `settings`.
void imageTiles(const PointTile& targets, const OffsetTile* offsets, int tiles,
                const KernelSettings& settings, GreenTile* blocks);

/// From the rule's points on a cell to one target, which is given from the cell's origin.
void offsetsToTarget(const CellPolynomial& cell, const RulePoints& rule, const Vec3& target,
                     OffsetTile* offsets);
/// Turns `points` of such offsets, to the origin, into a tile each for kLanes targets, which
/// take their `shares` of the areas.
void offsetsToTargets(const OffsetTile* toOrigin, int first, int points, const PointTile& targets,
                      const std::array<double, kLanes>& shares, OffsetTile* offsets);

/// Adds to each of a cell's columns the sum of the blocks times its weights. Those have a row a
/// column, and a column a tile.
void addWeighted(const GreenTile* blocks, const Eigen::Ref<const Eigen::MatrixXd>& weights,
                 const BlockSums& columns);

/// Products of Legendre's polynomials that span a form's, a row each, at some places.
Eigen::MatrixXd modesAt(CellForm form, const Places& places);

/// Sums of blocks times each of those modes, over the points of one target's rule.
struct ModeSums {
  /// `blockEntries` is 6, or 9 with the skew part.
  void start(CellForm density, int blockEntries);
  /// Takes up to kRun tiles.
  void add(const GreenTile* blocks, const RulePoints& rule);
  /// Adds to one lane of a cell's columns. `toNodes` has a column a mode, and a row a node, padded
  /// to a multiple of kLanes.
  void finish(const Eigen::MatrixXd& toNodes, int lane, const BlockSums& columns);

  static constexpr int kRun = 16;

  CellForm form;
  int entries = 0;
  std::vector<double> sums;  ///< for each mode, each entry, each lane
};

/// Writes a rule's points on a cell, and the forces there of a density, to the first rows of two
/// matrices of three columns. Those within `least` of the target are left out.
void placeForces(const CellPolynomial& cell, const Vec3& origin, const CellPolynomial& density,
                 const RulePoints& rule, const Vec3& target, double least,
                 Eigen::Ref<Eigen::MatrixXd> points, Eigen::Ref<Eigen::MatrixXd> forces);

}  // namespace stokeslet
