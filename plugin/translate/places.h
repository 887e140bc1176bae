// Matches points across MPI ranks. The pieces of a distributed dataset can identify their shared
// points only by position.
#pragma once

#include <vector>

#include "stokeslet/ranks.h"
#include "stokeslet/types.h"

class vtkDataSet;

namespace stokeslet {

/// The points of all MPI ranks. Ghost points and points that several ranks share are counted once.
class SharedPoints {
 public:
  /// `role` names the datasets in error messages.
  SharedPoints(const std::vector<vtkDataSet*>& local, const std::string& role, Ranks ranks);

  const Vectors& all() const { return all_; }
  /// Converts a matrix with one column per local point to a matrix with one column per point of
  /// `all`.
  Eigen::MatrixXd gather(const Eigen::MatrixXd& local) const {
    return ranks_.gatherColumns(local)(kAll, kept_);
  }
  /// For each local point, its index in `all`.
  const std::vector<int>& indexOfLocal() const { return indexOfLocal_; }

 private:
  Ranks ranks_;
  Vectors all_;
  std::vector<int> kept_;
  std::vector<int> indexOfLocal_;
};

/// For each point of `wanted`, the column of `values` whose position in `places` is exactly equal,
/// or zeros if there is none.
Eigen::MatrixXd lookUpByPosition(const Vectors& places, const Eigen::MatrixXd& values,
                                 const Vectors& wanted);

}  // namespace stokeslet
