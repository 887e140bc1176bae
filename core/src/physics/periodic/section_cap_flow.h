// A mean pressure gradient would also drive a flow along the inside of a percolating solid. To
// prevent that, a section cap across the solid in each face of the periodic cell carries the
// pressure drop over one period.
#pragma once

#include "estimate/error_estimate.h"
#include "fmm/block_source.h"
#include "fmm/layer_field.h"
#include "geometry/mesh/combine.h"
#include "linalg/linear_operator.h"
#include "stokeslet/solution.h"
#include "stokeslet/types.h"
#include "system/layer_solver.h"

namespace stokeslet {

/// The flow due to a surface's section caps under a mean pressure gradient. Null if no cap is
/// loaded.
std::shared_ptr<const LayerField> sectionCapField(const Surface& surface, const Vec3& gradient,
                                                  std::shared_ptr<const Domain> domain,
                                                  const KernelSettings& settings,
                                                  const Ranks& ranks);

/// The term of the operator that holds the flow of the section caps, loaded by the mean pressure
/// gradient that balances each density.
std::unique_ptr<LinearOperator> sectionCapTerm(const BlockSource& source, const Progress& progress);

/// Adds the loads of the mean pressure drop on section caps. A percolating body's stresslet is set
/// to zero, since it would depend on the reference pressure.
void addSectionCapLoads(const Flow& flow, std::vector<BodyLoads>& loads);

}  // namespace stokeslet
