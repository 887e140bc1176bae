#pragma once

#include <memory>
#include <vector>

#include "stokeslet/base/ranks.h"
#include "stokeslet/operator/discretization.h"

namespace stokeslet {

class Seepage;

/// Fills blocks of the matrix that takes force densities to velocities at unit viscosity.
/// The physics reaches the linear algebra through this class alone.
class BlockSource {
 public:
  BlockSource(std::shared_ptr<const Discretization> discretization, double regularization,
              double tolerance, const std::optional<Wall>& wall = {}, Ranks ranks = {})
      : BlockSource(makeDomain(wall), std::move(discretization), regularization, tolerance,
                    std::move(ranks)) {}
  BlockSource(std::shared_ptr<const Domain> domain,
              std::shared_ptr<const Discretization> discretization, double regularization,
              double tolerance, Ranks ranks);
  /// The closed form at every distance, although far away it is slower and cancels: a baseline.
  static BlockSource closedFormOnly(std::shared_ptr<const Discretization> discretization);

  const Discretization& discretization() const { return *discretization_; }
  const std::shared_ptr<const Domain>& domain() const { return domain_; }
  const KernelSettings& settings() const { return settings_; }
  bool hasSymmetricBlocks() const {
    return domain_->hasSymmetricBlocks() && discretization_->element().keepsBlocksSymmetric();
  }

  /// Those among which what is built from these blocks is divided.
  const Ranks& ranks() const { return ranks_; }
  /// The same with cheaper rules, if they hold to this tolerance.
  BlockSource loosened(double tolerance) const;
  /// The same in another domain, and from one of its terms on.
  BlockSource within(std::shared_ptr<const Domain> domain, int firstTerm) const;

  /// The columns start with `firstNodes`.
  ColumnSet columnsOf(const std::vector<int>& cells,
                      const std::vector<int>& firstNodes = {}) const {
    return discretization_->element().columnsOf(cells, firstNodes);
  }
  /// Every cell, with column i for node i.
  ColumnSet allColumns() const;

  /// The rows of `used` ≤ kLanes target nodes. With `shifts`, each is moved by its own, to an
  /// image.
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
  std::shared_ptr<const Seepage> seepage_;
};

}  // namespace stokeslet
