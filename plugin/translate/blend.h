#pragma once

#include <vtkDataSetAttributes.h>

#include <map>

#include "stokeslet/mesh/repair.h"

namespace stokeslet {

/// The share of each of an input's points in a new one.
using Shares = std::map<vtkIdType, double>;

/// Adds those of a repaired mesh's point, times a weight.
void addShares(const RepairedMesh& repaired, int point, double weight, Shares& shares);

/// Blends the real numbers of `from` into a tuple of the arrays of `to` that have the same names.
/// Others, such as labels, stay as they are.
void blendReals(vtkDataSetAttributes& from, const Shares& shares, vtkDataSetAttributes& to,
                vtkIdType tuple);

}  // namespace stokeslet
