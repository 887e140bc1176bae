#include "fmm/skeleton.h"

#include <algorithm>
#include <array>
#include <cmath>

#include "linalg/blas.h"
#include "linalg/decompositions.h"

namespace stokeslet {
namespace {

struct Polynomial {
  std::array<int, 3> degrees;
  double weight;
};

// The Chebyshev coefficients along each axis decay at the rate set by the Bernstein ellipse through
// the nearest target.
std::vector<Polynomial> polynomialsByWeight(const Extent& extent, double threshold) {
  const Eigen::Array3d t = extent.halfWidths.array() / extent.reach();
  const Eigen::Array3d decay = t / (1 + (1 + t * t).sqrt());
  std::vector<Polynomial> list;
  std::array<int, 3> n{};
  for (double x = 1; x >= threshold; x *= decay[0], ++n[0]) {
    n[1] = 0;
    for (double y = x; y >= threshold; y *= decay[1], ++n[1]) {
      n[2] = 0;
      for (double z = y; z >= threshold; z *= decay[2], ++n[2]) list.push_back({n, z});
    }
  }
  std::sort(list.begin(), list.end(),
            [](const Polynomial& a, const Polynomial& b) { return a.weight > b.weight; });
  return list;
}

Eigen::MatrixXd chebyshevTable(const Eigen::VectorXd& x, int degree) {
  Eigen::MatrixXd table(x.size(), degree + 2);
  table.col(0).setOnes();
  table.col(1) = x;
  for (int n = 2; n <= degree; ++n)
    table.col(n) = 2 * x.cwiseProduct(table.col(n - 1)) - table.col(n - 2);
  return table;
}

}  // namespace

Extent::Extent(const Vectors& points) {
  const Vec3 mean = points.rowwise().mean();
  Mat3 spread = Mat3::Zero();
  for (const auto& point : points.colwise()) spread += (point - mean) * (point - mean).transpose();
  const Mat3 principal = eigensystem3(spread).vectors.transpose();
  // A square patch has no unique principal axes in its plane, so several rotations are tried, all
  // in one pass over the points.
  using Turns = Eigen::Array<double, 8, 1>;
  static const Turns kAngles = kPi / 8 * Turns::LinSpaced(0, 7);
  static const Turns kCosines = kAngles.cos();
  static const Turns kSines = kAngles.sin();
  Turns low = Turns::Constant(kInfinity);
  Turns high = -low;
  Eigen::AlignedBox1d across;
  for (const auto& point : points.colwise()) {
    const Vec3 local = principal * (point - mean);
    const Turns along = kCosines * local.y() - kSines * local.z();
    low = low.min(along);
    high = high.max(along);
    across.extend(local.head<1>());
  }
  Index turn = 0;
  ((high - low).head<4>().square() + (high - low).tail<4>().square()).minCoeff(&turn);
  const Box box(Vec3(across.min().x(), low[turn], -high[turn + 4]),
                Vec3(across.max().x(), high[turn], -low[turn + 4]));
  axes = Eigen::AngleAxisd(kAngles[turn], Vec3::UnitX()) * principal;
  center = mean + axes.transpose() * box.center();
  halfWidths = box.sizes() / 2;
  radius = std::sqrt((points.colwise() - center).colwise().squaredNorm().maxCoeff());
}

double Extent::gapTo(const Vec3& point) const {
  return std::max((point - center).norm() - radius,
                  ((axes * (point - center)).cwiseAbs() - halfWidths).cwiseMax(0).norm());
}

double Extent::gapTo(const Extent& other) const {
  const Vec3 offset = other.center - center;
  const double distance = offset.norm();
  const auto depth = [&](const Extent& extent) {
    return std::min(extent.radius,
                    (extent.axes * offset).cwiseAbs().dot(extent.halfWidths) / distance);
  };
  return distance > 0 ? distance - depth(*this) - depth(other) : 0;
}

Skeleton::Skeleton(const Vectors& points, const Extent& extent, double threshold) {
  const std::vector<Polynomial> polynomials = polynomialsByWeight(extent, threshold);
  std::array<Eigen::MatrixXd, 3> tables;
  for (int axis = 0; axis < 3; ++axis) {
    int degree = 0;
    for (const Polynomial& p : polynomials) degree = std::max(degree, p.degrees[axis]);
    const Vec3 scaled =
        extent.axes.row(axis) / std::max(extent.halfWidths[axis], kRounding * extent.radius);
    tables[axis] = chebyshevTable((points.colwise() - extent.center).transpose() * scaled, degree);
  }

  // Gaussian elimination with partial pivoting, which skips columns whose remainder is negligible.
  // Processing a block of columns at a time leaves most of the work to matrix products.
  constexpr int kBlock = 16;
  const int most = std::min(static_cast<int>(points.cols()), count(polynomials));
  basis_.resize(points.cols(), most);
  atChosen_.resize(most, most);
  Eigen::MatrixXd block(points.cols(), kBlock);
  for (int first = 0; first < count(polynomials) && count(chosen_) < most; first += kBlock) {
    const int width = std::min(kBlock, count(polynomials) - first);
    for (int j = 0; j < width; ++j) {
      const auto& [a, b, c] = polynomials[first + j].degrees;
      block.col(j) = tables[0].col(a).cwiseProduct(tables[1].col(b)).cwiseProduct(tables[2].col(c));
    }
    const int before = count(chosen_);
    eliminate(0, block.leftCols(width));
    for (int j = 0; j < width && count(chosen_) < most; ++j) {
      eliminate(before, block.col(j));
      chooseFrom(block.col(j), threshold / polynomials[first + j].weight);
    }
  }
  basis_.conservativeResize(points.cols(), count(chosen_));
}

void Skeleton::eliminate(int from, Eigen::Ref<Eigen::MatrixXd> columns) const {
  const int number = count(chosen_) - from;
  if (number == 0) return;
  Eigen::MatrixXd known(number, columns.cols());
  for (Index j = 0; j < known.cols(); ++j) {
    for (int k = 0; k < number; ++k) known(k, j) = columns(chosen_[from + k], j);
  }
  if (known.cols() > 1) {
    solveUnitLower(Side::Left, atChosen_.block(from, from, number, number), known);
  } else {
    for (int k = 0; k < number; ++k) {
      for (int i = k + 1; i < number; ++i)
        known(i, 0) -= atChosen_(from + i, from + k) * known(k, 0);
    }
  }
  multiplyAdd(-1, basis_.middleCols(from, number), known, columns);
}

void Skeleton::chooseFrom(Eigen::Ref<Eigen::VectorXd> rest, double least) {
  for (const int point : chosen_) rest[point] = 0;
  const int pivot = largestEntry(rest);
  if (std::abs(rest[pivot]) < least) return;
  const int rank = count(chosen_);
  basis_.col(rank) = (1 / rest[pivot]) * rest;
  atChosen_.row(rank).head(rank + 1) = basis_.row(pivot).head(rank + 1);
  chosen_.push_back(pivot);
}

Eigen::MatrixXd Skeleton::inTermsOfChosen(Eigen::MatrixXd rows) const {
  solveUnitLower(Side::Right, atChosen_.topLeftCorner(rows.cols(), rows.cols()), rows);
  return rows;
}

}  // namespace stokeslet
