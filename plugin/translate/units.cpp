#include "translate/units.h"

#include <vtkCompositeDataSet.h>

#include "frontend/stored_units.h"
#include "translate/arrays.h"

namespace stokeslet {
namespace {

void labelOne(const Units& units, vtkDataObject& data) {
  std::vector<Arrays> labelled;
  for (const int kind : {vtkDataObject::POINT, vtkDataObject::CELL, vtkDataObject::ROW}) {
    if (vtkFieldData* arrays = data.GetAttributesAsFieldData(kind)) labelled.emplace_back(arrays);
  }
  labelUnits(units, labelled, data.GetFieldData());
}

}  // namespace

Units loadUnits(vtkDataObject* data) {
  for (vtkDataSet* leaf : vtkCompositeDataSet::GetDataSets(data)) {
    if (const std::optional<Units> units = loadUnits(Arrays(leaf->GetFieldData()))) return *units;
  }
  return Units();
}

void labelUnits(const Units& units, vtkDataObject& output) {
  if (vtkCompositeDataSet::SafeDownCast(&output) == nullptr) return labelOne(units, output);
  for (vtkDataSet* leaf : vtkCompositeDataSet::GetDataSets(&output)) labelOne(units, *leaf);
}

}  // namespace stokeslet
