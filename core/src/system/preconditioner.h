#pragma once

#include <Eigen/SparseCore>
#include <vector>

#include "base/memory.h"
#include "fmm/block_source.h"
#include "linalg/linear_operator.h"
#include "system/coarse_level.h"
#include "system/extension.h"

namespace stokeslet {

/// A two-level restricted additive Schwarz preconditioner for the single-layer operator.
///
/// Each subdomain (`Subdomain`) takes its densities from an exact solve on its own nodes and an
/// overlap of their nearest neighbours in space. This captures mesh grading, slivers and the far
/// side of a gap or a thin body. The net force on each group of subdomains comes from the coarse
/// level, which keeps the iteration count from growing with the mesh.
class Preconditioner : public LinearOperator {
 public:
  Preconditioner(const BlockSource& exact, const Progress& progress,
                 const SystemExtensions& extensions = {});

  Eigen::MatrixXd apply(const Eigen::MatrixXd& vectors) const override;
  double bytes() const override;

  /// Applies only the subdomain solves, without the coarse level.
  Eigen::MatrixXd applySubdomains(const Eigen::MatrixXd& vectors) const;
  Eigen::SparseMatrix<double> applySubdomains(const Eigen::SparseMatrix<double>& vectors) const;
  /// Adds the corrections of the extensions' coarse spaces. Constraints that `densities` satisfies
  /// remain satisfied.
  void addCoarseSpaces(const Eigen::MatrixXd& vectors, Eigen::MatrixXd& densities) const;

 private:
  struct Subdomain {
    std::vector<int> nodes;  // the subdomain's own nodes, then its overlap
    float* storage;
    Eigen::VectorXd scales;  // scale factors that keep the inverse within the range of a float

    // The scaled, transposed local inverse, with one column per unknown of the own nodes.
    Eigen::Map<Eigen::MatrixXf> inverse() const {
      return {storage, Index{3} * count(nodes), scales.size()};
    }
  };

  Ranks ranks_;
  std::vector<Subdomain> subdomains_;  // the subdomains of this MPI rank
  Buffer inverses_;
  CoarseLevel coarse_;
  std::vector<std::unique_ptr<LinearOperator>> coarseSpaces_;
};

}  // namespace stokeslet
