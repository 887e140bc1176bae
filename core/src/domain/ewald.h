// The Ewald sum of the triply periodic Stokeslet, evaluated on a tensor-product grid of offsets.
#pragma once

#include <array>
#include <vector>

#include "stokeslet/space.h"
#include "stokeslet/types.h"

namespace stokeslet {

/// Values on a three-dimensional tensor-product grid, with x fastest.
struct Grid {
  explicit Grid(const Steps& counts)
      : sizes(counts), values(Eigen::VectorXd::Zero(counts.prod())) {}

  /// The three grid indices of entry `i`.
  Steps indicesOf(Index i) const {
    const auto n = static_cast<int>(i);
    return {n % sizes.x(), n / sizes.x() % sizes.y(), n / (sizes.x() * sizes.y())};
  }
  /// The grid after one matrix is applied along each axis (a Kronecker product).
  Grid mappedBy(const std::array<Eigen::MatrixXd, 3>& matrices) const;

  Steps sizes;
  Eigen::VectorXd values;
};

/// One component of the Stokeslet: the velocity along axis `row` (or the pressure, if `row` is 3)
/// due to a force along axis `column`.
struct EwaldComponent {
  int row;
  int column;

  bool isOddAlong(int axis) const { return (row == axis) != (column == axis); }
};
constexpr std::array<EwaldComponent, 9> kEwaldComponents{
    {{0, 0}, {1, 1}, {2, 2}, {0, 1}, {0, 2}, {1, 2}, {3, 0}, {3, 1}, {3, 2}}};

/// Hasimoto's periodic Stokeslet at unit viscosity, minus the free-space Stokeslet at each of
/// `nearShifts`, on the tensor product of `offsets`. All other periodic images must be at least
/// `clearance` from those offsets. Returns one grid for each entry of `kEwaldComponents`.
std::vector<Grid> sumFarImages(const Periods& periods, const std::vector<Vec3>& nearShifts,
                               double clearance, const std::array<Eigen::VectorXd, 3>& offsets,
                               double accuracy);

}  // namespace stokeslet
