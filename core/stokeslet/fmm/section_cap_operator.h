// A mean pressure gradient would also drive a flow along the inside of a percolating solid. To
// prevent that, a section cap across the solid in each face of the periodic cell carries the
// pressure drop over one period.
#pragma once

#include "stokeslet/fmm/block_source.h"
#include "stokeslet/fmm/layer_field.h"
#include "stokeslet/linalg/linear_operator.h"

namespace stokeslet {

/// The flow due to a surface's section caps under a mean pressure gradient. Null if no cap is
/// loaded.
std::shared_ptr<const LayerField> sectionCapField(const Surface& surface, const Vec3& gradient,
                                                  std::shared_ptr<const Domain> domain,
                                                  const KernelSettings& settings,
                                                  const Ranks& ranks);

/// Adds to the operator the flow of the section caps, loaded by the mean pressure gradient that
/// balances each density. Returns the operator unchanged if the surface has no periodic edges.
std::unique_ptr<LinearOperator> withSectionCaps(std::unique_ptr<LinearOperator> matrix,
                                                const BlockSource& source,
                                                const Progress& progress);

}  // namespace stokeslet
