#include "domain/far_images.h"

#include <algorithm>
#include <cmath>

#include "base/parallel.h"
#include "domain/ewald.h"
#include "linalg/blas.h"

namespace stokeslet {
namespace {

// Each component is even or odd along each axis, so half of the Chebyshev points suffice.
Eigen::VectorXd anglesOfHalf(int points) {
  return kPi / (2 * points) * Eigen::VectorXd::LinSpaced(points, 0.5, points - 0.5);
}

// The matrix that maps the values at those points to the coefficients of T₀, T₂, … or of T₁, T₃, ….
Eigen::MatrixXd toChebyshev(int points, bool odd) {
  const Eigen::VectorXd degrees =
      Eigen::VectorXd::LinSpaced(points, 0, 2 * points - 2).array() + (odd ? 1 : 0);
  Eigen::MatrixXd matrix =
      2.0 / points * (degrees * anglesOfHalf(points).transpose()).array().cos();
  if (!odd) matrix.row(0) /= 2;
  return matrix;
}

// The matrix that maps those Chebyshev coefficients to the coefficients of xⁿ/n! for the same
// degrees.
Eigen::MatrixXd toPowers(int points, bool odd) {
  Eigen::MatrixXd matrix = Eigen::MatrixXd::Zero(points, points);
  for (int j = 0; j < points; ++j) {
    const int degree = 2 * j + (odd ? 1 : 0);
    // The derivatives at 0, by Chebyshev's equation.
    double derivative = (j % 2 == 0 ? 1 : -1) * (odd ? degree : 1);
    for (int i = 0, power = degree % 2; i <= j; ++i, power += 2) {
      matrix(i, j) = derivative;
      derivative *= power * power - degree * degree;
    }
  }
  return matrix;
}

}  // namespace

FarImages::FarImages(const Periods& periods, const Vec3& halfWidths, double clearance,
                     double accuracy)
    : halfWidths_(halfWidths.cwiseMax(1e-3 * halfWidths.maxCoeff())) {
  // With a smaller clearance, the polynomial would need higher powers, which cancel, and the Ewald
  // sum would need ever more Fourier modes.
  const double longest = periods.lengths.maxCoeff();
  chooseNearImages(
      periods,
      std::max({clearance, (accuracy < 1e-8 ? 1.2 : 0.75) * halfWidths_.maxCoeff(), longest / 20}));
  const double finest = std::max(0.03 * accuracy, 1e-15);
  const double strength = std::max(1.0, clearance_ * clearance_ * longest / periods.volume());
  Steps points;
  std::array<Eigen::VectorXd, 3> offsets;
  for (int axis = 0; axis < 3; ++axis) {
    const double degree = std::log(strength / finest) / std::asinh(clearance_ / halfWidths_[axis]);
    points[axis] = std::clamp(static_cast<int>(degree / 2), 2, 32);
    offsets.at(axis) = halfWidths_[axis] * anglesOfHalf(points[axis]).array().cos();
  }
  const std::vector<Grid> grids =
      sumFarImages(periods, nearShifts_, clearance_, offsets, accuracy / strength);
  for (int k = 0; k < count(grids); ++k) {
    const EwaldComponent& part = kEwaldComponents.at(k);
    const auto along = [&](const auto& matrixOf) {
      return std::array{matrixOf(points.x(), part.isOddAlong(0)),
                        matrixOf(points.y(), part.isOddAlong(1)),
                        matrixOf(points.z(), part.isOddAlong(2))};
    };
    Grid series = grids[k].mappedBy(along(toChebyshev));
    const double scale = 1 / (8 * kPi * longest * (part.row == 3 ? longest : 1));
    const double least =
        std::max(finest * scale, 8 * kRounding * series.values.cwiseAbs().maxCoeff());
    series.values = (series.values.array().abs() < least).select(0, series.values);
    const Grid powers = series.mappedBy(along(toPowers));
    for (Index i = 0; i < powers.values.size(); ++i) {
      if (powers.values[i] == 0) continue;
      const auto oddness = [&](int axis) { return part.isOddAlong(axis) ? 1 : 0; };
      terms_.at(k).push_back(
          {2 * powers.indicesOf(i) + Steps(oddness(0), oddness(1), oddness(2)), powers.values[i]});
    }
  }
  layOutTerms();
}

void FarImages::chooseNearImages(const Periods& periods, double clearance) {
  const Box offsets(-halfWidths_, halfWidths_);
  nearShifts_ = {Vec3::Zero()};
  const Vec3 beyond = (halfWidths_ + periods.lengths).array() + clearance;
  periods.forEachShift(Box(Vec3::Zero().eval()), {-beyond, beyond}, [&](const Vec3& shift) {
    const double distance = offsets.exteriorDistance(shift);
    if (distance >= clearance) {
      clearance_ = std::min(clearance_, distance);
    } else if (!shift.isZero(0)) {
      nearShifts_.push_back(shift);
    }
  });
}

// The monomials of the moments are all those that divide a monomial of the kernel.
void FarImages::layOutTerms() {
  for (const std::vector<Term>& terms : terms_) {
    for (const Term& term : terms) highest_ = std::max(highest_, term.powers.maxCoeff());
  }
  starts_ = lengths_ = Eigen::MatrixXi::Zero(highest_ + 1, highest_ + 1);
  for (const std::vector<Term>& terms : terms_) {
    for (const Term& term : terms) {
      auto lower = lengths_.topLeftCorner(term.powers.y() + 1, term.powers.z() + 1);
      lower = lower.cwiseMax(term.powers.x() + 1);
    }
  }
  for (int c = 0; c <= highest_; ++c) {
    for (int b = 0; b < linesOf(c); ++b)
      starts_(b, c) = std::exchange(size_, size_ + lengths_(0, c));
  }
}

FarImages::PowerTable FarImages::powersOf(const Vec3& position) const {
  PowerTable table;
  table.topRows<2>().setZero();
  table.row(2).setOnes();
  const Eigen::Array<double, 1, 3> scaled = position.cwiseQuotient(halfWidths_);
  for (int n = 1; n <= highest_; ++n) table.row(2 + n) = table.row(1 + n) * scaled * (1.0 / n);
  return table;
}

std::array<Eigen::MatrixXd, 3> FarImages::powersAt(const Eigen::MatrixXd& positions) const {
  std::array<Eigen::MatrixXd, 3> powers;
  for (int axis = 0; axis < 3; ++axis) {
    Eigen::MatrixXd& own = powers.at(axis).setOnes(positions.rows(), highest_ + 1);
    for (int n = 1; n <= highest_; ++n)
      own.col(n) = own.col(n - 1).cwiseProduct(positions.col(axis)) * (1 / (n * halfWidths_[axis]));
  }
  return powers;
}

Eigen::MatrixXd FarImages::momentsOf(const Eigen::MatrixXd& positions,
                                     const Eigen::MatrixXd& forces) const {
  Eigen::MatrixXd moments = Eigen::MatrixXd::Zero(size_, forces.cols());
  if (positions.rows() == 0) return moments;
  const std::array<Eigen::MatrixXd, 3> powers = powersAt(-positions);
  parallelFor(highest_ + 1, [&](Index c) {
    const Index lines = linesOf(c);
    Eigen::MatrixXd weighted;
    for (Index k = 0; k < forces.cols() && lines > 0; ++k) {
      const Eigen::VectorXd weights = powers[2].col(c).cwiseProduct(forces.col(k));
      weighted.noalias() = weights.asDiagonal() * powers[1].leftCols(lines);
      multiplyTransposedAdd(
          powers[0].leftCols(lengths_(0, c)), weighted,
          Eigen::Map<Eigen::MatrixXd>(&moments(starts_(0, c), k), lengths_(0, c), lines));
    }
  });
  return moments;
}

Eigen::MatrixXd FarImages::valuesAt(const Eigen::MatrixXd& positions,
                                    const Eigen::MatrixXd& coefficients) const {
  Eigen::MatrixXd values = Eigen::MatrixXd::Zero(positions.rows(), coefficients.cols());
  parallelRanges(positions.rows(), 128, [&](Index begin, Index end) {
    const std::array<Eigen::MatrixXd, 3> powers =
        powersAt(positions.middleRows(begin, end - begin));
    Eigen::MatrixXd ofLines(end - begin, highest_ + 1);
    for (Index k = 0; k < values.cols(); ++k) {
      for (int c = 0; c <= highest_ && lengths_(0, c) > 0; ++c) {
        auto own = ofLines.leftCols(linesOf(c)).setZero();
        multiplyAdd(1, powers[0].leftCols(lengths_(0, c)),
                    Eigen::Map<const Eigen::MatrixXd>(&coefficients(starts_(0, c), k),
                                                      lengths_(0, c), own.cols()),
                    own);
        values.col(k).segment(begin, end - begin) += powers[2].col(c).cwiseProduct(
            own.cwiseProduct(powers[1].leftCols(own.cols())).rowwise().sum());
      }
    }
  });
  return values;
}

// By the binomial theorem, (x + y)ⁿ/n! is the sum of the products xᵃ/a! yᵇ/b! with a + b = n.
Eigen::Matrix4Xd FarImages::flowOf(const Eigen::Ref<const Eigen::MatrixXd>& moments) const {
  Eigen::Matrix4Xd flow = Eigen::Matrix4Xd::Zero(4, size_);
  for (int k = 0; k < count(terms_); ++k) {
    const auto [row, column] = kEwaldComponents.at(k);
    for (const auto& [powers, coefficient] : terms_.at(k)) {
      for (int c = 0; c <= powers.z(); ++c) {
        for (int b = 0; b <= powers.y(); ++b) {
          const int own = starts_(b, c);
          const int rest = starts_(powers.y() - b, powers.z() - c) + powers.x();
          for (int a = 0; a <= powers.x(); ++a) {
            flow(row, own + a) += coefficient * moments(rest - a, column);
            if (row < column) flow(column, own + a) += coefficient * moments(rest - a, row);
          }
        }
      }
    }
  }
  return flow;
}

FieldValue FarImages::evaluate(const Eigen::Matrix4Xd& flow, const Vec3& position,
                               Fields fields) const {
  const PowerTable powers = powersOf(position);
  // The values, and then their derivatives along each axis.
  Eigen::Matrix4d sums = Eigen::Matrix4d::Zero();
  for (int c = 0; c <= highest_; ++c) {
    for (int b = 0; b <= highest_ && lengths_(b, c) > 0; ++b) {
      const auto alongX = [&](int first) {
        Eigen::Vector4d sum = Eigen::Vector4d::Zero();
        for (int a = 0; a < lengths_(b, c); ++a)
          sum += powers(first + a, 0) * flow.col(starts_(b, c) + a);
        return sum;
      };
      const Eigen::Vector4d line = alongX(2);
      sums.col(0) += powers(2 + b, 1) * powers(2 + c, 2) * line;
      if (fields != Fields::Gradient) continue;
      sums.col(1) += powers(2 + b, 1) * powers(2 + c, 2) * alongX(1);
      sums.col(2) += powers(1 + b, 1) * powers(2 + c, 2) * line;
      sums.col(3) += powers(2 + b, 1) * powers(1 + c, 2) * line;
    }
  }
  return {sums.topLeftCorner<3, 1>(), fields == Fields::Velocity ? 0 : sums(3, 0),
          sums.topRightCorner<3, 3>() * halfWidths_.cwiseInverse().asDiagonal()};
}

// In the far field, regularization adds ε²/4 times the Laplacian of the Stokeslet.
Mat3 FarImages::mobilityAt(const Vec3& offset, double epsilon2) const {
  const PowerTable powers = powersOf(offset);
  const Vec3 laplacianWeights = epsilon2 / 4 * halfWidths_.cwiseAbs2().cwiseInverse();
  Mat3 mobility;
  for (int k = 0; k < 6; ++k) {
    double sum = 0;
    for (const auto& [n, coefficient] : terms_.at(k)) {
      const double x = powers(2 + n.x(), 0);
      const double y = powers(2 + n.y(), 1);
      const double z = powers(2 + n.z(), 2);
      sum += coefficient * ((x + laplacianWeights.x() * powers(n.x(), 0)) * y * z +
                            x * (laplacianWeights.y() * powers(n.y(), 1) * z +
                                 laplacianWeights.z() * y * powers(n.z(), 2)));
    }
    const auto [row, column] = kEwaldComponents.at(k);
    mobility(row, column) = mobility(column, row) = sum;
  }
  return mobility;
}

}  // namespace stokeslet
