#pragma once

#include "domain/far_images.h"
#include "stokeslet/ranks.h"
#include "stokeslet/types.h"

namespace stokeslet {

/// The action of the far periodic images between fixed sets of source and target points. An FMM
/// gives it the coarsest skeletons that are valid at `clearance()`, and sums the near images
/// itself.
class FarImageSum {
 public:
  /// All points lie within `bounds`, and the far images stay at least `gap` from them. The MPI
  /// ranks `holders` each give their own share of the sources.
  FarImageSum(const Periods& periods, const Box& bounds, double gap, double accuracy,
              Ranks holders = {})
      : center_(bounds.center()),
        images_(periods, bounds.sizes(), gap, accuracy),
        holders_(std::move(holders)) {}

  const std::vector<Vec3>& nearShifts() const { return images_.nearShifts(); }
  double clearance() const { return images_.clearance(); }

  /// Sets the points, with one row each.
  void setPoints(const Eigen::MatrixXd& sources, const Eigen::MatrixXd& targets);
  Index sourceCount() const { return sources_.rows(); }
  /// Maps the forces on the sources to the velocities at the targets, with three columns for each
  /// right-hand side. For `Fields::Pressure` the first of those columns holds the pressure instead.
  Eigen::MatrixXd valuesOf(const Eigen::MatrixXd& forces, Fields fields = Fields::Velocity) const;

 private:
  Vec3 center_;
  FarImages images_;
  Ranks holders_;
  Eigen::MatrixXd sources_;  // relative to `center_`
  Eigen::MatrixXd targets_;
};

}  // namespace stokeslet
