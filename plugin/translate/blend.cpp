#include "translate/blend.h"

#include "translate/arrays.h"

namespace stokeslet {

void blendReals(vtkDataSetAttributes& from, const Shares& shares, vtkDataSetAttributes& to,
                vtkIdType tuple) {
  for (int a = 0; a < to.GetNumberOfArrays(); ++a) {
    vtkDataArray* target = to.GetArray(a);
    if (target == nullptr || target->GetName() == nullptr || !holdsReals(*target)) continue;
    vtkDataArray* source = from.GetArray(target->GetName());
    for (int k = 0; source != nullptr && k < target->GetNumberOfComponents(); ++k) {
      double sum = 0;
      for (const auto& [point, share] : shares) sum += share * source->GetComponent(point, k);
      target->SetComponent(tuple, k, sum);
    }
  }
}

}  // namespace stokeslet
