#include "translate/blend.h"

#include "translate/arrays.h"

namespace stokeslet {

RealBlender::RealBlender(vtkDataSetAttributes& from, vtkDataSetAttributes& to) {
  for (int a = 0; a < to.GetNumberOfArrays(); ++a) {
    vtkDataArray* target = to.GetArray(a);
    if (target == nullptr || target->GetName() == nullptr || !holdsReals(*target)) continue;
    if (vtkDataArray* source = from.GetArray(target->GetName()))
      arrays_.emplace_back(source, target);
  }
}

void RealBlender::blend(const Shares& shares, vtkIdType tuple) const {
  for (const auto& [source, target] : arrays_) {
    for (int k = 0; k < target->GetNumberOfComponents(); ++k) {
      double sum = 0;
      for (const auto& [point, share] : shares) sum += share * source->GetComponent(point, k);
      target->SetComponent(tuple, k, sum);
    }
  }
}

}  // namespace stokeslet
