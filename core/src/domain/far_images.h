#pragma once

#include <array>
#include <vector>

#include "kernel/field_loops.h"
#include "stokeslet/space.h"
#include "stokeslet/types.h"

namespace stokeslet {

/// The far periodic images: the periodic Stokeslet minus the free-space Stokeslets of a few near
/// images. This remainder is smooth, so it is stored as a polynomial in the offset from source to
/// target. Its pressure is the periodic part alone.
///
/// Sources and targets are given relative to one common centre. A sum forms the monomial moments of
/// the sources, and converts them to the coefficients of a polynomial in the target position.
class FarImages {
 public:
  /// Builds the polynomial for offsets up to ±`halfWidths`. Each far image stays at least
  /// `clearance` outside that box.
  FarImages(const Periods& periods, const Vec3& halfWidths, double clearance, double accuracy);

  /// The shifts of the near images, which are left out. The zero shift comes first.
  const std::vector<Vec3>& nearShifts() const { return nearShifts_; }
  /// The actual clearance, which may exceed the requested one.
  double clearance() const { return clearance_; }

  /// The moments of forces (n × 3k) at the given points (n × 3), with one row per monomial. The
  /// monomials are evaluated at the negated positions.
  Eigen::MatrixXd momentsOf(const Eigen::MatrixXd& positions, const Eigen::MatrixXd& forces) const;
  /// The values of polynomials, with one row per point. Each column of `coefficients` is one
  /// polynomial.
  Eigen::MatrixXd valuesAt(const Eigen::MatrixXd& positions,
                           const Eigen::MatrixXd& coefficients) const;
  /// Converts the moments of forces (one row per monomial) to the polynomial coefficients of their
  /// velocity and pressure (one column per monomial).
  Eigen::Matrix4Xd flowOf(const Eigen::Ref<const Eigen::MatrixXd>& moments) const;
  /// Evaluates a result of `flowOf` at one point.
  FieldValue evaluate(const Eigen::Matrix4Xd& flow, const Vec3& position, Fields fields) const;

  /// The far images' contribution to the Green's function, for the regularization ε² = `epsilon2`.
  Mat3 mobilityAt(const Vec3& offset, double epsilon2) const;

 private:
  struct Term {
    Steps powers;
    double coefficient;  // of the monomial in which each power is divided by its factorial
  };
  using PowerTable = Eigen::Array<double, 66, 3>;

  void chooseNearImages(const Periods& periods, double clearance);
  void layOutTerms();
  // Row 2 + n holds the n-th power divided by n!, so the two rows before it hold its derivatives.
  PowerTable powersOf(const Vec3& position) const;
  // The scaled powers along each axis, with one row per point and one column per power.
  std::array<Eigen::MatrixXd, 3> powersAt(const Eigen::MatrixXd& positions) const;
  // The number of powers of y that occur with the power `c` of z.
  Index linesOf(Index c) const { return (lengths_.col(c).array() > 0).count(); }

  Vec3 halfWidths_;
  double clearance_ = kInfinity;
  std::vector<Vec3> nearShifts_;
  std::array<std::vector<Term>, 9> terms_;  // for each of kEwaldComponents
  // For each pair of powers of y and z: the number of powers of x, and the index of the first. The
  // monomials of each power of z are padded to a full matrix.
  Eigen::MatrixXi lengths_;
  Eigen::MatrixXi starts_;
  int size_ = 0;
  int highest_ = 0;
};

}  // namespace stokeslet
