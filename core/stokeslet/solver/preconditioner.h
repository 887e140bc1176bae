#pragma once

#include <Eigen/SparseCore>
#include <vector>

#include "stokeslet/base/memory.h"
#include "stokeslet/operator/block_source.h"
#include "stokeslet/operator/linear_operator.h"
#include "stokeslet/solver/coarse_level.h"

namespace stokeslet {

class ChannelLevel;

/// An approximate inverse of the operator, on two levels.
///
/// Each patch of nodes takes its densities from an exact solve on itself and a rim of its nearest
/// neighbours in space. That sees grading, slivers and the far side of a gap or a thin body. The
/// net force on each group of patches comes from the coarse level, which keeps the number of
/// iterations from growing with the mesh.
class Preconditioner : public LinearOperator {
 public:
  Preconditioner(const BlockSource& exact, const Progress& progress);

  Eigen::MatrixXd apply(const Eigen::MatrixXd& vectors) const override;
  double bytes() const override;

  /// The first level alone.
  Eigen::MatrixXd applyPatches(const Eigen::MatrixXd& vectors) const;
  Eigen::SparseMatrix<double> applyPatches(const Eigen::SparseMatrix<double>& vectors) const;
  /// Adds what a third level gives, if there are channels. It leaves any constraints met.
  void addAlongChannels(const Eigen::MatrixXd& vectors, Eigen::MatrixXd& densities) const;

 private:
  struct Patch {
    std::vector<int> nodes;  // its own first
    float* storage;
    Eigen::VectorXd scales;  // which keep the inverse within a float's range

    // A column for each of its own unknowns.
    Eigen::Map<Eigen::MatrixXf> inverse() const {
      return {storage, Index{3} * count(nodes), scales.size()};
    }
  };

  Ranks ranks_;
  std::vector<Patch> patches_;  // this rank's
  Buffer inverses_;
  CoarseLevel coarse_;
  std::shared_ptr<const ChannelLevel> channels_;
};

}  // namespace stokeslet
