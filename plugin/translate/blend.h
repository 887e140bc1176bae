#pragma once

#include <vtkDataSetAttributes.h>

#include "stokeslet/transfer/shares.h"

namespace stokeslet {

/// Blends the real numbers of `from` into a tuple of the arrays of `to` that have the same names.
/// Others, such as labels, stay as they are.
void blendReals(vtkDataSetAttributes& from, const Shares& shares, vtkDataSetAttributes& to,
                vtkIdType tuple);

}  // namespace stokeslet
