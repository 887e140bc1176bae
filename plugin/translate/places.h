#pragma once

#include <vector>

#include "stokeslet/base/ranks.h"

class vtkDataSet;

// Pieces of a dataset on different ranks know the points that they share only by where they are.
namespace stokeslet {

/// The points of all ranks, with ghosts and those that several ranks have counted once.
class SharedPoints {
 public:
  /// `role` names the datasets in an error.
  SharedPoints(const std::vector<vtkDataSet*>& local, const std::string& role, Ranks ranks);

  const Vectors& all() const { return all_; }
  /// From a column for each local point to one for each of all, and back.
  Eigen::MatrixXd gather(const Eigen::MatrixXd& local) const {
    return ranks_.gatherColumns(local)(kAll, kept_);
  }
  const std::vector<int>& indexOfLocal() const { return indexOfLocal_; }

 private:
  Ranks ranks_;
  Vectors all_;
  std::vector<int> kept_;
  std::vector<int> indexOfLocal_;
};

/// For each of `wanted`, the column of `values` whose place is exactly the same, or zeros.
Eigen::MatrixXd carryByPlace(const Vectors& places, const Eigen::MatrixXd& values,
                             const Vectors& wanted);

}  // namespace stokeslet
