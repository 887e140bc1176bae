#pragma once

#include <array>
#include <vector>

#include "stokeslet/kernel/field_kernel.h"
#include "stokeslet/mesh/periods.h"

namespace stokeslet {

/// The periodic Stokeslet less the free one at a few near images. That is smooth, so it is kept as
/// a polynomial in the offset from source to target. Its pressure is the periodic part alone.
///
/// Sources and targets are given from one centre. A sum goes from the sources' monomials to their
/// moments, and from those to the coefficients of the targets' monomials.
class FarImages {
 public:
  /// For offsets up to ±`halfWidths`. Each far image stays at least `clearance` beyond those.
  FarImages(const Periods& periods, const Vec3& halfWidths, double clearance, double accuracy);

  /// Of the images that it leaves out, with zero first.
  const std::vector<Vec3>& nearShifts() const { return nearShifts_; }
  /// As it came out, which may be more than was asked for.
  double clearance() const { return clearance_; }

  /// Of forces (n × 3k) at some places (n × 3), with a row a term.
  Eigen::MatrixXd momentsOf(const Eigen::MatrixXd& places, const Eigen::MatrixXd& forces) const;
  /// Of polynomials that have a column of coefficients each, with a row a place.
  Eigen::MatrixXd valuesAt(const Eigen::MatrixXd& places,
                           const Eigen::MatrixXd& coefficients) const;
  /// From the moments of forces (a row a term) to the coefficients of their velocity and pressure
  /// (a column a term).
  Eigen::Matrix4Xd flowOf(const Eigen::Ref<const Eigen::MatrixXd>& moments) const;
  FieldValue evaluate(const Eigen::Matrix4Xd& flow, const Vec3& place, Fields fields) const;

  /// The matrix that takes one force to a velocity, for a blob of width² `epsilon2`.
  Mat3 mobilityAt(const Vec3& offset, double epsilon2) const;

 private:
  struct Term {
    Steps powers;
    double coefficient;  // of the powers over their factorials
  };
  using PowerTable = Eigen::Array<double, 66, 3>;

  void chooseNearImages(const Periods& periods, double clearance);
  void layOutTerms();
  // Row 2 + n has the n-th power over its factorial, so the rows before it have its derivatives.
  PowerTable powersOf(const Vec3& place) const;
  // For each axis, with a row a place and a column a power.
  std::array<Eigen::MatrixXd, 3> powersAt(const Eigen::MatrixXd& places) const;
  // How many powers of y go with one of z.
  Index linesOf(Index c) const { return (lengths_.col(c).array() > 0).count(); }

  Vec3 halfWidths_;
  double clearance_ = kInfinity;
  std::vector<Vec3> nearShifts_;
  std::array<std::vector<Term>, 9> terms_;  // for each of kEwaldParts
  // For each power of y and of z: how many powers of x there are, and where they start. Those
  // of one power of z are padded to a matrix.
  Eigen::MatrixXi lengths_;
  Eigen::MatrixXi starts_;
  int size_ = 0;
  int highest_ = 0;
};

}  // namespace stokeslet
