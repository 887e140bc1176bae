#pragma once

#include <memory>
#include <vector>

#include "fmm/discretization.h"
#include "stokeslet/ranks.h"
#include "stokeslet/types.h"

namespace stokeslet {

class TouchRegularization;

/// Computes blocks of the single-layer collocation matrix, which maps force densities to velocities
/// at unit viscosity. The linear algebra sees the physics only through this class.
class BlockSource {
 public:
  BlockSource(std::shared_ptr<const Discretization> discretization, double regularization,
              double tolerance, const std::optional<Wall>& wall = {}, Ranks ranks = {})
      : BlockSource(makeDomain(wall), std::move(discretization), regularization, tolerance,
                    std::move(ranks)) {}
  BlockSource(std::shared_ptr<const Domain> domain,
              std::shared_ptr<const Discretization> discretization, double regularization,
              double tolerance, Ranks ranks);
  /// A baseline that uses the closed-form integrals at every distance, although in the far field
  /// they are slower and suffer from cancellation.
  static BlockSource closedFormOnly(std::shared_ptr<const Discretization> discretization);

  const Discretization& discretization() const { return *discretization_; }
  const std::shared_ptr<const Domain>& domain() const { return domain_; }
  const KernelSettings& settings() const { return settings_; }
  bool hasSymmetricBlocks() const {
    return domain_->hasSymmetricBlocks() && discretization_->element().keepsBlocksSymmetric();
  }

  /// The MPI ranks that share any matrix built from these blocks.
  const Ranks& ranks() const { return ranks_; }
  /// A copy with cheaper quadrature rules, if `tolerance` is loose enough to allow them.
  BlockSource loosened(double tolerance) const;
  /// A copy for another domain, which omits that domain's terms before `firstTerm`.
  BlockSource within(std::shared_ptr<const Domain> domain, int firstTerm) const;

  /// The matrix columns of the given elements. The list of columns starts with `firstNodes`.
  ColumnSet columnsOf(const std::vector<int>& cells,
                      const std::vector<int>& firstNodes = {}) const {
    return discretization_->element().columnsOf(cells, firstNodes);
  }
  /// The columns of all elements, with column i for node i.
  ColumnSet allColumns() const;

  /// Computes the rows of `used` ≤ `kLanes` target nodes. If `shifts` is given, each target is
  /// moved by its own shift to a periodic image.
  void fill(const int* targetNodes, int used, const ColumnSet& columns, BlockRow& blocks,
            const Vec3* shifts = nullptr) const;
  void fill(const Targets& targets, const ColumnSet& columns, BlockRow& blocks) const {
    integrals_->fill(*domain_, settings_, targets, columns, blocks);
  }

 private:
  std::shared_ptr<const Discretization> discretization_;
  std::shared_ptr<const Domain> domain_;
  KernelSettings settings_;
  Ranks ranks_;
  std::shared_ptr<const Integrals> integrals_;  // shared by copies
  std::shared_ptr<const TouchRegularization> touchRegularization_;
};

}  // namespace stokeslet
