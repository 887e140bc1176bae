#pragma once

#include <array>
#include <vector>

#include "stokeslet/mesh/periods.h"

namespace stokeslet {

/// Numbers on a product of three lists, with x fastest.
struct Grid {
  explicit Grid(const Steps& counts)
      : sizes(counts), values(Eigen::VectorXd::Zero(counts.prod())) {}

  Steps placeOf(Index i) const {
    const auto n = static_cast<int>(i);
    return {n % sizes.x(), n / sizes.x() % sizes.y(), n / (sizes.x() * sizes.y())};
  }
  /// With each axis multiplied by its own matrix.
  Grid mappedBy(const std::array<Eigen::MatrixXd, 3>& matrices) const;

  Steps sizes;
  Eigen::VectorXd values;
};

/// A part of the Stokeslet: the flow along `row`, or the pressure for 3, of a force along `column`.
struct EwaldPart {
  int row;
  int column;

  bool isOddAlong(int axis) const { return (row == axis) != (column == axis); }
};
constexpr std::array<EwaldPart, 9> kEwaldParts{
    {{0, 0}, {1, 1}, {2, 2}, {0, 1}, {0, 2}, {1, 2}, {3, 0}, {3, 1}, {3, 2}}};

/// Hasimoto's periodic Stokeslet at unit viscosity, less the free one at each of `nearShifts`, at
/// a product of offsets. All other images must be `clearance` from those. A grid for each part.
std::vector<Grid> sumFarImages(const Periods& periods, const std::vector<Vec3>& nearShifts,
                               double clearance, const std::array<Eigen::VectorXd, 3>& offsets,
                               double accuracy);

}  // namespace stokeslet
