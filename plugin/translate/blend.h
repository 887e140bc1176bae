#pragma once

#include <vtkDataSetAttributes.h>

#include "frontend/shares.h"

namespace stokeslet {

/// Interpolates the floating-point arrays of `from` into the arrays of `to` that have the same
/// names. Other arrays, such as labels, are left unchanged.
class RealBlender {
 public:
  RealBlender(vtkDataSetAttributes& from, vtkDataSetAttributes& to);

  bool hasArrays() const { return !arrays_.empty(); }
  void blend(const Shares& shares, vtkIdType tuple) const;

 private:
  std::vector<std::pair<vtkDataArray*, vtkDataArray*>> arrays_;
};

}  // namespace stokeslet
