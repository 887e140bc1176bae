// The SIMD steps of quadrature over a curved element. Between these steps, a `Domain` evaluates its
// Green's function.
#pragma once

#include <array>
#include <vector>

#include "base/cell_form.h"
#include "kernel/block_loops.h"

namespace stokeslet {

/// `kLanes` source-to-target offsets and the sources' areas (quadrature weight times area element):
/// all x, all y, all z, all areas.
using OffsetTile = std::array<double, std::size_t{4} * kLanes>;
/// The Green's function blocks for an `OffsetTile`: the symmetric part as in a `BlockTile`, and
/// then the skew-symmetric part, if any.
using GreenTile = std::array<double, std::size_t{9} * kLanes>;

/// A view of a quadrature rule on a reference element, with each coordinate contiguous. Its size is
/// a multiple of `kLanes`.
struct RulePoints {
  int size = 0;
  const double* u = nullptr;
  const double* v = nullptr;
  const double* weights = nullptr;

  RulePoints part(int first, int most) const {
    return {std::min(most, size - first), u + first, v + first, weights + first};
  }
};

/// Evaluates a kernel at each offset from a source to one of the `targets`, times the source's
/// area, at unit viscosity.
void writeKernelTiles(KernelKind kind, const PointTile& targets, const OffsetTile* offsets,
                      int tiles, const KernelSettings& settings, GreenTile* blocks);

/// Computes the offsets from the quadrature points on an element to one target, which is given
/// relative to the element's origin.
void offsetsToTarget(const CellPolynomial& cell, const RulePoints& rule, const Vec3& target,
                     OffsetTile* offsets);
/// Takes `points` offsets to the element's origin, starting at `first`, and expands each into a
/// tile of offsets to `kLanes` targets. The areas in each lane are multiplied by that lane's entry
/// of `laneWeights`.
void offsetsToTargets(const OffsetTile* toOrigin, int first, int points, const PointTile& targets,
                      const std::array<double, kLanes>& laneWeights, OffsetTile* offsets);

/// Adds the weighted sum of the blocks to each of an element's block columns. `weights` has one row
/// per block column and one column per tile.
void addWeighted(const GreenTile* blocks, const Eigen::Ref<const Eigen::MatrixXd>& weights,
                 const BlockSums& columns);

/// Evaluates the modal basis of `form`, which consists of products of Legendre polynomials. The
/// result has one row per mode and one column per point.
Eigen::MatrixXd modesAt(CellForm form, const Places& points);

/// Accumulates the integrals of the Green's function against each mode of `modesAt`, over the
/// quadrature points of one target.
struct ModeSums {
  /// `blockEntries` is 6, or 9 with the skew-symmetric part.
  void start(CellForm density, int blockEntries);
  /// Accumulates up to `kRun` tiles.
  void add(const GreenTile* blocks, const RulePoints& rule);
  /// Converts the modal sums to the nodal basis, and adds them to one lane of an element's block
  /// columns. `toNodes` has one column per mode and one row per node, padded to a multiple of
  /// `kLanes` rows.
  void finish(const Eigen::MatrixXd& toNodes, int lane, const BlockSums& columns);

  static constexpr int kRun = 16;

  CellForm form;
  int entries = 0;
  std::vector<double> sums;  ///< indexed by mode, then block entry, then lane
};

/// Writes the quadrature points on an element, and the point forces that a density gives there, to
/// the first rows of two matrices of three columns. Points within `least` of the target get no
/// force.
void writePointForces(const CellPolynomial& cell, const Vec3& origin, const CellPolynomial& density,
                      const RulePoints& rule, const Vec3& target, double least,
                      Eigen::Ref<Eigen::MatrixXd> points, Eigen::Ref<Eigen::MatrixXd> forces);

}  // namespace stokeslet
