// A mean pressure gradient would drive a flow along the inside of an endless solid too. So a plug
// across it, in each face of the cell, carries the drop in pressure over one period.
#pragma once

#include "stokeslet/operator/block_source.h"
#include "stokeslet/operator/layer_field.h"
#include "stokeslet/operator/linear_operator.h"

namespace stokeslet {

/// The flow of a surface's plugs under a mean pressure gradient. Null if there is none.
std::shared_ptr<const LayerField> plugField(const Surface& surface, const Vec3& gradient,
                                            std::shared_ptr<const Domain> domain,
                                            const KernelSettings& settings, const Ranks& ranks);

/// The operator with the flow of the plugs that each density needs, or as it is if there are none.
std::unique_ptr<LinearOperator> makePlugged(std::unique_ptr<LinearOperator> matrix,
                                            const BlockSource& source, const Progress& progress);

}  // namespace stokeslet
