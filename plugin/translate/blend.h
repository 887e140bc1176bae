#pragma once

#include <vtkDataSetAttributes.h>

#include "stokeslet/transfer/shares.h"

namespace stokeslet {

/// Blends the real numbers of `from` into the arrays of `to` that have the same names. Others, such
/// as labels, stay as they are.
class RealBlender {
 public:
  RealBlender(vtkDataSetAttributes& from, vtkDataSetAttributes& to);

  bool hasArrays() const { return !arrays_.empty(); }
  void blend(const Shares& shares, vtkIdType tuple) const;

 private:
  std::vector<std::pair<vtkDataArray*, vtkDataArray*>> arrays_;
};

}  // namespace stokeslet
