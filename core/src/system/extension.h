#pragma once

#include <memory>

#include "fmm/block_source.h"
#include "linalg/linear_operator.h"
#include "stokeslet/progress.h"

namespace stokeslet {

/// What a kind of physics adds to the single-layer operator and to its preconditioner.
class SystemExtension {
 public:
  virtual ~SystemExtension() = default;
  /// A term to add to the operator `layer`, whose blocks come from `source`; or null.
  virtual std::unique_ptr<LinearOperator> operatorTerm(const BlockSource& /*source*/,
                                                       const LinearOperator& /*layer*/,
                                                       const Progress& /*progress*/) const {
    return nullptr;
  }
  /// A further coarse space of the preconditioner, or null. It maps velocities to densities that
  /// satisfy the constraints with a right-hand side of zero.
  virtual std::unique_ptr<LinearOperator> coarseSpace(const Element& /*element*/) const {
    return nullptr;
  }
};

using SystemExtensions = std::vector<std::shared_ptr<const SystemExtension>>;

}  // namespace stokeslet
