#include "domain/ewald.h"

#include <cmath>

#include "base/parallel.h"

// The Ewald splitting parameter is chosen so that the short-range (real-space) part is negligible
// at every far image. What remains is the Fourier series of the long-range part, minus the
// long-range part of each near image.
namespace stokeslet {
namespace {

using ComponentValues = Eigen::Matrix<double, 9, 1>;

ComponentValues longRangePartAt(const Vec3& r, double split) {
  const double s2 = split * split * r.squaredNorm();
  const double gaussian = 2 * split / std::sqrt(kPi) * std::exp(-s2);
  // `rest` is (erf(ξr)/r − `gaussian`) / r². Near 0 the difference would cancel, so a series is
  // used.
  double rest = 0;
  if (s2 < 1) {
    double term = 2 * split * split * gaussian / 3;
    for (int n = 2; term > kRounding * rest; term *= 2 * s2 / (2 * n++ + 1)) rest += term;
  } else {
    rest = (std::erf(std::sqrt(s2)) / r.norm() - gaussian) / r.squaredNorm();
  }
  ComponentValues values;
  for (int k = 0; k < values.size(); ++k) {
    const auto [i, j] = kEwaldComponents.at(k);
    values[k] = i == 3 ? 2 * rest * r[j]
                       : rest * r[i] * r[j] + (i == j ? 2 * gaussian + rest * r.squaredNorm() : 0);
  }
  return values / (8 * kPi);
}

// Sums over the wave vectors that have no negative component. Sines and cosines account for the
// others.
Grid fourierSeries(const EwaldComponent& part, const Periods& periods, double split, double highest,
                   const std::array<Eigen::VectorXd, 3>& offsets) {
  const Vec3 spacing = 2 * kPi * periods.lengths.cwiseInverse();
  Grid modes(Steps((highest / spacing.array() + 1).cast<int>()));
  for (Index m = 1; m < modes.values.size(); ++m) {
    const Vec3 k = spacing.cwiseProduct(modes.indicesOf(m).cast<double>());
    const double k2 = k.squaredNorm();
    if (k2 > highest * highest) continue;
    const double fall = k2 / (4 * split * split);
    const double product = part.row == 3 ? 0 : k[part.row] * k[part.column] / k2;
    const double shape = part.row == 3
                             ? k[part.column]
                             : (1 + fall) * (part.row == part.column ? 1 - product : product);
    modes.values[m] = std::ldexp(shape * std::exp(-fall) / (k2 * periods.volume()),
                                 static_cast<int>((k.array() > 0).count()));
  }
  std::array<Eigen::MatrixXd, 3> waves;
  for (int axis = 0; axis < 3; ++axis) {
    const int size = modes.sizes[axis];
    const Eigen::ArrayXXd phases =
        spacing[axis] * offsets.at(axis) * Eigen::RowVectorXd::LinSpaced(size, 0, size - 1);
    waves.at(axis) =
        part.isOddAlong(axis) ? Eigen::MatrixXd(phases.sin()) : Eigen::MatrixXd(phases.cos());
  }
  return modes.mappedBy(waves);
}

}  // namespace

Grid Grid::mappedBy(const std::array<Eigen::MatrixXd, 3>& matrices) const {
  Grid result = *this;
  // Each pass transforms the fastest axis, and makes it the slowest.
  for (int axis = 0; axis < 3; ++axis) {
    const Eigen::MatrixXd& matrix = matrices.at(axis);
    const Eigen::MatrixXd lines =
        result.values.reshaped(matrix.cols(), result.values.size() / matrix.cols());
    result.values = Eigen::MatrixXd(matrix.lazyProduct(lines).transpose()).reshaped();
    result.sizes[axis] = static_cast<int>(matrix.rows());
  }
  return result;
}

std::vector<Grid> sumFarImages(const Periods& periods, const std::vector<Vec3>& nearShifts,
                               double clearance, const std::array<Eigen::VectorXd, 3>& offsets,
                               double accuracy) {
  const double exponent = 5 - std::log(accuracy);
  const double split = std::sqrt(exponent) / clearance;
  std::vector<Grid> grids(kEwaldComponents.size(), Grid(Steps::Zero()));
  parallelFor(count(grids), [&](Index k) {
    grids[k] =
        fourierSeries(kEwaldComponents.at(k), periods, split, 2 * exponent / clearance, offsets);
  });
  parallelRanges(grids[0].values.size(), 16, [&](Index begin, Index end) {
    for (Index i = begin; i < end; ++i) {
      const Steps at = grids[0].indicesOf(i);
      const Vec3 offset(offsets[0][at.x()], offsets[1][at.y()], offsets[2][at.z()]);
      ComponentValues sum = ComponentValues::Zero();
      for (const Vec3& shift : nearShifts) sum += longRangePartAt(offset - shift, split);
      for (int k = 0; k < count(grids); ++k) grids[k].values[i] -= sum[k];
    }
  });
  return grids;
}

}  // namespace stokeslet
